// Parses a piece of VHDL for a test.
#pragma once

#include <string>
#include <vector>

#include "frontend/syntax/parser.h"

namespace vcomp::syntax {

struct Parsed {
  explicit Parsed(std::string text, ParseOptions options = {})
      : tree(parse(sources, sources.add("t.vhd", std::move(text)), options, diagnostics)) {}

  // The first library unit.
  const Node& unit() const { return *tree.units()[0]->child(1); }

  Sources sources;
  std::vector<std::string> errors;  // as "line:column: text"
  Diagnostics diagnostics{sources, [this](std::string_view message) {
                            std::string line(message.substr(0, message.find('\n')));
                            const size_t severity = line.find(" error:");
                            if (severity != std::string::npos)
                              errors.push_back(line.erase(severity, 7).substr(6));
                          }};
  Tree tree;
};

// Each puts its text on line 2.
inline std::string in_package(const std::string& text) { return "package p is\n" + text + "\nend;"; }
inline std::string in_architecture(const std::string& text) {
  return "architecture a of e is begin\n" + text + "\nend;";
}
inline std::string in_process(const std::string& text) {
  return "architecture a of e is begin process begin\n" + text + "\nend process; end;";
}

inline std::string repeat(const std::string& text, size_t count) {
  std::string out;
  for (size_t i = 0; i < count; ++i) out += text;
  return out;
}

}  // namespace vcomp::syntax
