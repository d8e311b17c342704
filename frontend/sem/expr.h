// Analysed expressions and names: every overload is resolved and every node has its type.
#pragma once

#include <cassert>

#include "frontend/sem/type.h"

namespace vcomp::sem {

struct Object;

/// The base of a family of nodes told apart by `kind`.
template <class KindType>
struct Tagged {
  using Kind = KindType;
  explicit Tagged(Kind node_kind) : kind(node_kind) {}
  Kind kind;
  Loc loc;

  template <class Node>
  [[nodiscard]] const Node& as() const {
    assert(kind == Node::kKind);
    return static_cast<const Node&>(*this);
  }
  /// Null if this is another kind of node.
  template <class Node>
  [[nodiscard]] const Node* to() const {
    return kind == Node::kKind ? static_cast<const Node*>(this) : nullptr;
  }
};

/// A member of the family `Base`.
template <class Base, typename Base::Kind Tag>
struct NodeOf : Base {
  static constexpr typename Base::Kind kKind = Tag;
  NodeOf() : Base(Tag) {}
};

enum class ExprKind : uint8_t {
  Invalid,  ///< Stands for an error that has been reported; never reaches elaboration.
  Integer,
  Real,
  String,
  Null,
  Aggregate,
  ObjectRef,
  Index,
  Slice,
  Select,
  Deref,
  Call,
  Convert,
  Qualify,
  Allocate,
  Attribute,
};

struct Expr : Tagged<ExprKind> {
  using Tagged::Tagged;
  /// The subtype for a name, a conversion and a qualified expression; otherwise any subtype of the right
  /// base type. Literals take the type of their context. Other universal operands need no conversion node.
  const Type* type = nullptr;
};

/// An integer, an enumeration position, or a physical value in primary units.
struct IntegerLiteral : NodeOf<Expr, ExprKind::Integer> {
  int64_t value = 0;
};

struct RealLiteral : NodeOf<Expr, ExprKind::Real> {
  double value = 0;
};

/// A string or bit-string literal. Inside a multi-dimensional aggregate `type` is the aggregate's.
struct StringLiteral : NodeOf<Expr, ExprKind::String> {
  std::vector<uint32_t> positions;
};

struct NullLiteral : NodeOf<Expr, ExprKind::Null> {};

/// A value, a range, or `others` when it has neither.
struct Choice {
  const Expr* value = nullptr;
  const Range* range = nullptr;
};

/// A record aggregate has one element per field, in field order, with no choices. In a multi-dimensional
/// array aggregate each value but the innermost is an Aggregate or a StringLiteral of the same `type`.
/// The applicable index constraint is not recorded: lowering takes it from the context.
struct Aggregate : NodeOf<Expr, ExprKind::Aggregate> {
  struct Element {
    std::vector<Choice> choices;  ///< Empty if positional.
    const Expr* value = nullptr;
    bool is_slice = false;  ///< The value has the aggregate's type, not the element's (2008).
  };
  std::vector<Element> elements;
};

/// Also the value of a user-defined attribute, and an external name.
struct ObjectRef : NodeOf<Expr, ExprKind::ObjectRef> {
  const Object* object = nullptr;
};

// The prefix of Index, Slice, Select and Attribute is never an access value: Deref is explicit.
struct Index : NodeOf<Expr, ExprKind::Index> {
  const Expr* prefix = nullptr;
  std::vector<const Expr*> indices;
};

struct Slice : NodeOf<Expr, ExprKind::Slice> {
  const Expr* prefix = nullptr;
  const Range* range = nullptr;
};

struct Select : NodeOf<Expr, ExprKind::Select> {
  const Expr* prefix = nullptr;
  unsigned field = 0;
};

struct Deref : NodeOf<Expr, ExprKind::Deref> {
  const Expr* prefix = nullptr;
};

/// One element of a parameter list, generic map or port map. Lists are sorted by formal; a formal that is
/// open or left out has no element, and takes its default.
struct Association {
  Loc loc;
  unsigned formal = 0;
  const Expr* part = nullptr;    ///< The formal's subelement or slice, rooted at the formal, if only a part.
  const Expr* actual = nullptr;  ///< Without its conversion, when that applies to a signal or variable.
  /// A Call or Convert whose operand is `actual` itself (the same node): applied on the way in.
  const Expr* to_formal = nullptr;
  /// A Call or Convert whose operand is `formal_name` itself: applied on the way out.
  const Expr* to_actual = nullptr;
  const Expr* formal_name = nullptr;
  bool inertial = false;
};

/// A call of a function, procedure or operator. Aliases and generic subprograms are already resolved.
struct Call : NodeOf<Expr, ExprKind::Call> {
  const Subprogram* callee = nullptr;
  std::vector<Association> arguments;
  const Expr* object = nullptr;  ///< The protected object of a method called from outside its body.
};

struct Convert : NodeOf<Expr, ExprKind::Convert> {
  const Expr* operand = nullptr;
};

struct Qualify : NodeOf<Expr, ExprKind::Qualify> {
  const Expr* operand = nullptr;
};

struct Allocate : NodeOf<Expr, ExprKind::Allocate> {
  const Type* subtype = nullptr;
  const Expr* value = nullptr;  ///< The qualified expression, if any.
};

enum class Predefined : uint8_t {
  // Of a scalar subtype, an array subtype or an array.
  Left,
  Right,
  Low,
  High,
  Ascending,
  Length,
  // Functions of a scalar subtype.
  Image,
  Value,
  Pos,
  Val,
  Succ,
  Pred,
  LeftOf,
  RightOf,
  // Of a signal.
  Event,
  Active,
  LastEvent,
  LastActive,
  LastValue,
  Driving,
  DrivingValue,
  // Implicit signals.
  Delayed,
  Stable,
  Quiet,
  Transaction,
  // Of a named entity. 'simple_name becomes a string literal.
  PathName,
  InstanceName,
};

struct Decl;

struct Attribute : NodeOf<Expr, ExprKind::Attribute> {
  Predefined which = Predefined::Left;
  const Expr* prefix = nullptr;       ///< Either this...
  const Type* prefix_type = nullptr;  ///< ...or this.
  unsigned dimension = 0;
  const Expr* argument = nullptr;
  /// For 'path_name and 'instance_name. Inside a library package `path` is the whole name. Otherwise it is
  /// what follows the name of the enclosing design entity, block or generate body that lies `levels_up`
  /// such regions outside the attribute's own: ":" for the region itself, ":proc:v" for a variable.
  std::string_view path;
  bool path_is_whole = false;
  unsigned levels_up = 0;
};

}  // namespace vcomp::sem
