#include "frontend/source/source.h"

#include <algorithm>

#include "support/text.h"

namespace vcomp {

FileId Sources::load(const std::string& path) {
  const FileId id = add(path, read_file(path));
  loaded_paths_.push_back(path);
  return id;
}

FileId Sources::add(std::string name, std::string bytes) {
  const std::string& stored_name = storage_.emplace_back(std::move(name));
  const std::string& text = storage_.emplace_back(decode_text(std::move(bytes)));
  files_.push_back({stored_name, text, {}});
  return static_cast<FileId>(files_.size());
}

void Sources::add_embedded(FileId id, std::string_view name, std::string_view text) {
  const size_t index = id - kFirstEmbedded;
  if (embedded_.size() <= index) embedded_.resize(index + 1);
  embedded_[index] = {name, text, {}};
}

const Sources::File& Sources::file(FileId id) const {
  return id >= kFirstEmbedded ? embedded_.at(id - kFirstEmbedded) : files_.at(id - 1);
}

std::string_view Sources::name(FileId id) const { return file(id).name; }

std::string_view Sources::text(FileId id) const { return file(id).text; }

uint32_t Sources::line_index(const File& file, uint32_t offset) {
  std::vector<uint32_t>& starts = file.line_starts;
  if (starts.empty()) {
    starts.push_back(0);
    for (size_t end = file.text.find('\n'); end != std::string_view::npos && end + 1 < file.text.size();
         end = file.text.find('\n', end + 1)) {
      starts.push_back(static_cast<uint32_t>(end + 1));
    }
  }
  return static_cast<uint32_t>(std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin() - 1);
}

Position Sources::position(Loc loc) const {
  if (!loc) return {};
  const File& source = file(loc.file);
  const uint32_t line = line_index(source, loc.offset);
  const uint32_t start = source.line_starts[line];
  // Tabs count only near the margin, so that a netlist written on one line is not scanned for each statement.
  constexpr uint32_t kTabbedWidth = 512;
  const std::string_view margin = source.text.substr(start, std::min(loc.offset - start, kTabbedWidth));
  uint32_t column = 0;
  for (const char c : margin) column = c == '\t' ? (column / 8 + 1) * 8 : column + 1;
  return {source.name, line + 1, column + (loc.offset - start - static_cast<uint32_t>(margin.size())) + 1};
}

std::string_view Sources::line_text(Loc loc) const {
  if (!loc) return {};
  const File& source = file(loc.file);
  const uint32_t line = line_index(source, loc.offset);
  const std::string_view rest = source.text.substr(source.line_starts[line]);
  return rest.substr(0, rest.find('\n'));
}

}  // namespace vcomp
