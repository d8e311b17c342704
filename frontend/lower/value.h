// What lowering knows about a value: each number, address and bound is a constant or lives in a register.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "frontend/sem/decl.h"
#include "ivf/instruction.h"
#include "support/spelling.h"

namespace vcomp::lower {

struct OpenValue;
struct SignalDef;

/// A located error that ends the elaboration of the current statement or declaration.
struct Failure {
  Loc loc;
  std::string message;  ///< Empty if the error has been reported already.
  std::vector<std::pair<Loc, std::string>> notes;
};

/// The memory of an activation that other bodies reach into, or that outlasts a wait.
struct Frame {
  const Frame* parent = nullptr;  ///< Of the enclosing subprogram or protected object.
  int64_t parent_offset = 0;      ///< Where this frame keeps the handle of that one.
  int64_t size = 0;
  bool is_process = false;
};

/// An integer, a real or an address.
struct Val {
  enum class Kind : uint8_t {
    Constant,
    Register,  ///< Register `bits`, plus `addend`.
    Pinned,    ///< Stored at offset `bits` of `frame`, plus `addend`; usable from nested bodies.
  };
  Kind kind = Kind::Constant;
  ivf::Class cls = ivf::Class::Int;
  int64_t bits = 0;
  int64_t addend = 0;
  int64_t low = 0;  ///< With `high`, what an integer is known to lie within.
  int64_t high = 0;
  const Frame* frame = nullptr;

  Val() = default;
  Val(int64_t value) : bits(value), low(value), high(value) {}  // NOLINT(google-explicit-constructor)
  static Val real(double value) {
    Val result(std::bit_cast<int64_t>(value));
    result.cls = ivf::Class::Real;
    return result;
  }

  [[nodiscard]] bool is_constant() const { return kind == Kind::Constant; }
  [[nodiscard]] bool is(int64_t value) const { return is_constant() && bits == value; }
  [[nodiscard]] bool is_real() const { return cls == ivf::Class::Real; }
  [[nodiscard]] double as_real() const { return std::bit_cast<double>(bits); }
  [[nodiscard]] bool same_origin(const Val& other) const {
    return kind == other.kind && bits == other.bits && frame == other.frame;
  }
  [[nodiscard]] bool same(const Val& other) const { return same_origin(other) && addend == other.addend; }
};

/// Which storage of a signal an address means.
enum class View : uint8_t { Effective, Driver, ForcedEffective, ForcedDriving };

struct Ptr {
  enum class Base : uint8_t {
    Register,  ///< `origin` is the address.
    Scratch,   ///< Likewise, but it does not survive a wait.
    Local,     ///< `origin` indexes the body's locals.
    Constant,  ///< `origin` indexes the model's constants.
    Pattern,   ///< Likewise, repeated up to `extent` bytes.
    Heap,      ///< `origin` is a handle.
    Frame,     ///< `origin.frame`, in which the object has `extent` bytes from `origin` on.
    Signal,
  };
  Base base = Base::Register;
  View view = View::Effective;
  Val origin;
  Val offset;
  int64_t extent = 0;
  SignalDef* signal = nullptr;

  [[nodiscard]] bool is_constant() const {
    return (base == Base::Constant || base == Base::Pattern) && offset.is_constant();
  }
  [[nodiscard]] bool is_temporary() const { return base == Base::Local || base == Base::Scratch; }
};

struct Bounds {
  Val left;
  Val right;
  Val descending;
  Val length;  ///< Set for an index range only.

  [[nodiscard]] bool is_constant() const {
    return left.is_constant() && right.is_constant() && descending.is_constant();
  }
};

struct Shape;
using ShapeRef = std::shared_ptr<const Shape>;

/// An elaborated subtype. Each dimension of an array is a shape of its own, the element of the one before.
struct Shape {
  const sem::Type* type = nullptr;  ///< The base type.
  std::optional<Bounds> bounds;     ///< A scalar's range, or an array's index range if it has one.
  unsigned dimension = 0;
  std::vector<ShapeRef> parts;  ///< The element, or the fields.
  const sem::Subprogram* resolution = nullptr;

  bool complete = true;   ///< Fully constrained, and so laid out.
  bool is_static = true;  ///< Every bound that it has is a constant.
  Val size;
  int64_t alignment = 1;
  std::vector<Val> offsets;

  [[nodiscard]] bool is_array() const { return type->is_array(); }
  [[nodiscard]] bool is_composite() const { return type->is_composite(); }
  [[nodiscard]] const ShapeRef& element() const { return parts.front(); }
  [[nodiscard]] bool is_last_dimension() const { return dimension + 1 == type->dimensions(); }
};

/// A constant run of bytes in a signal.
struct Extent {
  SignalDef* signal = nullptr;
  int64_t offset = 0;
  int64_t size = 0;
};

/// An object, a part of one, or the result of an expression.
struct Value {
  enum class Where : uint8_t {
    Scalar,    ///< `scalar` is the value.
    Variable,  ///< `scalar` is a register that assignments change.
    Memory,
  };
  ShapeRef shape;
  Where where = Where::Scalar;
  Val scalar;
  Ptr ptr;
  Extent extent;  ///< For a name of a signal, the narrowest constant run that holds it.
  /// Only as an object is bound: a run may change this constant, through the generics behind it.
  const OpenValue* open = nullptr;

  static Value of(ShapeRef shape, const Val& scalar) { return {std::move(shape), Where::Scalar, scalar}; }
  static Value at(ShapeRef shape, const Ptr& ptr) { return {std::move(shape), Where::Memory, {}, ptr}; }

  [[nodiscard]] bool is_constant() const {
    return where == Where::Memory ? ptr.is_constant() && shape->is_static : scalar.is_constant();
  }
};

/// Anything that is not composite is held as one scalar: files, access values and protected objects too.
inline ivf::Scalar scalar_of(const sem::Type& type) {
  using Kind = sem::Type::Kind;
  switch (type.kind) {
    case Kind::Enum:
      return type.base->literals.size() <= 256 ? ivf::Scalar::U8 : ivf::Scalar::I32;
    case Kind::Integer:
      return type.base->wide ? ivf::Scalar::I64 : ivf::Scalar::I32;
    case Kind::Real:
      return ivf::Scalar::F64;
    default:
      return ivf::Scalar::I64;
  }
}

inline ivf::Class class_of(const sem::Type& type) {
  return type.kind == sem::Type::Kind::Real ? ivf::Class::Real : ivf::Class::Int;
}

inline bool is_built_in(Loc loc) { return loc.file >= Sources::kFirstEmbedded; }

}  // namespace vcomp::lower
