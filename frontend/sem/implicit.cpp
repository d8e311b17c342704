// The operations that a type declaration declares implicitly (LRM 5, 9.2).
#include <algorithm>

#include "frontend/sem/declarations.h"
#include "frontend/sem/term.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

struct Operation {
  std::string_view name;
  Builtin builtin;
};
using Operations = std::span<const Operation>;

constexpr Operation kEquality[] = {{"\"=\"", Builtin::Equal}, {"\"/=\"", Builtin::NotEqual}};
constexpr Operation kOrdering[] = {{"\"<\"", Builtin::Less},
                                   {"\"<=\"", Builtin::LessEqual},
                                   {"\">\"", Builtin::Greater},
                                   {"\">=\"", Builtin::GreaterEqual}};
constexpr Operation kMatchEquality[] = {{"\"?=\"", Builtin::MatchEqual}, {"\"?/=\"", Builtin::MatchNotEqual}};
constexpr Operation kMatchOrdering[] = {{"\"?<\"", Builtin::MatchLess},
                                        {"\"?<=\"", Builtin::MatchLessEqual},
                                        {"\"?>\"", Builtin::MatchGreater},
                                        {"\"?>=\"", Builtin::MatchGreaterEqual}};
constexpr Operation kLogical[] = {{"\"and\"", Builtin::And},   {"\"or\"", Builtin::Or},
                                  {"\"nand\"", Builtin::Nand}, {"\"nor\"", Builtin::Nor},
                                  {"\"xor\"", Builtin::Xor},   {"\"xnor\"", Builtin::Xnor}};
constexpr Operation kShifts[] = {{"\"sll\"", Builtin::Sll}, {"\"srl\"", Builtin::Srl},
                                 {"\"sla\"", Builtin::Sla}, {"\"sra\"", Builtin::Sra},
                                 {"\"rol\"", Builtin::Rol}, {"\"ror\"", Builtin::Ror}};
constexpr Operation kAdding[] = {{"\"+\"", Builtin::Add}, {"\"-\"", Builtin::Subtract}};
constexpr Operation kSigns[] = {
    {"\"+\"", Builtin::Identity}, {"\"-\"", Builtin::Negate}, {"\"abs\"", Builtin::Abs}};
constexpr Operation kMultiplying[] = {{"\"*\"", Builtin::Multiply}, {"\"/\"", Builtin::Divide}};
constexpr Operation kRemainders[] = {{"\"mod\"", Builtin::Mod}, {"\"rem\"", Builtin::Rem}};
constexpr Operation kExtremes[] = {{"minimum", Builtin::Minimum}, {"maximum", Builtin::Maximum}};
constexpr Operation kMultiply[] = {{"\"*\"", Builtin::Multiply}};
constexpr Operation kDivide[] = {{"\"/\"", Builtin::Divide}};
constexpr Operation kPower[] = {{"\"**\"", Builtin::Power}};
constexpr Operation kNot[] = {{"\"not\"", Builtin::Not}};
constexpr Operation kCondition[] = {{"\"??\"", Builtin::Condition}};
constexpr Operation kConcatenate[] = {{"\"&\"", Builtin::Concatenate}};

class OperationDeclarer {
 public:
  OperationDeclarer(Scope& scope, const Type* type)
      : scope_(scope), types_(predefined(scope)), named_(type), type_(type->base) {}

  void declare_all() {
    if (is_file(type_)) return declare_file();
    if (is_protected(type_)) return;
    binary(kEquality, type_, type_, types_.boolean);
    if (type_->is_scalar()) declare_scalar();
    if (is_vector(type_)) declare_vector();
    if (is_access(type_)) {
      add({"deallocate", Builtin::Deallocate}, {parameter("p", named_, ObjectClass::Variable, Mode::Inout)});
    }
  }

  void declare_mixed_universal() {
    binary(kMultiplying, type_, types_.universal_integer, type_);
    binary(kMultiply, types_.universal_integer, type_, type_);
  }

 private:
  [[nodiscard]] bool is_two_valued(const Type* type) const {
    return same_base(type, types_.boolean) || same_base(type, types_.bit);
  }

  void declare_scalar() {
    binary(kOrdering, type_, type_, types_.boolean);
    if (is_two_valued(type_)) {
      binary(kLogical, type_, type_, type_);
      unary(kNot, type_);
    }
    if (type_->kind != Type::Kind::Enum) declare_numeric();
    if (!enter_2008()) return;
    binary(kExtremes, type_, type_, type_);
    declare_to_string();
    if (type_->kind == Type::Kind::Physical) binary(kRemainders, type_, type_, type_);
    if (same_base(type_, types_.bit)) {
      binary(kMatchEquality, type_, type_, type_);
      binary(kMatchOrdering, type_, type_, type_);
      unary(kCondition, types_.boolean);
    }
  }

  void declare_numeric() {
    binary(kAdding, type_, type_, type_);
    unary(kSigns, type_);
    if (type_->kind == Type::Kind::Physical) {
      for (const Type* factor : {types_.integer->base, types_.real->base}) {
        binary(kMultiplying, type_, factor, type_);
        binary(kMultiply, factor, type_, type_);
      }
      binary(kDivide, type_, type_, types_.universal_integer);
      return;
    }
    binary(kMultiplying, type_, type_, type_);
    binary(kPower, type_, types_.integer->base, type_);
    if (is_integer(type_)) binary(kRemainders, type_, type_, type_);
  }

  void declare_vector() {
    const Type* element = type_->element;
    binary(kConcatenate, type_, type_, type_);
    binary(kConcatenate, type_, element, type_);
    binary(kConcatenate, element, type_, type_);
    binary(kConcatenate, element, element, type_);
    if (is_discrete(element)) binary(kOrdering, type_, type_, types_.boolean);
    if (is_two_valued(element)) {
      binary(kLogical, type_, type_, type_);
      unary(kNot, type_);
      binary(kShifts, type_, types_.integer->base, type_);
    }
    if (!enter_2008()) return;
    if (is_discrete(element)) binary(kExtremes, type_, type_, type_);
    if (element->is_scalar()) unary(kExtremes, element->base);
    if (is_two_valued(element)) {
      binary(kLogical, type_, element->base, type_);
      binary(kLogical, element->base, type_, type_);
      unary(kLogical, element->base);
    }
    if (same_base(element, types_.bit) || is_std_ulogic(element)) {
      binary(kMatchEquality, type_, type_, element->base);
    }
    const auto& literals = element->base->literals;
    if (!literals.empty() && std::all_of(literals.begin(), literals.end(),
                                         [](std::string_view image) { return image[0] == '\''; })) {
      declare_to_string();
    }
  }

  void declare_to_string() {
    add({"to_string", Builtin::ToString}, {parameter("value", type_)}, types_.string);
  }

  void declare_file() {
    const Type* element = type_->element;
    const Object* file = parameter("f", type_, ObjectClass::File, Mode::Inout);
    const Object* name = parameter("external_name", types_.string);
    Object* kind = parameter("open_kind", types_.file_open_kind);
    kind->initial = make_integer(scope_, type_->loc, types_.file_open_kind, 0);
    const Object* status = parameter("status", types_.file_open_status, ObjectClass::Variable, Mode::Out);
    const Object* value = parameter("value", element, ObjectClass::Variable, Mode::Out);
    add({"file_open", Builtin::FileOpen}, {file, name, kind});
    add({"file_open", Builtin::FileOpenStatus}, {status, file, name, kind});
    add({"file_close", Builtin::FileClose}, {file});
    add({"read", Builtin::FileRead}, {file, value});
    if (element->is_array() && !index_constraint(element)) {
      add({"read", Builtin::FileReadLength},
          {file, value, parameter("length", types_.natural, ObjectClass::Variable, Mode::Out)});
    }
    add({"write", Builtin::FileWrite}, {file, parameter("value", element)});
    add({"endfile", Builtin::EndFile}, {file}, types_.boolean);
    if (enter_2008()) add({"flush", Builtin::FileFlush}, {file});
  }

  /// Whether to go on to the operations that VHDL-2008 added.
  bool enter_2008() {
    internal_ = scope_.session.options.standard != Standard::Vhdl08;
    return scope_.is_2008();
  }

  Object* parameter(std::string_view name, const Type* type, ObjectClass object_class = ObjectClass::Constant,
                    Mode mode = Mode::In) {
    auto& object = make<Object>(scope_, type_->loc);
    object.name = name;
    object.type = type;
    object.object_class = object_class;
    object.mode = mode;
    object.role = Role::Parameter;
    object.home = &scope_;
    return &object;
  }

  void unary(Operations operations, const Type* result) {
    const Object* operand = parameter("l", type_);
    for (const Operation& operation : operations) add(operation, {operand}, result);
  }

  void binary(Operations operations, const Type* left, const Type* right, const Type* result) {
    const Object* first = parameter("l", left);
    const Object* second = parameter("r", right);
    for (const Operation& operation : operations) add(operation, {first, second}, result);
  }

  void add(const Operation& operation, std::initializer_list<const Object*> parameters,
           const Type* result = nullptr) {
    auto& subprogram = make<Subprogram>(scope_, type_->loc);
    subprogram.name = operation.name;
    subprogram.builtin = operation.builtin;
    subprogram.parameters = parameters;
    subprogram.result = result;
    subprogram.package = scope_.package;
    Symbol& symbol = scope_.new_symbol(SymbolKind::Subprogram, operation.name, type_->loc);
    symbol.decl = &subprogram;
    symbol.type = result;
    symbol.implicit = true;
    symbol.internal = internal_;
    symbol.companion_of = type_;
    scope_.declare(symbol);
  }

  Scope& scope_;
  const PredefinedTypes& types_;
  const Type* named_;
  const Type* type_;
  bool internal_ = false;
};

}  // namespace

void declare_implicit_operations(Scope& scope, const Type* type) {
  OperationDeclarer(scope, type).declare_all();
}

void declare_universal_operations(Scope& scope) {
  declare_implicit_operations(scope, predefined(scope).universal_integer);
  declare_implicit_operations(scope, predefined(scope).universal_real);
  OperationDeclarer(scope, predefined(scope).universal_real).declare_mixed_universal();
}

}  // namespace vcomp::sem
