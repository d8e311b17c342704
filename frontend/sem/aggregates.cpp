// Record and array aggregates (LRM 9.3.3).
#include <algorithm>

#include "frontend/sem/bounds_checks.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

bool is_others(const Node* element) {
  const Nodes choices = element->list(0);
  return std::any_of(choices.begin(), choices.end(),
                     [](const Node* choice) { return choice->is(Syntax::Others); });
}

bool check_element_order(Scope& scope, const Node& node) {
  bool named = false;
  for (const Node* element : node.children()) {
    if (is_others(element) && (element != node.children().back() || element->list(0).size() > 1)) {
      error(scope, element->loc(), {"\"others\" must be the last choice of an aggregate, and alone"});
      return false;
    }
    if (named && !element->child(0)) {
      error(scope, element->loc(), {"a positional element cannot follow a named one"});
      return false;
    }
    named = element->child(0) != nullptr;
  }
  return true;
}

class RecordBuilder {
 public:
  RecordBuilder(Scope& scope, const Type* type, Usage usage)
      : scope_(scope), type_(type), usage_(usage), values_(type->fields.size()) {}

  const Expr* build(const Node& node) {
    unsigned position = 0;
    for (const Node* element : node.children()) {
      if (!element->child(0) && position == values_.size()) {
        return error(scope_, element->loc(),
                     {"record type ", type_, " has only ", values_.size(), " elements"});
      }
      const std::optional<std::vector<unsigned>> fields =
          element->child(0) ? fields_of(*element) : std::vector{position++};
      if (!fields) return scope_.session.invalid;
      fill(*fields, *element->child(1));
    }
    auto& aggregate = make<Aggregate>(scope_, node.loc());
    aggregate.type = type_;
    for (size_t i = 0; i < values_.size(); ++i) {
      if (!values_[i])
        return error(scope_, node,
                     {"this aggregate has no value for element ", quote(type_->fields[i].name)});
      if (is_invalid(values_[i])) return scope_.session.invalid;
      aggregate.elements.push_back({.value = values_[i]});
    }
    return &aggregate;
  }

 private:
  std::optional<std::vector<unsigned>> fields_of(const Node& element) {
    std::vector<unsigned> fields;
    if (is_others(&element)) {
      for (unsigned i = 0; i < values_.size(); ++i) {
        if (!values_[i]) fields.push_back(i);
      }
      if (fields.empty() &&
          relaxable_error(scope_, "others", element.loc(), {"\"others\" stands for no element here"})) {
        return std::nullopt;
      }
      return fields;
    }
    for (const Node* choice : element.list(0)) {
      const std::optional<unsigned> field = field_of(*choice);
      if (!field) return std::nullopt;
      if (values_[*field] || std::find(fields.begin(), fields.end(), *field) != fields.end()) {
        error(scope_, *choice, {"element ", quote(choice->text()), " already has a value in this aggregate"});
        return std::nullopt;
      }
      fields.push_back(*field);
    }
    return fields;
  }

  std::optional<unsigned> field_of(const Node& choice) {
    if (!choice.is(Syntax::Identifier)) {
      error(scope_, choice, {"a choice in a record aggregate must be the name of an element"});
      return std::nullopt;
    }
    const std::optional<unsigned> field = find_field(type_, choice.text());
    if (!field) {
      Speller speller(choice.text());
      for (const Field& other : type_->fields) speller.consider(other.name);
      error(scope_, choice,
            {"record type ", type_, " has no element ", quote(choice.text()), speller.suggestion()});
    }
    return field;
  }

  void fill(const std::vector<unsigned>& fields, const Node& node) {
    const Expr* value = nullptr;
    const Type* previous = nullptr;
    for (const unsigned field : fields) {
      const Type* type = type_->fields[field].type;
      if (previous && !same_base(previous, type) && !is_invalid(value) &&
          relaxable_error(scope_, "others", start_of(node),
                          {"one value cannot serve elements of both ", previous, " and ", type})) {
        value = scope_.session.invalid;
      }
      // The subtype of a nested aggregate is that of its element, so each subtype gets its own.
      const bool reusable =
          previous == type || (previous && same_base(previous, type) && !type->is_composite());
      if (!value || (!reusable && !is_invalid(value))) value = analyse_expression(scope_, node, type, usage_);
      check_static_value(scope_, value, type);
      values_[field] = value;
      previous = type;
    }
  }

  Scope& scope_;
  const Type* type_;
  Usage usage_;
  std::vector<const Expr*> values_;
};

class ArrayBuilder {
 public:
  ArrayBuilder(Scope& scope, const Type* type, Usage usage, unsigned dimension)
      : scope_(scope), type_(type), usage_(usage), dimension_(dimension) {}

  const Expr* build(const Node& node) {
    const Nodes elements = node.children();
    if (!check_element_order(scope_, node)) return scope_.session.invalid;
    const bool has_others = is_others(elements.back());
    if (!elements.front()->child(0) && elements.size() > (has_others ? 1 : 0) &&
        elements[elements.size() - (has_others ? 2 : 1)]->child(0)) {
      return error(scope_, node, {"an array aggregate cannot mix positional and named elements"});
    }
    if (has_others && !usage_.bounded && !index_constraint(type_)) {
      return error(
          scope_, elements.back()->loc(),
          {"\"others\" needs index bounds from the context, and ", type_, " is not constrained here"});
    }
    auto& aggregate = make<Aggregate>(scope_, node.loc());
    aggregate.type = type_;
    aggregate.elements.reserve(elements.size());
    const bool single = elements.size() == 1 && elements[0]->list(0).size() == 1;
    for (const Node* element : elements) aggregate.elements.push_back(build_element(*element, single));
    if (!failed_) check_coverage(has_others, node);
    if (!failed_) check_static_aggregate(scope_, aggregate, dimension_);
    return failed_ ? scope_.session.invalid : &aggregate;
  }

 private:
  struct Covered {
    Bounds bounds;
    Loc loc;
  };

  Aggregate::Element build_element(const Node& node, bool single) {
    Aggregate::Element element;
    for (const Node* choice : node.list(0)) element.choices.push_back(build_choice(*choice, single));
    const Node& value = *node.child(1);
    // A range of choices may be null.
    std::optional<Uncertain> uncertain;
    if (!element.choices.empty() && !element.choices[0].value &&
        !(element.choices[0].range && fold_range(scope_, element.choices[0].range)) &&
        !array_bounds(scope_, type_, dimension_))
      uncertain.emplace(scope_);
    if (dimension_ + 1 < type_->dimensions()) {
      element.value = build_row(value);
    } else {
      Term term = probe(scope_, value);
      const bool may_be_slice =
          is_vector(type_) && std::all_of(element.choices.begin(), element.choices.end(),
                                          [](const Choice& choice) { return choice.range; });
      element.is_slice = may_be_slice && !fit(term, type_->element) && fit(term, type_);
      if (element.is_slice)
        require_2008(scope_, start_of(value), "an array as part of an aggregate of its own type");
      Usage usage = usage_;
      if (element.is_slice) usage.bounded = !element.choices.empty();
      element.value = resolve(scope_, term, element.is_slice ? slice_type() : type_->element, usage);
      if (!element.is_slice) check_static_value(scope_, element.value, type_->element);
    }
    failed_ |= is_invalid(element.value);
    return element;
  }

  [[nodiscard]] const Type* slice_type() const {
    if (type_->element == type_->base->element) return type_->base;
    Type& subtype = derive(scope_, type_->base, type_->loc);
    subtype.element = type_->element;
    return &subtype;
  }

  const Expr* build_row(const Node& written) {
    const Node* node = &written;
    while (node->is(Syntax::Parenthesized)) node = node->child(0);
    if (node->is(Syntax::Aggregate)) return ArrayBuilder(scope_, type_, usage_, dimension_ + 1).build(*node);
    if (node->is(Syntax::String) && dimension_ + 2 == type_->dimensions() &&
        is_character_type(type_->element)) {
      return make_string(scope_, node->loc(), type_, node->text());
    }
    return error(scope_, *node,
                 {"expected an aggregate for dimension ", size_t{dimension_ + 2}, " of ", type_});
  }

  Choice build_choice(const Node& node, bool single) {
    if (node.is(Syntax::Others)) return {};
    const Type* index = index_type(type_, dimension_);
    Term term = probe(scope_, node);
    Choice choice;
    std::optional<Bounds> bounds;
    if (is_range(term)) {
      choice.range = resolve_range(scope_, term, index);
      failed_ |= is_invalid(choice.range->type);
      bounds = fold_range(scope_, choice.range);
    } else {
      choice.value = resolve(scope_, term, index);
      failed_ |= is_invalid(choice.value);
      if (const std::optional<int64_t> value = fold_integer(scope_, choice.value))
        bounds = Bounds{*value, *value};
    }
    if (!single && !failed_) {
      const Staticness found =
          choice.range ? staticness(scope_, choice.range) : staticness(scope_, choice.value);
      failed_ |= !require_locally_static(scope_, found, start_of(node),
                                         "a choice that is not an aggregate's only one");
    }
    if (bounds && bounds->empty() && !single && !scope_.in_instance) {
      failed_ |= relaxable_error(scope_, "choice", start_of(node),
                                 {"a null range can only be an aggregate's only choice"});
    }
    all_known_ &= bounds.has_value();
    if (bounds && !bounds->empty()) covered_.push_back({*bounds, start_of(node)});
    return choice;
  }

  void check_coverage(bool has_others, const Node& node) {
    std::stable_sort(covered_.begin(), covered_.end(),
                     [](const Covered& a, const Covered& b) { return a.bounds.low() < b.bounds.low(); });
    const Type* index = index_type(type_, dimension_);
    for (size_t i = 1; i < covered_.size() && !failed_ && !scope_.in_instance; ++i) {
      const int64_t end = covered_[i - 1].bounds.high();
      const int64_t start = covered_[i].bounds.low();
      if (start <= end) {
        error(scope_, std::max(covered_[i].loc, covered_[i - 1].loc),
              {"index ", image_of(index, start), " already has a value in this aggregate"});
        failed_ = true;
      } else if (start - 1 > end && all_known_ && !has_others) {
        error(scope_, node, {"this aggregate has no value for index ", image_of(index, end + 1)});
        failed_ = true;
      }
    }
  }

  Scope& scope_;
  const Type* type_;
  Usage usage_;
  unsigned dimension_;
  bool failed_ = false;
  bool all_known_ = true;
  std::vector<Covered> covered_;
};

}  // namespace

const Expr* build_aggregate(Scope& scope, const Node& node, const Type* type, Usage usage) {
  usage.exact = false;
  if (type->is_array()) return ArrayBuilder(scope, type, usage, 0).build(node);
  if (!check_element_order(scope, node)) return scope.session.invalid;
  return RecordBuilder(scope, type, usage).build(node);
}

}  // namespace vcomp::sem
