#include "runtime/console/values.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>

#include "ivf/error.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

using TypeKind = ivf::Type::Kind;

constexpr uint32_t kMostShownElements = 32;
constexpr uint32_t kMostShownLetters = 1024;

/// The position of the literal that is written so, with or without the quotes of a character.
std::optional<int64_t> find_literal(const ivf::Model& model, const ivf::Type& type, std::string_view text) {
  const std::string quoted_text = "'" + std::string(text) + "'";
  for (const bool exact : {true, false}) {
    for (size_t i = 0; i < type.literals.size(); ++i) {
      const std::string& image = model.strings[type.literals[i]];
      const auto same = [&](std::string_view other) {
        return exact ? image == other : lower_case(image) == lower_case(other);
      };
      if (same(text) || same(quoted_text)) return i;
    }
  }
  return std::nullopt;
}

/// Nothing unless every element is a character literal.
std::optional<std::string> as_letters(const ivf::Model& model, const ivf::Type& array, const uint8_t* bytes) {
  const ivf::Type& element = model.types[array.element];
  if (element.kind != TypeKind::Enum || element.size != 1) return std::nullopt;
  std::string letters;
  for (uint32_t i = 0; i < std::min(array.size, kMostShownLetters); ++i) {
    if (bytes[i] >= element.literals.size() || !model.strings[element.literals[bytes[i]]].starts_with('\''))
      return std::nullopt;
    letters += model.strings[element.literals[bytes[i]]][1];
  }
  return array.size > kMostShownLetters ? letters + "..." : letters;
}

std::string hexadecimal_note(std::string bits) {
  if (bits.size() <= 4 || bits.find_first_not_of("01") != std::string::npos) return "";
  bits.insert(0, (4 - bits.size() % 4) % 4, '0');
  std::string digits;
  for (size_t i = 0; i < bits.size(); i += 4)
    digits += "0123456789ABCDEF"[std::stoi(bits.substr(i, 4), nullptr, 2)];
  return " (x\"" + digits + "\")";
}

std::string format_array(const ivf::Model& model, const ivf::Type& type, const uint8_t* bytes) {
  if (const auto letters = as_letters(model, type, bytes))
    return '"' + *letters + '"' + hexadecimal_note(*letters);
  const ivf::Type& element = model.types[type.element];
  std::string text;
  for (uint32_t at = 0; at < type.size; at += element.size) {
    if (at / element.size == kMostShownElements) return "(" + text + ", ...)";
    text += (at == 0 ? "" : ", ") + format_value(model, element, bytes + at);
  }
  return "(" + text + ")";
}

template <typename Number>
std::optional<Number> parse_number(std::string_view text, auto... base) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<int64_t> parse_scalar(const ivf::Model& model, const ivf::Type& type, std::string_view text) {
  if (type.kind == TypeKind::Enum) return find_literal(model, type, text);
  if (type.kind == TypeKind::Real) {
    const std::optional<double> value = parse_number<double>(text);
    return value ? std::optional(std::bit_cast<int64_t>(*value)) : std::nullopt;
  }
  if (type.kind == TypeKind::Physical)
    return model.strings[type.name] == "time" ? parse_time(text) : parse_number<int64_t>(text);
  const std::optional<int64_t> value = parse_number<int64_t>(text);
  const auto [low, high] = std::minmax(type.left, type.right);
  return value && low <= *value && *value <= high ? value : std::nullopt;
}

/// One letter for each of `length` elements.
std::optional<std::string> spell_vector(std::string_view text, size_t length) {
  const char base = text.size() > 2 && text[1] == '"' && text.back() == '"' ? lower_case(text)[0] : '\0';
  if (base != '\0') text.remove_prefix(1);
  if (text.size() > 1 && text.front() == '"' && text.back() == '"') text = text.substr(1, text.size() - 2);
  if (base == '\0' || base == 'b')
    return text.size() == length ? std::optional(std::string(text)) : std::nullopt;
  if (base != 'x' && base != 'd') return std::nullopt;
  std::string bits;
  const size_t step = base == 'x' ? 1 : text.size();
  for (size_t i = 0; i < text.size(); i += step) {
    const std::optional<uint64_t> value = parse_number<uint64_t>(text.substr(i, step), base == 'x' ? 16 : 10);
    if (!value) return std::nullopt;
    for (int bit = base == 'x' ? 3 : 63; bit >= 0; --bit)
      bits += static_cast<char>('0' + (*value >> bit & 1));
  }
  bits.erase(0, bits.find('1'));
  return bits.size() <= length ? std::optional(std::string(length - bits.size(), '0') + bits) : std::nullopt;
}

}  // namespace

std::string format_value(const ivf::Model& model, const ivf::Type& type, const uint8_t* bytes) {
  if (type.kind == TypeKind::Array) return format_array(model, type, bytes);
  if (type.kind != TypeKind::Record) return ivf::format_scalar(model, type, load_scalar(bytes, type.size));
  std::string text;
  for (const ivf::Type::Field& field : type.fields) {
    text += (text.empty() ? "" : ", ") + model.strings[field.name] + " => " +
            format_value(model, model.types[field.type], bytes + field.offset);
  }
  return "(" + text + ")";
}

std::string parse_value(const ivf::Model& model, const Named& target, std::string_view text) {
  const ivf::Type& type = target.type;
  const std::string refusal = "'" + std::string(text) + "' is not a value of " + target.path;
  if (type.kind < TypeKind::Array) {
    const std::optional<int64_t> value = parse_scalar(model, type, text);
    if (!value) throw CommandError(refusal + ", whose type is " + model.strings[type.name]);
    return {reinterpret_cast<const char*>(&*value), type.size};
  }
  if (type.kind == TypeKind::Record || model.types[type.element].kind != TypeKind::Enum ||
      model.types[type.element].size != 1) {
    throw CommandError(target.path + " is neither a scalar nor a vector; name one of its parts");
  }
  std::optional<std::string> letters = spell_vector(text, type.size);
  if (!letters)
    throw CommandError(refusal + ", which takes " + std::to_string(type.size) +
                       " elements, x\"HEX\" or d\"NUMBER\"");
  for (char& letter : *letters) {
    const std::optional<int64_t> position = find_literal(model, model.types[type.element], {&letter, 1});
    if (!position) throw CommandError(refusal);
    letter = static_cast<char>(*position);
  }
  return *letters;
}

int compare_values(const ivf::Type& type, const uint8_t* a, const uint8_t* b) {
  if (type.kind >= TypeKind::Array) return std::memcmp(a, b, type.size);
  const auto order = [](auto x, auto y) { return (x > y) - (x < y); };
  const int64_t x = load_scalar(a, type.size);
  const int64_t y = load_scalar(b, type.size);
  return type.kind == TypeKind::Real ? order(std::bit_cast<double>(x), std::bit_cast<double>(y))
                                     : order(x, y);
}

}  // namespace vcomp::runtime
