// What all of analysis shares: the libraries, the predefined types, and the memory of the nodes.
#pragma once

#include <map>
#include <optional>

#include "frontend/sem/analyser.h"
#include "frontend/sem/arena.h"
#include "frontend/sem/scope.h"
#include "frontend/syntax/builtin.h"

namespace vcomp::sem {

struct LibraryUnit {
  enum class State : uint8_t { Waiting, Analysing, Done };
  const Node* syntax = nullptr;  ///< The DesignUnit.
  Library* library = nullptr;
  State state = State::Waiting;
  bool trusted = false;
  Symbol* symbol = nullptr;    ///< Its kind is known before analysis. Null for a package body.
  DesignUnit* decl = nullptr;  ///< Null for a context, and after some errors.

  [[nodiscard]] const Node& node() const { return *syntax->child(1); }
  [[nodiscard]] std::string_view name() const { return syntax->text(); }
};

/// Units are listed in the order they were added, those that were replaced too.
struct Library {
  using Units = std::map<std::string_view, std::vector<LibraryUnit*>>;
  std::string_view name;
  Units primaries;
  Units secondaries;  ///< By the name of their primary unit.
};

/// An uninstantiated package or subprogram, whose text is analysed again for each instance.
struct Generic {
  const Node* syntax = nullptr;  ///< The Package or SubprogramSpec.
  Scope* scope = nullptr;        ///< What its text sees.
  Symbol* pattern = nullptr;     ///< Its analysis with the generics unbound; null until that is complete.
  const Node* body = nullptr;
  Scope* body_scope = nullptr;    ///< Null for a library unit.
  std::vector<Package*> waiting;  ///< Instances made before the body was seen.
  bool recursive = false;
};

/// Where a subprogram comes from, and how far its analysis has got.
struct SubprogramSource {
  const Node* spec = nullptr;
  Symbol* symbol = nullptr;
  const Node* body_syntax = nullptr;
  Scope* body_scope = nullptr;          ///< What the body sees.
  const Symbol* body_symbol = nullptr;  ///< The analysis of the specification that opens the body.
  SubprogramBody* body = nullptr;
  Generic* generic = nullptr;
  Scope* generics = nullptr;  ///< Of an instance.
  Loc wait;                   ///< A wait statement that it is known to reach.
  /// The most global variable, signal or file that a procedure is known to refer to.
  const Object* outer_object = nullptr;
};

/// A locally static value. The elements of a multi-dimensional array are its rows.
struct StaticValue {
  int64_t integer = 0;
  double real = 0;
  std::vector<StaticValue> elements;
};

struct Bounds {
  int64_t left = 0;
  int64_t right = 0;
  bool descending = false;

  [[nodiscard]] int64_t low() const { return descending ? right : left; }
  [[nodiscard]] int64_t high() const { return descending ? left : right; }
  [[nodiscard]] bool empty() const { return low() > high(); }
  [[nodiscard]] bool contains(int64_t value) const { return low() <= value && value <= high(); }
  /// Saturates.
  [[nodiscard]] int64_t length() const;
};

struct PredefinedTypes : StandardTypes {
  const Type* universal_real = nullptr;
  const Type* natural = nullptr;
  const Type* severity_level = nullptr;
  const Type* file_open_kind = nullptr;
  const Type* file_open_status = nullptr;
  const Type* invalid = nullptr;
};

struct Session {
  Session(Sources& all_sources, Diagnostics& sink, Options chosen);

  template <class T>
  T& make(Loc loc) {
    T& node = arena.make<T>();
    node.loc = loc;
    return node;
  }
  std::string_view keep(std::string text) { return arena.make<std::string>(std::move(text)); }

  Sources& sources;
  Diagnostics& diagnostics;
  Options options;
  syntax::BuiltinLibraries builtin;
  Arena arena;
  std::vector<syntax::Tree> trees;
  std::map<std::string_view, Library> libraries;
  std::vector<LibraryUnit*> units;  ///< The user's.
  PredefinedTypes types;
  /// The base types of STANDARD that implicit operations mention before they are declared.
  std::map<std::string_view, Type*> promised_types;
  const Package* standard = nullptr;
  const Expr* invalid = nullptr;
  uint32_t symbol_count = 0;
  size_t instantiations = 0;
  unsigned unit_depth = 0;

  /// The values of user-defined attributes, by named entity and attribute.
  std::map<std::pair<const Symbol*, const Symbol*>, const Object*> attribute_values;
  std::unordered_map<const Object*, std::optional<StaticValue>> constant_values;
  /// The declaration that each call or body in an uninstantiated unit was found to belong to. Binding a
  /// generic type can give overloads the same profile, and then only this tells them apart.
  std::unordered_map<const Node*, Loc> template_choices;
  /// Bounds are often given by other bounds, which would otherwise be visited once for each path to them.
  std::unordered_map<const Range*, std::optional<Bounds>> range_values;
  std::unordered_map<const Range*, Staticness> range_staticness;
  std::unordered_map<const Package*, const PackageBody*> package_bodies;
  std::map<std::pair<const Component*, const Scope*>, const Binding*> default_bindings;
  std::map<std::pair<const Entity*, const LibraryUnit*>, const Architecture*> instance_architectures;
};

/// A new node for the construct at `loc`.
template <class T>
T& make(const Scope& scope, Loc loc) {
  return scope.session.make<T>(loc);
}

inline const PredefinedTypes& predefined(const Scope& scope) { return scope.session.types; }

}  // namespace vcomp::sem
