// Declarative parts (LRM 4 to 7). Each function declares in `scope`, and lists there what elaboration needs.
#pragma once

#include "frontend/sem/interfaces.h"

namespace vcomp::sem {

// declarations.cpp
void analyse_declarations(Scope& scope, Nodes declarations);
/// Reports what the region declared and had to complete, but did not.
void check_completed(Scope& scope);
/// Whether it is a process, subprogram or protected body, or a package inside one.
bool in_sequential_region(const Scope& scope);
void list_declaration(Scope& scope, const Decl& decl);
/// With `actuals`, a fresh analysis for one instance.
Component& analyse_component(Scope& scope, Symbol& symbol, GenericActuals* actuals);

// use_clauses.cpp
void analyse_use_clause(Scope& scope, const Node& clause);

// objects.cpp
/// Constant if none is written.
ObjectClass class_written(const Node& node);
Object& new_object(Scope& scope, std::string_view name, Loc loc, ObjectClass object_class, const Type* type);
Symbol& declare_object(Scope& scope, Object& object);
void analyse_object_declaration(Scope& scope, const Node& node);
void analyse_file_declaration(Scope& scope, const Node& node);
/// Reports a type that an object of this class cannot have.
void check_object_type(const Scope& scope, ObjectClass object_class, const Type* type, Loc loc);
/// How static a constant of this type and value is.
Staticness constant_staticness(const Scope& scope, const Type* type, const Expr* value);
/// Declares the parameter of a loop or generate statement.
const Object* declare_loop_parameter(Scope& scope, const Node& identifier, const Range* range);

// aliases.cpp
void analyse_alias(Scope& scope, const Node& node);
/// The literals, units and operations that were declared with a type.
std::vector<Symbol*> companions_of(const Type* type);

// type_definitions.cpp
void analyse_type_declaration(Scope& scope, const Node& node);
void analyse_subtype_declaration(Scope& scope, const Node& node);
/// Declares a type that has no literals, units or operations, or none yet.
Symbol& declare_bare_type(Scope& scope, const Node& node, Type& type);
void list_type(Scope& scope, const Type* type, std::string_view name, Loc loc);

// protected_types.cpp
void analyse_protected_type(Scope& scope, const Node& node);
void analyse_protected_body(Scope& scope, const Node& node);

// implicit.cpp
void declare_implicit_operations(Scope& scope, const Type* type);
void declare_universal_operations(Scope& scope);

// specifications.cpp
void analyse_attribute_declaration(Scope& scope, const Node& node);
void analyse_attribute_specification(Scope& scope, const Node& node);
void analyse_group_template(Scope& scope, const Node& node);
void analyse_group(Scope& scope, const Node& node);
/// Reports declarations that follow an attribute specification for `all` or `others` of their class.
void check_closed_classes(Scope& scope);
/// The symbol that carries the attributes of what `symbol` denotes.
const Symbol* attribute_holder(const Symbol& symbol);

// disconnections.cpp
void analyse_disconnection(Scope& scope, const Node& node);

// subprograms.cpp
/// Analyses a specification without generics. The symbol is not yet visible.
Symbol& analyse_subprogram_spec(Scope& scope, const Node& spec);
void analyse_subprogram(Scope& scope, const Node& node);
void analyse_subprogram_instance(Scope& scope, const Node& node);
/// Analyses the body if that was put off. Null if there is none.
const SubprogramBody* subprogram_body(Session& session, const Subprogram& subprogram);
/// Whether it still lacks its body or, for a deferred constant, its value.
bool needs_body(const Symbol& symbol);
void check_operator_arity(const Scope& scope, std::string_view symbol, size_t parameters, Loc loc);

// conformance.cpp
/// Whether two pieces of text conform (LRM 4.10). Either may be null.
bool conforms(const Node* a, const Node* b);

// packages.cpp
/// `unit` is null for a nested package.
void analyse_package(Scope& scope, const Node& node, LibraryUnit* unit);
void analyse_nested_package_body(Scope& scope, const Node& node);
void analyse_library_package_body(Session& session, LibraryUnit& unit);
void analyse_package_instance(Scope& scope, const Node& node, LibraryUnit* unit);
/// The package that an interface package declaration stands for while it is unbound.
Symbol* instantiate_formal_package(Scope& scope, const Node& node);
/// Null if it has none.
const PackageBody* library_package_body(Session& session, const Package& package);
/// The first declaration of a package that only a body can complete, or null.
const Symbol* first_needing_body(const Scope& region);

/// What the specifications of one declarative part leave for later checks.
struct Specifications {
  struct Configured {
    const Node* syntax = nullptr;
    const Component* component = nullptr;
    const Binding* binding = nullptr;
  };
  struct Closed {
    const Node* syntax = nullptr;
    uint32_t order = 0;
  };
  std::unordered_map<std::string_view, Configured> by_label;
  std::vector<Configured> remaining;  ///< For `all` and `others`.
  std::vector<Closed> closed_classes;
  std::vector<const Object*> disconnected;
};

Specifications& specifications_of(Scope& scope);

}  // namespace vcomp::sem
