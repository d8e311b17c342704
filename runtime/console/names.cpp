#include "runtime/console/names.h"

#include <algorithm>

#include <charconv>

#include "runtime/observe/traces.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

/// Removes `name` from the start of `rest`, if one of `followers` or nothing comes after it.
bool take_name(std::string_view& rest, std::string_view name, std::string_view followers) {
  if (lower_case(rest.substr(0, name.size())) != lower_case(name)) return false;
  if (rest.size() > name.size() && followers.find(rest[name.size()]) == std::string_view::npos) return false;
  rest.remove_prefix(name.size());
  return true;
}

/// The position from the left of the index that `rest` starts with.
uint32_t take_position(std::string_view& rest, const ivf::Type& array, const std::string& path) {
  rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
  int64_t index = 0;
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), index);
  rest.remove_prefix(end - rest.data());
  rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
  const auto [low, high] =
      array.descending ? std::pair(array.right, array.left) : std::pair(array.left, array.right);
  if (error != std::errc() || index < low || index > high) {
    throw CommandError("an index of " + path + " is a number from " + std::to_string(low) + " to " +
                       std::to_string(high));
  }
  return static_cast<uint32_t>(array.descending ? array.left - index : index - array.left);
}

}  // namespace

Names::Names(const ivf::Model& model)
    : model_(model),
      children_(model.scopes.size() + 1),
      signals_(model.scopes.size() + 1),
      signals_by_net_(model.nets.size()) {
  for (uint32_t i = 0; i < model.scopes.size(); ++i) {
    children_[std::min<size_t>(model.scopes[i].parent, model.scopes.size())].push_back(i);
  }
  for (uint32_t i = 0; i < model.signals.size(); ++i) {
    signals_[model.signals[i].scope].push_back(i);
    signals_by_net_[model.signals[i].net].push_back(i);
  }
}

bool Names::enter(uint32_t& scope, std::string_view& rest) const {
  for (const uint32_t child : children_[scope]) {
    if (!take_name(rest, model_.strings[model_.scopes[child].name], ".")) continue;
    if (!rest.empty()) rest.remove_prefix(1);
    scope = child;
    return true;
  }
  return false;
}

uint32_t Names::descend(std::string_view& rest) const {
  uint32_t scope = current;
  const auto names_signal = [&](uint32_t signal) {
    std::string_view copy = rest;
    return take_name(copy, model_.strings[model_.signals[signal].name], ".(");
  };
  if (std::ranges::any_of(signals_[scope], names_signal)) return scope;
  if (!enter(scope, rest)) {
    scope = static_cast<uint32_t>(model_.scopes.size());
    if (!enter(scope, rest)) return current;
  }
  while (enter(scope, rest)) continue;
  return scope;
}

uint32_t Names::scope(std::string_view name) const {
  if (name == "..")
    return model_.scopes[current].parent == ivf::kNone ? current : model_.scopes[current].parent;
  const uint32_t found = descend(name);
  if (!name.empty())
    throw CommandError(scope_path(model_, found) + " has no scope '" + std::string(name) + "'");
  return found;
}

Named Names::whole(uint32_t index) const {
  const ivf::Signal& signal = model_.signals[index];
  const ivf::Type& type = model_.types[signal.type];
  return {scope_path(model_, signal.scope) + "." + model_.strings[signal.name],
          type,
          {signal.net, signal.offset, type.size},
          signal.mode == ivf::Signal::Mode::Variable};
}

std::optional<Named> Names::holder(uint32_t net, uint32_t offset) const {
  for (const uint32_t index : signals_by_net_[net]) {
    const ivf::Signal& signal = model_.signals[index];
    if (offset - signal.offset < model_.types[signal.type].size) return whole(index);
  }
  return std::nullopt;
}

void Names::select(Named& named, std::string_view& rest) const {
  const std::string_view before = rest;
  const char opener = rest.front();
  rest.remove_prefix(1);
  const ivf::Type outer = named.type;
  if (opener == '.') {
    const auto field = std::ranges::find_if(outer.fields, [&](const ivf::Type::Field& each) {
      return take_name(rest, model_.strings[each.name], ".(");
    });
    if (field == outer.fields.end())
      throw CommandError(named.path + " has no field '" + std::string(rest) + "'");
    named.type = model_.types[field->type];
    named.range.offset += field->offset;
  } else if (outer.kind == ivf::Type::Kind::Array && (opener == '(' || opener == ',')) {
    const uint32_t step = model_.types[outer.element].size;
    const uint32_t first = take_position(rest, outer, named.path);
    named.range.offset += first * step;
    if (take_name(rest, outer.descending ? "downto" : "to", " ")) {
      const uint32_t last = take_position(rest, outer, named.path);
      if (last < first) throw CommandError("that slice of " + named.path + " is empty");
      named.type.left = index_at(outer, first);
      named.type.right = index_at(outer, last);
      named.type.size = (last - first + 1) * step;
    } else {
      named.type = model_.types[outer.element];
    }
    if (!rest.starts_with(',') && !take_name(rest, ")", ".("))
      throw CommandError("expected ')' after an index of " + named.path);
  } else {
    throw CommandError(named.path + " has no part '" + std::string(before) + "'");
  }
  named.range.size = named.type.size;
  named.path += before.substr(0, before.size() - rest.size());
}

Named Names::signal(std::string_view name) const {
  const uint32_t scope = descend(name);
  for (const uint32_t index : signals_[scope]) {
    if (!take_name(name, model_.strings[model_.signals[index].name], ".(")) continue;
    Named named = whole(index);
    while (!name.empty()) select(named, name);
    return named;
  }
  if (name.empty()) throw CommandError(scope_path(model_, scope) + " is a scope, not a signal");
  const auto is_variable = [](const ivf::Signal& each) { return each.mode == ivf::Signal::Mode::Variable; };
  throw CommandError(
      scope_path(model_, scope) + " has no signal '" + std::string(name) + "'" +
      (std::ranges::any_of(model_.signals, is_variable) ? "" : "; variables need vcomp --variables"));
}

std::vector<Named> Names::signals(std::string_view pattern) const {
  std::string_view rest = pattern;
  const uint32_t scope = descend(rest);
  if (!rest.empty() && rest.find_first_of("*?") == std::string_view::npos) return {signal(pattern)};
  std::vector<Named> found;
  for (const uint32_t index : signals_[scope]) {
    if (rest.empty() ||
        matches_glob(lower_case(rest), lower_case(model_.strings[model_.signals[index].name]))) {
      found.push_back(whole(index));
    }
  }
  if (found.empty()) throw CommandError(scope_path(model_, scope) + " has no such signal");
  return found;
}

std::vector<std::string> Names::complete(std::string_view start) const {
  const size_t cut = start.rfind('.') + 1;
  std::string_view rest = start.substr(0, cut);
  const uint32_t scope = cut == 0 ? current : descend(rest);
  std::vector<std::string> found;
  const auto offer = [&](uint32_t name, const char* suffix) {
    const std::string& text = model_.strings[name];
    if (lower_case(text).starts_with(lower_case(start.substr(cut))))
      found.push_back(std::string(start.substr(0, cut)) + text + suffix);
  };
  if (!rest.empty()) return found;
  for (const uint32_t child : children_[scope]) offer(model_.scopes[child].name, ".");
  for (const uint32_t signal : signals_[scope]) offer(model_.signals[signal].name, "");
  if (cut == 0) offer(model_.scopes[0].name, ".");
  return found;
}

}  // namespace vcomp::runtime
