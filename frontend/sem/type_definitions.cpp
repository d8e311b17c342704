// Type and subtype declarations (LRM 5, 6.2, 6.3).
#include <algorithm>
#include <unordered_set>

#include "frontend/sem/declarations.h"
#include "frontend/sem/fold.h"
#include "frontend/sem/limits.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/statics.h"
#include "frontend/sem/subtypes.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

constexpr size_t kCharacterCodes = 256;

bool is_abstract_numeric(const Type* type) { return is_integer(type) || is_real(type); }

/// Analyses a definition other than a protected one, and declares the type with its companions.
class TypeDefiner {
 public:
  TypeDefiner(Scope& scope, const Node& node)
      : scope_(scope), node_(node), definition_(*node.child(0)), base_(new_base()) {}

  void define() {
    const Type* type = analyse_definition();
    declare_name(type);
    if (is_invalid(type)) return;
    list_type(scope_, type, node_.text(), node_.loc());
    if (definition_.is(Syntax::EnumerationDef)) declare_literals();
    if (definition_.is(Syntax::PhysicalDef)) declare_units(type);
    declare_implicit_operations(scope_, type);
  }

 private:
  Type& new_base() {
    auto promised = scope_.session.promised_types.extract(node_.text());
    Type& base = promised ? *promised.mapped() : scope_.session.arena.make<Type>();
    base.name = node_.text();
    base.loc = node_.loc();
    base.home = &scope_;
    return base;
  }

  const Type* analyse_definition() {
    scope_.declaring_type = &node_;
    const Type* type = nullptr;
    switch (definition_.kind()) {
      case Syntax::EnumerationDef:
        type = enumeration();
        break;
      case Syntax::RangeDef:
      case Syntax::PhysicalDef:
        type = numeric();
        break;
      case Syntax::ArrayDef:
        type = array();
        break;
      case Syntax::RecordDef:
        type = record();
        break;
      case Syntax::AccessDef:
        type = access();
        break;
      default:
        type = file();
        break;
    }
    scope_.declaring_type = nullptr;
    return type;
  }

  void declare_name(const Type* type) {
    Symbol* earlier = scope_.find(node_.text());
    if (!earlier || earlier->kind != SymbolKind::Type || !earlier->type->incomplete) {
      scope_.declare(SymbolKind::Type, node_).type = type;
      return;
    }
    auto& incomplete = const_cast<Type&>(*earlier->type);
    incomplete.incomplete = false;
    derive_into(incomplete, type);
    earlier->type = type;
    if (is_file(type)) error(scope_, node_.loc(), {"a file type cannot complete an incomplete type"});
  }

  const Type* enumeration() {
    base_.kind = Type::Kind::Enum;
    for (const Node* literal : definition_.children()) {
      if (literal->is(Syntax::Character)) {
        base_.character_positions.resize(kCharacterCodes, -1);
        base_.character_positions[static_cast<unsigned char>(literal->text()[1])] =
            static_cast<int>(base_.literals.size());
      }
      base_.literals.push_back(literal->text());
    }
    return &base_;
  }

  void declare_companion(SymbolKind kind, const Node& named, int64_t value) {
    Symbol& symbol = scope_.new_symbol(kind, named.text(), named.loc());
    symbol.syntax = &named;
    symbol.type = symbol.companion_of = &base_;
    symbol.value = value;
    scope_.declare(symbol);
  }

  void declare_literals() {
    int64_t position = 0;
    for (const Node* literal : definition_.children())
      declare_companion(SymbolKind::Literal, *literal, position++);
  }

  /// The two bounds need not have one type. Null after an error.
  Range* analyse_bounds(const Node& node) {
    Term term = probe(scope_, node);
    auto& range = make<Range>(scope_, start_of(node));
    if (term.is(Form::Range) && !term.operands.empty()) {
      range.left = resolve_among(scope_, term.operands[0], is_abstract_numeric);
      range.right = resolve_among(scope_, term.operands[1], is_abstract_numeric);
      range.descending = node.has(Flag::Downto);
      if (is_invalid(range.left) || is_invalid(range.right)) return nullptr;
      range.type = range.left->type;
    } else if (term.is(Form::Type)) {
      error(scope_, node, {"expected a range, found ", describe(term)});
      return nullptr;
    } else {
      range = *resolve_range(scope_, term, nullptr);
      if (is_invalid(range.type)) return nullptr;
    }
    const bool physical = definition_.is(Syntax::PhysicalDef);
    if (!is_abstract_numeric(range.type) || (physical && is_real(range.type)) ||
        (range.right && range.right->type->kind != range.type->kind)) {
      error(scope_, node,
            {"the bounds of this type must both be integers",
             physical ? "" : ", or both be floating-point numbers"});
      return nullptr;
    }
    return require_locally_static(scope_, staticness(scope_, &range), range.loc, "the range of a type")
               ? &range
               : nullptr;
  }

  /// The bound as a value of the new type.
  const Expr* convert_bound(const Expr* bound) {
    const std::optional<StaticValue> value = fold(scope_, bound);
    if (value && !is_real(&base_)) return make_integer(scope_, bound->loc, &base_, value->integer);
    if (value) {
      return make_real(scope_, bound->loc, &base_, value->real);
    }
    auto& conversion = make<Convert>(scope_, bound->loc);
    conversion.type = &base_;
    conversion.operand = bound;
    return &conversion;
  }

  const Type* numeric() {
    Range* range = analyse_bounds(*definition_.child(0));
    if (!range) return predefined(scope_).invalid;
    base_.kind = definition_.is(Syntax::PhysicalDef) ? Type::Kind::Physical : range->type->kind;
    const std::optional<Bounds> bounds = is_real(&base_) ? std::nullopt : fold_range(scope_, range);
    if (is_integer(&base_)) {
      base_.wide = !bounds || !std::in_range<int32_t>(bounds->left) || !std::in_range<int32_t>(bounds->right);
    }
    if (bounds) {
      *range = {.loc = range->loc,
                .left = make_integer(scope_, range->loc, &base_, bounds->left),
                .right = make_integer(scope_, range->loc, &base_, bounds->right),
                .descending = bounds->descending};
    } else if (range->kind == Range::Kind::Explicit) {
      range->left = convert_bound(range->left);
      range->right = convert_bound(range->right);
    }
    range->type = &base_;
    Type& subtype = derive(scope_, &base_, node_.loc());
    subtype.range = range;
    return &subtype;
  }

  int64_t unit_scale(const Node& literal, const Type* type) {
    if (literal.is(Syntax::Physical) && literal.child(0)->is(Syntax::Real)) {
      error(scope_, literal, {"a secondary unit must be a whole number of another unit"});
    }
    const Expr* value = analyse_expression(scope_, literal, type);
    if (const auto* scale = value->to<IntegerLiteral>()) return scale->value;
    if (!is_invalid(value)) error(scope_, literal, {"expected a physical literal"});
    return 1;
  }

  void declare_units(const Type* type) {
    for (const Node* unit : definition_.list(1)) {
      const int64_t scale = unit->child(0) ? unit_scale(*unit->child(0), type) : 1;
      base_.units.push_back({unit->text(), scale});
      declare_companion(SymbolKind::Unit, *unit, scale);
    }
  }

  const Type* element_subtype(const Node& node) {
    const Type* type = analyse_subtype(scope_, node);
    const Loc loc = start_of(*node.child(1));
    if (is_file(type) || is_protected(type)) {
      return error(scope_, loc,
                   {"an element cannot be of ", is_file(type) ? "file" : "protected", " type ", type})
          ->type;
    }
    if (!is_fully_constrained(type)) require_2008(scope_, loc, "an element of an unconstrained subtype");
    if (type->base->depth == kMaxTypeDepth)
      return error(scope_, loc, {"arrays and records are nested more than ", kMaxTypeDepth, " deep"})->type;
    base_.depth = std::max(base_.depth, type->base->depth + 1);
    base_.holds_access |= type->base->holds_access;
    return type;
  }

  const Type* array() {
    std::vector<const Range*> ranges;
    std::vector<const Type*> indices;
    for (const Node* index : definition_.list(0)) {
      if (!index->is(Syntax::UnboundedIndex)) {
        ranges.push_back(analyse_discrete_range(scope_, *index, nullptr));
        indices.push_back(subtype_of_range(scope_, ranges.back()));
      } else {
        indices.push_back(analyse_type_mark(scope_, *index->child(0)));
      }
      if (!is_invalid(indices.back()) && !is_discrete(indices.back())) {
        indices.back() = error(scope_, *index->child(0),
                               {"an index must be of a discrete type, and ", indices.back(), " is not one"})
                             ->type;
      }
    }
    const Type* element = element_subtype(*definition_.child(1));
    if (is_invalid(element) ||
        std::any_of(indices.begin(), indices.end(), [](const Type* type) { return is_invalid(type); })) {
      return predefined(scope_).invalid;
    }
    base_.kind = Type::Kind::Array;
    base_.index_types = std::move(indices);
    base_.element = element;
    base_.field_count = element->base->field_count;
    if (ranges.empty()) return &base_;
    Type& subtype = derive(scope_, &base_, node_.loc());
    // The index subtype has evaluated the range, and it must not be evaluated twice.
    for (size_t i = 0; i < ranges.size(); ++i)
      subtype.index_ranges.push_back(range_of_type(scope_, base_.index_types[i], ranges[i]->loc));
    return &subtype;
  }

  const Type* record() {
    base_.kind = Type::Kind::Record;
    std::unordered_set<std::string_view> names;
    for (const Node* element : definition_.children()) {
      const Type* type = element_subtype(*element->child(1));
      const size_t count =
          base_.field_count + element->list(0).size() * (1 + size_t{type->base->field_count});
      if (count > kMaxTypeFields)
        return error(scope_, node_.loc(),
                     {"with the records in it, this type has more than ", kMaxTypeFields, " elements"})
            ->type;
      base_.field_count = count;
      for (const Node* identifier : element->list(0)) {
        if (names.insert(identifier->text()).second) {
          base_.fields.push_back({identifier->text(), type});
        } else {
          error(scope_, *identifier,
                {"record type ", &base_, " already has an element ", quote(identifier->text())});
        }
      }
    }
    return &base_;
  }

  const Type* access() {
    const Type* designated = analyse_subtype(scope_, *definition_.child(0), true);
    if (is_file(designated) || is_protected(designated)) {
      return error(scope_, definition_.loc(),
                   {"an access type cannot designate ", is_file(designated) ? "file" : "protected", " type ",
                    designated})
          ->type;
    }
    if (is_invalid(designated)) return designated;
    base_.kind = Type::Kind::Access;
    base_.element = designated;
    base_.holds_access = true;
    return &base_;
  }

  const Type* file() {
    const Node& mark = *definition_.child(0);
    const Type* element = analyse_type_mark(scope_, mark);
    if (is_invalid(element)) return element;
    if (is_file(element) || is_protected(element) || element->base->holds_access) {
      return error(scope_, mark,
                   {"a file cannot hold files, protected objects or access values, so not type ", element})
          ->type;
    }
    if (element->is_array() && element->dimensions() > 1)
      return error(scope_, mark, {"a file cannot hold arrays of several dimensions"})->type;
    if (element->is_array() ? !is_fully_constrained(element->element) : !is_fully_constrained(element)) {
      return error(scope_, mark,
                   {"the elements of type ", element, " must be constrained for a file to hold it"})
          ->type;
    }
    base_.kind = Type::Kind::File;
    base_.element = element;
    return &base_;
  }

  Scope& scope_;
  const Node& node_;
  const Node& definition_;
  Type& base_;
};

}  // namespace

Symbol& declare_bare_type(Scope& scope, const Node& node, Type& type) {
  type.name = node.text();
  type.home = &scope;
  Symbol& symbol = scope.declare(SymbolKind::Type, node);
  symbol.type = &type;
  return symbol;
}

void analyse_type_declaration(Scope& scope, const Node& node) {
  const Node* definition = node.child(0);
  if (!definition) {
    auto& type = make<Type>(scope, node.loc());
    type.incomplete = true;
    declare_bare_type(scope, node, type);
  } else if (definition->is(Syntax::ProtectedDef)) {
    analyse_protected_type(scope, node);
  } else if (definition->is(Syntax::ProtectedBodyDef)) {
    analyse_protected_body(scope, node);
  } else {
    TypeDefiner(scope, node).define();
  }
}

void analyse_subtype_declaration(Scope& scope, const Node& node) {
  scope.declaring_type = &node;
  const Type* parent = analyse_subtype(scope, *node.child(0));
  scope.declaring_type = nullptr;
  Type& subtype = derive(scope, parent, node.loc());
  subtype.name = node.text();
  scope.declare(SymbolKind::Subtype, node).type = &subtype;
  list_type(scope, &subtype, node.text(), node.loc());
}

void list_type(Scope& scope, const Type* type, std::string_view name, Loc loc) {
  auto& decl = make<TypeDecl>(scope, loc);
  decl.name = name;
  decl.type = type;
  list_declaration(scope, decl);
}

}  // namespace vcomp::sem
