// The choices of a case: each value of the selector must have exactly one (LRM 10.9).
#include <algorithm>

#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statements.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

constexpr std::string_view kLogicMeaning = "xx01xx01-";

bool can_select(const Type* type) { return is_discrete(type) || is_string_like(type); }

/// Whether the subtype of `selector`, and not its base type, decides what the choices must cover.
bool has_own_subtype(const Expr* selector) {
  return class_of(selector) || selector->kind == ExprKind::Qualify || selector->kind == ExprKind::Convert ||
         prefix_of(selector) ||
         (selector->kind == ExprKind::Call && selector->as<Call>().callee->builtin == Builtin::None);
}

/// As "?=" compares two std_ulogic values, by position.
bool logic_may_match(int64_t a, int64_t b) {
  return kLogicMeaning[a] == '-' || kLogicMeaning[b] == '-' ||
         (kLogicMeaning[a] == kLogicMeaning[b] && kLogicMeaning[a] != 'x');
}

}  // namespace

CaseChecker::CaseChecker(Scope& scope, const Node& selector, bool matching)
    : scope_(scope), matching_(matching) {
  Term term = probe(scope, selector);
  const Type* integer = predefined(scope).integer->base;
  const bool universal = fit(term, predefined(scope).universal_integer) && !term.invalid();
  selector_ = universal ? resolve(scope, term, integer) : resolve_among(scope, term, can_select);
  type_ = universal ? integer : selector_->type;
  if (!is_invalid(selector_)) check_selector(selector);
}

void CaseChecker::check_selector(const Node& node) {
  const Type* scalar = type_->is_array() ? type_->element : type_;
  if (!can_select(type_)) {
    error(scope_, node,
          {"a case expression must be discrete or an array of characters, not of type ", type_});
    type_ = predefined(scope_).invalid;
    return;
  }
  if (matching_ && !is_std_ulogic(scalar) && !same_base(scalar, predefined(scope_).bit)) {
    error(scope_, node, {"a matching case needs bit or std_ulogic, or an array of them, not type ", type_});
    type_ = predefined(scope_).invalid;
    return;
  }
  matching_ = matching_ && is_std_ulogic(scalar);
  if (!type_->is_array()) return;
  const bool known =
      has_own_subtype(selector_) && index_constraint(type_) && staticness(scope_, type_) == Staticness::Local;
  if (const std::optional<Bounds> bounds = known ? array_bounds(scope_, type_, 0) : std::nullopt)
    length_ = bounds->length();
  if (!known && !scope_.is_2008()) {
    relaxable_error(scope_, "static", start_of(node),
                    {"before VHDL-2008 the subtype of a case expression must be locally static"});
  }
}

std::vector<Choice> CaseChecker::add(Nodes choices, bool last) {
  std::vector<Choice> result;
  for (const Node* node : choices) {
    if (node->is(Syntax::Others) && (!last || choices.size() > 1)) {
      error(scope_, node->loc(), {"\"others\" must be the last choice, and alone"});
    }
    result.push_back(add_choice(*node));
  }
  return result;
}

Choice CaseChecker::add_choice(const Node& node) {
  Choice choice;
  if (node.is(Syntax::Others)) {
    has_others_ = true;
    return choice;
  }
  Term term = probe(scope_, node);
  const bool ranged = is_range(term) && !type_->is_array();
  if (ranged) {
    choice.range = resolve_range(scope_, term, type_);
  } else {
    choice.value = resolve(scope_, term, type_, {.bounded = type_->is_array() && scope_.relaxed()});
  }
  if (ranged ? is_invalid(choice.range->type) : is_invalid(choice.value)) {
    all_known_ = false;
    return choice;
  }
  const Staticness found = ranged ? staticness(scope_, choice.range) : staticness(scope_, choice.value);
  require_locally_static(scope_, found, start_of(node), "a choice");
  if (type_->is_array() || (matching_ && !ranged)) {
    add_pattern(choice.value);
    return choice;
  }
  std::optional<Bounds> bounds;
  if (ranged) {
    bounds = fold_range(scope_, choice.range);
  } else if (const std::optional<int64_t> value = fold_integer(scope_, choice.value)) {
    bounds = Bounds{*value, *value};
  }
  all_known_ &= bounds.has_value();
  if (bounds && !bounds->empty()) intervals_.push_back({bounds->low(), bounds->high(), start_of(node)});
  return choice;
}

void CaseChecker::add_pattern(const Expr* value) {
  const std::optional<StaticValue> folded = fold(scope_, value);
  all_known_ &= folded.has_value();
  if (!folded) return;
  Pattern pattern{.loc = value->loc};
  if (!type_->is_array()) pattern.elements.push_back(folded->integer);
  for (const StaticValue& element : folded->elements) pattern.elements.push_back(element.integer);
  const int64_t length = std::ssize(pattern.elements);
  if (!length_) length_ = length;
  if (length == *length_) {
    patterns_.push_back(std::move(pattern));
    return;
  }
  error(scope_, value->loc, {"this choice has ", length, " elements, where ", *length_, " are expected"});
  all_known_ = false;
}

const Type* CaseChecker::covered_subtype() const {
  const bool own = has_own_subtype(selector_) && staticness(scope_, type_) == Staticness::Local;
  if (own) return type_;
  // An integer type's base is wider than the standard requires, so take the range it was declared with.
  const Type* declared = type_;
  while (is_integer(declared) && declared->parent && declared->parent->parent) declared = declared->parent;
  return is_integer(type_) ? declared : type_->base;
}

void CaseChecker::finish_scalar(Loc loc) {
  const std::optional<Bounds> whole = scalar_bounds(scope_, covered_subtype());
  std::ranges::stable_sort(intervals_, {}, &Interval::low);
  for (size_t i = 0; i < intervals_.size(); ++i) {
    const Interval& interval = intervals_[i];
    if (i > 0 && interval.low <= intervals_[i - 1].high) {
      error(scope_, std::max(interval.loc, intervals_[i - 1].loc),
            {"value ", image_of(type_, interval.low), " already has a choice"});
      note(scope_, std::min(interval.loc, intervals_[i - 1].loc), {"the other choice is here"});
      return;
    }
    if (!whole || (whole->contains(interval.low) && whole->contains(interval.high)) ||
        !has_own_subtype(selector_))
      continue;
    relaxable_error(scope_, "choice", interval.loc,
                    {"value ", image_of(type_, whole->contains(interval.low) ? interval.high : interval.low),
                     " is outside the subtype of the case expression"});
  }
  if (has_others_ || !all_known_ || !whole || whole->empty()) return;
  int64_t next = whole->low();
  for (const Interval& interval : intervals_) {
    if (interval.low > next) break;
    if (interval.high >= whole->high()) return;
    next = std::max(next, interval.high + 1);
  }
  const Message message = {"no choice covers value ", Piece(scope_.session.keep(image_of(type_, next)))};
  // Commercial tools let the choices cover just a subtype that depends on a generic.
  if (covered_subtype() != type_ && has_own_subtype(selector_)) {
    relaxable_error(scope_, "choice", loc, message);
  } else {
    error(scope_, loc, message);
  }
}

void CaseChecker::finish_array(Loc loc) {
  std::ranges::stable_sort(patterns_, {}, &Pattern::elements);
  for (size_t i = 1; i < patterns_.size(); ++i) {
    if (patterns_[i].elements != patterns_[i - 1].elements) continue;
    error(scope_, patterns_[i].loc, {"this value already has a choice"});
    note(scope_, patterns_[i - 1].loc, {"the other choice is here"});
    return;
  }
  const std::optional<Bounds> element = scalar_bounds(scope_, type_->element);
  if (has_others_ || !all_known_ || !element || !length_) return;
  int64_t values = 1;
  for (int64_t i = 0; i < *length_ && values <= std::ssize(patterns_); ++i) values *= element->length();
  if (values > std::ssize(patterns_)) {
    error(scope_, loc, {"the choices do not cover every value of the case expression; add \"when others\""});
  }
}

void CaseChecker::finish_matching() {
  const auto overlap = [&](const Pattern& a, const Pattern& b) {
    if (!std::ranges::equal(a.elements, b.elements, logic_may_match)) return false;
    relaxable_error(scope_, "choice", std::max(a.loc, b.loc),
                    {"a value can match both this choice and an earlier one"});
    note(scope_, std::min(a.loc, b.loc), {"the other choice is here"});
    return true;
  };
  // Only a choice with '-' needs to be compared with all the others.
  const auto meanings = [](const Pattern& pattern) {
    std::string text;
    for (const int64_t element : pattern.elements) text += kLogicMeaning[element];
    return text;
  };
  std::map<std::string, const Pattern*> exact;
  for (const Pattern& pattern : patterns_) {
    const std::string key = meanings(pattern);
    if (key.find('-') == std::string::npos) {
      const auto [entry, added] = exact.emplace(key, &pattern);
      if (!added && overlap(*entry->second, pattern)) return;
    } else if (std::ranges::any_of(patterns_, [&](const Pattern& other) {
                 return &other != &pattern && overlap(other, pattern);
               })) {
      return;
    }
  }
}

void CaseChecker::finish(Loc loc) {
  if (is_invalid(type_) || scope_.in_instance || scope_.trusted) return;
  if (matching_) return finish_matching();
  return type_->is_array() ? finish_array(loc) : finish_scalar(loc);
}

}  // namespace vcomp::sem
