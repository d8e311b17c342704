// Lowers a subprogram into a body of its own, once for each set of static facts about its arguments.
//
// A body takes the enclosing frame if there is one; then for each parameter its value, or its address and
// the bounds that are not fixed; then a buffer for a composite result. A signal parameter is always fixed:
// the body reaches it through the slots of the one process that it is lowered for.
#include <algorithm>

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;

namespace {

constexpr size_t kMostLibrarySpecialisations = 256;
constexpr size_t kMostSpecialisations = 16;

bool is_signal(const sem::Object& formal) { return formal.object_class == sem::ObjectClass::Signal; }

/// A variable that the callee writes is passed by address, even if it is a scalar.
bool by_address(const sem::Object& formal) {
  return formal.type->is_composite() ||
         (formal.object_class == sem::ObjectClass::Variable && formal.mode != sem::Mode::In &&
          formal.type->kind != sem::Type::Kind::Protected);
}

}  // namespace

Lowerer::Signature Lowerer::signature(const Invocation& call, bool specialise,
                                      const std::function<Val(const Value&)>& address) {
  const sem::Subprogram& callee = *call.callee;
  const sem::Type* string = standard().string->base;
  Signature signature;
  const auto pass = [&](const Val& value, bool fix) {
    fix &= value.is_constant();
    signature.key.insert(signature.key.end(), {fix ? 1 : 0, fix ? value.bits : 0});
    signature.facts.push_back(fix ? std::optional(value) : std::nullopt);
    if (!fix) signature.inputs.push_back(value);
  };
  // A constant such as the size in to_unsigned(x, size) is worth fixing where it may shape the result.
  const bool fixes_scalars = specialise && callee.result != nullptr && callee.result->is_composite() &&
                             callee.result->base != string;
  const bool needs_process =
      session_.summaries.of(callee).names_signals ||
      std::ranges::any_of(callee.parameters, [](auto* formal) { return is_signal(*formal); });
  signature.key.push_back(needs_process ? process_id_ : 0);
  Env* declarer = call.object ? call.closure->env->parent() : call.closure->env;
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    const sem::Object& formal = *callee.parameters[i];
    const Value& argument = call.arguments[i];
    if (is_signal(formal)) {
      signature.key.insert(signature.key.end(), {reinterpret_cast<intptr_t>(argument.ptr.signal),
                                                 argument.extent.offset, argument.extent.size});
      pass(argument.ptr.offset, true);
    } else if (by_address(formal)) {
      signature.inputs.push_back(address(argument));
    } else {
      pass(read(argument),
           fixes_scalars && formal.type->is_scalar() && formal.type->kind != sem::Type::Kind::Real);
    }
    if (!formal.type->is_composite()) continue;
    std::vector<Bounds> open;
    open_bounds(*shape_in(declarer, *formal.type), *argument.shape, open);
    const bool is_text = formal.type->base == string;
    for (const Bounds& bounds : open) {
      const bool fix = is_signal(formal) || (specialise && !is_text);
      pass(bounds.left, fix || (is_text && bounds.left.is(1)));
      pass(bounds.right, fix);
      pass(bounds.descending, true);
    }
  }
  return signature;
}

void Lowerer::bind_parameters(const Invocation& call, const Signature& signature,
                              std::span<const Val> inputs) {
  auto fact = signature.facts.begin();
  auto input = inputs.begin();
  const auto next = [&] {
    const std::optional<Val>& known = *fact++;
    return known ? *known : *input++;
  };
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    const sem::Object& formal = *call.callee->parameters[i];
    Value value = Value::at(shape_of(*formal.type), {});
    if (is_signal(formal)) {
      value.ptr = call.arguments[i].ptr;
      value.ptr.offset = next();
      value.extent = call.arguments[i].extent;
    } else if (by_address(formal)) {
      value.ptr.origin = *input++;
    } else {
      value = Value::of(value.shape, assume_in(next(), *value.shape));
    }
    value.shape = close_bounds(value.shape, [&] { return Bounds{next(), next(), next()}; });
    bind(*call.body->parameters[i], std::move(value));
  }
}

void Lowerer::return_composite(Activation& activation, const Ptr& buffer, Specialisation& target, Loc loc) {
  const bool was_called = target.body != ivf::kNone;
  if (!target.result && !was_called && common_static_shape(activation))
    target.result = activation.returns.front().second.shape;
  for (const auto& [block, value] : activation.returns) {
    resume(block);
    if (target.result) {
      copy(buffer, value.ptr, target.result->size);
      leave();
      continue;
    }
    store_bounds(*activation.result, *value.shape, buffer);
    if (value.ptr.base == Ptr::Base::Constant || value.ptr.base == Ptr::Base::Scratch) {
      uses_scratch_ = true;
      leave(pointer(value.ptr));
      continue;
    }
    // The value may lie in this body's locals, or in a variable that the caller will change.
    const Ptr kept = scratch(value.shape->size, loc);
    copy(kept, value.ptr, value.shape->size);
    leave(pointer(kept));
  }
  if (!target.result) declare_result(Class::Ptr);
}

void Lowerer::lower_subprogram(const Invocation& call, const Signature& signature, Specialisation& target) {
  const sem::Subprogram& callee = *call.callee;
  const Summary& summary = session_.summaries.of(callee);
  const Env* outer = link_env(*call.closure);
  const bool has_buffer = callee.result != nullptr && callee.result->is_composite();
  std::vector<Class> classes;
  if (outer != nullptr) classes.push_back(Class::Ptr);
  for (const Val& input : signature.inputs) classes.push_back(input.cls);
  if (has_buffer) classes.push_back(Class::Ptr);

  std::vector<Val> inputs;
  if (summary.waits) set_frame(&session_.frames.emplace_back(), parameter(Class::Ptr));
  for (const Class cls : classes) inputs.push_back(summary.waits ? reserve_pinned(cls) : parameter(cls));
  if (summary.has_nested_bodies && !summary.waits) set_frame(&session_.frames.emplace_back(), std::nullopt);
  if (summary.has_nested_bodies) env_->frame = frame_;
  if (outer != nullptr) set_link(outer->frame, inputs.front());

  Activation activation{.subprogram = &callee,
                        .persistent = summary.waits,
                        .in_frame = summary.has_nested_bodies,
                        .few_waits = !summary.waits};
  const Scoped current(activation_, &activation);
  bind_parameters(call, signature, std::span(inputs).subspan(outer != nullptr ? 1 : 0));
  if (has_buffer) {
    const ShapeRef declared = shape_of(*callee.result);
    if (declared->complete && declared->is_static) target.result = declared;
  }
  run_body(*call.body, activation);
  if (has_buffer) {
    return_composite(activation, {.origin = inputs.back()}, target, call.loc);
  } else {
    for (const auto& [block, value] : activation.returns) {
      resume(block);
      leave(callee.result != nullptr ? std::optional(read(value)) : std::nullopt);
    }
    if (callee.result != nullptr) declare_result(class_of(*callee.result));
  }

  const auto add = [&](uint32_t& index, ivf::Body body) {
    if (index == ivf::kNone) {
      index = tables_.body(std::move(body));
    } else {
      tables_.model().bodies[index] = std::move(body);
    }
  };
  ivf::Body body = finish();
  if (summary.waits) {
    Builder starter(tables_, sources_, Purpose::Subprogram, callee.name, call.body->loc);
    std::vector<Val> given;
    for (const Class cls : classes) given.push_back(starter.parameter(cls));
    const Val handle =
        starter.compute(Class::Int, Op::New, {body.frame_size}, {.site = starter.error_site(call.body->loc)});
    for (size_t i = 0; i < given.size(); ++i) starter.store_pinned(at_handle(handle), inputs[i], given[i]);
    starter.leave(handle);
    add(target.starter, starter.finish());
  }
  add(target.body, std::move(body));
  target.uses_scratch = uses_scratch_;
  target.uses_process = uses_process_;
  target.callees = std::move(callees_);
  target.shared = std::move(shared_);
  target.generic_uses = generic_uses_;
  target.finished = true;
}

Specialisation& Lowerer::specialisation(const Invocation& call, const Signature& signature) {
  Specialisation*& known = call.closure->specialisations[signature.key];
  const bool is_new = known == nullptr || known->stale;
  if (is_new) known = &session_.specialisations.emplace_back();
  Specialisation& target = *known;
  if (!is_new) {
    if (!target.finished && call.closure->active == 0) throw Failure{};  // It failed before.
    if (target.body == ivf::kNone) {
      target.body = tables_.reserve_body();
      if (session_.summaries.of(*call.callee).waits) target.starter = tables_.reserve_body();
    }
    return target;
  }
  Env env(call.closure->env);
  const Scoped active(call.closure->active, call.closure->active + 1);
  const Purpose purpose =
      session_.summaries.of(*call.callee).waits ? Purpose::Resumable : Purpose::Subprogram;
  Lowerer callee(session_, &env, purpose, call.callee->name, call.body->loc);
  callee.process_ = process_;
  callee.process_id_ = process_id_;
  callee.process_region_ = process_region_;
  callee.lower_subprogram(call, signature, target);
  return target;
}

void Lowerer::call_resumable(const Specialisation& callee, const std::vector<Val>& arguments, uint32_t site) {
  const Val frame = compute(Class::Int, Op::Call, arguments, {.ref = callee.starter, .site = site});
  const Label again = label();
  const Label waiting = label();
  const Label done = label();
  jump(again);
  start(again);
  branch(compute(Class::Int, Op::Call, {pointer(at_handle(frame))}, {.ref = callee.body, .site = site}),
         waiting, done);
  start(waiting);
  show_variables();
  suspend(2);
  jump(again);
  start(done);
  emit(Op::Free, {frame}, {.site = site});
}

Value Lowerer::call_body(const Invocation& call) {
  const sem::Subprogram& callee = *call.callee;
  const size_t limit = is_built_in(callee.loc) ? kMostLibrarySpecialisations : kMostSpecialisations;
  const auto address = [this](const Value& argument) { return pointer(address_of(argument)); };
  Signature signature = this->signature(call, call.closure->active == 0, address);
  const auto& known = call.closure->specialisations;
  if (known.size() >= limit && !known.contains(signature.key))
    signature = this->signature(call, false, address);
  Specialisation& target = specialisation(call, signature);
  callees_.push_back(&target);
  if (const char* why = for_speed(is_logic_ && callee.result != nullptr))
    session_.generics.fix(uses_of({&target}).values, call.loc, why);
  uses_scratch_ |= target.uses_scratch;

  std::vector<Val> arguments;
  if (const Env* outer = link_env(*call.closure)) {
    arguments.push_back(call.object ? pointer(at_handle(*call.object)) : frame_pointer(outer->frame));
  }
  arguments.insert(arguments.end(), signature.inputs.begin(), signature.inputs.end());
  const Extras extras{.ref = target.body, .site = site(call.loc, ivf::Site::Kind::Call, callee.name)};
  if (callee.result == nullptr) {
    if (target.starter != ivf::kNone) {
      call_resumable(target, arguments, extras.site);
    } else {
      emit(Op::Call, arguments, extras);
    }
    return {};
  }
  const ShapeRef declared =
      shape_in(call.object ? call.closure->env->parent() : call.closure->env, *callee.result);
  if (!declared->is_composite()) {
    return Value::of(declared,
                     assume_in(compute(class_of(*declared->type), Op::Call, arguments, extras), *declared));
  }
  const Ptr buffer = temporary(target.result ? target.result->size : header_size(*declared), call.loc);
  arguments.push_back(pointer(buffer));
  if (target.result) {
    emit(Op::Call, arguments, extras);
    return Value::at(target.result, buffer);
  }
  const Val data = compute(Class::Ptr, Op::Call, arguments, extras);
  return Value::at(load_bounds(declared, buffer), {.base = Ptr::Base::Scratch, .origin = data});
}

}  // namespace vcomp::lower
