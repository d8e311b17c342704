// Builds composite values: aggregates, string literals and concatenations (LRM 9.3.3, 9.2.5).
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using Parts = std::vector<std::pair<Val, Value>>;

namespace {

bool is_others(const sem::Choice& choice) { return choice.value == nullptr && choice.range == nullptr; }

bool is_concatenation(const sem::Expr& expr, const sem::Type& type) {
  const auto* call = expr.to<sem::Call>();
  return call != nullptr && call->callee->builtin == sem::Builtin::Concatenate &&
         call->callee->result->base == &type;
}

}  // namespace

/// One dimension of an array aggregate.
class AggregateLowerer {
 public:
  AggregateLowerer(Lowerer& lowerer, const sem::Aggregate& aggregate, ShapeRef context)
      : code_(lowerer), aggregate_(aggregate), context_(std::move(context)), element_(context_->element()) {}

  Value lower() {
    for (const sem::Aggregate::Element& element : aggregate_.elements) add_element(element);
    const ShapeRef shape = code_.with_bounds(*context_, bounds(), element_);
    Lowerer::check_size(*shape, aggregate_.loc);
    Parts parts;
    if (others_) parts.emplace_back(0, repeated(*others_, shape));
    for (const Run& run : runs_) {
      const Val offset = code_.mul(position(run, *shape->bounds), element_->size);
      const bool once = run.is_slice || run.length.is(1);
      parts.emplace_back(
          offset, once ? run.value : repeated(run.value, code_.with_bounds(*shape, {0, 0, 0, run.length})));
    }
    if (parts.size() == 1 && parts[0].second.shape->is_array() &&
        parts[0].second.shape->dimension == shape->dimension && parts[0].second.shape->type == shape->type) {
      return Value::at(shape, parts[0].second.ptr);
    }
    return code_.compose(shape, parts, aggregate_.loc);
  }

 private:
  /// Elements that lie together: from position `first`, or over the indices `range`.
  struct Run {
    Value value;
    Val first;
    Val length;
    std::optional<Bounds> range;
    bool is_slice = false;
  };

  Value element_value(const sem::Aggregate::Element& element) {
    const sem::Expr& expr = *element.value;
    if (element.is_slice) {
      Shape open = *context_;
      const sem::Range* range = element.choices.empty() ? nullptr : element.choices.front().range;
      open.bounds = range != nullptr ? std::optional(code_.range_of(*range)) : std::nullopt;
      Value slice = code_.value(expr, code_.laid_out(std::move(open)));
      element_ = code_.conform(element_, slice.shape->element(), expr.loc);
      return slice;
    }
    Value value =
        context_->is_last_dimension() ? code_.value(expr, element_) : code_.aggregate(expr, element_);
    value = code_.convert(value, element_, expr.loc);
    element_ = value.shape;
    return value;
  }

  void add_element(const sem::Aggregate::Element& element) {
    const Value value = element_value(element);
    const Val length = element.is_slice ? value.shape->bounds->length : 1;
    if (element.choices.empty()) {
      runs_.push_back({value, positional_, length, std::nullopt, element.is_slice});
      positional_ = code_.add(positional_, length);
    }
    for (const sem::Choice& choice : element.choices) {
      if (is_others(choice)) {
        others_ = value;
        continue;
      }
      const Val index = choice.value != nullptr ? code_.scalar(*choice.value) : Val();
      const Bounds range =
          choice.value != nullptr ? Bounds{index, index, 0, 1} : code_.range_of(*choice.range);
      if (element.is_slice) {
        code_.check_equal(length, range.length,
                          {element.value->loc, "the value has length {0}, but its choice has {1}"});
        if (!slice_direction_) slice_direction_ = range.descending;
      }
      runs_.push_back({value, 0, range.length, range, element.is_slice});
    }
  }

  Bounds bounds() {
    const Loc loc = aggregate_.loc;
    const std::optional<Bounds>& given = context_->bounds;
    if (others_) {
      if (!given) throw Failure{loc, "an aggregate with \"others\" needs a context that gives its bounds"};
      code_.check(code_.le(positional_, given->length),
                  {loc, "the aggregate has {0} elements, but room for {1}"}, {positional_, given->length});
      return *given;
    }
    if (!runs_.front().range) {
      if (given && given->length.same(positional_)) return *given;
      return code_.default_bounds(*context_, positional_, loc);
    }
    Val low = code_.low_of(*runs_.front().range);
    Val high = code_.high_of(*runs_.front().range);
    for (const Run& run : runs_) {
      if (!run.range || &run == &runs_.front()) continue;
      low = code_.min(low, code_.low_of(*run.range));
      high = code_.max(high, code_.high_of(*run.range));
    }
    const ShapeRef index = code_.index_subtype(*context_);
    const Val descending = given ? given->descending : slice_direction_.value_or(index->bounds->descending);
    Bounds bounds = code_.index_bounds(code_.select(descending, high, low),
                                       code_.select(descending, low, high), descending);
    if (runs_.size() == 1) bounds.length = runs_.front().length;
    code_.check_compatible(bounds, *index, loc);
    check_coverage(bounds);
    return bounds;
  }

  /// Analysis cannot check choices that are only globally static.
  void check_coverage(const Bounds& bounds) {
    Val given = 0;
    for (const Run& run : runs_) given = code_.add(given, run.length);
    code_.check_equal(given, bounds.length,
                      {aggregate_.loc, "the choices give {0} elements for a range of {1}"});
  }

  Val position(const Run& run, const Bounds& bounds) {
    if (!run.range) return run.first;
    if (!others_ && runs_.size() == 1) return 0;
    const Val low = code_.low_of(*run.range);
    const Val high = code_.high_of(*run.range);
    const Val is_null = code_.eq(run.length, 0);
    if (others_) {
      const sem::Type& type = *context_->type->index_types[context_->dimension];
      code_.when(code_.negation(is_null), [&] {
        code_.check_index(low, bounds, type, aggregate_.loc);
        if (!high.same(low)) code_.check_index(high, bounds, type, aggregate_.loc);
      });
    }
    return code_.select(is_null, 0, code_.position_of(code_.select(bounds.descending, high, low), bounds));
  }

  Value repeated(const Value& element, const ShapeRef& shape) {
    if (element.is_constant() && shape->size.is_constant()) {
      const Ptr& ptr = element.ptr;
      const bool is_pattern =
          element.where == Value::Where::Memory && ptr.base == Ptr::Base::Pattern && ptr.offset.is(0) &&
          element.shape->size.bits % code_.tables_.model().constants[ptr.origin.bits].size() == 0;
      return Value::at(shape, code_.pattern(is_pattern ? code_.tables_.model().constants[ptr.origin.bits]
                                                       : code_.constant_bytes(element),
                                            shape->size.bits));
    }
    const Ptr ptr = code_.temporary(shape->size, aggregate_.loc);
    if (!element.shape->is_composite() && element.shape->size.is(1)) {
      code_.emit(ivf::Op::Fill, {code_.pointer(ptr), shape->size, code_.read(element)});
    } else {
      code_.repeat(ptr, shape->size, code_.address_of(element), element.shape->size);
    }
    return Value::at(shape, ptr);
  }

  Lowerer& code_;
  const sem::Aggregate& aggregate_;
  ShapeRef context_;
  ShapeRef element_;
  std::vector<Run> runs_;
  std::optional<Value> others_;
  std::optional<Val> slice_direction_;
  Val positional_ = 0;
};

Value Lowerer::compose(const ShapeRef& shape, const Parts& parts, Loc loc) {
  check_size(*shape, loc);
  const auto is_known = [](const auto& part) {
    return part.first.is_constant() && part.second.is_constant();
  };
  if (shape->is_static && reachable() && std::ranges::all_of(parts, is_known)) {
    std::string bytes(static_cast<size_t>(shape->size.bits), '\0');
    for (const auto& [offset, part] : parts) {
      const std::string data = constant_bytes(part);
      bytes.replace(offset.bits, data.size(), data);
    }
    return Value::at(shape, constant(std::move(bytes)));
  }
  Value result = new_temporary(shape, loc);
  for (const auto& [offset, part] : parts) write(Value::at(part.shape, advance(result.ptr, offset)), part);
  return result;
}

Value Lowerer::aggregate(const sem::Expr& expr, const ShapeRef& context) {
  if (const auto* literal = expr.to<sem::StringLiteral>()) {
    const auto length = static_cast<int64_t>(literal->positions.size());
    const Shape& element = *context->element();
    std::string bytes;
    for (const uint32_t position : literal->positions) {
      const Val code = position;
      if (!element.is_static || position < element.bounds->left.bits ||
          position > element.bounds->right.bits) {
        check_in(code, element, expr.loc);
      }
      bytes += bytes_of(code, scalar_of(*element.type));
    }
    const bool fits = context->bounds && context->bounds->length.is(length);
    return Value::at(fits ? context : with_bounds(*context, default_bounds(*context, length, expr.loc)),
                     constant(std::move(bytes)));
  }
  const auto& named = expr.as<sem::Aggregate>();
  if (context->is_array()) return AggregateLowerer(*this, named, context).lower();
  Shape record = *context;
  Parts parts;
  for (size_t i = 0; i < record.parts.size(); ++i) {
    parts.emplace_back(0, value_as(*named.elements[i].value, record.parts[i]));
    record.parts[i] = parts.back().second.shape;
  }
  const ShapeRef shape = context->complete ? context : laid_out(std::move(record));
  for (size_t i = 0; i < parts.size(); ++i) parts[i].first = shape->offsets[i];
  return compose(shape, parts, expr.loc);
}

Value Lowerer::concatenate(const sem::Call& call) {
  const ShapeRef array = base_shape(*call.callee->result);
  ShapeRef element = array->element();
  Parts parts;
  Val length = 0;
  const std::function<void(const sem::Call&)> add_operands = [&](const sem::Call& node) {
    for (const sem::Association& operand : node.arguments) {
      const sem::Expr& expr = *operand.actual;
      const bool is_array = node.callee->parameters[operand.formal]->type->base == array->type;
      if (is_array && is_concatenation(expr, *array->type)) {
        add_operands(expr.as<sem::Call>());
        continue;
      }
      const Value part = is_array ? value(expr) : value_as(expr, element);
      element = is_array ? conform(element, part.shape->element(), expr.loc) : part.shape;
      parts.emplace_back(length, part);
      length = add(length, is_array ? part.shape->bounds->length : 1);
    }
  };
  add_operands(call);
  if (length.is(0)) return parts.back().second;
  for (auto& part : parts) part.first = mul(part.first, element->size);
  return compose(with_bounds(*array, default_bounds(*array, length, call.loc), element), parts, call.loc);
}

ShapeRef Lowerer::target_shape(const sem::Aggregate& target) {
  const auto shape_of_part = [&](const sem::Expr& name) {
    const auto* nested = name.to<sem::Aggregate>();
    return nested != nullptr ? target_shape(*nested) : place(name).shape;
  };
  Shape shape = *base_shape(*target.type);
  if (!shape.is_array()) {
    for (size_t i = 0; i < shape.parts.size(); ++i)
      shape.parts[i] = constrain(shape.parts[i], shape_of_part(*target.elements[i].value));
    return laid_out(std::move(shape));
  }
  Val length = 0;
  for (const sem::Aggregate::Element& element : target.elements) {
    const ShapeRef part = shape_of_part(*element.value);
    length = add(length, element.is_slice ? part->bounds->length : 1);
    if (shape.is_last_dimension())
      shape.parts[0] = constrain(shape.parts[0], element.is_slice ? part->element() : part);
  }
  shape.bounds = default_bounds(shape, length, target.loc);
  return laid_out(std::move(shape));
}

std::vector<std::pair<Value, Value>> Lowerer::split_over(const sem::Aggregate& target,
                                                         const sem::Expr& source) {
  const Value whole = value(source, target_shape(target));
  // The names may overlap the source.
  const Value kept = new_temporary(whole.shape, source.loc);
  write(kept, whole);
  return split_over(target, kept);
}

std::vector<std::pair<Value, Value>> Lowerer::split_over(const sem::Aggregate& target, const Value& source) {
  std::vector<std::pair<Value, Value>> pairs;
  const auto pair_up = [&](const sem::Expr& name, const Value& part) {
    if (const auto* nested = name.to<sem::Aggregate>()) {
      std::ranges::move(split_over(*nested, part), std::back_inserter(pairs));
    } else {
      const Value to = place(name);
      pairs.emplace_back(to, convert(part, to.shape, name.loc));
    }
  };
  if (!source.shape->is_array()) {
    for (size_t i = 0; i < target.elements.size(); ++i)
      pair_up(*target.elements[i].value, field_of(source, i));
    return pairs;
  }
  std::vector<Bounds> runs;
  Val length = 0;
  Val low = INT64_MAX;
  for (const sem::Aggregate::Element& element : target.elements) {
    const Val count = element.is_slice ? place(*element.value).shape->bounds->length : 1;
    const sem::Choice choice = element.choices.empty() ? sem::Choice() : element.choices.front();
    const Val first = choice.value != nullptr   ? scalar(*choice.value)
                      : choice.range != nullptr ? low_of(range_of(*choice.range))
                                                : length;
    runs.push_back({.left = first, .length = count});
    low = min(low, first);
    length = add(length, count);
  }
  check_equal(source.shape->bounds->length, length,
              {target.loc, "the value has length {0}, but length {1} is needed"});
  const sem::Aggregate::Element& leader = target.elements.front();
  const Val descending = leader.choices.empty() ? Val(0)
                         : leader.is_slice      ? range_of(*leader.choices.front().range).descending
                                                : index_subtype(*source.shape)->bounds->descending;
  for (size_t i = 0; i < runs.size(); ++i) {
    const Val from_low = sub(runs[i].left, low);
    Value part = element_at(source, select(descending, sub(sub(length, from_low), runs[i].length), from_low));
    if (target.elements[i].is_slice)
      part.shape = with_bounds(*source.shape, index_bounds(1, runs[i].length, 0));
    pair_up(*target.elements[i].value, part);
  }
  return pairs;
}

}  // namespace vcomp::lower
