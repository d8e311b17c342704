// Turns numbers and users' text into pieces of C++ that can mean nothing else.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace vcomp::codegen {

/// A short run of letters, digits and single underscores that recalls the name.
std::string identifier_from(std::string_view name);

/// A C++ string literal of these bytes, in printable ASCII and on one line.
std::string string_literal(std::string_view bytes);

/// Expressions of type int64_t and double that are safe as the operand of any operator.
std::string integer_literal(int64_t value);
std::string real_literal(int64_t bits);

template <class... Pieces>
std::string concat(const Pieces&... pieces) {
  std::string text;
  const auto append = [&text](const auto& piece) {
    if constexpr (std::is_integral_v<std::remove_cvref_t<decltype(piece)>>) {
      text += std::to_string(piece);
    } else {
      text += piece;
    }
  };
  (append(pieces), ...);
  return text;
}

}  // namespace vcomp::codegen
