// Declarative regions, the symbols declared in them, and the rules of visibility (LRM 12).
#pragma once

#include <limits>
#include <span>
#include <unordered_map>

#include "frontend/sem/stmt.h"
#include "frontend/syntax/tree.h"

namespace vcomp::sem {

using syntax::Flag;
using syntax::Node;
using syntax::Nodes;
using Syntax = syntax::Kind;

struct Generic;
struct Library;
struct LibraryUnit;
struct Session;
struct Specifications;

enum class SymbolKind : uint8_t {
  Invalid,  ///< Its declaration had an error, so its uses are silent.
  Object,
  Type,
  Subtype,
  Unit,
  Literal,
  Subprogram,
  GenericSubprogram,
  Package,
  GenericPackage,
  Library,
  Entity,
  Architecture,
  Configuration,
  Context,
  Component,
  Attribute,
  Label,
  Group,
  GroupTemplate,
};

/// What a designator denotes.
struct Symbol {
  SymbolKind kind = SymbolKind::Invalid;
  bool implicit = false;   ///< Gives way to an explicit homograph.
  bool weak = false;       ///< Gives way to any homograph that a use clause makes visible.
  bool internal = false;   ///< An operation of VHDL-2008 that only built-in code sees in older revisions.
  bool completed = false;  ///< A deferred constant that has its full declaration.
  uint32_t order = 0;      ///< Counts declarations over the whole session.
  std::string_view name;
  Loc loc;
  Symbol* self = this;      ///< Lets one symbol be a Symbols.
  Symbol* original = this;  ///< What an alias or a bound generic stands for.
  Symbol* next = nullptr;   ///< The previous overload in `home`.
  Scope* home = nullptr;
  Scope* region = nullptr;  ///< The one that it opens.
  const Node* syntax = nullptr;
  const Type* type = nullptr;          ///< Of a type, literal, unit or attribute; a function's result.
  const Type* companion_of = nullptr;  ///< The base type that it was implicitly declared with.
  Decl* decl = nullptr;                ///< For a subprogram, the one whose parameters a call names.
  LibraryUnit* unit = nullptr;
  union {
    int64_t value = 0;  ///< A literal's position or a unit's scale.
    Library* library;
    Generic* generic;
    Concurrent* statement;
    const Symbol* whole;   ///< The object that an alias stands for, unless it stands for a part.
    const Expr* receiver;  ///< The protected object of an alias of a method.
  };

  [[nodiscard]] bool overloadable() const {
    return kind == SymbolKind::Literal || kind == SymbolKind::Subprogram ||
           kind == SymbolKind::GenericSubprogram;
  }
  [[nodiscard]] bool is_type() const { return kind == SymbolKind::Type || kind == SymbolKind::Subtype; }
  [[nodiscard]] bool is_alias() const { return original != this; }
  [[nodiscard]] Subprogram& subprogram() const { return *static_cast<Subprogram*>(decl); }
  [[nodiscard]] Object& object() const { return *static_cast<Object*>(decl); }
  [[nodiscard]] std::span<const Object* const> parameters() const {
    if (kind != SymbolKind::Subprogram) return {};
    return subprogram().parameters;
  }
};

using Symbols = std::span<Symbol* const>;

enum class Region : uint8_t {
  Context,
  Entity,
  Architecture,
  Package,
  PackageBody,
  Configuration,
  Block,
  Generate,
  Process,
  Subprogram,
  Protected,
  ProtectedBody,
  Component,
  Loop,
  Other,
};

/// What a use clause makes potentially visible: all of a region or library, or one symbol.
struct Use {
  const Scope* region = nullptr;
  Library* library = nullptr;
  Symbol* symbol = nullptr;
  uint32_t order = 0;
};

/// What a scope inherits from the one around it.
struct Surroundings {
  LibraryUnit* unit = nullptr;       ///< Holds the text.
  DesignUnit* design = nullptr;      ///< Collects the dependencies.
  const Package* package = nullptr;  ///< The enclosing library-level package.
  Subprogram* subprogram = nullptr;
  const Scope* pure_function = nullptr;  ///< The innermost enclosing one's region.
  Process* process = nullptr;
  unsigned instance_depth = 0;  ///< How many fresh analyses led to this one.
  bool trusted = false;         ///< Library code, whose subprogram bodies wait until they are needed.
  bool in_template = false;     ///< Generics are unbound, so nothing here is elaborated.
  bool lost_use = false;        ///< A use clause failed, so names that it might declare are not reported.
  bool in_instance = false;     ///< The text has been checked before, with its generics unbound.
};

struct Scope : Surroundings {
  static constexpr uint32_t kNoHorizon = std::numeric_limits<uint32_t>::max();

  Scope(Session& owning_session, Scope* enclosing, Region region_kind);

  /// A new scope inside this one.
  Scope& nest(Region kind, Symbol* owning_symbol = nullptr);
  /// A scope that sees what this one does now, and nothing declared later.
  Scope& snapshot();
  /// A symbol that is not yet visible.
  Symbol& new_symbol(SymbolKind kind, std::string_view name, Loc loc);
  /// A symbol that stands for `target`, not yet visible.
  Symbol& new_alias(Symbol& target, std::string_view name, Loc loc);
  /// Makes `symbol` visible, or reports the homograph that forbids it.
  void declare(Symbol& symbol);
  Symbol& declare(SymbolKind kind, const Node& named);
  void add_use(Use use);

  /// The latest of the declarations of `name` made immediately here.
  [[nodiscard]] Symbol* find(std::string_view name) const;
  /// What is directly visible. Several symbols that cannot be overloaded hide each other.
  Symbols lookup(std::string_view name);
  /// What an expanded name selects from `region`, seen from here.
  Symbols select(const Scope& from, std::string_view name);
  /// The innermost scope around this one that `symbol` opens or extends.
  Scope* enclosing(const Symbol& symbol);
  [[nodiscard]] bool is_within(const Scope& outer) const;
  [[nodiscard]] bool is_2008() const;
  /// Whether the rules that --relaxed waives are waived here.
  [[nodiscard]] bool relaxed() const;

  Session& session;
  Scope* parent;
  Region region;
  uint32_t horizon = kNoHorizon;  ///< Later declarations of the enclosing scopes are invisible.
  Symbol* owner = nullptr;
  Scope* extends = nullptr;          ///< The other part of the same declarative region.
  std::vector<const Scope*> opened;  ///< Directly visible here, though they do not enclose it.
  std::vector<Symbol*> symbols;
  std::vector<Use> uses;
  Declarations* declarations = nullptr;  ///< Receives what elaboration must walk.
  Specifications* specifications = nullptr;
  Nodes declaring;  ///< The identifiers of the declaration under analysis, which hide but are not visible.
  const Node* declaring_type = nullptr;  ///< Likewise, a type or subtype.
  const Loop* loop = nullptr;
  Generic* instance_of = nullptr;
  unsigned uncertainty = 0;  ///< Counts the conditions that what is being analysed depends on.
  unsigned bounds_only =
      0;  ///< Counts the enclosing attributes that use nothing but the bounds of their prefix.
  bool has_body = false;  ///< Of a package or protected type.

 private:
  bool admit(Symbol& symbol, Symbol*& chain);
  Symbols gather(std::string_view name);

  std::unordered_map<std::string_view, Symbol*> table_;
  std::unordered_map<std::string_view, Symbols> cache_;
};

/// Whether two literals or subprograms have the same parameter and result type profile.
bool same_profile(const Symbol& a, const Symbol& b);

}  // namespace vcomp::sem
