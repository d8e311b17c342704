#include "frontend/lower/session.h"

#include "frontend/lower/lowerer.h"

namespace vcomp::lower {

Session::Session(sem::Analyser& analyser, const Sources& sources, Diagnostics& diagnostics, ivf::Model& model,
                 GenericPlan& plan)
    : analyser(analyser),
      sources(sources),
      diagnostics(diagnostics),
      tables(model),
      evaluator(model),
      summaries(analyser),
      generics(plan, sources, model),
      root(&units.emplace_back()),
      global(new_env(nullptr, {root, 0})),
      own_errors_(diagnostics.error_count()) {
  root->scopes.push_back({.env = global});
}

void Session::require_dependencies(const sem::DesignUnit& unit) {
  for (const sem::Package* package : unit.dependencies) require(*package);
}

void Session::require(const sem::Package& package) {
  if (!packages_.insert(&package).second) return;
  require_dependencies(package);
  const auto declare = [&](const sem::Declarations& declarations, uint32_t scope) {
    const uint32_t outer = std::exchange(global->region.scope, scope);
    Unit* const unit = std::exchange(current, nullptr);
    Lowerer(*this, global, package.loc).declare(declarations);
    current = unit;
    global->region.scope = outer;
  };
  const auto scope = static_cast<uint32_t>(root->scopes.size());
  root->scopes.push_back({.name = std::string(package.name), .env = global});
  declare(package.declarations, scope);
  const sem::PackageBody* body = analyser.body(package);
  stop_on_errors();
  if (body == nullptr) return;
  require_dependencies(*body);
  declare(body->declarations, scope);
}

void Session::stop_on_errors() const {
  if (diagnostics.error_count() != own_errors_) throw Failure{};
}

int64_t Session::run(uint32_t body, std::span<const int64_t> arguments, Loc loc) {
  const ivf::Evaluator::Outcome outcome = evaluator.run(body, arguments, ivf::Evaluator::Mode::Elaborate);
  if (outcome.ok) return outcome.result;
  constexpr size_t kMostNotes = 10;
  const auto& strings = tables.model().strings;
  Failure failure{loc, outcome.message};
  for (const ivf::Site& site : outcome.trace) {
    if (failure.notes.size() == kMostNotes) break;
    const std::string what =
        site.kind == ivf::Site::Kind::Call ? strings[site.text] + " was called" : "it failed";
    failure.notes.emplace_back(Loc(), what + " at " + strings[site.file] + ":" + std::to_string(site.line) +
                                          ":" + std::to_string(site.column));
  }
  throw failure;
}

void Session::report(const Failure& failure) {
  if (failure.message.empty()) return;
  generics.on_error(failure.loc);
  const size_t before = diagnostics.error_count();
  diagnostics.error(failure.loc, failure.message);
  for (const auto& [loc, text] : failure.notes) diagnostics.note(loc, text);
  own_errors_ += diagnostics.error_count() - before;
}

}  // namespace vcomp::lower
