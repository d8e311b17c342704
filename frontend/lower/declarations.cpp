// Elaborates declarations: now, in a static Lowerer, or as code that runs on entry (LRM 14.4).
#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;
using sem::DeclKind;
using sem::ObjectClass;

void Lowerer::declare(const sem::Declarations& declarations) {
  for (const sem::Decl* decl : declarations) declare(*decl);
}

void Lowerer::declare(const sem::Decl& decl) {
  const Scoped at(loc_, decl.loc);
  switch (decl.kind) {
    case DeclKind::Object:
      return declare_object(decl.as<sem::Object>());
    case DeclKind::Type:
      return declare_type(*decl.as<sem::TypeDecl>().type);
    case DeclKind::Subprogram: {
      // The built-in packages have thousands, which are declared when they are first called.
      const auto& subprogram = decl.as<sem::Subprogram>();
      if (subprogram.builtin == sem::Builtin::None &&
          (env_ != session_.global || subprogram.package == nullptr))
        env_->declare(&subprogram);
      return;
    }
    case DeclKind::Package:
      session_.require_dependencies(decl.as<sem::Package>());
      return declare(decl.as<sem::Package>().declarations);
    case DeclKind::PackageBody:
      return declare(decl.as<sem::PackageBody>().declarations);
    case DeclKind::ProtectedBody: {
      const sem::Type* type = decl.as<sem::ProtectedBody>().type->base;
      env_->declare(type);
      while (const auto waiting = session_.awaiting_body.extract(type)) declare_object(*waiting.mapped());
      return;
    }
    case DeclKind::Disconnection: {
      const auto& specification = decl.as<sem::Disconnection>();
      const Val delay = scalar(*specification.delay);
      check(le(0, delay), {decl.loc, "the disconnection time is negative"});
      for (const sem::Expr* name : specification.signals) {
        const Extent extent = place(*name).extent;
        extent.signal->disconnections.emplace_back(extent, delay.bits);
      }
      return;
    }
    default:
      return;
  }
}

void Lowerer::declare_type(const sem::Type& type) {
  if (env_->find(&type) != nullptr) return;
  // Its anonymous parts are fixed here too: later they could see other values, or none.
  if (type.parent != nullptr) declare_type(*type.parent);
  if (type.kind == sem::Type::Kind::Access || type.kind == sem::Type::Kind::File) {
    if (type.element->parent != nullptr && type.element->loc >= type.loc &&
        type.element->loc.file == type.loc.file &&
        (type.element->range != nullptr || !type.element->index_ranges.empty()) &&
        type.element->name == type.element->parent->name && type.element->parent->loc < type.loc) {
      declare_type(*type.element);
    }
    return;
  }
  if (!type.is_scalar() && !type.is_composite()) return;
  for (const sem::Type* index : type.index_types) declare_type(*index);
  ShapeRef shape = shape_of(type);
  if (!is_static() && activation_->in_frame) shape = pinned(shape);
  env_->bind(&type, std::move(shape));
}

void Lowerer::bind(const sem::Object& object, Value value) {
  if (!is_static() && activation_->in_frame) {
    value.shape = pinned(value.shape);
    if (value.where == Value::Where::Scalar) value.scalar = pin(value.scalar);
    if (value.where == Value::Where::Memory) {
      if (value.ptr.base == Ptr::Base::Local) value.ptr = {.origin = pointer(value.ptr)};
      value.ptr.origin = pin(value.ptr.origin);
      value.ptr.offset = pin(value.ptr.offset);
    }
  }
  if (object.completes != nullptr) env_->bind(object.completes, value);
  env_->bind(&object, std::move(value));
}

Value Lowerer::initial_value(const sem::Object& object, const ShapeRef& shape) {
  return object.initial != nullptr ? derive(*object.initial, shape) : default_value(shape, object.loc);
}

void Lowerer::declare_object(const sem::Object& object) {
  if (object.aliased != nullptr) {
    const auto* root = root_of(*object.aliased).to<sem::ObjectRef>();
    if (is_static() && root != nullptr &&
        (root->object->external != nullptr ||
         (root->object->aliased != nullptr && env_->find(root->object) == nullptr))) {
      // What it names may be elaborated later, so each use looks it up.
      env_->region.unit->has_external_names = true;
      return;
    }
    return bind(object, aliased(object));
  }
  if (object.object_class == ObjectClass::File) {
    const Value file = is_static() ? static_file(object) : open_file(object);
    if (!is_static())
      activation_->cleanups.emplace_back(
          [this, file] { host(ivf::Service::FileForget, {file.scalar}, loc_); });
    return bind(object, file);
  }
  if (object.object_class == ObjectClass::Constant && object.initial == nullptr) return;
  const ShapeRef shape = shape_of(*object.type);
  if (object.object_class == ObjectClass::Constant) return declare_constant(object, shape);
  if (object.object_class == ObjectClass::Variable) return declare_variable(object, shape);
  declare_signal(object, initial_value(object, shape));
}

SignalDef* Lowerer::declare_signal(const sem::Object& object, const Value& initial) {
  check_size(*initial.shape, object.loc);
  SignalDef* signal = env_->region.unit->add_signal({.scope = env_->region.scope,
                                                     .name = object.name,
                                                     .loc = object.loc,
                                                     .initial = initial,
                                                     .mode = object.mode,
                                                     .kind = object.signal_kind,
                                                     .env = env_});
  env_->bind(&object, signal->value());
  return signal;
}

void Lowerer::declare_constant(const sem::Object& object, const ShapeRef& shape) {
  const Value value = constant_value(object, shape);
  if (!value.shape->is_composite() || value.ptr.base == Ptr::Base::Constant ||
      value.ptr.base == Ptr::Base::Pattern)
    return bind(object, value);
  const Value kept = new_object(value.shape, object.loc);
  write(kept, value);
  bind(object, kept);
}

void Lowerer::declare_variable(const sem::Object& object, const ShapeRef& shape) {
  if (shape->type->kind == sem::Type::Kind::Protected) {
    if (is_static() && env_->find_closure(shape->type) == nullptr) {
      session_.awaiting_body.emplace(shape->type, &object);
      return;
    }
    if (is_static())
      return bind(object, evaluate(object.loc,
                                   [&](Lowerer& thunk) { return thunk.new_protected(shape, object.loc); }));
    const Value handle = new_protected(shape, object.loc);
    activation_->cleanups.emplace_back(
        [this, handle] { emit(Op::Free, {handle.scalar}, {.site = error_site(loc_)}); });
    return bind(object, handle);
  }
  if (is_static()) {
    const Value initial = initial_value(object, shape);
    Value variable = new_object(initial.shape, object.loc);
    evaluate(object.loc, [&](Lowerer& thunk) {
      thunk.write(variable, initial);
      return Value();
    });
    session_.note_effect();
    derive_variable(variable, initial, object.loc);
    return bind(object, variable);
  }
  if (object.initial == nullptr && !shape->complete)
    throw Failure{object.loc, "the variable " + quote(object.name) + " has no bounds"};
  const std::optional<Value> initial =
      object.initial != nullptr ? std::optional(value_as(*object.initial, shape)) : std::nullopt;
  const Value variable = new_object(initial ? initial->shape : shape, object.loc);
  if (initial) {
    write(variable, *initial);
  } else {
    fill_default(variable);
  }
  bind(object, variable);
}

// A protected object is a frame on the heap, and its methods are subprograms nested in that frame.
Closure& Lowerer::protected_type(const sem::Type& type, Loc loc) {
  Closure* closure = env_->find_closure(type.base);
  if (closure == nullptr)
    throw Failure{loc, "the protected type " + quote(type.name) + " is used before its body is elaborated"};
  if (closure->members != nullptr) return *closure;

  const sem::ProtectedBody& body = *type.base->protected_body;
  closure->members = &session_.envs.emplace_back(closure->env);
  Lowerer constructor(session_, closure->members, Purpose::Subprogram, type.name, body.loc);
  Frame* frame = &session_.frames.emplace_back();
  constructor.set_frame(frame, constructor.parameter(Class::Ptr));
  closure->members->frame = frame;
  if (const Env* outer = link_env(*closure))
    constructor.set_link(outer->frame, constructor.parameter(Class::Ptr));
  constructor.process_ = process_;
  constructor.process_id_ = process_id_;
  constructor.process_region_ = process_region_;
  Activation activation{.persistent = true, .in_frame = true};
  constructor.activation_ = &activation;
  constructor.declare(body.declarations);
  constructor.leave();
  closure->constructor = &session_.specialisations.emplace_back();
  *closure->constructor = {.body = tables_.body(constructor.finish()),
                           .finished = true,
                           .uses_process = constructor.uses_process_,
                           .callees = std::move(constructor.callees_),
                           .shared = std::move(constructor.shared_),
                           .generic_uses = constructor.generic_uses_};
  return *closure;
}

Value Lowerer::new_protected(const ShapeRef& shape, Loc loc) {
  Closure& closure = protected_type(*shape->type, loc);
  if (closure.constructor == nullptr)
    throw Failure{loc, "a protected type cannot hold an object of its own type"};
  const uint32_t at = site(loc, ivf::Site::Kind::Call, shape->type->name);
  const Val handle = compute(Class::Int, Op::New, {closure.members->frame->size}, {.site = at});
  std::vector<Val> arguments{pointer(at_handle(handle))};
  if (const Env* outer = link_env(closure)) arguments.push_back(frame_pointer(outer->frame));
  emit(Op::Call, arguments, {.ref = closure.constructor->body, .site = at});
  callees_.push_back(closure.constructor);
  has_effects_ = true;
  uses_scratch_ = true;
  return Value::of(shape, handle);
}

}  // namespace vcomp::lower
