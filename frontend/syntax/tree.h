// The syntax tree of VHDL-93, 2002 and 2008: immutable, uniform and position-independent.
//
// Each kind below lists its children by position. `x?` may be null. `{x}` is a list: read it with
// Node::list(i), since it is null when empty. `x...` means that the node's own children are the list.
// A kind with `text=` holds its identifier or label in text(), and loc() points at that identifier; a
// statement without a label has empty text. Otherwise loc() is the first token, unless stated.
//
// Designators are normalised: basic identifiers are in lower case, extended ones are as written with their
// backslashes (\Foo\), character literals keep their quotes ('a'), operator symbols are in lower case with
// double quotes ("and").
//
// The parser has already checked that closing names and labels match, that declared operator symbols name
// operators, that logical operators are not mixed without parentheses, and that the chosen revision has each
// syntactic form used. It has NOT checked which declarations or statements a region allows, nor which classes
// and modes an interface list allows: one rule parses them everywhere.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source/source.h"

namespace vcomp::syntax {

enum class Kind : uint8_t {
  List,  // item...

  // ---- Design units
  DesignFile,        // DesignUnit...
  DesignUnit,        // 0 {LibraryClause|UseClause|ContextReference}, 1 unit. text= and loc are the unit's.
                     // unit: Entity|Architecture|Package|PackageBody|PackageInstance|Configuration|Context
  LibraryClause,     // Identifier...
  UseClause,         // Selected...
  ContextReference,  // Selected...
  Context,           // text=; 0 {LibraryClause|UseClause|ContextReference}
  Entity,            // text=; 0 {generic}, 1 {port}, 2 {declaration}, 3 {concurrent}
  Architecture,      // text=; 0 entity name, 1 {declaration}, 2 {concurrent}
  Package,           // text=; 0 {generic}, 1 {generic map Association}, 2 {declaration}. Also a declaration.
  PackageBody,       // text=; 0 {declaration}. Also a declaration.
  PackageInstance,   // text=; 0 package name, 1 {generic map Association}. Also a declaration.
  Configuration,     // text=; 0 entity name, 1 {declaration}, 2 BlockConfiguration

  // ---- Configuration
  BlockConfiguration,      // 0 name (Identifier, or Apply for a generate's index, range or alternative),
                           // 1 {UseClause}, 2 {BlockConfiguration|ComponentConfiguration}
  ComponentConfiguration,  // 0 {Identifier, or one Others|All}, 1 component name, 2 Binding?,
                           // 3 BlockConfiguration?
  ConfigurationSpec,       // 0 {Identifier, or one Others|All}, 1 component name, 2 Binding. A declaration.
  Binding,                 // 0 (EntityAspect|ConfigurationAspect|Open)?, 1 {generic map}, 2 {port map}
  EntityAspect,            // 0 entity name, 1 architecture Identifier?
  ConfigurationAspect,     // 0 configuration name

  // ---- Interfaces ("generic", "port" and "parameter" above and below are any of the next four)
  InterfaceObject,      // 0 {Identifier}, 1 SubtypeIndication, 2 default?; object_class() and mode() are None
                        // when not written; Flag::Bus
  InterfaceType,        // text=
  InterfaceSubprogram,  // text=; 0 SubprogramSpec, 1 default (name|Box)?
  InterfacePackage,     // text=; 0 package name, 1 {Association}; Flag::Box for (<>), Flag::Default for
                        // (default)
  Association,          // 0 formal name?, 1 actual; Flag::Inertial. loc: its first token.
                        // actual: expression|Open|Range|SubtypeIndication. The last only if it has a
                        // resolution or a `range` constraint: `t(7 downto 0)` stays an Apply.

  // ---- Declarations (also UseClause, Package, PackageBody, PackageInstance and ConfigurationSpec)
  ObjectDecl,     // 0 {Identifier}, 1 SubtypeIndication, 2 initial value?; object_class() is Constant,
                  // Signal or Variable; Flag::Shared, Flag::Bus, Flag::Register
  FileDecl,       // 0 {Identifier}, 1 SubtypeIndication, 2 open kind?, 3 logical name?; mode() is In or Out
                  // for VHDL-87's `is in "name"`
  TypeDecl,       // text=; 0 definition? (null for an incomplete type)
  SubtypeDecl,    // text=; 0 SubtypeIndication
  AliasDecl,      // text=; 0 SubtypeIndication?, 1 name, 2 Signature?
  AttributeDecl,  // text=; 0 type mark
  AttributeSpec,  // text= the attribute; 0 {EntityDesignator, or one Others|All}, 1 EntityClass, 2 value
  EntityDesignator,    // text=; 0 Signature?
  EntityClass,         // text= the reserved word, such as signal; Flag::Box in a group template
  ComponentDecl,       // text=; 0 {generic}, 1 {port}
  SubprogramSpec,      // text=; 0 {generic}, 1 {generic map}, 2 {parameter}, 3 return type mark? (null for a
                       // procedure); Flag::Function; Flag::Pure, Flag::Impure as written
  SubprogramDecl,      // text=; 0 SubprogramSpec
  SubprogramBody,      // text=; 0 SubprogramSpec, 1 {declaration}, 2 {sequential}
  SubprogramInstance,  // text=; 0 name, 1 Signature?, 2 {generic map}; Flag::Function
  Disconnection,       // 0 {name, or one Others|All}, 1 type mark, 2 time
  GroupTemplate,       // text=; 0 {EntityClass}
  GroupDecl,           // text=; 0 template name, 1 {name}

  // ---- Type definitions
  EnumerationDef,  // (Identifier|Character)...
  RangeDef,        // 0 range (an integer or floating type)
  PhysicalDef,     // 0 range, 1 {UnitDecl}, the primary unit first
  UnitDecl,        // text=; 0 (Physical|unit name)?, null for the primary unit
  ArrayDef,        // 0 {UnboundedIndex|discrete range}, 1 element SubtypeIndication. Never a mix of the two.
  UnboundedIndex,  // 0 type mark (`mark range <>`)
  RecordDef,       // ElementDecl...
  ElementDecl,     // 0 {Identifier}, 1 SubtypeIndication
  AccessDef,       // 0 SubtypeIndication
  FileDef,         // 0 type mark
  ProtectedDef,    // declaration...
  ProtectedBodyDef,  // declaration...

  // ---- Subtypes and ranges
  // A "range" is a Range or a name (x'range; x'range(2) is an Apply of an Attribute).
  // A "discrete range" is a range, a name that is a type mark, or a SubtypeIndication with a range.
  SubtypeIndication,  // 0 resolution?, 1 name, 2 range?. resolution: name|ArrayResolution|RecordResolution.
                      // Index, element and record constraints are Apply nodes in the name:
                      // t(open)(7 downto 0) is Apply(Apply(t, Open), Range), and r(f(0 to 1)) is
                      // Apply(r, Apply(f, Range)), with each argument in an Association.
  ArrayResolution,    // 0 resolution of the element
  RecordResolution,   // FieldResolution...
  FieldResolution,    // text=; 0 resolution
  Range,              // 0 left, 1 right; Flag::Downto. loc: the direction.
  Signature,          // 0 {type mark}, 1 return type mark?

  // ---- Names
  Identifier,  // text=
  Character,   // text= with its quotes
  Operator,  // text= an operator symbol used as a name: as a prefix, or where only a name can stand. Alone in
             // an expression (the actual of a generic subprogram) it is a String: see operator_symbol().
  Selected,  // 0 prefix; text= the suffix: identifier, character, operator symbol or `all`. loc: the suffix.
  Apply,     // 0 prefix, 1.. Association (see arguments()): a call, index, slice, conversion or constraint.
             // loc: the opening parenthesis.
  Attribute,  // 0 prefix, 1 Signature?; text= the designator (also `range`, `subtype`). loc: the designator.
              // An argument is an enclosing Apply.
  External,   // 0 {PathStep}, 1 SubtypeIndication; object_class(); Flag::PackagePath (@lib.pkg.x) or
              // Flag::AbsolutePath (.tb.x), else relative
  PathStep,   // text= an identifier, or ^; 0 generate index?

  // ---- Expressions (also any name). A sign is a Unary over the first term.
  Integer,   // text= as written, in lower case and without underscores: see literals.h
  Real,      // likewise
  Physical,  // 0 Integer|Real, 1 unit name. A unit alone is a name.
  String,    // text= the characters, without quotes; Flag::BitString if expanded from a bit-string literal
  Null,      // the literal
  Unary,     // 0 operand; text= the operator symbol, such as "not" or "??" with its quotes
  Binary,    // 0 left, 1 right; text= the operator symbol with its quotes. loc: the operator.
  Parenthesized,  // 0 expression
  Aggregate,      // Element...
  Element,        // 0 {choice} (empty if positional), 1 value. choice: expression|discrete range|Others
  Qualified,      // 0 type mark, 1 Aggregate|Parenthesized. loc: the tick.
  Allocator,      // 0 SubtypeIndication|Qualified
  Open,
  Others,
  All,
  Box,

  // ---- Assignments. text= the label. A target is a name or an Aggregate.
  // Every form has a list of Alternative: a simple assignment has one with neither condition nor choices.
  SignalAssign,  // 0 target, 1 {Alternative}, 2 selector? (`with ... select`), 3 reject time?. Sequential or
                 // concurrent. Flag::Transport, Inertial, Guarded, Postponed, Matching (select?). Each
                 // value is a Waveform.
  VariableAssign,  // 0 target, 1 {Alternative}, 2 selector?; Flag::Matching
  Force,           // 0 target, 1 {Alternative}, 2 selector?; Flag::Matching; mode() is None, In or Out
  Release,         // 0 target; mode() is None, In or Out
  Alternative,     // 0 value, 1 condition?, 2 {choice}
  Waveform,        // WaveElement...; empty for `unaffected`
  WaveElement,     // 0 value (Null for a null transaction), 1 delay?

  // ---- Sequential statements (also the assignments). text= the label. loc: the first token after the label.
  Wait,     // 0 {name}, 1 condition?, 2 timeout?
  Assert,   // 0 condition, 1 report?, 2 severity?. Also concurrent, with Flag::Postponed.
  Report,   // 0 message, 1 severity?
  Call,     // 0 name. Also concurrent, with Flag::Postponed; there `label: name;` may turn out to be a
            // component instance without maps.
  If,       // 0 {Branch}
  Branch,   // 0 condition? (null for else), 1 {sequential}
  Case,     // 0 selector, 1 {CaseArm}; Flag::Matching
  CaseArm,  // 0 {choice}, 1 {sequential}
  Loop,     // 0 while condition?, 1 {sequential}
  ForLoop,  // 0 Identifier, 1 discrete range, 2 {sequential}
  Next,     // 0 loop Identifier?, 1 condition?
  Exit,     // 0 loop Identifier?, 1 condition?
  Return,   // 0 value?
  NullStatement,

  // ---- Concurrent statements (also SignalAssign, Assert, Call). text= and loc as for sequential ones.
  Process,       // 0 {name}, 1 {declaration}, 2 {sequential}; Flag::Postponed, Flag::All for process (all)
  Block,         // 0 guard?, 1 {generic}, 2 {generic map}, 3 {port}, 4 {port map}, 5 {declaration},
                 // 6 {concurrent}
  Instance,      // 0 component name|EntityAspect|ConfigurationAspect, 1 {generic map}, 2 {port map}
  ForGenerate,   // 0 Identifier, 1 discrete range, 2 GenerateBody
  IfGenerate,    // 0 {GenerateBody}
  CaseGenerate,  // 0 selector, 1 {GenerateBody}
  GenerateBody,  // text= the alternative's label; 0 condition? (null for else, for and case), 1 {choice},
                 // 2 {declaration}, 3 {concurrent}
};

enum class Flag : uint16_t {
  Postponed = 1 << 0,
  Guarded = 1 << 1,
  Transport = 1 << 2,
  Inertial = 1 << 3,
  Matching = 1 << 4,
  Shared = 1 << 5,
  Bus = 1 << 6,
  Register = 1 << 7,
  Pure = 1 << 8,
  Impure = 1 << 9,
  Downto = 1 << 10,
  Box = 1 << 11,
  Default = 1 << 12,
  All = 1 << 13,
  // These share bits with flags that their kinds never have.
  Function = 1 << 0,
  BitString = 1 << 0,
  PackagePath = 1 << 0,
  AbsolutePath = 1 << 1,
};

enum class ObjectClass : uint8_t { None, Constant, Signal, Variable, File };
enum class Mode : uint8_t { None, In, Out, Inout, Buffer, Linkage };

class Node;

// A run of a node's children; yields `const Node*`.
class Nodes {
 public:
  class Iterator {
   public:
    using value_type = const Node*;
    using difference_type = std::ptrdiff_t;
    Iterator() = default;
    explicit Iterator(const uint32_t* slot) : slot_(slot) {}
    // A slot holds the distance in words back to its child, or 0.
    const Node* operator*() const { return *slot_ ? reinterpret_cast<const Node*>(slot_ - *slot_) : nullptr; }
    Iterator& operator++() { return ++slot_, *this; }
    Iterator operator++(int) { return Iterator(slot_++); }
    bool operator==(const Iterator&) const = default;

   private:
    const uint32_t* slot_ = nullptr;
  };

  Nodes() = default;
  Nodes(const uint32_t* slots, size_t size) : slots_(slots), size_(size) {}
  Iterator begin() const { return Iterator(slots_); }
  Iterator end() const { return Iterator(slots_ + size_); }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const Node* operator[](size_t i) const { return *Iterator(slots_ + i); }
  const Node* front() const { return (*this)[0]; }
  const Node* back() const { return (*this)[size_ - 1]; }
  Nodes from(size_t first) const { return {slots_ + first, size_ - first}; }

 private:
  const uint32_t* slots_ = nullptr;
  size_t size_ = 0;
};

// The header of a node. Its child slots and then its text follow it in the tree's memory, so a Node is only
// ever used through a pointer or reference.
class Node {
 public:
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;

  Kind kind() const { return kind_; }
  bool is(Kind kind) const { return kind_ == kind; }
  Loc loc() const { return loc_; }
  std::string_view text() const { return {reinterpret_cast<const char*>(slots() + size_), text_size_}; }
  bool has(Flag flag) const { return (flags_ & static_cast<uint16_t>(flag)) != 0; }
  ObjectClass object_class() const { return static_cast<ObjectClass>(class_and_mode_ >> 4); }
  Mode mode() const { return static_cast<Mode>(class_and_mode_ & 15); }

  size_t size() const { return size_; }
  const Node* child(size_t i) const { return children()[i]; }
  Nodes children() const { return {slots(), size_}; }
  Nodes list(size_t i) const { return child(i) ? child(i)->children() : Nodes(); }
  // The associations of an Apply.
  Nodes arguments() const { return children().from(1); }

 private:
  friend class Arena;
  Node() = default;
  const uint32_t* slots() const { return reinterpret_cast<const uint32_t*>(this + 1); }

  Kind kind_{};
  uint8_t class_and_mode_ = 0;
  uint16_t flags_ = 0;
  Loc loc_;
  uint32_t size_ = 0;
  uint32_t text_size_ = 0;
};
static_assert(sizeof(Node) == 20);

// Owns the nodes of one file. Moving it leaves them where they are.
class Tree {
 public:
  Tree(std::vector<uint32_t> words, size_t root) : words_(std::move(words)), root_(root) {}
  Tree(Tree&&) = default;
  Tree& operator=(Tree&&) = default;

  // The DesignFile.
  const Node& root() const { return *reinterpret_cast<const Node*>(words_.data() + root_); }
  Nodes units() const { return root().children(); }
  const std::vector<uint32_t>& words() const { return words_; }

 private:
  std::vector<uint32_t> words_;
  size_t root_;
};

std::string_view kind_name(Kind kind);
// The extent of an expression or name, for underlining.
Span span_of(const Node& node, const Sources& sources);
// Where an expression or name starts.
Loc start_of(const Node& node);
// The designator that a String would be as an operator symbol, or empty if it names no operator.
std::string operator_symbol(std::string_view characters);
// One line such as (Binary "+" (Identifier a) (Integer 1)); null prints as _ and a List as [...].
std::string dump(const Node* node);

}  // namespace vcomp::syntax
