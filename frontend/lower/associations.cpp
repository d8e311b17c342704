// Formals that are associated in parts (LRM 6.5.7.1).
#include <algorithm>

#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {

namespace {

/// A part of a formal: the selections that remain to be made, outermost last, and its actual.
struct PendingPart {
  std::vector<std::pair<const sem::Expr*, size_t>> steps;  ///< A name, and for an Index which dimension.
  const sem::Association* association;
};

class PartShaper {
 public:
  PartShaper(Lowerer& lowerer, const std::function<ShapeRef(const sem::Association&)>& actual_shape)
      : code_(lowerer), actual_shape_(actual_shape) {}

  ShapeRef shape(const ShapeRef& formal, std::vector<PendingPart> parts, Loc loc) {
    if (formal->complete) return formal;
    if (parts.empty()) throw Failure{loc, "a part of this unconstrained formal has no actual"};
    if (parts.front().steps.empty())
      return code_.conform(formal, actual_shape_(*parts.front().association), loc);
    if (formal->is_array()) return array_shape(*formal, std::move(parts), loc);
    Shape record = *formal;
    for (size_t field = 0; field < record.parts.size(); ++field) {
      std::vector<PendingPart> inner;
      for (PendingPart part : parts) {
        if (part.steps.back().first->as<sem::Select>().field != field) continue;
        part.steps.pop_back();
        inner.push_back(std::move(part));
      }
      record.parts[field] = shape(record.parts[field], std::move(inner), loc);
    }
    return code_.laid_out(std::move(record));
  }

 private:
  ShapeRef array_shape(const Shape& formal, std::vector<PendingPart> parts, Loc loc) {
    Val low = INT64_MAX;
    Val high = INT64_MIN;
    Val descending = code_.shape_of(*formal.type->index_types[formal.dimension])->bounds->descending;
    ShapeRef element = formal.element();
    std::vector<PendingPart> inner;
    for (PendingPart& part : parts) {
      const auto [name, dimension] = part.steps.back();
      part.steps.pop_back();
      Bounds range;
      if (const auto* slice = name->to<sem::Slice>()) {
        range = code_.range_of(*slice->range);
        descending = range.descending;
        if (!element->complete)
          element = code_.conform(element, actual_shape_(*part.association)->element(), loc);
      } else {
        range.left = range.right = code_.scalar(*name->as<sem::Index>().indices[dimension]);
        inner.push_back(std::move(part));
      }
      low = code_.min(low, code_.low_of(range));
      high = code_.max(high, code_.high_of(range));
    }
    const Bounds bounds = code_.index_bounds(code_.select(descending, high, low),
                                             code_.select(descending, low, high), descending);
    return code_.with_bounds(formal, formal.bounds.value_or(bounds), shape(element, std::move(inner), loc));
  }

  Lowerer& code_;
  const std::function<ShapeRef(const sem::Association&)>& actual_shape_;
};

}  // namespace

std::span<const sem::Association> associations_of(const std::vector<sem::Association>& list, size_t formal) {
  return {std::ranges::lower_bound(list, formal, {}, &sem::Association::formal),
          std::ranges::upper_bound(list, formal, {}, &sem::Association::formal)};
}

ShapeRef Lowerer::shape_from_parts(const ShapeRef& formal, std::span<const sem::Association> parts,
                                   const std::function<ShapeRef(const sem::Association&)>& actual_shape) {
  if (formal->complete) return formal;
  std::vector<PendingPart> pending;
  for (const sem::Association& association : parts) {
    PendingPart& part = pending.emplace_back(PendingPart{{}, &association});
    for (const sem::Expr* name = association.part; name != nullptr && prefix_of(name) != nullptr;
         name = prefix_of(name)) {
      const auto* index = name->to<sem::Index>();
      for (size_t d = index != nullptr ? index->indices.size() : 1; d-- > 0;)
        part.steps.emplace_back(name, d);
    }
  }
  return PartShaper(*this, actual_shape).shape(formal, std::move(pending), parts.front().loc);
}

Value Lowerer::formal_part(const sem::Expr& part, const Value& whole) {
  const Scoped substitute(substitution_, std::pair(&root_of(part), whole));
  return place(part);
}

Value Lowerer::assemble_parts(const ShapeRef& formal, std::span<const sem::Association> parts) {
  const auto source = [](const sem::Association& part) -> const sem::Expr& {
    return part.to_formal != nullptr ? *part.to_formal : *part.actual;
  };
  if (parts.front().part == nullptr) return value_as(source(parts.front()), formal);
  const ShapeRef shape = shape_from_parts(
      formal, parts, [&](const sem::Association& part) { return place(source(part)).shape; });
  std::vector<std::pair<Val, Value>> pieces;
  for (const sem::Association& part : parts) {
    const Value target = formal_part(*part.part, Value::at(shape, {}));
    pieces.emplace_back(target.ptr.offset, value_as(source(part), target.shape));
  }
  return compose(shape, pieces, parts.front().loc);
}

}  // namespace vcomp::lower
