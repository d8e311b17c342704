// Gives the value of an expression.
#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {

using sem::ExprKind;

Lowerer::Lowerer(Session& session, Env* env, Loc loc) : Lowerer(session, env, Purpose::Static, "", loc) {}

Lowerer::Lowerer(Session& session, Env* env, Purpose purpose, std::string_view name, Loc loc)
    : Builder(session.tables, session.sources, purpose, name, loc), session_(session), env_(env) {}

Value Lowerer::value(const sem::Expr& expr, const ShapeRef& context) {
  if (&expr == substitution_.first) return value_of_place(substitution_.second);
  if (expr.kind == ExprKind::Integer)
    return Value::of(base_shape(*expr.type), expr.as<sem::IntegerLiteral>().value);
  if (!is_static()) return lower_value(expr, context);
  if (const auto* reference = expr.to<sem::ObjectRef>()) {
    Value known = object(*reference->object, expr.loc);
    if (known.is_constant()) return known;
  }
  return evaluate(expr.loc, [&](Lowerer& thunk) { return thunk.value(expr, context); });
}

Value Lowerer::value_of_place(Value place) {
  if (place.ptr.base == Ptr::Base::Signal && process_ == nullptr) {
    // During elaboration a signal has its initial value.
    const Value& initial = place.ptr.signal->initial;
    fix_behind(initial, loc_);
    place.ptr = advance(address_of(initial), place.ptr.offset);
  } else if (place.extent.signal != nullptr) {
    process_->use(place.extent, ivf::Connection::Role::Read);
  }
  if (place.shape->is_composite()) return Value::at(place.shape, place.ptr);
  return Value::of(place.shape, read(place));
}

Value Lowerer::lower_value(const sem::Expr& expr, const ShapeRef& context) {
  switch (expr.kind) {
    case ExprKind::Real:
      return Value::of(base_shape(*expr.type), Val::real(expr.as<sem::RealLiteral>().value));
    case ExprKind::Null:
      return Value::of(base_shape(*expr.type), 0);
    case ExprKind::String:
    case ExprKind::Aggregate:
      return aggregate(expr, context && context->type == expr.type->base ? context : base_shape(*expr.type));
    case ExprKind::Call:
      return call(expr.as<sem::Call>());
    case ExprKind::Convert: {
      const Value operand = value(*expr.as<sem::Convert>().operand);
      return type_conversion(operand, shape_of(*expr.type), expr.loc);
    }
    case ExprKind::Qualify: {
      const ShapeRef subtype = shape_of(*expr.type);
      const bool open = !subtype->complete && context && context->type == subtype->type;
      const sem::Expr& operand = *expr.as<sem::Qualify>().operand;
      const auto* named = operand.to<sem::Aggregate>();
      const bool needs_bounds = named != nullptr && !named->elements.back().choices.empty() &&
                                named->elements.back().choices.back().value == nullptr &&
                                named->elements.back().choices.back().range == nullptr;
      return convert(value(operand, open && needs_bounds ? constrain(subtype, context) : subtype), subtype,
                     expr.loc);
    }
    case ExprKind::Allocate:
      return allocate(expr.as<sem::Allocate>());
    case ExprKind::Attribute:
      return is_implicit_signal(&expr) ? value_of_place(place(expr)) : attribute(expr.as<sem::Attribute>());
    case ExprKind::Invalid:
      throw Failure{};
    default:
      return value_of_place(place(expr));
  }
}

Value Lowerer::apply_conversion(const sem::Expr& conversion, const sem::Expr& replaced,
                                const Value& operand) {
  const Scoped substitute(substitution_, std::pair(&replaced, operand));
  return value(conversion);
}

Value Lowerer::text(std::string_view characters) {
  const auto length = static_cast<int64_t>(characters.size());
  return Value::at(with_bounds(*shape_of(*standard().string), {1, length, 0, length}),
                   constant(std::string(characters)));
}

Val Lowerer::condition(const sem::Expr& expr) {
  TempScope temps = begin_temps();
  const Val truth = scalar(expr);
  end_temps(temps);
  return truth;
}

}  // namespace vcomp::lower
