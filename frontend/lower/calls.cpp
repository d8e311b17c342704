// Evaluates the arguments of a call, and chooses between folding it, inlining it and calling a body.
#include <algorithm>

#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"
#include "lib/native/table.h"

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;
using sem::Mode;
using sem::ObjectClass;
using Actions = std::vector<std::function<void()>>;

namespace {

constexpr int kDeepestInlining = 8;
constexpr int kLargestInlinedLibraryBody = 24;
constexpr int kLargestInlinedBody = 10;

/// Whether the object is sure to keep its place and value while its process waits.
bool outlasts_wait(const Ptr& ptr) {
  return ptr.base == Ptr::Base::Constant || ptr.base == Ptr::Base::Pattern;
}

}  // namespace

ShapeRef Lowerer::shape_in(Env* env, const sem::Type& type) {
  const Scoped region(env_, env);
  return shape_of(type);
}

Env* Lowerer::link_env(const Closure& closure) {
  const Frame* frame = closure.env->frame;
  return frame != nullptr && !frame->is_process ? closure.env : nullptr;
}

Lowerer::Invocation Lowerer::prepare(const sem::Subprogram& callee, Loc loc) {
  Closure* closure = env_->find_closure(&callee);
  if (closure == nullptr && callee.package != nullptr) {
    session_.require(*callee.package);
    closure = env_->find_closure(&callee);
  }
  if (closure == nullptr && callee.method_of != nullptr) {
    closure = protected_type(*callee.method_of, loc).members->find_closure(&callee);
  }
  if (closure == nullptr && callee.package != nullptr) closure = &session_.global->declare(&callee);
  if (closure == nullptr) throw Failure{loc, quote(callee.name) + " is called before it is elaborated"};
  const sem::SubprogramBody* body = session_.analyser.body(callee);
  session_.stop_on_errors();
  if (!callee.foreign.empty()) {
    body = nullptr;
  } else if (body == nullptr && !is_built_in(callee.loc)) {
    throw Failure{loc, quote(callee.name) + " has no body to run"};
  }
  return {.callee = &callee, .body = body, .closure = closure, .loc = loc};
}

Value Lowerer::call(const sem::Call& call) {
  Value result = call.callee->builtin != sem::Builtin::None ? builtin(call) : call_subprogram(call);
  if (is_logic_) fix_for_call(call, result);
  return result;
}

Value Lowerer::call_subprogram(const sem::Call& call) {
  const sem::Subprogram& callee = *call.callee;
  const std::optional<Val> object =
      call.object != nullptr ? std::optional(read(place(*call.object))) : std::nullopt;
  if (!reachable()) return callee.result != nullptr ? unreachable_value(*callee.result) : Value();
  Invocation invocation = prepare(callee, call.loc);
  if (object) {
    invocation.object = object;
    invocation.closure = protected_type(*call.object->type, call.loc).members->find_closure(&callee);
  }
  Actions afterwards;
  for (size_t i = 0; i < callee.parameters.size(); ++i) {
    invocation.arguments.push_back(
        argument(invocation, *callee.parameters[i], associations_of(call.arguments, i), afterwards));
  }
  Value result = invoke(invocation);
  for (const auto& action : afterwards) action();
  return result;
}

Value Lowerer::call_with(const sem::Subprogram& callee, const std::vector<Value>& arguments, Loc loc) {
  if (callee.builtin != sem::Builtin::None) return builtin_with(callee, arguments, loc);
  Invocation invocation = prepare(callee, loc);
  for (size_t i = 0; i < arguments.size(); ++i) {
    invocation.arguments.push_back(
        convert(arguments[i], shape_in(invocation.closure->env, *callee.parameters[i]->type), loc));
  }
  return invoke(invocation);
}

Value Lowerer::argument(const Invocation& call, const sem::Object& formal,
                        std::span<const sem::Association> parts, Actions& afterwards) {
  // A method's own frame is not at hand where it is called.
  Env* declarer = call.object ? call.closure->env->parent() : call.closure->env;
  const ShapeRef shape = shape_in(declarer, *formal.type);
  if (formal.object_class == ObjectClass::Signal) return signal_argument(formal, shape, parts);
  if (formal.object_class == ObjectClass::Variable && formal.mode != Mode::In &&
      shape->type->kind != sem::Type::Kind::Protected) {
    return variable_argument(call, formal, shape, parts, afterwards);
  }
  Value result;
  if (parts.empty()) {
    const Scoped region(env_, declarer);
    result = value_as(*formal.initial, shape);
  } else {
    result = assemble_parts(shape, parts);
  }
  if (!shape->is_composite() || outlasts_wait(result.ptr) || !session_.summaries.of(*call.callee).waits ||
      purpose_ != Purpose::Resumable) {
    return result;
  }
  const Value kept = Value::at(result.shape, lasting_memory(result.shape->size, call.loc, afterwards));
  write(kept, result);
  return kept;
}

Value Lowerer::variable_argument(const Invocation& call, const sem::Object& formal, const ShapeRef& shape,
                                 std::span<const sem::Association> parts, Actions& afterwards) {
  const sem::Association& first = parts.front();
  if (shape->is_composite() && first.part == nullptr && first.to_formal == nullptr &&
      first.to_actual == nullptr) {
    return convert(place(*first.actual), shape, first.loc);
  }
  // Scalars, converted values and parts go by copy (LRM 4.2.2.2).
  std::vector<Value> actuals;
  for (const sem::Association& part : parts) actuals.push_back(place(*part.actual));
  const auto incoming = [&](const sem::Association& part) {
    const Value& actual = actuals[&part - parts.data()];
    return part.to_formal != nullptr ? apply_conversion(*part.to_formal, *part.actual, actual) : actual;
  };
  const ShapeRef full =
      shape_from_parts(shape, parts, [&](const sem::Association& part) { return incoming(part).shape; });
  Actions frees;
  Value copy;
  const bool waits = purpose_ == Purpose::Resumable && session_.summaries.of(*call.callee).waits;
  if (!full->is_composite() && call.body != nullptr && (!waits || should_inline(call))) {
    copy = {full, Value::Where::Variable, variable(class_of(*full->type))};
  } else if (waits) {
    copy = Value::at(full, lasting_memory(full->size, call.loc, frees));
  } else {
    copy = new_temporary(full, call.loc);
  }
  const bool copies_in = formal.mode == Mode::Inout || full->type->kind == sem::Type::Kind::Access;
  if (!copies_in) fill_default(copy);
  for (const sem::Association& part : parts) {
    const Value piece = part.part != nullptr ? formal_part(*part.part, copy) : copy;
    const Value actual = actuals[&part - parts.data()];
    if (copies_in) write(piece, convert(incoming(part), piece.shape, part.loc));
    afterwards.emplace_back([this, &part, piece, actual] {
      const Value outgoing =
          part.to_actual != nullptr ? apply_conversion(*part.to_actual, *part.formal_name, piece) : piece;
      write(actual, convert(outgoing, actual.shape, part.loc));
    });
  }
  std::ranges::move(frees, std::back_inserter(afterwards));
  return copy;
}

Value Lowerer::invoke(Invocation& call) {
  const sem::Subprogram& callee = *call.callee;
  has_effects_ |= !callee.pure;
  if (!callee.foreign.empty()) return call_foreign(call);
  if (call.body == nullptr) return callee.name.starts_with("host_") ? host_call(call) : call_native(call);
  if (auto folded = fold(call)) return *folded;
  if (session_.summaries.of(callee).waits && (purpose_ != Purpose::Resumable || !activation_->persistent)) {
    fail({call.loc, "a function or a protected method has called a procedure that waits"});
    return {};
  }
  if (should_inline(call)) return inline_call(call);
  // A body of its own writes a scalar variable through an address.
  std::vector<std::pair<Value, Value>> copies;
  for (Value& argument : call.arguments) {
    if (argument.where != Value::Where::Variable) continue;
    copies.emplace_back(argument, Value::at(argument.shape, address_of(argument)));
    argument = copies.back().second;
  }
  Value result = call_body(call);
  for (const auto& [variable, copy] : copies) write(variable, copy);
  return result;
}

Value Lowerer::call_native(const Invocation& call) {
  const std::string_view name = call.callee->name.substr(call.callee->name.find('_') + 1);
  if (native::find(name) == nullptr) throw Failure{call.loc, quote(call.callee->name) + " has no body"};
  std::vector<Val> operands;
  for (const Value& argument : call.arguments) {
    if (argument.shape->is_composite()) {
      operands.push_back(pointer(argument.ptr));
      operands.push_back(argument.shape->bounds->length);
    } else {
      operands.push_back(read(argument));
    }
  }
  const Extras native{.ref = tables_.native(name)};
  if (call.callee->result == nullptr) {
    emit(Op::Native, operands, native);
    return {};
  }
  const ShapeRef result = shape_of(*call.callee->result);
  return Value::of(result,
                   assume_in(compute(class_of(*result->type), Op::Native, operands, native), *result));
}

bool Lowerer::should_inline(const Invocation& call) {
  const Summary& summary = session_.summaries.of(*call.callee);
  if (call.object || call.closure->active > 0 || inline_depth_ >= kDeepestInlining || summary.has_loop ||
      summary.has_nested_bodies) {
    return false;
  }
  if (is_built_in(call.callee->loc)) {
    // Without static bounds nothing would fold, and one shared body is smaller.
    const auto is_dynamic = [](const Value& argument) {
      return !argument.shape->is_static || argument.shape->type->kind == sem::Type::Kind::Access;
    };
    if (call.callee->result != nullptr && call.callee->result->base == standard().string->base)
      return summary.size <= 1;
    return summary.size <= (std::ranges::any_of(call.arguments, is_dynamic) ? 3 : kLargestInlinedLibraryBody);
  }
  const auto is_text = [this](const sem::Object* formal) {
    return formal->type->base == standard().string->base;
  };
  return summary.size <= kLargestInlinedBody && inline_depth_ < 3 && summary.callees.empty() &&
         std::ranges::none_of(call.callee->parameters, is_text) &&
         (call.callee->result == nullptr || call.callee->result->base != standard().string->base);
}

void Lowerer::run_body(const sem::SubprogramBody& body, Activation& activation) {
  const Scoped current(activation_, &activation);
  const Scoped outer_loops(loops_, {});
  const Scoped no_substitute(substitution_, {});
  const Scoped at(loc_, body.loc);
  const sem::Subprogram& subprogram = *activation.subprogram;
  if (subprogram.result != nullptr) activation.result = shape_of(*subprogram.result);
  declare(body.declarations);
  statements(body.statements);
  if (subprogram.result == nullptr) return return_statement(nullptr);
  fail({body.loc, "the function has ended without a return statement"});
}

Value Lowerer::inline_call(const Invocation& call) {
  const Summary& summary = session_.summaries.of(*call.callee);
  Env env(call.closure->env);
  const Scoped active(call.closure->active, 1);
  const Scoped depth(inline_depth_, inline_depth_ + 1);
  const Scoped caller(inlined_at_,
                      reachable() ? site(call.loc, ivf::Site::Kind::Call, call.callee->name) : inlined_at_);
  const Scoped region(env_, &env);
  for (size_t i = 0; i < call.arguments.size(); ++i) env.bind(call.body->parameters[i], call.arguments[i]);
  Activation activation{.subprogram = call.callee, .persistent = summary.waits};
  run_body(*call.body, activation);
  return join_returns(activation, call.loc);
}

Value Lowerer::join_returns(Activation& activation, Loc loc) {
  auto& returns = activation.returns;
  if (returns.size() == 1) {
    resume(returns.front().first);
    return returns.front().second;
  }
  const ShapeRef& declared = activation.result;
  Value result;
  Ptr header;
  const bool one_shape =
      declared && declared->is_composite() && (declared->complete || common_static_shape(activation));
  if (declared && !declared->is_composite()) {
    result = Value::of(declared, variable(class_of(*declared->type)));
  } else if (declared) {
    result.ptr = {.origin = variable(Class::Ptr)};
    if (!one_shape) header = temporary(header_size(*declared), loc);
  }
  const ShapeRef shape = !one_shape ? nullptr : declared->complete ? declared : returns.front().second.shape;
  const bool by_copy = shape && shape->is_static && shape->size.bits <= 256;
  if (by_copy) result.ptr = temporary(shape->size, loc);
  const Label done = label();
  for (const auto& [block, value] : returns) {
    resume(block);
    if (by_copy) {
      copy(result.ptr, value.ptr, shape->size);
    } else if (declared && declared->is_composite()) {
      if (!one_shape) store_bounds(*declared, *value.shape, header);
      assign(result.ptr.origin, pointer(value.ptr));
    } else if (declared) {
      assign(result.scalar, read(value));
    }
    jump(done);
  }
  start(done);
  if (!declared) return {};
  if (!declared->is_composite()) return Value::of(declared, assume_in(result.scalar, *declared));
  return Value::at(shape ? shape : load_bounds(declared, header), result.ptr);
}

bool Lowerer::common_static_shape(const Activation& activation) {
  std::optional<std::vector<int64_t>> common;
  for (const auto& [block, value] : activation.returns) {
    if (!value.shape->is_static) return false;
    std::vector<int64_t> key;
    append_bounds(*activation.result, *value.shape, key);
    if (common && key != *common) return false;
    common = std::move(key);
  }
  return common.has_value() && activation.result->is_static;
}

void Lowerer::append_bounds(const Shape& formal, const Shape& actual, std::vector<int64_t>& key) {
  std::vector<Bounds> all;
  open_bounds(formal, actual, all);
  for (const Bounds& bounds : all)
    key.insert(key.end(), {bounds.left.bits, bounds.right.bits, bounds.descending.bits});
}

}  // namespace vcomp::lower
