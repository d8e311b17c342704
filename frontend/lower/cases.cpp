// Case statements, as jumps wherever the choices allow.
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using sem::Builtin;

namespace {

constexpr int64_t kLongestListedRange = 64;

}  // namespace

Val Lowerer::matches(const Value& selector, const sem::Choice& choice) {
  if (choice.value != nullptr) return equal(selector, value(*choice.value, selector.shape));
  if (choice.range == nullptr) return 1;
  const Bounds range = range_of(*choice.range);
  return both(le(low_of(range), read(selector)), le(read(selector), high_of(range)));
}

bool Lowerer::is_choice(const Value& selector, const sem::Choice& choice) {
  return evaluate(loc_, [&](Lowerer& thunk) { return thunk.boolean(thunk.matches(selector, choice)); })
      .scalar.is(1);
}

void Lowerer::dispatch_scalar(const sem::Case& stmt, const Val& selector, std::span<const Label> labels,
                              Label otherwise) {
  std::map<int64_t, Label> cases;
  for (size_t i = 0; i < labels.size(); ++i) {
    for (const sem::Choice& choice : stmt.alternatives[i].choices) {
      if (choice.value == nullptr && choice.range == nullptr) continue;
      const Val single = choice.value != nullptr ? scalar(*choice.value) : Val();
      const Bounds range = choice.value != nullptr ? Bounds{single, single, 0, 1} : range_of(*choice.range);
      const Val low = low_of(range);
      if (range.is_constant() && range.length.bits <= kLongestListedRange) {
        for (int64_t k = 0; k < range.length.bits; ++k) cases.emplace(low.bits + k, labels[i]);
        continue;
      }
      const Label rest = label();
      branch(both(le(low, selector), le(selector, high_of(range))), labels[i], rest);
      start(rest);
    }
  }
  dispatch(selector, otherwise, {cases.begin(), cases.end()});
}

void Lowerer::dispatch_bytes(const Ptr& selector, int64_t offset, const std::map<std::string, Label>& cases,
                             Label otherwise) {
  const auto size = static_cast<int64_t>(cases.begin()->first.size());
  if (offset == size) return jump(cases.begin()->second);
  const int64_t step = std::min<int64_t>(8, size - offset);
  std::map<int64_t, std::map<std::string, Label>> groups;
  for (const auto& entry : cases) {
    int64_t word = 0;
    std::copy_n(entry.first.begin() + offset, step, reinterpret_cast<char*>(&word));
    groups[word].insert(entry);
  }
  const bool is_last = offset + step == size;
  std::vector<std::pair<int64_t, Label>> targets;
  for (const auto& [word, group] : groups)
    targets.emplace_back(word, is_last ? group.begin()->second : label());
  dispatch(pack(advance(selector, offset), step), otherwise, targets);
  if (is_last) return;
  for (const auto& [word, target] : targets) {
    start(target);
    dispatch_bytes(selector, offset + step, groups[word], otherwise);
  }
}

void Lowerer::dispatch_array(const sem::Case& stmt, const Value& selector, std::span<const Label> labels,
                             Label otherwise) {
  std::map<std::string, Label> cases;
  for (size_t i = 0; i < labels.size(); ++i) {
    for (const sem::Choice& choice : stmt.alternatives[i].choices) {
      if (choice.value == nullptr) continue;
      const Value key = value(*choice.value, selector.shape);
      const bool checked =
          !cases.empty() && key.shape->size.is(static_cast<int64_t>(cases.begin()->first.size()));
      if (!checked)
        check_equal(selector.shape->bounds->length, key.shape->bounds->length,
                    {choice.value->loc, "the case expression has length {0}, but this choice has {1}"});
      if (key.is_constant() && (checked || cases.empty())) {
        cases.emplace(constant_bytes(key), labels[i]);
        continue;
      }
      const Label rest = label();
      branch(equal(selector, key), labels[i], rest);
      start(rest);
    }
  }
  if (cases.empty()) return jump(otherwise);
  dispatch_bytes(selector.ptr, 0, cases, otherwise);
}

void Lowerer::dispatch_matching(const sem::Case& stmt, const Value& selector, std::span<const Label> labels,
                                Label otherwise) {
  constexpr int64_t kOne = 3;
  constexpr int64_t kDontCare = 8;
  const bool is_array = selector.shape->is_array();
  for_each_index(is_array ? selector.shape->bounds->length : 1, [&](const Val& i) {
    check(ne(read(is_array ? element_at(selector, i) : selector), kDontCare),
          {stmt.loc, "the expression of a matching case holds '-'"});
  });
  for (size_t i = 0; i < labels.size(); ++i) {
    for (const sem::Choice& choice : stmt.alternatives[i].choices) {
      if (choice.value == nullptr && choice.range == nullptr) continue;
      const Label rest = label();
      const Val found = choice.value == nullptr
                            ? matches(selector, choice)
                            : eq(match(Builtin::MatchEqual, selector, value(*choice.value, selector.shape),
                                       choice.value->loc),
                                 kOne);
      branch(found, labels[i], rest);
      start(rest);
    }
  }
  jump(otherwise);
}

void Lowerer::case_statement(const sem::Case& stmt) {
  if (is_logic_) fix_if_static(*stmt.selector);
  TempScope temps = begin_temps();
  const Value selector = value(*stmt.selector);
  std::vector<Label> labels(stmt.alternatives.size());
  std::ranges::generate(labels, [this] { return label(); });
  const sem::Choice& last = stmt.alternatives.back().choices.back();
  const bool has_others = last.value == nullptr && last.range == nullptr;
  const Label otherwise = has_others ? labels.back() : label();
  const bool is_array = selector.shape->is_array();
  if (stmt.matching &&
      (is_array ? selector.shape->element() : selector.shape)->type != standard().bit->base) {
    dispatch_matching(stmt, selector, labels, otherwise);
  } else if (is_array) {
    dispatch_array(stmt, selector, labels, otherwise);
  } else {
    dispatch_scalar(stmt, read(selector), labels, otherwise);
  }
  close_temps(temps);
  const Label done = label();
  for (size_t i = 0; i < labels.size(); ++i) {
    start(labels[i]);
    release_temps(temps);
    statements(stmt.alternatives[i].statements);
    jump(done);
  }
  if (!has_others) {
    start(otherwise);
    fail({stmt.loc, "no choice matches the case expression"});
  }
  start(done);
}

}  // namespace vcomp::lower
