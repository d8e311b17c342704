// 'image, 'value and the implicit to_string. Numbers go through std.vcomp_support.
#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using Kind = sem::Type::Kind;

namespace {

/// to_string drops the quotes of a character literal and the backslashes of an extended identifier.
std::string bare_literal(std::string_view literal) {
  if (literal.front() == '\'') return std::string(literal.substr(1, literal.size() - 2));
  if (literal.front() != '\\') return std::string(literal);
  std::string text;
  for (size_t i = 1; i + 1 < literal.size(); i += literal[i] == '\\' ? 2 : 1) text += literal[i];
  return text;
}

}  // namespace

Value Lowerer::call_support(std::string_view name, std::vector<Value> arguments, Loc loc) {
  const sem::Subprogram* callee = session_.analyser.support(name);
  session_.stop_on_errors();
  session_.require(*callee->package);
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!arguments[i].shape->is_composite()) arguments[i].shape = base_shape(*callee->parameters[i]->type);
  }
  return call_with(*callee, arguments, loc);
}

Value Lowerer::enumeration_image(const sem::Type& type, const Val& position, bool bare) {
  std::string names;
  std::string starts = bytes_of(0, ivf::Scalar::I32);
  for (const std::string_view literal : type.literals) {
    names += bare ? bare_literal(literal) : std::string(literal);
    starts += bytes_of(static_cast<int64_t>(names.size()), ivf::Scalar::I32);
  }
  const Ptr entry = advance(constant(std::move(starts)), mul(position, 4));
  const Val first = load(entry, ivf::Scalar::I32);
  const Val length =
      within(sub(load(advance(entry, 4), ivf::Scalar::I32), first), 0, static_cast<int64_t>(names.size()));
  return Value::at(with_bounds(*shape_of(*standard().string), {1, length, 0, length}),
                   advance(constant(std::move(names)), first));
}

Value Lowerer::image(const Value& operand, bool bare, Loc loc) {
  const sem::Type& type = *operand.shape->type;
  switch (type.kind) {
    case Kind::Enum:
      if (bare && &type == standard().character->base) {
        // Even a control character stands for itself (LRM 5.7).
        const Value character = Value::of(operand.shape, read(operand));
        return Value::at(with_bounds(*shape_of(*standard().string), {1, 1, 0, 1}), address_of(character));
      }
      return enumeration_image(type, read(operand), bare);
    case Kind::Real:
      return call_support("image_real", {operand}, loc);
    case Kind::Physical:
      return call_support("image_physical", {operand, text(type.units.front().name)}, loc);
    default:
      return call_support("image_integer", {operand}, loc);
  }
}

Value Lowerer::array_to_string(const Value& array, Loc loc) {
  std::string characters;
  for (const std::string_view literal : array.shape->element()->type->literals) {
    characters += literal.front() == '\'' ? literal[1] : static_cast<char>(characters.size());
  }
  const Ptr table = constant(std::move(characters));
  const Val length = array.shape->bounds->length;
  Value result = new_temporary(with_bounds(*shape_of(*standard().string), {1, length, 0, length}), loc);
  for_each_index(length, [&](const Val& i) {
    store(advance(result.ptr, i), ivf::Scalar::U8,
          load(advance(table, read(element_at(array, i))), ivf::Scalar::U8));
  });
  return result;
}

Val Lowerer::parse_value(const sem::Type& type, const Value& image, Loc loc) {
  if (type.kind == Kind::Real) return read(call_support("value_real", {image}, loc));
  if (type.kind == Kind::Integer) return read(call_support("value_integer", {image}, loc));
  std::string names;
  for (const std::string_view literal : type.literals) (names += literal) += '\n';
  if (type.kind == Kind::Enum) return read(call_support("value_enumeration", {image, text(names)}, loc));
  std::string scales;
  for (const sem::Unit& unit : type.units) {
    (names += unit.name) += '\n';
    scales += bytes_of(unit.scale, ivf::Scalar::I64);
  }
  const sem::Subprogram* callee = session_.analyser.support("value_physical");
  session_.stop_on_errors();
  session_.require(*callee->package);
  const ShapeRef vector = shape_of(*callee->parameters[2]->type);
  const Value table =
      Value::at(with_bounds(*vector, default_bounds(*vector, static_cast<int64_t>(type.units.size()), loc)),
                constant(std::move(scales)));
  return read(call_with(*callee, {image, text(names), table}, loc));
}

}  // namespace vcomp::lower
