#include "frontend/source/diagnostics.h"

#include <algorithm>
#include <cstdio>

namespace vcomp {
namespace {

// The length of the UTF-8 sequence that starts `text`, or 0 if it is not one.
size_t utf8_length(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t length = lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : lead < 0xF5 ? 4 : 0;
  if (length > text.size()) return 0;
  for (size_t i = 1; i < length; ++i) {
    if ((static_cast<uint8_t>(text[i]) & 0xC0) != 0x80) return 0;
  }
  return length;
}

// Appends the first character of `text` as UTF-8 that is safe on a terminal, and gives its length in `text`.
size_t append_printable(std::string& out, std::string_view text) {
  if (const size_t length = utf8_length(text)) {
    out += text.substr(0, length);
    return length;
  }
  const auto byte = static_cast<uint8_t>(text[0]);
  if (byte >= 0xA0) {
    out += static_cast<char>(0xC0 | byte >> 6);
    out += static_cast<char>(0x80 | (byte & 0x3F));
  } else {
    out += (byte >= ' ' && byte < 0x7F) || byte == '\n' ? text[0] : '?';
  }
  return 1;
}

// The source line and, below it, the caret and underline. A long line is cut down to the caret's
// surroundings.
std::string excerpt(const Sources& sources, Loc loc, uint32_t line_number, Span span) {
  constexpr size_t kContext = 160;
  const std::string_view line = sources.line_text(loc);
  const auto start = static_cast<size_t>(line.data() - sources.text(loc.file).data());
  const size_t caret = std::min(loc.offset - start, line.size());
  const size_t first = caret > kContext ? caret - kContext / 2 : 0;
  const size_t last = std::min(line.size(), caret + kContext);
  const bool underline = span.begin.file == loc.file && span.end.file == loc.file;

  std::string shown = first > 0 ? "..." : "";
  std::string marks(shown.size(), ' ');
  for (size_t i = first; i < last;) {
    const bool inside = underline && start + i >= span.begin.offset && start + i < span.end.offset;
    const size_t width = line[i] == '\t' ? 8 - marks.size() % 8 : 1;
    size_t length = 1;
    if (line[i] == '\t') {
      shown.append(width, ' ');
    } else {
      length = append_printable(shown, line.substr(i));
    }
    marks.append(width, inside ? '~' : ' ');
    if (caret >= i && caret < i + length) marks[marks.size() - width] = '^';
    i += length;
  }
  if (caret == line.size()) marks += '^';
  if (last < line.size()) shown += "...";
  marks.erase(marks.find_last_not_of(' ') + 1);

  std::string number = std::to_string(line_number);
  if (number.size() < 5) number.insert(0, 5 - number.size(), ' ');
  return number + " | " + shown + "\n" + std::string(number.size(), ' ') + " | " + marks + "\n";
}

}  // namespace

Diagnostics::Diagnostics(const Sources& sources, Sink sink) : sources_(sources), sink_(std::move(sink)) {
  if (!sink_) sink_ = [](std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); };
}

bool Diagnostics::is_new(Loc loc, const std::string& text) {
  return seen_.emplace(loc.file, loc.offset, text).second;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): takes its text as warning() does
void Diagnostics::error(Loc loc, std::string text, Span span) {
  ++error_count_;
  last_printed_ = false;
  if (limit_reached() || !is_new(loc, text)) return;
  ++errors_printed_;
  if (limit_reached()) {
    print("error", {}, "too many errors; --error-limit=0 shows them all", {});
    return;
  }
  last_printed_ = true;
  print("error", loc, text, span);
}

void Diagnostics::warning(std::string_view name, Loc loc, std::string text, Span span) {
  last_printed_ = false;
  if (!warnings_enabled_ || disabled_.contains(name)) return;
  text.append(" [-W").append(name).append("]");
  if (warnings_as_errors_) return error(loc, std::move(text), span);
  last_printed_ = !limit_reached() && is_new(loc, text);
  if (last_printed_) print("warning", loc, text, span);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): takes its text as warning() does
void Diagnostics::note(Loc loc, std::string text, Span span) {
  if (last_printed_) print("note", loc, text, span);
}

void Diagnostics::print(std::string_view severity, Loc loc, std::string_view text, Span span) {
  const Position position = sources_.position(loc);
  std::string out;
  if (loc) {
    out.append(position.file);
    out += ":" + std::to_string(position.line) + ":" + std::to_string(position.column) + ": ";
  }
  out.append(severity).append(": ");
  while (!text.empty()) text.remove_prefix(append_printable(out, text));
  out += '\n';
  if (loc) out += excerpt(sources_, loc, position.line, span);
  sink_(out);
}

}  // namespace vcomp
