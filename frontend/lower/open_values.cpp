// Values that depend on generics which a run may set; see open_generics.h.
#include <algorithm>
#include <cstring>
#include <unordered_set>

#include "frontend/lower/lowerer.h"
#include "frontend/lower/static_checker.h"
#include "ivf/memory_operands.h"

namespace vcomp::lower {

using ivf::Cell;
using ivf::Class;
using ivf::Op;

namespace {

/// Whether a command line can spell a value of this shape.
bool can_be_given(const Shape& shape, const sem::StandardTypes& standard) {
  using Kind = sem::Type::Kind;
  if (!shape.is_array())
    return shape.type->is_scalar() &&
           (shape.type->kind != Kind::Physical || shape.type == standard.time->base);
  const Shape& element = *shape.element();
  return element.type->kind == Kind::Enum && element.size.is(1) &&
         std::ranges::any_of(element.type->literals, [](auto literal) { return literal.starts_with('\''); });
}

std::vector<uint32_t> positions_of(const GenericSet& generics) {
  std::vector<uint32_t> positions;
  for (uint32_t i = 0; i < generics.size(); ++i) {
    if (generics[i]) positions.push_back(i);
  }
  return positions;
}

}  // namespace

GenericUses Lowerer::uses_of(std::vector<Specialisation*> bodies) const {
  GenericUses uses;
  std::unordered_set<const Specialisation*> seen;
  while (session_.generics.any() && !bodies.empty()) {
    const Specialisation& body = *bodies.back();
    bodies.pop_back();
    if (!seen.insert(&body).second) continue;
    uses.add(body.generic_uses);
    bodies.insert(bodies.end(), body.callees.begin(), body.callees.end());
  }
  return uses;
}

GenericUses Lowerer::uses_so_far() const {
  GenericUses uses = uses_of(callees_);
  uses.add(generic_uses_);
  return uses;
}

Value Lowerer::read_open(Value value, Loc loc) {
  const OpenValue& open = *std::exchange(value.open, nullptr);
  OpenGenerics& generics = session_.generics;
  if (is_static()) generics.fix(open.generics, loc, kShapesHardware);
  if (open.is_state) {
    generic_uses_.state |= open.generics;
    return value;
  }
  // No logic is the faster for a constant string.
  if (fixing_ != nullptr && (fixing_ != kSpeedsLogic || open.cell.kind != Cell::Kind::String))
    generics.fix(open.generics, loc, fixing_);
  if (is_logic_ && value.shape->type->kind == sem::Type::Kind::Enum)
    generics.fix(open.generics, loc, kSpeedsLogic);
  if (generics.among(open.generics).none()) return value;

  generics.note_read(open.generics);
  generic_uses_.values |= open.generics;
  const auto address = [&](const Val& handle) {
    return compute(Class::Ptr, Op::Address, {handle}, {.ref = ivf::kFixed});
  };
  const auto content = [&](Class cls, ivf::Scalar scalar) {
    return compute(cls, Op::Load, {address(open.cell.handle), 0}, {.ref = ivf::kFixed, .scalar = scalar});
  };
  const sem::Type& type = *value.shape->type;
  if (open.cell.kind == Cell::Kind::Scalar)
    return Value::of(value.shape, assume_in(content(class_of(type), scalar_of(type)), *value.shape));
  if (open.cell.kind == Cell::Kind::Composite)
    return Value::at(value.shape, {.origin = address(open.cell.handle)});
  const ShapeRef string = base_shape(type);
  const Ptr header{.origin = address(content(Class::Int, ivf::Scalar::I64))};
  return Value::at(load_bounds(string, header), advance(header, header_size(*string)));
}

Value Lowerer::signal_part(const sem::Expr& name) {
  const Scoped fixing(fixing_, kShapesHardware);
  return place(name);
}

void Lowerer::fix_behind(const Value& value, Loc loc) {
  if (value.open != nullptr) session_.generics.fix(value.open->generics, loc, kShapesHardware);
}

void Lowerer::fix_if_static(const sem::Expr& expr) {
  StaticChecker checker(*env_);
  checker.visit(expr);
  if (checker.is_static()) session_.generics.fix(checker.generics(), expr.loc, kSpeedsLogic);
}

void Lowerer::fix_for_call(const sem::Call& call, const Value& result) {
  const sem::Subprogram& callee = *call.callee;
  if (callee.result == nullptr || callee.result->base == standard().string->base) return;
  const bool is_users = callee.builtin == sem::Builtin::None && !is_built_in(callee.loc);
  if (is_users || callee.result->kind == sem::Type::Kind::Enum) fix_if_static(call);
  if (!reachable() || !result.shape->is_composite() || result.shape->is_static) return;
  StaticChecker checker(*env_);
  checker.visit(call);
  session_.generics.fix(checker.generics(), call.loc, kSpeedsLogic);
}

Cell Lowerer::new_cell(const Value& value, bool is_string, Loc loc) {
  const auto stored = [&](const std::string& bytes) {
    const int64_t handle = session_.evaluator.allocate(std::max<size_t>(bytes.size(), 1));
    if (handle == 0) throw Failure{loc, "there is no memory left for this object"};
    std::memcpy(session_.evaluator.address(handle), bytes.data(), bytes.size());
    return handle;
  };
  std::string bytes = constant_bytes(value);
  Cell::Kind kind = value.shape->is_composite() ? Cell::Kind::Composite : Cell::Kind::Scalar;
  if (is_string) {
    const Bounds& bounds = *value.shape->bounds;
    std::string header;
    for (const Val& part : {low_of(bounds), high_of(bounds), bounds.descending})
      header += bytes_of(part, ivf::Scalar::I64);
    bytes = bytes_of(stored(header + bytes), ivf::Scalar::I64);
    kind = Cell::Kind::String;
  }
  return {kind, stored(bytes), static_cast<uint32_t>(bytes.size())};
}

GenericSet Lowerer::repeatable_part(const Evaluation& evaluation, Loc loc) {
  if (evaluation.has_effects || evaluation.uses.names_state)
    session_.generics.fix(evaluation.uses.values, loc, "has side effects during elaboration");
  return session_.generics.among(evaluation.uses.values);
}

void Lowerer::add_derivation(const Evaluation& evaluation, const Cell& cell) {
  tables_.model().derivations.push_back({positions_of(session_.generics.among(evaluation.uses.values)),
                                         evaluation.body, cell, evaluation.bounds});
}

std::optional<Value> Lowerer::pass_on(const sem::Expr& expr, const ShapeRef& subtype) {
  const auto* reference = expr.to<sem::ObjectRef>();
  const Value* known = reference != nullptr ? env_->find(reference->object) : nullptr;
  if (known == nullptr || known->open == nullptr || known->open->is_state) return std::nullopt;
  if (known->open->cell.kind == Cell::Kind::String && subtype->complete) return std::nullopt;
  if (known->open->cell.kind == Cell::Kind::Scalar) {
    const Bounds& given = *known->shape->bounds;
    const Bounds& allowed = *subtype->bounds;
    if (!both(le(low_of(allowed), low_of(given)), le(high_of(given), high_of(allowed))).is(1))
      return std::nullopt;
  }
  Value result = convert(*known, subtype, expr.loc);
  result.open = known->open;
  return result;
}

Value Lowerer::derive(const sem::Expr& expr, const ShapeRef& subtype) {
  if (!session_.generics.any()) return value_as(expr, subtype);
  if (const std::optional<Value> same = pass_on(expr, subtype)) return *same;
  const Evaluation evaluation =
      run_thunk(expr.loc, [&](Lowerer& thunk) { return thunk.value_as(expr, subtype); });
  Value result = convert(evaluation.value, subtype, expr.loc);
  const GenericSet generics = repeatable_part(evaluation, expr.loc);
  if (generics.none()) return result;
  const OpenValue*& open = session_.generics.by_body[evaluation.body];
  if (open == nullptr) {
    const bool is_string = subtype->type == standard().string->base && !evaluation.bounds.empty();
    open = session_.generics.keep({new_cell(result, is_string, expr.loc), generics});
    add_derivation(evaluation, open->cell);
  }
  result.open = open;
  return result;
}

Value Lowerer::top_generic(size_t index, const sem::Object& generic, const sem::Expr& expr) {
  ivf::Model& model = tables_.model();
  OpenGenerics& generics = session_.generics;
  const ShapeRef subtype = shape_of(*generic.type);
  model.generics.push_back({.name = std::string(generic.name)});
  if (generics.is_open(index) && !can_be_given(*subtype, standard()))
    generics.fix(GenericSet().set(index), generic.loc, "has a type that only vcomp can read");
  if (!generics.is_open(index)) return value_as(expr, subtype);

  const Evaluation evaluation =
      run_thunk(expr.loc, [&](Lowerer& thunk) { return thunk.value_as(expr, subtype); });
  Value result = convert(evaluation.value, subtype, expr.loc);
  GenericSet behind = repeatable_part(evaluation, expr.loc);
  const bool is_string = subtype->type == standard().string->base && !subtype->complete;
  const Cell cell = new_cell(result, is_string, generic.loc);
  if (behind.any()) add_derivation(evaluation, cell);
  result.open = generics.keep({cell, behind.set(index)});
  model.generics.back().cell = cell;
  if (is_string) return result;
  uint32_t type = tables_.type(*result.shape);
  if (generic.type->kind == sem::Type::Kind::Real) {
    ivf::Type ranged = model.types[type];
    ranged.left = low_of(*subtype->bounds).bits;
    ranged.right = high_of(*subtype->bounds).bits;
    type = static_cast<uint32_t>(model.types.size());
    model.types.push_back(std::move(ranged));
  }
  model.generics.back().type = type;
  return result;
}

Value Lowerer::constant_value(const sem::Object& object, const ShapeRef& shape) {
  if (is_static()) return derive(*object.initial, shape);
  if (!in_process_declarations() || !session_.generics.any()) return value_as(*object.initial, shape);
  // A static constant of a process has to stay static, since it may choose the part of a signal to drive.
  StaticChecker checker(*env_);
  checker.visit(*object.initial);
  const bool takes_its_bounds = shape->is_array() && !shape->bounds && shape->element()->is_static;
  if (checker.is_static() && (shape->is_static || takes_its_bounds) &&
      session_.generics.among(checker.generics()).any())
    return Lowerer(session_, env_, object.loc).derive(*object.initial, shape);
  const Scoped fixing(fixing_, checker.is_static() ? kShapesHardware : fixing_);
  return value_as(*object.initial, shape);
}

const OpenValue* Lowerer::starting_from(const Value& initial, Loc loc) {
  if (initial.open == nullptr) return nullptr;
  session_.generics.note_start(initial.open->generics, loc);
  return session_.generics.keep({initial.open->cell, initial.open->generics, true});
}

void Lowerer::derive_variable(Value& variable, const Value& initial, Loc loc) {
  variable.open = starting_from(initial, loc);
  if (variable.open == nullptr) return;
  if (initial.open->cell.kind == Cell::Kind::String) return fix_behind(initial, loc);
  tables_.model().cell_uses.push_back(
      {initial.open->cell, static_cast<uint32_t>(variable.ptr.origin.bits), {.net = ivf::kNone}});
}

Value Lowerer::static_file(const sem::Object& object) {
  Value name;
  if (object.file_name != nullptr && session_.generics.any()) {
    StaticChecker checker(*env_);
    checker.visit(*object.file_name);
    if (session_.generics.among(checker.generics()).any())
      name = derive(*object.file_name, base_shape(*standard().string));
  }
  if (name.open == nullptr)
    return evaluate(object.loc, [&](Lowerer& thunk) { return thunk.open_file(object); });

  // Elaboration only declares the file. The run opens it, under the name that it has then.
  const int64_t mode = object.open_kind != nullptr ? scalar(*object.open_kind).bits : 0;
  Value file = evaluate(object.loc, [&](Lowerer& thunk) { return thunk.new_file(object); });
  file.open = starting_from(name, object.loc);
  const Position position = sources_.position(object.loc);
  session_.generics.file_openings.emplace_back(
      ivf::Effect{ivf::Service::FileOpen,
                  {.file = tables_.string(position.file), .line = position.line, .column = position.column},
                  {file.scalar.bits, 0, name.shape->size.bits, mode, 0},
                  constant_bytes(name)},
      name.open->cell);
  return file;
}

}  // namespace vcomp::lower
