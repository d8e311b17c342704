#include "runtime/library/places.h"

#include <algorithm>
#include <charconv>

#include "include/vcomp/simulation.h"
#include "ivf/error.h"
#include "runtime/text.h"

namespace vcomp::runtime {

using TypeKind = ivf::Type::Kind;

void NamedPlace::refuse(const std::string& why) const { throw SimulationError("'" + name + "' " + why); }

void NamedPlace::require_real(bool wanted) const {
  if (wanted != (type().kind == TypeKind::Real)) refuse(wanted ? "is not a real" : "is a real");
}

std::string NamedPlace::bytes_of_number(int64_t value) const {
  require_real(false);
  if (is_logic()) {
    const bool fits = size >= 64 || (value >> size) == 0 || (size > 1 && value >> (size - 1) == -1);
    if (!fits) refuse("has " + std::to_string(size) + " bits, too few for " + std::to_string(value));
    std::string bits;
    for (uint32_t i = size; i-- > 0;) bits += (value >> std::min(i, 63U) & 1) != 0 ? '1' : '0';
    return bytes_of_text(bits);
  }
  if (size != type().size) refuse("is not a number");
  const auto [low, high] = std::minmax(type().left, type().right);
  if (value < low || value > high) {
    refuse("takes " + std::to_string(low) + " to " + std::to_string(high) + ", not " + std::to_string(value));
  }
  return {reinterpret_cast<const char*>(&value), size};
}

std::string NamedPlace::bytes_of_real(double value) const {
  require_real(true);
  return {reinterpret_cast<const char*>(&value), size};
}

std::string NamedPlace::bytes_of_text(const std::string& text) const {
  const std::vector<uint32_t>& literals = type().literals;
  if (type().kind != TypeKind::Enum) refuse("takes a number, not text");
  for (size_t i = 0; i < literals.size() && size == type().size; ++i) {
    const std::string& image = model->strings[literals[i]];
    if (image == text || image == lower_case(text) || image == "'" + text + "'") {
      return letters.empty() ? bytes_of_number(static_cast<int64_t>(i))
                             : std::string(1, static_cast<char>(i));
    }
  }
  std::string bytes;
  for (const char letter : text) {
    if (const size_t position = letters.find(letter); position != std::string::npos)
      bytes += static_cast<char>(position);
  }
  if (bytes.size() != size || text.size() != size) refuse("cannot take the value \"" + text + "\"");
  return bytes;
}

int64_t NamedPlace::number(const uint8_t* bytes, bool is_signed) const {
  require_real(false);
  if (!is_logic()) {
    if (size != type().size) refuse("is not a number");
    return load_scalar(bytes, size);
  }
  const std::string bits = text(bytes);
  if (bits.find_first_not_of("01LH") != std::string::npos)
    refuse("is \"" + bits + "\", which is not a number");
  const auto is_set = [&](size_t i) { return bits[i] == '1' || bits[i] == 'H'; };
  const bool is_negative = is_signed && size != 0 && is_set(0);
  uint64_t value = is_negative ? UINT64_MAX : 0;
  for (size_t i = 0; i < size; ++i) {
    if (size - i > (is_signed ? 63 : 64) && is_set(i) != is_negative) refuse("needs more than 64 bits");
    value = value << 1 | (is_set(i) ? 1 : 0);
  }
  return static_cast<int64_t>(value);
}

double NamedPlace::real(const uint8_t* bytes) const {
  require_real(true);
  return std::bit_cast<double>(load_scalar(bytes, size));
}

std::string NamedPlace::text(const uint8_t* bytes) const {
  if (letters.empty()) return ivf::format_scalar(*model, scalar, load_scalar(bytes, size));
  std::string result;
  for (uint32_t i = 0; i < size; ++i) result += letters[bytes[i]];
  return result;
}

NamedPlaces::NamedPlaces(const ivf::Model& model) : model_(model), ports_(model) {
  const std::string top = scope_path(model, 0) + ".";
  for (const ivf::Signal& signal : model.signals) {
    const std::string path = scope_path(model, signal.scope) + "." + model.strings[signal.name];
    signals_.emplace(lower_case(path.starts_with(top) ? path.substr(top.size()) : path), &signal);
  }
}

const NamedPlace& NamedPlaces::find(const std::string& name) {
  const auto found = known_.find(name);
  return found != known_.end() ? found->second : known_[name] = resolve(name);
}

NamedPlace NamedPlaces::resolve(const std::string& name) const {
  NamedPlace place{.name = name, .model = &model_};
  const std::string lower = lower_case(name);
  size_t end = lower.size();
  while (!signals_.contains(lower.substr(0, end))) {
    end = end == 0 ? std::string::npos : lower.find_last_of(".(", end - 1);
    if (end == std::string::npos) place.refuse("is not a signal or port of " + scope_path(model_, 0));
  }
  const ivf::Signal& signal = *signals_.at(lower.substr(0, end));
  place.net = signal.net;
  place.offset = signal.offset;
  place.is_input = signal.scope == 0 && signal.mode == ivf::Signal::Mode::In;
  uint32_t index = signal.type;
  for (std::string_view rest = std::string_view(lower).substr(end); !rest.empty();)
    index = descend(place, index, rest);
  const ivf::Type& type = model_.types[index];
  place.size = type.size;
  place.scalar = type.kind == TypeKind::Array ? type.element : index;
  place.letters = ports_.letters(place.scalar);
  if (type.kind >= TypeKind::Array && place.letters.empty())
    place.refuse("is composite; name one of its elements or fields");
  return place;
}

uint32_t NamedPlaces::descend(NamedPlace& place, uint32_t type, std::string_view& path) const {
  const ivf::Type& outer = model_.types[type];
  const std::string_view step = path.substr(0, path.find_first_of(".(", 1));
  path.remove_prefix(step.size());
  for (const ivf::Type::Field& field : outer.fields) {
    if (step != "." + lower_case(model_.strings[field.name])) continue;
    place.offset += field.offset;
    return field.type;
  }
  int32_t index = 0;
  const auto [end, error] = std::from_chars(step.begin() + 1, step.end(), index);
  if (outer.kind == TypeKind::Array && step[0] == '(' && error == std::errc() &&
      std::string_view(end, step.end()) == ")") {
    const int64_t position = outer.descending ? outer.left - index : index - outer.left;
    const uint32_t stride = model_.types[outer.element].size;
    if (position >= 0 && position * stride < outer.size) {
      place.offset += static_cast<uint32_t>(position * stride);
      return outer.element;
    }
  }
  place.refuse("has no part " + std::string(step));
}

}  // namespace vcomp::runtime
