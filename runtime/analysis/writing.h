// Numbers and users' text, as the analyses write them to the terminal, to JSON and to HTML.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace vcomp::runtime {

/// Valid UTF-8 with no control character but the tab. A byte that is not UTF-8 is taken for Latin-1.
std::string as_utf8(std::string_view text);
/// For an element's text and for an attribute in quotes.
std::string html_text(std::string_view text);

std::string json_string(std::string_view text);
std::string json_number(double value);
/// The values are JSON already.
std::string json_object(std::initializer_list<std::pair<std::string_view, std::string>> members);
std::string json_array(const std::vector<std::string>& items);

std::string with_decimals(double value, int decimals);
/// "1,234,567"
std::string grouped(uint64_t count);
/// With the decimals that its size deserves: "0.37", "32.25", "517.2", "12,345".
std::string figure(double value);
/// "12.5%" of 0.125.
std::string percent(double share);
/// To three digits: "1.25 ms".
std::string duration(double seconds);
/// Of femtoseconds.
std::string simulated_time(uint64_t time);

}  // namespace vcomp::runtime
