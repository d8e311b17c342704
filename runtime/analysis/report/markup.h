// The pieces of HTML that the report is made of. Every argument is markup already: see `html_text`.
#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/writing.h"

namespace vcomp::runtime {

/// `opening` is the element's name, and then any attributes.
inline std::string element(std::string_view opening, const std::string& content) {
  return "<" + std::string(opening) + ">" + content + "</" +
         std::string(opening.substr(0, opening.find(' '))) + ">";
}

/// With a blank before it.
inline std::string attribute(std::string_view name, const std::string& value) {
  return " " + std::string(name) + "=\"" + value + "\"";
}
inline std::string attribute(std::string_view name, double value) {
  return attribute(name, with_decimals(value, 1));
}

/// A name from the design. It breaks after its dots, and cannot change the direction of the text around it.
inline std::string design_name(std::string_view name) {
  std::string text;
  for (const char c : html_text(name)) text.append(1, c).append(c == '.' ? "<wbr>" : "");
  return element("bdi class=name", text);
}

inline std::string section(const std::string& id, const std::string& title, const std::string& note,
                           const std::string& content) {
  return element("section" + attribute("id", id),
                 element("h2", title) + element("p class=note", note) + content) +
         "\n";
}

inline std::string table_row(const std::vector<std::string>& cells, std::string_view cell_name = "td") {
  std::string row;
  for (const std::string& cell : cells) row += element(cell_name, cell);
  return element("tr", row) + "\n";
}

/// A bar, with its percentage.
inline std::string share_bar(double share) {
  return element("span class=bar", element("i" + attribute("style", "width:" + percent(share)), "")) +
         percent(share);
}

/// Each entry is a colour's class and its meaning.
inline std::string legend(const std::vector<std::pair<std::string, std::string>>& entries) {
  std::string items;
  for (const auto& [colour, meaning] : entries)
    items += element("span", element("i" + attribute("class", colour), "") + meaning);
  return element("div class=legend", items);
}

}  // namespace vcomp::runtime
