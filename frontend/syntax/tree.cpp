#include "frontend/syntax/tree.h"

#include <algorithm>
#include <iterator>

#include "frontend/syntax/lexer.h"

namespace vcomp::syntax {
namespace {

constexpr std::string_view kKindNames[] = {"List",
                                           "DesignFile",
                                           "DesignUnit",
                                           "LibraryClause",
                                           "UseClause",
                                           "ContextReference",
                                           "Context",
                                           "Entity",
                                           "Architecture",
                                           "Package",
                                           "PackageBody",
                                           "PackageInstance",
                                           "Configuration",
                                           "BlockConfiguration",
                                           "ComponentConfiguration",
                                           "ConfigurationSpec",
                                           "Binding",
                                           "EntityAspect",
                                           "ConfigurationAspect",
                                           "InterfaceObject",
                                           "InterfaceType",
                                           "InterfaceSubprogram",
                                           "InterfacePackage",
                                           "Association",
                                           "ObjectDecl",
                                           "FileDecl",
                                           "TypeDecl",
                                           "SubtypeDecl",
                                           "AliasDecl",
                                           "AttributeDecl",
                                           "AttributeSpec",
                                           "EntityDesignator",
                                           "EntityClass",
                                           "ComponentDecl",
                                           "SubprogramSpec",
                                           "SubprogramDecl",
                                           "SubprogramBody",
                                           "SubprogramInstance",
                                           "Disconnection",
                                           "GroupTemplate",
                                           "GroupDecl",
                                           "EnumerationDef",
                                           "RangeDef",
                                           "PhysicalDef",
                                           "UnitDecl",
                                           "ArrayDef",
                                           "UnboundedIndex",
                                           "RecordDef",
                                           "ElementDecl",
                                           "AccessDef",
                                           "FileDef",
                                           "ProtectedDef",
                                           "ProtectedBodyDef",
                                           "SubtypeIndication",
                                           "ArrayResolution",
                                           "RecordResolution",
                                           "FieldResolution",
                                           "Range",
                                           "Signature",
                                           "Identifier",
                                           "Character",
                                           "Operator",
                                           "Selected",
                                           "Apply",
                                           "Attribute",
                                           "External",
                                           "PathStep",
                                           "Integer",
                                           "Real",
                                           "Physical",
                                           "String",
                                           "Null",
                                           "Unary",
                                           "Binary",
                                           "Parenthesized",
                                           "Aggregate",
                                           "Element",
                                           "Qualified",
                                           "Allocator",
                                           "Open",
                                           "Others",
                                           "All",
                                           "Box",
                                           "SignalAssign",
                                           "VariableAssign",
                                           "Force",
                                           "Release",
                                           "Alternative",
                                           "Waveform",
                                           "WaveElement",
                                           "Wait",
                                           "Assert",
                                           "Report",
                                           "Call",
                                           "If",
                                           "Branch",
                                           "Case",
                                           "CaseArm",
                                           "Loop",
                                           "ForLoop",
                                           "Next",
                                           "Exit",
                                           "Return",
                                           "NullStatement",
                                           "Process",
                                           "Block",
                                           "Instance",
                                           "ForGenerate",
                                           "IfGenerate",
                                           "CaseGenerate",
                                           "GenerateBody"};
static_assert(std::size(kKindNames) == static_cast<size_t>(Kind::GenerateBody) + 1);

constexpr std::string_view kOperators[] = {"and", "or",  "nand", "nor", "xor", "xnor", "=",   "/=", "<",
                                           "<=",  ">",   ">=",   "?=",  "?/=", "?<",   "?<=", "?>", "?>=",
                                           "sll", "srl", "sla",  "sra", "rol", "ror",  "+",   "-",  "&",
                                           "*",   "/",   "mod",  "rem", "**",  "abs",  "not", "??"};

const Node* first_child(const Node& node) {
  for (const Node* child : node.children()) {
    if (child) return child;
  }
  return nullptr;
}

const Node* last_child(const Node& node) {
  for (size_t i = node.size(); i-- > 0;) {
    if (node.child(i)) return node.child(i);
  }
  return nullptr;
}

// Where the last token that has a node starts; only closing brackets follow it.
Loc last_located_token(const Node& root) {
  Loc last = root.loc();
  for (const Node* node = last_child(root); node; node = last_child(*node))
    last = std::max(last, node->loc());
  return last;
}

}  // namespace

std::string_view kind_name(Kind kind) { return kKindNames[static_cast<size_t>(kind)]; }

Loc start_of(const Node& root) {
  Loc first = root.loc();
  for (const Node* node = first_child(root); node; node = first_child(*node)) {
    first = std::min(first, node->loc());
  }
  return first;
}

Span span_of(const Node& node, const Sources& sources) {
  const Loc begin = start_of(node);
  const Loc last = last_located_token(node);
  // Callers may ask for each node of a long chain, and only one line is ever underlined.
  constexpr uint32_t kLongest = 400;
  if (last.offset - begin.offset > kLongest) return {begin, last};

  Lexer lexer = Lexer(sources.text(begin.file), begin.file, {}, nullptr).scout(begin.offset);
  Loc end = begin;
  for (int depth = 0; end.offset <= last.offset || depth > 0;) {
    const Token token = lexer.next();
    if (token.type == Tok::EndOfFile) break;
    if (token.type == Tok::LeftParen || token.type == Tok::DoubleLess) ++depth;
    if (token.type == Tok::RightParen || token.type == Tok::DoubleGreater) --depth;
    end.offset = token.end;
  }
  return {begin, end};
}

std::string operator_symbol(std::string_view characters) {
  if (characters.size() > 4) return "";
  const std::string lower = designator_of(characters);
  return std::find(std::begin(kOperators), std::end(kOperators), lower) == std::end(kOperators)
             ? ""
             : '"' + lower + '"';
}

std::string dump(const Node* node) {
  if (!node) return "_";
  const bool list = node->is(Kind::List);
  std::string out = list ? "[" : "(" + std::string(kind_name(node->kind()));
  if (!node->text().empty()) out.append(" ").append(node->text());
  for (const Node* child : node->children()) out.append(out == "[" ? "" : " ").append(dump(child));
  return out + (list ? "]" : ")");
}

}  // namespace vcomp::syntax
