// File objects and operations (LRM 5.5), and the other services of the simulator.
#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Op;
using ivf::Service;
using sem::Builtin;

namespace {

bool is_text_file(const sem::Type& file) { return is_built_in(file.base->loc); }

}  // namespace

Val Lowerer::host(Service service, const std::vector<Val>& arguments, Loc loc) {
  has_effects_ = true;
  const Extras extras{.ref = static_cast<uint32_t>(service), .site = error_site(loc)};
  if (service == Service::FileDeclare || service == Service::FileOpen || service == Service::FileAtEnd ||
      service == Service::LineLength) {
    return compute(ivf::Class::Int, Op::Host, arguments, extras);
  }
  emit(Op::Host, arguments, extras);
  return 0;
}

Value Lowerer::host_call(const Invocation& call) {
  const std::string_view name = call.callee->name;
  std::vector<Val> arguments;
  for (const Value& argument : call.arguments) {
    if (argument.shape->is_composite()) arguments.push_back(pointer(argument.ptr));
    arguments.push_back(argument.shape->is_composite() ? argument.shape->size : read(argument));
  }
  static const std::map<std::string_view, Service> kServices = {{"host_finish", Service::Finish},
                                                                {"host_line_length", Service::LineLength},
                                                                {"host_line_take", Service::LineTake},
                                                                {"host_write_text", Service::FileWrite}};
  const Val result = name == "host_now" ? compute(ivf::Class::Int, Op::Now, {})
                                        : host(kServices.at(name), arguments, call.loc);
  if (call.callee->result == nullptr) return {};
  const ShapeRef shape = shape_of(*call.callee->result);
  return Value::of(shape, assume_in(result, *shape));
}

Value Lowerer::new_file(const sem::Object& object) {
  shared_.insert(kFiles);
  return Value::of(base_shape(*object.type),
                   host(Service::FileDeclare, {is_text_file(*object.type) ? 1 : 0}, object.loc));
}

Value Lowerer::open_file(const sem::Object& object) {
  Value file = new_file(object);
  if (object.file_name != nullptr) {
    const Val mode = object.open_kind != nullptr ? scalar(*object.open_kind) : 0;
    const Value name = value(*object.file_name);
    host(Service::FileOpen, {file.scalar, pointer(name.ptr), name.shape->size, mode, 0}, object.loc);
  }
  return file;
}

// In a binary file, a value of an unconstrained array type follows its length as a 32-bit integer.
void Lowerer::read_array(const Val& file, const Value& array, const Value& length, Loc loc) {
  const Ptr count = temporary(4, loc);
  host(Service::FileRead, {file, pointer(count), 4}, loc);
  const Val stored =
      check_range(load(count, ivf::Scalar::I32), 0, INT32_MAX, {loc, "the file gives the length {0}"});
  const Val size = mul(stored, array.shape->element()->size);
  const Ptr buffer = scratch(size, loc);
  host(Service::FileRead, {file, pointer(buffer), size}, loc);
  copy(array.ptr, buffer, min(size, array.shape->size));
  check_stored(array, loc);
  write(length, convert(Value::of(length.shape, stored), length.shape, loc));
}

Value Lowerer::file_operation(const sem::Subprogram& callee, const std::vector<Value>& arguments, Loc loc) {
  const Builtin op = callee.builtin;
  const size_t first = op == Builtin::FileOpenStatus ? 1 : 0;
  const Val file = read(arguments[first]);
  const sem::Type& type = *arguments[first].shape->type;
  switch (op) {
    case Builtin::FileOpen:
    case Builtin::FileOpenStatus: {
      const Value& name = arguments[first + 1];
      const Val status = host(Service::FileOpen,
                              {file, pointer(name.ptr), name.shape->size, read(arguments[first + 2]),
                               static_cast<int64_t>(first)},
                              loc);
      if (first == 1) write(arguments[0], Value::of(arguments[0].shape, status));
      return {};
    }
    case Builtin::FileClose:
    case Builtin::FileFlush:
      host(op == Builtin::FileClose ? Service::FileClose : Service::FileFlush, {file}, loc);
      return {};
    case Builtin::EndFile:
      return boolean(within(host(Service::FileAtEnd, {file}, loc), 0, 1));
    case Builtin::FileReadLength:
      if (is_text_file(type))
        throw Failure{loc, "reading a text file with READ is not supported; use READLINE"};
      read_array(file, arguments[1], arguments[2], loc);
      return {};
    case Builtin::FileRead: {
      const Value& target = arguments[1];
      const Value item = new_temporary(target.shape, loc);
      host(Service::FileRead, {file, pointer(item.ptr), item.shape->size}, loc);
      check_stored(item, loc);
      write(target, item);
      return {};
    }
    default: {
      const ShapeRef element = shape_of(*type.element);
      const Value item = convert(arguments[1], element, loc);
      if (!element->complete && element->is_array() && !is_text_file(type)) {
        const Value length = Value::of(base_shape(*standard().integer), item.shape->bounds->length);
        host(Service::FileWrite, {file, pointer(address_of(length)), 4}, loc);
      }
      host(Service::FileWrite, {file, pointer(address_of(item)), item.shape->size}, loc);
      return {};
    }
  }
}

void Lowerer::check_stored(const Value& value, Loc loc) {
  const Shape& shape = *value.shape;
  if (shape.is_array()) {
    for_each_index(shape.bounds->length, [&](const Val& i) { check_stored(element_at(value, i), loc); });
  } else if (shape.is_composite()) {
    for (size_t i = 0; i < shape.parts.size(); ++i) check_stored(field_of(value, i), loc);
  } else {
    check_in(load(value.ptr, scalar_of(*shape.type)), shape, loc);
  }
}

}  // namespace vcomp::lower
