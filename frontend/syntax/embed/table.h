// The form in which the build embeds the parsed files of lib/ in the tools.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace vcomp::syntax {

// File i of the table has the id Sources::kFirstEmbedded + i. Each file is there once for VHDL-2008 and once
// for the older revisions, unless both read the same.
struct EmbeddedFile {
  std::string_view name;  // such as ieee/numeric_std.vhd
  std::string_view text;
  const char* words;  // of its Tree
  bool in_2008;
  bool before_2008;
};

struct EmbeddedUnit {
  std::string_view library;
  std::string_view name;
  bool is_body;
  uint32_t file;
  uint32_t word;  // where its DesignUnit lies
};

std::span<const EmbeddedFile> embedded_files();
std::span<const EmbeddedUnit> embedded_units();

}  // namespace vcomp::syntax
