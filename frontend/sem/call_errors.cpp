// What to say when no overload fits a call: the candidates, and the likely remedy.
#include <algorithm>

#include "frontend/sem/associations.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/type_rules.h"

namespace vcomp::sem {
namespace {

constexpr size_t kMaxCandidates = 8;

std::string describe_actuals(Term& term) {
  const std::span<Term> actuals = actuals_of(term);
  const Nodes elements = elements_of(term);
  std::string text;
  for (size_t i = 0; i < actuals.size(); ++i) {
    if (i > 0) text += i + 1 == actuals.size() ? " and " : ", ";
    const Node* formal = elements.empty() ? nullptr : elements[i]->child(0);
    if (formal && formal->is(Syntax::Identifier)) text += join({formal->text(), " => "});
    const bool integer =
        actuals[i].is(Form::Value) && actuals[i].expr->type->universal && is_integer(actuals[i].expr->type);
    text += integer ? "integer" : describe(actuals[i]);
  }
  return text.empty() ? "no arguments" : text;
}

/// Names a package that is not in use and has an overload that fits.
bool suggest_package(Scope& scope, Term& term, std::string_view name) {
  for (const Package* package : known_packages(scope)) {
    for (const Symbol* symbol = package->region->find(name); symbol; symbol = symbol->next) {
      if (!symbol->overloadable() || symbol->internal || !fit_call(term, *symbol)) continue;
      const std::string full_name = join({package->library, ".", package->name});
      note(scope, {}, {full_name, " has one that fits; add \"use ", full_name, ".all;\""});
      return true;
    }
  }
  return false;
}

bool is_plain_vector(const Term& operand) {
  if (!operand.is(Form::Value)) return false;
  const std::string_view type = operand.expr->type->base->name;
  return type == "std_logic_vector" || type == "std_ulogic_vector";
}

/// The operand as written, converted to unsigned if it is a vector.
std::string as_unsigned(const Scope& scope, const Term& operand) {
  constexpr size_t kLongest = 40;
  const Sources& sources = scope.session.sources;
  const Span span = span_of(*operand.node, sources);
  std::string_view text =
      sources.text(span.begin.file).substr(span.begin.offset, span.end.offset - span.begin.offset);
  if (text.size() > kLongest || text.find('\n') != std::string_view::npos) text = "...";
  if (is_plain_vector(operand)) return join({"unsigned(", text, ")"});
  return operand.parenthesized ? join({"(", text, ")"}) : std::string(text);
}

/// Arithmetic on std_logic_vector is the commonest slip.
bool suggest_unsigned(Scope& scope, const Term& term, std::string_view name) {
  constexpr std::string_view kArithmetic[] = {"+", "-", "*", "/", "mod", "rem"};
  constexpr std::string_view kRelational[] = {"=", "/=", "<", "<=", ">", ">="};
  const auto is_operand = [&](const Term& operand) {
    return is_plain_vector(operand) || fit(operand, predefined(scope).integer);
  };
  const std::vector<Term>& operands = term.operands;
  if (!term.is_operator || operands.size() != 2 || std::ranges::none_of(operands, is_plain_vector) ||
      !std::ranges::all_of(operands, is_operand)) {
    return false;
  }
  const std::string_view symbol = name.substr(1, name.size() - 2);
  const bool arithmetic = std::ranges::count(kArithmetic, symbol) != 0;
  if (!arithmetic && std::ranges::count(kRelational, symbol) == 0) return false;
  const auto type_name = [](const Term& operand) {
    return is_plain_vector(operand) ? "unsigned" : "integer";
  };
  const std::string operation =
      join({as_unsigned(scope, operands[0]), " ", symbol, " ", as_unsigned(scope, operands[1])});
  note(scope, {},
       {"ieee.numeric_std has ", name, " for ", type_name(operands[0]), " and ", type_name(operands[1]),
        "; write ", arithmetic ? join({"std_logic_vector(", operation, ")"}) : operation});
  return true;
}

/// Lists first those that take the most of the actuals.
void list_candidates(Scope& scope, Term& term, Symbols callees) {
  const std::span<Term> actuals = actuals_of(term);
  std::vector<std::pair<size_t, const Symbol*>> ranked;
  for (const Symbol* callee : callees) {
    const Formals formals = callee->parameters();
    size_t score = 0;
    for (size_t i = 0; i < std::min(formals.size(), actuals.size()); ++i)
      score += fit(actuals[i], formals[i]->type) ? 1 : 0;
    if (!term.is_operator || (score > 0 && formals.size() == actuals.size()))
      ranked.emplace_back(2 * score + (formals.size() == actuals.size() ? 1 : 0), callee);
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  for (const auto& [score, callee] : std::span(ranked).first(std::min(ranked.size(), kMaxCandidates))) {
    const bool quiet = callee->implicit || syntax::BuiltinLibraries::is_builtin(callee->loc);
    note(scope, quiet ? Loc() : callee->loc, {"candidate: ", callee->name, " ", signature_of(*callee)});
  }
  if (ranked.size() > kMaxCandidates) note(scope, {}, {"and ", ranked.size() - kMaxCandidates, " more"});
}

}  // namespace

void report_no_overload(Scope& scope, Term& term, Symbols callees, std::string_view name) {
  Diagnostics& diagnostics = scope.session.diagnostics;
  if (!term.is_operator && callees.size() == 1) {
    if (callees[0]->kind != SymbolKind::Subprogram) {
      error(scope, *term.node, {"cannot call ", quote(name), ", which is ", describe(*callees[0])});
      return;
    }
    // With one candidate, building the call says best what is wrong.
    const size_t errors = diagnostics.error_count();
    build_call(scope, term, *callees[0]);
    if (diagnostics.error_count() != errors) {
      if (!suggest_package(scope, term, name)) list_candidates(scope, term, callees);
      return;
    }
  }
  error(scope, *term.node, {"no ", quote(name), " takes ", describe_actuals(term)});
  if (!suggest_unsigned(scope, term, name) && !suggest_package(scope, term, name))
    list_candidates(scope, term, callees);
}

}  // namespace vcomp::sem
