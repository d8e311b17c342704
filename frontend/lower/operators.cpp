// The predefined operators on scalars, and the dispatch of all implicit operations (LRM 9.2).
#include <cfloat>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Op;
using sem::Builtin;

namespace {

bool in_group(Builtin op, Builtin first, Builtin last) { return op >= first && op <= last; }

}  // namespace

Value Lowerer::builtin(const sem::Call& call) {
  const sem::Subprogram& callee = *call.callee;
  const Builtin op = callee.builtin;
  if (op == Builtin::Concatenate) return concatenate(call);
  if (in_group(op, Builtin::And, Builtin::Nor) && callee.parameters.size() == 2 &&
      callee.result->is_scalar()) {
    return short_circuit(call);
  }
  std::vector<Value> operands;
  for (size_t i = 0; i < callee.parameters.size(); ++i) {
    const sem::Object& formal = *callee.parameters[i];
    const auto given = associations_of(call.arguments, i);
    const Scoped fixing(fixing_,
                        for_speed(is_logic_ && i == 1 && in_group(op, Builtin::Divide, Builtin::Power)));
    if (given.empty()) {
      // Only the open kind of file_open has a default: read_mode.
      operands.push_back(Value::of(base_shape(*formal.type), 0));
    } else if (formal.object_class == sem::ObjectClass::Variable) {
      operands.push_back(place(*given.front().actual));
    } else {
      operands.push_back(
          value(*given.front().actual, op == Builtin::FileWrite ? shape_of(*formal.type) : nullptr));
    }
  }
  return builtin_with(callee, operands, call.loc);
}

Value Lowerer::builtin_with(const sem::Subprogram& callee, const std::vector<Value>& operands, Loc loc) {
  const Builtin op = callee.builtin;
  const Value& a = operands.front();
  const Value& b = operands.back();
  if (op == Builtin::Deallocate) {
    emit(Op::Free, {read(a)}, {.site = error_site(loc)});
    write(a, Value::of(a.shape, 0));
    return {};
  }
  if (op > Builtin::Deallocate) return file_operation(callee, operands, loc);
  if (op == Builtin::ToString) return a.shape->is_array() ? array_to_string(a, loc) : image(a, true, loc);
  if (in_group(op, Builtin::Sll, Builtin::Ror)) return shift(op, a, read(b), loc);
  if (op == Builtin::Minimum || op == Builtin::Maximum) return extreme(op, operands, loc);
  if (callee.result->is_array()) return logical_array(op, operands, loc);

  const ShapeRef result = base_shape(*callee.result);
  if (op == Builtin::Condition) return Value::of(result, read(a));
  if (in_group(op, Builtin::Equal, Builtin::GreaterEqual)) return Value::of(result, compare(op, a, b));
  if (in_group(op, Builtin::MatchEqual, Builtin::MatchGreaterEqual))
    return Value::of(result, match(op, a, b, loc));
  if (in_group(op, Builtin::And, Builtin::Not)) {
    return Value::of(result, a.shape->is_array() ? reduce(op, a) : logical(op, read(a), read(b)));
  }
  return Value::of(result, arithmetic(op, read(a), read(b), *result->type, loc));
}

Val Lowerer::logical(Builtin op, const Val& a, const Val& b) {
  switch (op) {
    case Builtin::And:
      return both(a, b);
    case Builtin::Or:
      return either(a, b);
    case Builtin::Xor:
      return bitwise(Op::Xor, a, b);
    case Builtin::Nand:
      return negation(both(a, b));
    case Builtin::Nor:
      return negation(either(a, b));
    case Builtin::Xnor:
      return negation(bitwise(Op::Xor, a, b));
    default:
      return negation(a);
  }
}

Value Lowerer::short_circuit(const sem::Call& call) {
  const Builtin op = call.callee->builtin;
  const ShapeRef shape = base_shape(*call.callee->result);
  const int64_t decisive = op == Builtin::And || op == Builtin::Nand ? 0 : 1;
  const Val left = scalar(*call.arguments[0].actual);
  const sem::Expr& right = *call.arguments[1].actual;
  if (left.is(decisive) || !reachable()) return Value::of(shape, logical(op, left, left));
  if (left.is_constant()) return Value::of(shape, logical(op, left, scalar(right)));

  const Label before = current_label();
  const Label second = label();
  const Label decided = label();
  branch(left, decisive == 0 ? second : decided, decisive == 0 ? decided : second);
  start(second);
  const Val outcome = logical(op, 1 - decisive, scalar(right));
  const Val shortcut = logical(op, decisive, decisive);
  if (try_speculate(before, second)) {
    const Val goes_on = decisive == 0 ? left : negation(left);
    return Value::of(shape, shortcut.is(0) ? both(goes_on, outcome)
                                           : either(decisive == 1 ? left : negation(left), outcome));
  }
  const Val result = variable(ivf::Class::Int, 0, 1);
  const Label done = label();
  assign(result, outcome);
  jump(done);
  start(decided);
  assign(result, shortcut);
  jump(done);
  start(done);
  return Value::of(shape, outcome.same(shortcut) ? shortcut : result);
}

Val Lowerer::compare(Builtin op, const Value& a, const Value& b) {
  if (a.shape->is_composite() && op == Builtin::Equal) return equal(a, b);
  if (a.shape->is_composite() && op == Builtin::NotEqual) return negation(equal(a, b));
  const Val x = a.shape->is_array() ? order(a, b) : read(a);
  const Val y = a.shape->is_array() ? 0 : read(b);
  switch (op) {
    case Builtin::Equal:
      return eq(x, y);
    case Builtin::NotEqual:
      return ne(x, y);
    case Builtin::Less:
      return lt(x, y);
    case Builtin::LessEqual:
      return le(x, y);
    case Builtin::Greater:
      return lt(y, x);
    default:
      return le(y, x);
  }
}

Val Lowerer::real_arithmetic(Builtin op, const Val& a, const Val& b, Loc loc) {
  const Val x = to_real(a);
  switch (op) {
    case Builtin::Add:
      return real_op(Op::FAdd, x, b);
    case Builtin::Subtract:
      return real_op(Op::FSub, x, b);
    case Builtin::Multiply:
      return real_op(Op::FMul, x, to_real(b));
    case Builtin::Divide:
      check(ne(to_real(b), Val::real(0)), {loc, "division by zero"});
      return real_op(Op::FDiv, x, to_real(b));
    case Builtin::Power:
      return real_op(Op::FPow, x, b);
    case Builtin::Negate:
      return real_op(Op::FMul, x, Val::real(-1));
    case Builtin::Abs:
      return select(le(x, Val::real(0)), real_op(Op::FSub, Val::real(0), x), x);
    default:
      return x;
  }
}

Val Lowerer::arithmetic(Builtin op, const Val& a, const Val& b, const sem::Type& result, Loc loc) {
  if (result.kind == sem::Type::Kind::Real) {
    const Val value = real_arithmetic(op, a, b, loc);
    // A built-in package may pass through infinity on the way to its answer.
    if (op == Builtin::Negate || op == Builtin::Abs || is_built_in(loc)) return value;
    return check_range(value, Val::real(-DBL_MAX), Val::real(DBL_MAX),
                       {loc, "real overflow: the result is outside {1} to {2}"});
  }
  if (a.is_real() || b.is_real()) return round(real_arithmetic(op, a, b, loc), loc);
  Val exact = a;
  switch (op) {
    case Builtin::Add:
      exact = checked(Op::AddChecked, a, b, loc);
      break;
    case Builtin::Subtract:
      exact = checked(Op::SubChecked, a, b, loc);
      break;
    case Builtin::Multiply:
      exact = checked(Op::MulChecked, a, b, loc);
      break;
    case Builtin::Negate:
      exact = checked(Op::SubChecked, 0, a, loc);
      break;
    case Builtin::Abs:
      exact = within(max(a, checked(Op::SubChecked, 0, a, loc)), 0, INT64_MAX);
      break;
    case Builtin::Power:
      check(le(0, b), {loc, "an integer cannot be raised to the negative power {0}"}, {b});
      exact = checked(Op::Pow, a, b, loc);
      break;
    case Builtin::Divide:
    case Builtin::Mod:
    case Builtin::Rem:
      check(ne(b, 0), {loc, "division by zero"});
      if (a.low == INT64_MIN)
        check(either(ne(a, INT64_MIN), ne(b, -1)), {loc, "{0} / {1} overflows"}, {a, b});
      exact = divide(op == Builtin::Divide ? Op::Div : op == Builtin::Mod ? Op::Mod : Op::Rem, a, b);
      break;
    default:
      break;
  }
  if (scalar_of(result) != ivf::Scalar::I32) return exact;
  return check_range(exact, INT32_MIN, INT32_MAX,
                     {loc, "integer overflow: the result {0} is outside {1} to {2}"});
}

}  // namespace vcomp::lower
