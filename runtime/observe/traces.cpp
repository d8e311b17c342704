#include "runtime/observe/traces.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "runtime/options.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr uint32_t kMaxTracedVector = 1 << 16;

std::string printable_name(std::string name) {
  for (char& c : name) c = c > ' ' && c <= '~' && c != '$' ? c : '_';
  return name.empty() ? "_" : name;
}

/// Other simulators separate a path's parts with / or :, and start it with one.
std::string normal_pattern(const std::string& pattern) {
  std::string result = lower_case(pattern);
  std::replace_if(
      result.begin(), result.end(), [](char c) { return c == '/' || c == ':'; }, '.');
  return result.starts_with('.') ? result.substr(1) : result;
}

const char* logic_letters(const ivf::Model& model, const ivf::Type& type) {
  if (type.kind != ivf::Type::Kind::Enum || type.size != 1 || type.literals.size() > 9) return nullptr;
  std::string images;
  for (const uint32_t literal : type.literals) images += lower_case(model.strings[literal]);
  if (images == "'0''1'" || images == "falsetrue") return "01";
  return images == "'u''x''0''1''z''w''l''h''-'" ? "ux01zwlh-" : nullptr;
}

class TraceChooser {
 public:
  TraceChooser(const ivf::Model& model, std::span<const std::string> patterns)
      : model_(model), children_(model.scopes.size()), signals_(model.scopes.size()), used_(patterns.size()) {
    for (const std::string& pattern : patterns) patterns_.push_back(normal_pattern(pattern));
    for (const ivf::Type& type : model.types) letters_.push_back(logic_letters(model, type));
    for (uint32_t scope = 0; scope < model.scopes.size(); ++scope) {
      const uint32_t parent = model.scopes[scope].parent;
      (parent == ivf::kNone ? roots_ : children_[parent]).push_back(scope);
    }
    for (const ivf::Signal& signal : model.signals) signals_[signal.scope].push_back(&signal);
  }

  TraceList choose(std::span<const std::string> patterns) {
    for (const uint32_t root : roots_) add_scope(root, "", patterns_.empty());
    for (size_t i = 0; i < patterns.size(); ++i) {
      if (used_[i]) continue;
      throw UsageError("--wave-include=" + patterns[i] + " matches no signal or scope; a path looks like " +
                       scope_path(model_, 0) + ".NAME");
    }
    return std::move(list_);
  }

 private:
  enum class Match : uint8_t { None, Wildcard, ByName };

  Match match(const std::string& path) {
    Match best = Match::None;
    for (size_t i = 0; i < patterns_.size(); ++i) {
      if (!matches_glob(patterns_[i], path)) continue;
      used_[i] = true;
      best = std::max(best, patterns_[i].ends_with('*') ? Match::Wildcard : Match::ByName);
    }
    return best;
  }

  void open(const std::string& name) { list_.declarations.push_back({Declaration::Kind::Scope, 0, name}); }

  void close() {
    if (list_.declarations.back().kind == Declaration::Kind::Scope) return list_.declarations.pop_back();
    list_.declarations.push_back({Declaration::Kind::EndScope});
  }

  void add_scope(uint32_t scope, const std::string& prefix, bool included) {
    const std::string& name = model_.strings[model_.scopes[scope].name];
    const std::string path = prefix + lower_case(name);
    included = match(path) != Match::None || included;
    open(printable_name(name));
    for (const ivf::Signal* signal : signals_[scope]) {
      const std::string& signal_name = model_.strings[signal->name];
      const Match found = patterns_.empty() ? Match::None : match(path + "." + lower_case(signal_name));
      if (found == Match::None && !included) continue;
      if (found != Match::ByName && count_parts(signal->type) > kMaxTracedElements) continue;
      add_part(printable_name(signal_name), signal->type, signal->net, signal->offset);
    }
    for (const uint32_t child : children_[scope]) add_scope(child, path + ".", included);
    close();
  }

  [[nodiscard]] bool is_vector(const ivf::Type& type) const {
    return type.kind == ivf::Type::Kind::Array && letters_[type.element] != nullptr &&
           type.size <= kMaxTracedVector;
  }

  [[nodiscard]] uint64_t count_parts(uint32_t index) const {
    const ivf::Type& type = model_.types[index];
    if (type.size == 0) return 0;
    if (type.kind == ivf::Type::Kind::Array && !is_vector(type)) {
      return type.size / model_.types[type.element].size * count_parts(type.element);
    }
    uint64_t count = type.fields.empty() ? 1 : 0;
    for (const ivf::Type::Field& field : type.fields) count += count_parts(field.type);
    return count;
  }

  void add_part(const std::string& name, uint32_t index, uint32_t net, uint32_t offset) {
    const ivf::Type& type = model_.types[index];
    const ivf::NetRange range{net, offset, type.size};
    if (type.size == 0) return;
    if (is_vector(type)) {
      add_variable(name + " [" + std::to_string(type.left) + ":" + std::to_string(type.right) + "]",
                   {Trace::Kind::Logic, range, letters_[type.element]});
    } else if (type.kind == ivf::Type::Kind::Array) {
      const uint32_t step = model_.types[type.element].size;
      for (uint32_t i = 0; i < type.size / step; ++i) {
        add_part(name + "(" + std::to_string(index_at(type, i)) + ")", type.element, net, offset + i * step);
      }
    } else if (type.kind == ivf::Type::Kind::Record) {
      open(name);
      for (const ivf::Type::Field& field : type.fields) {
        add_part(printable_name(model_.strings[field.name]), field.type, net, offset + field.offset);
      }
      close();
    } else if (letters_[index] != nullptr) {
      add_variable(name, {Trace::Kind::Logic, range, letters_[index]});
    } else if (type.kind == ivf::Type::Kind::Enum) {
      add_variable(name, {.kind = Trace::Kind::Number, .range = range, .enumeration = enumeration_of(index)});
    } else {
      add_variable(name,
                   {type.kind == ivf::Type::Kind::Real ? Trace::Kind::Real : Trace::Kind::Number, range});
    }
  }

  uint32_t enumeration_of(uint32_t type) {
    const auto [known, is_new] = enumerations_.try_emplace(type, list_.enumerations.size());
    if (!is_new) return known->second;
    std::vector<std::string>& names = list_.enumerations.emplace_back();
    for (const uint32_t literal : model_.types[type].literals) names.push_back(model_.strings[literal]);
    return known->second;
  }

  void add_variable(std::string name, const Trace& trace) {
    const auto [known, is_new] =
        known_.try_emplace({trace.range.net, trace.range.offset, trace.range.size}, list_.traces.size());
    if (is_new) list_.traces.push_back(trace);
    list_.declarations.push_back({Declaration::Kind::Variable, known->second, std::move(name)});
  }

  const ivf::Model& model_;
  std::vector<uint32_t> roots_;
  std::vector<std::vector<uint32_t>> children_;
  std::vector<std::vector<const ivf::Signal*>> signals_;
  std::vector<const char*> letters_;
  std::vector<std::string> patterns_;
  std::vector<bool> used_;
  std::map<std::tuple<uint32_t, uint32_t, uint32_t>, uint32_t> known_;
  std::map<uint32_t, uint32_t> enumerations_;
  TraceList list_;
};

}  // namespace

TraceList choose_traces(const ivf::Model& model, std::span<const std::string> patterns) {
  return TraceChooser(model, patterns).choose(patterns);
}

bool matches_glob(std::string_view pattern, std::string_view text) {
  size_t at = 0;
  size_t after_star = std::string_view::npos;
  size_t star_end = 0;  // Where the text that the last star stands for ends.
  for (size_t i = 0; i < text.size();) {
    if (at < pattern.size() && pattern[at] == '*') {
      after_star = ++at;
      star_end = i;
    } else if (at < pattern.size() && (pattern[at] == '?' || pattern[at] == text[i])) {
      ++at;
      ++i;
    } else if (after_star != std::string_view::npos) {
      at = after_star;
      i = ++star_end;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', at) == std::string_view::npos;
}

}  // namespace vcomp::runtime
