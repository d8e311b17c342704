#include "runtime/generics/literals.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "ivf/error.h"
#include "runtime/options.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

std::string without_underscores(std::string_view text) {
  std::string digits(text);
  std::erase(digits, '_');
  return digits;
}

template <typename Number>
std::optional<Number> whole_text_as(std::string_view text, auto... base) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// Removes a sign, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  return is_negative;
}

/// 1_000, 1e3 or 16#3E8#.
std::optional<int64_t> integer_literal(std::string_view written) {
  const bool is_negative = take_sign(written);
  const std::string text = lower_case(without_underscores(written));
  std::string_view digits = std::string_view(text).substr(0, text.find('e'));
  size_t end = digits.size();
  int base = 10;
  if (const size_t open = text.find('#'); open != std::string::npos) {
    end = text.rfind('#') + 1;
    base = whole_text_as<int>(text.substr(0, open)).value_or(0);
    if (end == open + 1 || base < 2 || base > 16) return std::nullopt;
    digits = std::string_view(text).substr(open + 1, end - open - 2);
  }
  std::optional<uint64_t> value = whole_text_as<uint64_t>(digits, base);
  std::optional<uint8_t> exponent = 0;
  if (end != text.size()) {
    const size_t first = end + (text[end + 1] == '+' ? 2 : 1);
    exponent = text[end] == 'e' ? whole_text_as<uint8_t>(text.substr(first)) : std::nullopt;
  }
  if (!value || !exponent) return std::nullopt;
  for (int i = 0; i < *exponent; ++i) {
    if (__builtin_mul_overflow(*value, base, &*value)) return std::nullopt;
  }
  if (*value > uint64_t{INT64_MAX} + (is_negative ? 1 : 0)) return std::nullopt;
  return static_cast<int64_t>(is_negative ? 0 - *value : *value);
}

std::optional<int64_t> enumeration_literal(const ivf::Model& model, const ivf::Type& type,
                                           std::string_view text) {
  const auto position_of = [&](const std::string& image) -> std::optional<int64_t> {
    const auto found = std::ranges::find_if(
        type.literals, [&](uint32_t literal) { return model.strings[literal] == image; });
    return found == type.literals.end() ? std::nullopt : std::optional(found - type.literals.begin());
  };
  if (const auto character = position_of("'" + std::string(text) + "'")) return character;
  return position_of(text.starts_with('\'') || text.starts_with('\\') ? std::string(text) : lower_case(text));
}

std::optional<int64_t> scalar_literal(const ivf::Model& model, const ivf::Type& type, std::string_view text) {
  if (type.kind == ivf::Type::Kind::Enum) return enumeration_literal(model, type, text);
  if (type.kind == ivf::Type::Kind::Integer) return integer_literal(text);
  const int sign = take_sign(text) ? -1 : 1;
  if (type.kind == ivf::Type::Kind::Physical) {
    const std::optional<int64_t> time = parse_time(text);
    return time ? std::optional(sign * *time) : std::nullopt;
  }
  const std::optional<double> real = whole_text_as<double>(without_underscores(text));
  if (!real || !std::isfinite(*real) || text.starts_with('-')) return std::nullopt;
  return std::bit_cast<int64_t>(sign * *real);
}

bool lies_in(const ivf::Type& type, int64_t bits) {
  if (type.kind != ivf::Type::Kind::Real)
    return std::min(type.left, type.right) <= bits && bits <= std::max(type.left, type.right);
  const auto real = [](int64_t word) { return std::bit_cast<double>(word); };
  return real(type.left) <= real(bits) && real(bits) <= real(type.right);
}

/// The characters of "text", where a doubled quote stands for one; or the text itself, if it is bare.
std::string string_literal(std::string_view text) {
  if (text.size() < 2 || !text.starts_with('"') || !text.ends_with('"')) return std::string(text);
  std::string characters;
  for (size_t i = 1; i + 1 < text.size(); i += text[i] == '"' && text[i + 1] == '"' ? 2 : 1)
    characters += text[i];
  return characters;
}

/// The letters of x"A5", o"17", b"0101" or d"12", with or without a length in front.
std::optional<std::string> bit_string_literal(std::string_view text) {
  const size_t quote = text.find('"');
  const char base = lower_case(text.substr(quote - 1, 1))[0];
  const std::string digits = without_underscores(string_literal(text.substr(quote)));
  const int width = base == 'x' ? 4 : base == 'o' ? 3 : base == 'b' ? 1 : 0;
  std::string letters;
  const auto append_bits = [&](uint64_t value, int count) {
    while (count-- > 0) letters += static_cast<char>('0' + (value >> count & 1));
  };
  if (width == 0) {
    const std::optional<uint64_t> value = base == 'd' ? whole_text_as<uint64_t>(digits) : std::nullopt;
    if (!value) return std::nullopt;
    append_bits(*value, std::max(1, static_cast<int>(std::bit_width(*value))));
  }
  for (size_t i = 0; width != 0 && i < digits.size(); ++i) {
    if (const auto value = whole_text_as<uint8_t>(digits.substr(i, 1), 1 << width)) {
      append_bits(*value, width);
    } else {
      letters.append(width, digits[i]);
    }
  }
  if (quote == 1) return letters;
  const std::optional<uint16_t> length = whole_text_as<uint16_t>(text.substr(0, quote - 1));
  letters.erase(0, letters.find_first_not_of('0'));
  if (!length || *length < letters.size()) return std::nullopt;
  return std::string(*length - letters.size(), '0') + letters;
}

std::optional<std::string> vector_literal(const ivf::Model& model, const ivf::Type& element,
                                          std::string_view text) {
  if (model.strings[element.name] == "character") return string_literal(text);
  const bool has_base = text.ends_with('"') && !text.starts_with('"') && text.find('"') + 1 < text.size();
  std::optional<std::string> letters = has_base ? bit_string_literal(text) : string_literal(text);
  for (size_t i = 0; letters && i < letters->size(); ++i) {
    const auto position = enumeration_literal(model, element, std::string{'\'', (*letters)[i], '\''});
    if (!position || !lies_in(element, *position)) return std::nullopt;
    (*letters)[i] = static_cast<char>(*position);
  }
  return letters;
}

}  // namespace

std::string read_generic_value(const ivf::Model& model, const ivf::Generic& generic, std::string_view text) {
  if (generic.cell.kind == ivf::Cell::Kind::String) return string_literal(text);
  const ivf::Type& type = model.types[generic.type];
  const auto refusal = [&](const std::string& wanted) {
    return UsageError("the generic " + generic.name + " takes " + wanted + ", not '" + std::string(text) +
                      "'");
  };
  const std::string literal = "a literal of type " + model.strings[type.name];
  if (type.kind == ivf::Type::Kind::Array) {
    const std::optional<std::string> bytes = vector_literal(model, model.types[type.element], text);
    if (!bytes || bytes->size() != type.size)
      throw refusal(literal + " and length " + std::to_string(type.size));
    return *bytes;
  }
  const std::optional<int64_t> bits = scalar_literal(model, type, unquoted(text));
  if (!bits) throw refusal(literal);
  if (!lies_in(type, *bits)) {
    throw refusal("a value from " + ivf::format_scalar(model, type, type.left) + " to " +
                  ivf::format_scalar(model, type, type.right));
  }
  return {reinterpret_cast<const char*>(&*bits), type.size};
}

}  // namespace vcomp::runtime
