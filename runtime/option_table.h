// How a run option is described, and how its value is read.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>

#include "runtime/options.h"
#include "runtime/text.h"

namespace vcomp::runtime {

/// An option's value, which it reads or refuses.
struct Setting {
  std::string name;
  std::string text;

  [[noreturn]] void refuse(const std::string& wanted) const {
    throw UsageError(name + " takes " + wanted + ", not '" + text + "'");
  }

  [[nodiscard]] uint64_t number(uint64_t least, uint64_t most) const {
    uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || *end != '\0' || value < least || value > most) {
      refuse("a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    return value;
  }

  [[nodiscard]] int64_t time(int64_t least) const {
    const std::optional<int64_t> value = parse_time(text);
    if (!value || *value < least) {
      refuse("a time with its unit, such as 10us, from " + std::to_string(least) + "fs to 9223sec");
    }
    return *value;
  }

  [[nodiscard]] uint64_t bytes() const {
    uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    constexpr std::array<std::string_view, 5> kUnits{"", "k", "m", "g", "t"};
    const auto* unit = std::find(kUnits.begin(), kUnits.end(), lower_case(end));
    const auto shift = 10 * (unit - kUnits.begin());
    if (error != std::errc() || unit == kUnits.end() || value == 0 || value > UINT64_MAX >> shift) {
      refuse("a size such as 256M, with K, M, G, T or no unit");
    }
    return value << shift;
  }

  [[nodiscard]] int choice(std::span<const std::string_view> words) const {
    const auto found = std::find(words.begin(), words.end(), lower_case(text));
    if (found != words.end()) return static_cast<int>(found - words.begin());
    std::string list;
    for (const std::string_view word : words) list.append(list.empty() ? "one of " : ", ").append(word);
    refuse(list);
  }
  [[nodiscard]] int choice(std::initializer_list<std::string_view> words) const {
    return choice(std::span(words.begin(), words.end()));
  }
};

struct OptionRow {
  std::string_view name;
  std::string_view value;  ///< Empty for a flag.
  std::string_view help;
  void (*apply)(Options&, const Setting&);
};

// The options in groups, each with a check of its combinations that throws UsageError.
std::span<const OptionRow> parallel_option_rows();
void check_parallel_options(const Options& options);
std::span<const OptionRow> analysis_option_rows();
void check_analysis_options(const Options& options);
std::span<const OptionRow> sweep_option_rows();
void check_sweep_options(const Options& options);

/// Takes `-gNAME=VALUE`. Throws UsageError.
void add_generic(Options& options, const std::string& argument);

}  // namespace vcomp::runtime
