#include "frontend/sem/bounds_checks.h"

#include <algorithm>

#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

/// Whether what stands here is evaluated whenever its design unit is.
bool is_certain(const Scope& scope) {
  if (scope.subprogram || scope.in_instance || scope.in_template || scope.trusted) return false;
  for (const Scope* outer = &scope; outer; outer = outer->parent) {
    if (outer->uncertainty != 0 || outer->region == Region::Generate || outer->region == Region::Loop ||
        outer->region == Region::Subprogram || outer->region == Region::Component) {
      return false;
    }
  }
  return true;
}

void report_bounds(const Scope& scope, Loc loc, Message message) {
  relaxable_error(scope, "bounds", loc, message);
}

std::string image_of_bounds(const Type* type, const Bounds& bounds) {
  return join(
      {image_of(type, bounds.left), bounds.descending ? " downto " : " to ", image_of(type, bounds.right)});
}

void check_within(const Scope& scope, const Expr* value, const std::optional<Bounds>& allowed,
                  const Type* type, std::string_view what) {
  const std::optional<int64_t> found = allowed ? fold_integer(scope, value) : std::nullopt;
  if (!found || allowed->contains(*found)) return;
  report_bounds(
      scope, value->loc,
      {what, " ", image_of(type, *found), " is outside the range ", image_of_bounds(type, *allowed)});
}

void check_within(const Scope& scope, const Range* range, const std::optional<Bounds>& allowed,
                  std::string_view what) {
  const std::optional<Bounds> found = allowed ? fold_range(scope, range) : std::nullopt;
  if (!found || found->empty() || (allowed->contains(found->left) && allowed->contains(found->right))) return;
  report_bounds(scope, range->loc,
                {what, " ", image_of_bounds(range->type, *found), " is outside the range ",
                 image_of_bounds(range->type, *allowed)});
}

void check_length(const Scope& scope, Loc loc, const std::optional<Bounds>& wanted, int64_t found) {
  if (wanted && found != wanted->length())
    report_bounds(scope, loc, {"expected ", wanted->length(), " elements, found ", found});
}

}  // namespace

void check_static_value(const Scope& scope, const Expr* value, const Type* subtype) {
  if (is_invalid(value) || is_invalid(subtype) || !is_certain(scope)) return;
  if (subtype->is_array()) {
    const std::optional<Bounds> wanted = array_bounds(scope, subtype, 0);
    const std::optional<Bounds> found = wanted ? array_bounds(scope, value, 0) : std::nullopt;
    if (found && value->kind != ExprKind::Aggregate) check_length(scope, value->loc, wanted, found->length());
  } else if (is_real(subtype)) {
    const auto bounds = real_bounds(scope, subtype);
    const std::optional<StaticValue> found = bounds ? fold(scope, value) : std::nullopt;
    if (found && (found->real < bounds->first || found->real > bounds->second)) {
      report_bounds(scope, value->loc, {"this value is outside the range of its subtype"});
    }
  } else {
    check_within(scope, value, scalar_bounds(scope, subtype), subtype, "value");
  }
}

void check_static_range(const Scope& scope, const Range* range, const Type* subtype) {
  if (is_certain(scope)) check_within(scope, range, scalar_bounds(scope, subtype), "range");
}

void check_static_index(const Scope& scope, const Index& element) {
  if (!is_certain(scope)) return;
  for (unsigned i = 0; i < element.indices.size(); ++i) {
    const Type* array = element.prefix->type;
    check_within(scope, element.indices[i], array_bounds(scope, array, i), index_type(array, i), "index");
  }
}

void check_static_slice(const Scope& scope, const Slice& slice) {
  const std::optional<Bounds> whole =
      is_certain(scope) ? array_bounds(scope, slice.prefix->type, 0) : std::nullopt;
  const std::optional<Bounds> part = whole ? fold_range(scope, slice.range) : std::nullopt;
  if (part && part->descending != whole->descending) {
    report_bounds(scope, slice.range->loc,
                  {"slice ", image_of_bounds(slice.range->type, *part),
                   " runs against the direction of the range ", image_of_bounds(slice.range->type, *whole)});
  } else {
    check_within(scope, slice.range, whole, "slice");
  }
}

void check_static_operation(const Scope& scope, const Call& call) {
  const Builtin operation = call.callee->builtin;
  const bool divides = operation == Builtin::Divide || operation == Builtin::Mod || operation == Builtin::Rem;
  if ((!divides && operation != Builtin::Power) || !is_certain(scope)) return;
  const Expr* right = call.arguments[1].actual;
  const std::optional<StaticValue> value = fold(scope, right);
  if (value && divides && (is_real(right->type) ? value->real == 0 : value->integer == 0)) {
    report_bounds(scope, call.loc, {"division by zero"});
  } else if (value && !divides && is_integer(call.type) && value->integer < 0) {
    report_bounds(scope, call.loc, {"an integer cannot be raised to a negative power"});
  }
}

void check_static_waveform(const Scope& scope, const Drive& drive) {
  if (!is_certain(scope)) return;
  int64_t previous = -1;
  for (const Drive::Element& element : drive.waveform) {
    if (element.value) check_static_value(scope, element.value, drive.target->type);
    const std::optional<int64_t> delay = element.delay ? fold_integer(scope, element.delay) : 0;
    if (!delay) continue;
    if (*delay <= previous) {
      report_bounds(scope, element.delay ? element.delay->loc : drive.loc,
                    {*delay < 0 ? "a delay cannot be negative" : "the delays of a waveform must ascend"});
      return;
    }
    previous = *delay;
  }
}

void check_static_aggregate(const Scope& scope, const Aggregate& aggregate, unsigned dimension) {
  if (!is_certain(scope)) return;
  const auto& elements = aggregate.elements;
  const std::optional<Bounds> wanted = array_bounds(scope, aggregate.type, dimension);
  const Type* index = index_type(aggregate.type, dimension);
  const std::vector<Choice>& last = elements.back().choices;
  const bool has_others = !last.empty() && !last[0].value && !last[0].range;
  if (elements[0].choices.empty()) {
    const int64_t count = std::ssize(elements) - (has_others ? 1 : 0);
    const bool has_slices =
        std::any_of(elements.begin(), elements.end(), [](const auto& element) { return element.is_slice; });
    if (!has_slices && wanted && (!has_others || count > wanted->length()))
      check_length(scope, aggregate.loc, wanted, count);
    return;
  }
  const std::optional<Bounds> allowed = has_others ? wanted : scalar_bounds(scope, index);
  for (const Aggregate::Element& element : elements) {
    for (const Choice& choice : element.choices) {
      if (choice.value) check_within(scope, choice.value, allowed, index, "index");
      if (choice.range) check_within(scope, choice.range, allowed, "range");
    }
  }
}

}  // namespace vcomp::sem
