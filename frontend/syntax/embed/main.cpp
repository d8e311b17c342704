// A step of the build: parses the built-in libraries and writes their text and trees as C++ (see table.h).
//
//   vcomp_embed OUTPUT.cpp LIB-FOLDER LIBRARY/FILE.vhd...
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

#include "frontend/syntax/parser.h"
#include "support/text.h"

namespace vcomp::syntax {
namespace {

// Empties the lines from `--@2008` or `--@93` to `--@end` that belong to the other revision.
std::string select_revision(std::string_view text, bool is_2008) {
  std::string out;
  bool keep = true;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + 1);
    const std::string_view content = line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
    if (content.starts_with("--@2008")) keep = is_2008;
    if (content.starts_with("--@93")) keep = !is_2008;
    if (content.starts_with("--@end")) keep = true;
    if (keep) out += line;
    out += '\n';
  }
  return out;
}

std::string string_literal(std::string_view bytes) {
  std::string out = "\"";
  for (const char c : bytes) {
    const auto byte = static_cast<uint8_t>(c);
    if (byte >= ' ' && byte < 0x7F && c != '"' && c != '\\' && c != '?') {
      out += c;
    } else {
      out += {'\\', static_cast<char>('0' + (byte >> 6)), static_cast<char>('0' + (byte >> 3 & 7)),
              static_cast<char>('0' + (byte & 7))};
    }
    if (c == '\n') out += "\"\n\"";
  }
  return out + '"';
}

class Embedder {
 public:
  void add(const std::string& name, const std::string& text) {
    std::string newer = select_revision(text, true);
    std::string older = select_revision(text, false);
    const bool same = newer == older;
    add_variant(name, std::move(newer), true, same);
    if (!same) add_variant(name, std::move(older), false, true);
  }

  bool failed() const { return diagnostics_.error_count() != 0; }

  std::string code() const {
    return "#include <array>\n\n#include \"frontend/syntax/embed/table.h\"\n\nnamespace vcomp::syntax "
           "{\nnamespace {\n" +
           data_ + "constexpr std::array<EmbeddedFile, " + std::to_string(file_count_) + "> kFiles{{\n" +
           files_ + "}};\n" + "constexpr std::array<EmbeddedUnit, " + std::to_string(unit_count_) +
           "> kUnits{{\n" + units_ + "}};\n" +
           "}\nstd::span<const EmbeddedFile> embedded_files() { return kFiles; }\n"
           "std::span<const EmbeddedUnit> embedded_units() { return kUnits; }\n}\n";
  }

 private:
  void add_variant(const std::string& name, std::string text, bool in_2008, bool before_2008) {
    const FileId id = Sources::kFirstEmbedded + file_count_;
    const std::string index = std::to_string(file_count_++);
    const FileId stored = sources_.add(name, std::move(text));
    sources_.add_embedded(id, sources_.name(stored), sources_.text(stored));
    // Relaxed, since a file may have no unit in one revision.
    const Tree tree = parse(sources_, id, {Standard::Vhdl08, true}, diagnostics_);

    const std::string_view words(reinterpret_cast<const char*>(tree.words().data()),
                                 tree.words().size() * sizeof(uint32_t));
    data_ += "constexpr char kText" + index + "[] = " + string_literal(sources_.text(id)) + ";\n";
    data_ += "alignas(4) constexpr char kWords" + index + "[] = " + string_literal(words) + ";\n";
    files_ += "{" + string_literal(name) + ", {kText" + index + ", sizeof kText" + index + " - 1}, kWords" +
              index + ", " + boolean(in_2008) + ", " + boolean(before_2008) + "},\n";
    for (const Node* unit : tree.units()) {
      const auto word = reinterpret_cast<const uint32_t*>(unit) - tree.words().data();
      units_ += "{" + string_literal(name.substr(0, name.find('/'))) + ", " + string_literal(unit->text()) +
                ", " + boolean(unit->child(1)->is(Kind::PackageBody)) + ", " + index + ", " +
                std::to_string(word) + "},\n";
      ++unit_count_;
    }
  }

  static std::string boolean(bool value) { return value ? "true" : "false"; }

  Sources sources_;
  Diagnostics diagnostics_{sources_};
  std::string data_;
  std::string files_;
  std::string units_;
  uint32_t file_count_ = 0;
  uint32_t unit_count_ = 0;
};

bool embed(const std::vector<std::string>& arguments) {
  Embedder embedder;
  for (size_t i = 2; i < arguments.size(); ++i) {
    embedder.add(arguments[i], decode_text(read_file(arguments[1] + "/" + arguments[i])));
  }
  if (embedder.failed()) return false;
  std::ofstream out(arguments.at(0), std::ios::binary);
  if (!(out << embedder.code()).flush()) throw FileError("cannot write " + arguments[0]);
  return true;
}

}  // namespace
}  // namespace vcomp::syntax

int main(int argc, char** argv) {
  try {
    return vcomp::syntax::embed({argv + 1, argv + argc}) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "vcomp_embed: %s\n", error.what());
    return 1;
  }
}
