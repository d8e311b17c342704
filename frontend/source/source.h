// The text of source files, and compact locations in it.
#pragma once

#include <cstdint>
#include <deque>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "support/text.h"

namespace vcomp {

// The revision of VHDL, in order of age.
enum class Standard : uint8_t { Vhdl93, Vhdl02, Vhdl08 };

using FileId = uint32_t;

// A byte of a file's decoded text. The default is nowhere.
struct Loc {
  FileId file = 0;
  uint32_t offset = 0;

  explicit operator bool() const { return file != 0; }
  friend auto operator<=>(const Loc&, const Loc&) = default;
};
static_assert(sizeof(Loc) == 8);

// The bytes [begin, end) of one file.
struct Span {
  Loc begin;
  Loc end;
};

// Lines and columns count from 1, and are 0 for nowhere. As in GHDL, a tab advances the column to the next
// multiple of 8.
struct Position {
  std::string_view file;
  uint32_t line = 0;
  uint32_t column = 0;
};

// Owns the files of one compilation. Views into names and texts live as long as it does.
class Sources {
 public:
  // Ids from here up belong to the files built into the tools, whose trees hold fixed locations.
  static constexpr FileId kFirstEmbedded = 1U << 31;

  // Reads and decodes a file (see decode_text). Throws FileError.
  FileId load(const std::string& path);
  // Decodes a buffer.
  FileId add(std::string name, std::string bytes);
  // Registers decoded text of static lifetime without copying it.
  void add_embedded(FileId id, std::string_view name, std::string_view text);

  std::string_view name(FileId id) const;
  // Lines end in '\n', and a NUL follows the end of the view.
  std::string_view text(FileId id) const;
  Position position(Loc loc) const;
  // The line that holds `loc`, without its terminator.
  std::string_view line_text(Loc loc) const;
  // The paths given to load(), in order.
  const std::vector<std::string>& loaded_paths() const { return loaded_paths_; }

 private:
  struct File {
    std::string_view name;
    std::string_view text;
    mutable std::vector<uint32_t> line_starts;  // built on first use
  };

  const File& file(FileId id) const;
  static uint32_t line_index(const File& file, uint32_t offset);

  std::deque<std::string> storage_;
  std::vector<File> files_;
  std::vector<File> embedded_;
  std::vector<std::string> loaded_paths_;
};

}  // namespace vcomp
