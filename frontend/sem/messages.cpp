#include "frontend/sem/messages.h"

#include <algorithm>
#include <array>

#include "frontend/sem/library.h"

namespace vcomp::sem {
namespace {

std::string_view describe_object(const Object& object) {
  if (object.role == Role::Generic) return "a generic";
  if (object.role == Role::Port) return "a port";
  if (object.role == Role::LoopParameter) return "a loop parameter";
  constexpr std::array kNames{"a constant", "a variable", "a signal", "a file"};
  return kNames[static_cast<size_t>(object.object_class)];
}

/// The advice to add a use clause, if some package declares `name`.
std::string missing_use(Scope& scope, std::string_view name) {
  for (const Package* package : known_packages(scope)) {
    const Symbol* symbol = package->region->find(name);
    if (!symbol || symbol->internal) continue;
    const std::string_view library =
        package->library == scope.unit->library->name ? "work" : package->library;
    const std::string clause = scope.lookup(library).empty() ? join({"library ", library, "; "}) : "";
    return join({library, ".", package->name, " declares it; add \"", clause, "use ", library, ".",
                 package->name, ".all;\""});
  }
  return {};
}

}  // namespace

void Piece::append_to(std::string& out) const {
  if (is_number_) out += std::to_string(number_);
  out += text_;
}

std::string join(Message message) {
  std::string text;
  for (const Piece& piece : message) piece.append_to(text);
  return text;
}

const Expr* error(const Scope& scope, Loc loc, Message message) {
  scope.session.diagnostics.error(loc, join(message));
  return scope.session.invalid;
}

const Expr* error(const Scope& scope, const Node& node, Message message) {
  Session& session = scope.session;
  const Span span = session.diagnostics.limit_reached() ? Span() : span_of(node, session.sources);
  session.diagnostics.error(node.is(Syntax::Apply) ? start_of(node) : node.loc(), join(message), span);
  return session.invalid;
}

void warning(const Scope& scope, std::string_view name, Loc loc, Message message) {
  scope.session.diagnostics.warning(name, loc, join(message));
}

void note(const Scope& scope, Loc loc, Message message) {
  scope.session.diagnostics.note(loc, join(message));
}

void note_declared(const Scope& scope, std::string_view name, Loc loc) {
  note(scope, loc, {quote(name), " is declared here"});
}

bool relaxable_error(const Scope& scope, std::string_view name, Loc loc, Message message) {
  if (scope.trusted) return false;
  if (scope.relaxed()) {
    warning(scope, name, loc, message);
    return false;
  }
  error(scope, loc, message);
  note(scope, {}, {"--relaxed accepts this"});
  return true;
}

void require_2008(const Scope& scope, Loc loc, std::string_view feature) {
  if (!scope.is_2008()) error(scope, loc, {feature, " needs VHDL-2008 (--std=08)"});
}

std::string_view describe(const Symbol& symbol) {
  switch (symbol.kind) {
    case SymbolKind::Invalid:
      return "an invalid declaration";
    case SymbolKind::Object:
      return describe_object(symbol.object());
    case SymbolKind::Type:
      return "a type";
    case SymbolKind::Subtype:
      return "a subtype";
    case SymbolKind::Unit:
      return "a unit";
    case SymbolKind::Literal:
      return "an enumeration literal";
    case SymbolKind::Subprogram:
      return symbol.type ? "a function" : "a procedure";
    case SymbolKind::GenericSubprogram:
      return "an uninstantiated subprogram";
    case SymbolKind::Package:
      return "a package";
    case SymbolKind::GenericPackage:
      return "an uninstantiated package";
    case SymbolKind::Library:
      return "a library";
    case SymbolKind::Entity:
      return "an entity";
    case SymbolKind::Architecture:
      return "an architecture";
    case SymbolKind::Configuration:
      return "a configuration";
    case SymbolKind::Context:
      return "a context";
    case SymbolKind::Component:
      return "a component";
    case SymbolKind::Attribute:
      return "an attribute";
    case SymbolKind::Label:
      return "a label";
    case SymbolKind::Group:
      return "a group";
    case SymbolKind::GroupTemplate:
      return "a group template";
  }
  return {};
}

std::string_view spelling(ObjectClass object_class) {
  constexpr std::array kNames{"constant", "variable", "signal", "file"};
  return kNames[static_cast<size_t>(object_class)];
}

std::string_view spelling(Mode mode) {
  constexpr std::array kNames{"", "in", "out", "inout", "buffer", "linkage"};
  return kNames[static_cast<size_t>(mode)];
}

std::string signature_of(const Symbol& symbol) {
  std::string text;
  for (const Object* parameter : symbol.parameters())
    text += join({text.empty() ? "" : ", ", parameter->type});
  if (symbol.type) text += join({text.empty() ? "" : " ", "return ", symbol.type});
  return "[" + text + "]";
}

std::string image_of(const Type* type, int64_t value) {
  const Type& base = *type->base;
  if (value >= 0 && static_cast<size_t>(value) < base.literals.size())
    return std::string(base.literals[value]);
  return base.units.empty() ? std::to_string(value) : join({value, " ", base.units[0].name});
}

void Speller::consider(std::string_view candidate) {
  constexpr size_t kShortest = 3;
  constexpr size_t kLongest = 100;
  if (wanted_.size() < kShortest || wanted_.size() > kLongest || candidate == wanted_) return;
  if (wanted_[0] == '\'' || wanted_[0] == '"') return;
  if (std::max(candidate.size(), wanted_.size()) - std::min(candidate.size(), wanted_.size()) >= distance_)
    return;
  if (const size_t distance = edit_distance(wanted_, candidate); distance < distance_) {
    distance_ = distance;
    best_ = candidate;
  }
}

void Speller::consider(const Scope& region) {
  for (const Symbol* symbol : region.symbols) consider(symbol->name);
}

std::string Speller::suggestion() const {
  return best_.empty() ? "" : join({"; did you mean ", quote(best_), "?"});
}

std::vector<const Package*> known_packages(Scope& scope) {
  Session& session = scope.session;
  std::vector<const Package*> packages;
  const auto add = [&](const LibraryUnit* unit) {
    if (unit && unit->state == LibraryUnit::State::Done && unit->decl && unit->symbol &&
        unit->symbol->kind == SymbolKind::Package) {
      packages.push_back(&unit->decl->as<Package>());
    }
  };
  if (scope.trusted) return packages;
  for (const LibraryUnit* unit : session.units) add(unit);
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kUsual{{{"ieee", "std_logic_1164"},
                                                                                 {"ieee", "numeric_std"},
                                                                                 {"ieee", "math_real"},
                                                                                 {"std", "textio"},
                                                                                 {"std", "env"}}};
  for (const auto& [library, name] : kUsual) {
    LibraryUnit* unit = find_primary(session, open_library(session, library), name, nullptr);
    if (unit && unit->trusted && unit->state == LibraryUnit::State::Waiting) require_unit(session, *unit, {});
    add(unit);
  }
  return packages;
}

void report_undeclared(Scope& scope, const Node& name) {
  if (scope.lost_use && !find_library(scope.session, name.text())) return;
  if (scope.session.diagnostics.limit_reached()) {
    error(scope, name, {quote(name.text()), " is not declared"});
    return;
  }
  std::string advice = find_library(scope.session, name.text()) ? join({"add \"library ", name.text(), ";\""})
                                                                : missing_use(scope, name.text());
  Speller speller(name.text());
  for (const Scope* outer = &scope; outer && advice.empty(); outer = outer->parent) {
    speller.consider(*outer);
    for (const Scope* other : outer->opened) speller.consider(*other);
    for (const Use& use : outer->uses) {
      if (use.region) speller.consider(*use.region);
    }
  }
  error(scope, name, {quote(name.text()), " is not declared", speller.suggestion()});
  if (!advice.empty()) note(scope, {}, {advice});
}

}  // namespace vcomp::sem
