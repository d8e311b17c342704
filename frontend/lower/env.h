// What each declaration has been elaborated to, in one region and those around it.
#pragma once

#include <map>
#include <unordered_map>

#include "frontend/lower/design.h"
#include "frontend/lower/open_generics.h"

namespace vcomp::lower {

class Env;

/// One lowering of a subprogram, for one set of facts about its arguments.
struct Specialisation {
  uint32_t body = ivf::kNone;     ///< Known once finished, or once it has called itself.
  uint32_t starter = ivf::kNone;  ///< For one that waits: takes the arguments, gives a new frame's handle.
  bool finished = false;
  bool uses_scratch = true;
  bool uses_process = false;
  bool stale = false;     ///< It was lowered too early to be used again.
  bool runnable = false;  ///< Known to be finished and to need no process, with all that it calls.
  /// For a composite result: its shape if that is static, and the result goes to the caller's buffer.
  /// Otherwise the buffer takes its bounds, and the body returns its address.
  ShapeRef result;
  std::vector<Specialisation*> callees;
  SharedState shared;
  GenericUses generic_uses;
};

/// A subprogram or protected type, with the region that declares it.
struct Closure {
  Env* env = nullptr;
  std::map<std::vector<int64_t>, Specialisation*> specialisations;
  int active = 0;  ///< Lowerings of it that are under way.

  // Of a protected type: the region and frame of one object, and the body that initialises it.
  Env* members = nullptr;
  Specialisation* constructor = nullptr;
};

class Env {
 public:
  Env(Env* parent, const Region& region) : parent_(parent), region(region) {}
  /// A region of sequential code inside `parent`.
  explicit Env(Env* parent)
      : parent_(parent), region(parent->region), frame(parent->frame), is_static(false) {}

  [[nodiscard]] Env* parent() const { return parent_; }
  void bind(const sem::Object* object, Value value) { objects_.insert_or_assign(object, std::move(value)); }
  void bind(const sem::Type* type, ShapeRef shape) { shapes_.insert_or_assign(type, std::move(shape)); }
  Closure& declare(const void* subprogram_or_type) {
    Closure& closure = closures_[subprogram_or_type];
    closure.env = this;
    return closure;
  }

  /// The innermost region that binds the object, or null.
  [[nodiscard]] const Env* binder(const sem::Object* object) const {
    const Env* env = this;
    while (env != nullptr && !env->objects_.contains(object)) env = env->parent_;
    return env;
  }
  const Value* find(const sem::Object* object) { return find_in(&Env::objects_, object); }
  const ShapeRef* find(const sem::Type* type) { return find_in(&Env::shapes_, type); }
  Closure* find_closure(const void* subprogram_or_type) {
    return find_in(&Env::closures_, subprogram_or_type);
  }
  [[nodiscard]] const std::unordered_map<const sem::Object*, Value>& objects() const { return objects_; }

 private:
  template <class Map>
  typename Map::mapped_type* find_in(Map Env::*table, typename Map::key_type key) {
    for (Env* env = this; env != nullptr; env = env->parent_) {
      if (const auto found = (env->*table).find(key); found != (env->*table).end()) return &found->second;
    }
    return nullptr;
  }

  Env* parent_;
  std::unordered_map<const sem::Object*, Value> objects_;
  std::unordered_map<const sem::Type*, ShapeRef> shapes_;
  std::unordered_map<const void*, Closure> closures_;

 public:
  Region region;
  /// The innermost frame of a process, subprogram or protected object that holds what is declared here.
  const Frame* frame = nullptr;
  bool is_static = true;  ///< Its constants are globally static (LRM 9.4.3).
};

}  // namespace vcomp::lower
