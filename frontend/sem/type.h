// Types and subtypes as analysis leaves them: bounds are still expressions, which elaboration evaluates.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "frontend/source/source.h"

namespace vcomp::sem {

struct Expr;
struct Scope;
struct Subprogram;
struct Type;
struct ProtectedBody;

/// A range or a discrete range.
struct Range {
  enum class Kind : uint8_t {
    Explicit,  ///< left to/downto right
    OfType,    ///< the range of the scalar subtype `type`
    OfArray,   ///< 'range of the array `prefix`, or of the array subtype `prefix_type`
  };
  Kind kind = Kind::Explicit;
  Loc loc;
  const Type* type = nullptr;  ///< The type of the bounds; always set.
  const Expr* left = nullptr;
  const Expr* right = nullptr;
  bool descending = false;
  const Expr* prefix = nullptr;
  const Type* prefix_type = nullptr;
  unsigned dimension = 0;  ///< From 0.
  bool reverse = false;
};

struct Field {
  std::string_view name;
  const Type* type = nullptr;
};

struct Unit {
  std::string_view name;
  int64_t scale = 1;  ///< In primary units.
};

/// A type, or a subtype that adds constraints or resolution to `parent`.
/// A constrained array definition gives an anonymous base type and a subtype of it. An integer,
/// floating or physical definition likewise gives an anonymous base with no `range`, and a subtype.
struct Type {
  /// `Formal` is an unbound generic type; it never reaches elaboration. An incomplete type is completed in
  /// place, or made a subtype of its completion.
  enum class Kind : uint8_t { Enum, Integer, Real, Physical, Array, Record, Access, File, Protected, Formal };
  Kind kind = Kind::Formal;
  std::string_view name;  ///< Never empty: an anonymous type takes the nearest name.
  Loc loc;
  const Type* base = this;
  const Type* parent = nullptr;  ///< Null for a base type.

  // What this subtype adds to its parent.
  const Range* range = nullptr;
  std::vector<const Range*> index_ranges;  ///< One per dimension, or none. An `open` dimension is null.
  const Expr* subtype_of = nullptr;        ///< X'subtype and X'element: the bounds are this object's...
  unsigned element_depth = 0;              ///< ...or those of its elements, this many levels down.
  const Subprogram* resolution = nullptr;

  // Set on every subtype, as constrained or resolved so far.
  const Type* element = nullptr;  ///< Of an array; what an access type designates; what a file holds.
  std::vector<Field> fields;

  // Set on base types only.
  std::vector<const Type*> index_types;
  std::vector<std::string_view> literals;  ///< Their images: `idle`, `'a'`, `\Ext\`.
  std::vector<Unit> units;                 ///< The primary unit comes first.
  bool wide = false;                       ///< An integer type that needs 64 bits, or universal_integer.
  const ProtectedBody* protected_body = nullptr;  ///< Known once the enclosing body is analysed.

  // For analysis alone, on base types.
  bool invalid = false;  ///< Stands for an error that has been reported.
  bool incomplete = false;
  bool universal = false;
  uint32_t depth = 0;                    ///< How many arrays and records nest in it.
  uint32_t field_count = 0;              ///< With those of the records in it.
  bool holds_access = false;             ///< An access type, or a composite with one inside.
  std::vector<int> character_positions;  ///< Of a character type, by code; -1 for no such literal.
  const Scope* home = nullptr;           ///< Holds its literals, units and implicit operations.
  Scope* methods = nullptr;

  [[nodiscard]] bool is_scalar() const { return kind <= Kind::Physical; }
  [[nodiscard]] bool is_array() const { return kind == Kind::Array; }
  [[nodiscard]] bool is_record() const { return kind == Kind::Record; }
  [[nodiscard]] bool is_composite() const { return is_array() || is_record(); }
  [[nodiscard]] size_t dimensions() const { return base->index_types.size(); }
};

}  // namespace vcomp::sem
