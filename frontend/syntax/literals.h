// The values of abstract and bit-string literals.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace vcomp::syntax {

// The value of a digit in any base up to 36, or 36 for another character.
unsigned digit_value(char c);

// The value of an Integer node's text, or nothing if it needs more than 63 bits.
std::optional<int64_t> integer_value(std::string_view text);

// The value of a Real or Integer node's text; infinite if it is too large.
double real_value(std::string_view text);

struct BitString {
  std::string characters;
  std::string error;  // empty if the literal is valid
};

// Expands a literal such as 12SX"F_F" by the rules of VHDL-2008, 15.8.
BitString expand_bit_string(std::string_view literal);

}  // namespace vcomp::syntax
