#include "runtime/text.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <utility>

namespace vcomp::runtime {
namespace {

struct TimeUnit {
  std::string_view name;
  int64_t femtoseconds;
};
constexpr int64_t kSecond = 1'000'000'000'000'000;
constexpr std::array<TimeUnit, 5> kPrintedUnits{
    {{"ms", kSecond / 1000}, {"us", 1'000'000'000}, {"ns", 1'000'000}, {"ps", 1000}, {"fs", 1}}};
constexpr std::array<TimeUnit, 4> kLongUnits{
    {{"s", kSecond}, {"sec", kSecond}, {"min", 60 * kSecond}, {"hr", 3600 * kSecond}}};

int64_t unit_named(std::string_view name) {
  for (const TimeUnit& unit : kPrintedUnits) {
    if (unit.name == name) return unit.femtoseconds;
  }
  for (const TimeUnit& unit : kLongUnits) {
    if (unit.name == name) return unit.femtoseconds;
  }
  return 0;
}

std::string part_suffix(const ivf::Model& model, const ivf::Type& type, uint32_t offset) {
  if (type.kind == ivf::Type::Kind::Array) {
    const ivf::Type& element = model.types[type.element];
    return "(" + std::to_string(index_at(type, offset / element.size)) + ")" +
           part_suffix(model, element, offset % element.size);
  }
  for (const ivf::Type::Field& field : type.fields) {
    const ivf::Type& part = model.types[field.type];
    if (offset - field.offset < part.size) {
      return "." + model.strings[field.name] + part_suffix(model, part, offset - field.offset);
    }
  }
  return "";
}

}  // namespace

std::optional<int64_t> parse_time(std::string_view text) {
  const std::string_view number = text.substr(0, text.find_first_not_of("0123456789._"));
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(' ', number.size())));
  if (number.find_first_of("0123456789") == std::string_view::npos) return {};
  if (text.empty() && number == "0") return 0;
  int64_t step = unit_named(lower_case(text));
  if (step == 0) return {};
  int64_t result = 0;
  bool in_fraction = false;
  for (const char c : number) {
    if (c == '_') continue;
    if (c == '.') {
      if (std::exchange(in_fraction, true)) return {};
      continue;
    }
    if (in_fraction) {
      step = step % 10 == 0 ? step / 10 : 0;
      if (step == 0 && c != '0') return {};
    } else if (__builtin_mul_overflow(result, 10, &result)) {
      return {};
    }
    int64_t term = 0;
    if (__builtin_mul_overflow(step, c - '0', &term) || __builtin_add_overflow(result, term, &result))
      return {};
  }
  return result;
}

std::string format_time(uint64_t femtoseconds) {
  const TimeUnit& unit = *std::find_if(kPrintedUnits.begin(), kPrintedUnits.end(), [&](const TimeUnit& each) {
    return femtoseconds % each.femtoseconds == 0;
  });
  return std::to_string(femtoseconds / unit.femtoseconds).append(unit.name);
}

std::string progress_text(uint64_t now, int64_t stop_time) {
  uint64_t unit = 1;
  while (now / unit >= 100'000) unit *= 1000;
  const std::string text = "simulating: " + format_time(now / unit * unit);
  return stop_time == INT64_MAX ? text : text + " of " + format_time(stop_time);
}

std::string unquoted(std::string_view text) {
  const bool is_quoted = text.size() > 1 && text.front() == '"' && text.back() == '"';
  return std::string(is_quoted ? text.substr(1, text.size() - 2) : text);
}

std::string scope_path(const ivf::Model& model, uint32_t scope) {
  std::string path = model.strings[model.scopes[scope].name];
  while ((scope = model.scopes[scope].parent) != ivf::kNone) {
    path.insert(0, model.strings[model.scopes[scope].name] + '.');
  }
  return path;
}

std::string process_path(const ivf::Model& model, uint32_t process) {
  const std::string& label = model.strings[model.processes[process].name];
  return scope_path(model, model.processes[process].scope) + (label.empty() ? "" : "." + label);
}

std::string signal_path(const ivf::Model& model, uint32_t net, uint32_t offset) {
  const ivf::Signal* best = nullptr;
  for (const ivf::Signal& signal : model.signals) {
    const bool holds = signal.net == net && offset - signal.offset < model.types[signal.type].size;
    if (holds && (best == nullptr || signal.scope < best->scope)) best = &signal;
  }
  if (best == nullptr) return "";
  return scope_path(model, best->scope) + "." + model.strings[best->name] +
         part_suffix(model, model.types[best->type], offset - best->offset);
}

int64_t load_scalar(const uint8_t* at, uint32_t size) {
  int64_t bits = 0;
  std::memcpy(&bits, at, std::min<size_t>(size, sizeof bits));
  return size == 4 ? static_cast<int32_t>(bits) : bits;
}

}  // namespace vcomp::runtime
