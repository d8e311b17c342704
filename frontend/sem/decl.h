// Analysed declarations and design units.
#pragma once

#include "frontend/sem/expr.h"

namespace vcomp::sem {

struct Stmt;
struct Concurrent;
struct Package;
struct BlockConfiguration;
struct SubprogramSource;
using Statements = std::vector<const Stmt*>;

enum class DeclKind : uint8_t {
  Object,
  Type,
  Subprogram,
  Package,
  PackageBody,
  ProtectedBody,
  Disconnection,
  Component,
  Entity,
  Architecture,
  Configuration,
  Other,  ///< What only analysis needs; elaboration skips it.
};

struct Decl : Tagged<DeclKind> {
  using Tagged::Tagged;
  std::string_view name;
};

/// What elaboration walks, in order. Implicit operators and enumeration literals need not be listed.
using Declarations = std::vector<const Decl*>;

enum class ObjectClass : uint8_t { Constant, Variable, Signal, File };
enum class Mode : uint8_t { None, In, Out, Inout, Buffer, Linkage };
enum class SignalKind : uint8_t { Ordinary, Register, Bus };
enum class Role : uint8_t { Declared, Generic, Port, Parameter, LoopParameter };
enum class Staticness : uint8_t { None, Global, Local };

/// The path of an external name.
struct ExternalPath {
  enum class Start : uint8_t { Absolute, Relative, Package };
  struct Step {
    std::string_view name;
    const Expr* index = nullptr;  ///< Of a for-generate.
  };
  Start start = Start::Absolute;
  unsigned levels_up = 0;          ///< The number of `^.`.
  std::vector<Step> steps;         ///< The last names the object.
  const Object* target = nullptr;  ///< Analysis resolves a package path itself.
};

/// A constant, variable, signal or file: declared, interface, loop parameter or alias. An attribute
/// specification declares an anonymous constant. A block's GUARD is a signal with `is_guard`.
struct Object : NodeOf<Decl, DeclKind::Object> {
  ObjectClass object_class = ObjectClass::Constant;
  Mode mode = Mode::None;  ///< None unless an interface object.
  SignalKind signal_kind = SignalKind::Ordinary;
  bool shared = false;
  bool is_guard = false;
  Role role = Role::Declared;
  Staticness staticness = Staticness::None;  ///< Of its value.
  const Scope* home = nullptr;
  const Type* type = nullptr;
  const Expr* initial = nullptr;  ///< The value, default or guard expression; null for a deferred constant.
  const Expr* aliased = nullptr;  ///< The name that an alias stands for.
  const ExternalPath* external = nullptr;  ///< Such an object is in no list of declarations.
  const Object* completes = nullptr;       ///< The deferred constant; references may name either.
  const Expr* open_kind = nullptr;
  const Expr* file_name = nullptr;
  const Package* package = nullptr;  ///< The library-level package whose declaration or body holds it.
};

/// A type or subtype declaration. Also stands for a bound generic type, which fixes its bounds here.
struct TypeDecl : NodeOf<Decl, DeclKind::Type> {
  const Type* type = nullptr;
};

/// The implicit operations. Operand types tell the overloads apart: `And` covers scalars, arrays and
/// array-with-scalar, and with one parameter it is the reduction; so for `Minimum` and `Maximum`.
enum class Builtin : uint8_t {
  None,
  And,
  Or,
  Nand,
  Nor,
  Xor,
  Xnor,
  Not,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  MatchEqual,
  MatchNotEqual,
  MatchLess,
  MatchLessEqual,
  MatchGreater,
  MatchGreaterEqual,
  Condition,
  Sll,
  Srl,
  Sla,
  Sra,
  Rol,
  Ror,
  Add,
  Subtract,
  Multiply,
  Divide,
  Mod,
  Rem,
  Power,
  Identity,
  Negate,
  Abs,
  Concatenate,
  Minimum,
  Maximum,
  ToString,
  Deallocate,
  FileOpen,
  FileOpenStatus,
  FileClose,
  FileRead,
  FileReadLength,
  FileWrite,
  FileFlush,
  EndFile,
};

struct SubprogramBody {
  Loc loc;
  std::vector<const Object*> parameters;  ///< The ones that the body's names refer to.
  Declarations declarations;
  Statements statements;
};

/// A subprogram is listed where it is first declared; Analyser::body() gives its body. An instance of a
/// generic subprogram is an ordinary one, listed after its generic constants and types.
struct Subprogram : NodeOf<Decl, DeclKind::Subprogram> {
  std::vector<const Object*> parameters;
  const Type* result = nullptr;  ///< Null for a procedure.
  Builtin builtin = Builtin::None;
  bool pure = true;
  const Type* method_of = nullptr;     ///< The protected type whose declaration or body declares it directly.
  const Package* package = nullptr;    ///< The library-level package whose declaration or body holds it.
  std::string_view foreign;            ///< The value of its 'foreign attribute.
  SubprogramSource* source = nullptr;  ///< Null for an implicit operation.
};

struct ProtectedBody : NodeOf<Decl, DeclKind::ProtectedBody> {
  const Type* type = nullptr;
  Declarations declarations;  ///< Includes each public method, at the place of its body.
};

struct Disconnection : NodeOf<Decl, DeclKind::Disconnection> {
  std::vector<const Expr*> signals;  ///< `others` and `all` are spelt out.
  const Expr* delay = nullptr;
};

/// The generic constants and ports of an entity, component or block.
struct Interface {
  std::vector<const Object*> generics;
  /// Generic constants in order, mixed with what bound generic types and packages need elaborated.
  Declarations generic_region;
  std::vector<const Object*> ports;
};

/// Indexes Interface::generics and Interface::ports.
struct Maps {
  std::vector<Association> generics;
  std::vector<Association> ports;
};

struct Component : NodeOf<Decl, DeclKind::Component> {
  Interface interface;
  Scope* region = nullptr;
};

struct DesignUnit : Decl {
  using Decl::Decl;
  std::string_view library;
  std::vector<const Package*> dependencies;  ///< The library-level packages that it names.
  Scope* region = nullptr;
};

/// An instance of a generic package is a fresh analysis of it, whose generic constants and types lead
/// `declarations` with their actuals. A nested instance lists its body's declarations too. An
/// uninstantiated package is never listed or depended on.
struct Package : NodeOf<DesignUnit, DeclKind::Package> {
  Declarations declarations;
  bool built_in = false;
};

struct PackageBody : NodeOf<DesignUnit, DeclKind::PackageBody> {
  Declarations declarations;
};

struct Entity : NodeOf<DesignUnit, DeclKind::Entity> {
  Interface interface;
  Declarations declarations;
  std::vector<const Concurrent*> statements;
  /// A fresh analysis with generic types, subprograms or packages bound, which may name declarations of
  /// the place that instantiates it.
  bool is_instance = false;
};

struct Architecture : NodeOf<DesignUnit, DeclKind::Architecture> {
  const Entity* entity = nullptr;
  Declarations declarations;
  std::vector<const Concurrent*> statements;
};

struct Configuration : NodeOf<DesignUnit, DeclKind::Configuration> {
  const Entity* entity = nullptr;
  const Architecture* architecture = nullptr;
  Declarations declarations;
  const BlockConfiguration* block = nullptr;
};

/// What an instance is bound to. For a component the maps' actuals name its local generics and ports,
/// and default maps are spelt out.
struct Binding {
  Loc loc;
  const Entity* entity = nullptr;  ///< Null for `open`.
  std::string_view architecture;   ///< Empty for the most recently analysed.
  const Configuration* configuration = nullptr;
  Maps maps;
  bool default_ports = false;  ///< No port map is written, so an incremental binding may replace any.
};

struct ComponentConfiguration {
  std::vector<const Concurrent*> instances;  ///< `others` and `all` are spelt out.
  const Binding* binding = nullptr;  ///< Merged with the configuration specification's; null to keep that.
  const BlockConfiguration* block = nullptr;
};

struct Block;

struct BlockConfiguration {
  const Architecture* architecture = nullptr;  ///< Either this...
  const Block* block = nullptr;                ///< ...or a block or generate body.
  Choice iterations;                           ///< Of a for-generate; `others` means all.
  std::vector<const BlockConfiguration*> blocks;
  std::vector<ComponentConfiguration> components;
};

}  // namespace vcomp::sem
