// A library on disk: the list of its source files and the design units that each one holds.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "frontend/syntax/tree.h"

namespace vcomp::ghdl {

struct Unit {
  std::string kind;     // entity, architecture, package, body, configuration or context
  std::string primary;  // the unit's own name, or that of its entity or package
  std::string name;     // of an architecture; otherwise empty

  bool is_secondary() const { return kind == "architecture" || kind == "body"; }
  auto operator<=>(const Unit&) const = default;
};

struct SourceFile {
  std::string path;   // absolute
  std::string stamp;  // tells whether `units` may be out of date
  std::vector<Unit> units;
};

// Empty if the file is gone.
std::string stamp_of(const std::string& path);
std::vector<Unit> units_of(const syntax::Tree& tree);

// The files in the order of their latest analysis; none if there is no index. Throws FileError.
std::vector<SourceFile> read_index(const std::filesystem::path& index);

// Takes amortised constant time for each file, and is safe beside other writers.
void add_to_index(const std::filesystem::path& index, const std::vector<SourceFile>& files);

}  // namespace vcomp::ghdl
