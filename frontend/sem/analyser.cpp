#include "frontend/sem/analyser.h"

#include "frontend/sem/bindings.h"
#include "frontend/sem/declarations.h"
#include "frontend/sem/library.h"
#include "frontend/sem/messages.h"
#include "frontend/sem/units.h"

namespace vcomp::sem {

struct Analyser::State : Session {
  using Session::Session;
};

Analyser::Analyser(Sources& sources, Diagnostics& diagnostics, Options options)
    : state_(std::make_unique<State>(sources, diagnostics, std::move(options))) {
  analyse_standard(*state_);
}

Analyser::~Analyser() = default;

void Analyser::add_file(std::string_view library, syntax::Tree tree) {
  add_units(*state_, open_library(*state_, library), std::move(tree), false);
}

void Analyser::analyse_all() {
  for (LibraryUnit* unit : state_->units) {
    if (state_->diagnostics.limit_reached()) return;
    require_unit(*state_, *unit, {});
  }
}

const StandardTypes& Analyser::standard() const { return state_->types; }

bool Analyser::is_2008() const { return state_->options.standard == Standard::Vhdl08; }

Top Analyser::top(std::string_view name) { return choose_top(*state_, name); }

const Architecture* Analyser::architecture(const Entity& entity, std::string_view name, Loc where) {
  return find_architecture(entity, name, where);
}

const PackageBody* Analyser::body(const Package& package) { return library_package_body(*state_, package); }

const SubprogramBody* Analyser::body(const Subprogram& subprogram) {
  return subprogram_body(*state_, subprogram);
}

const Binding* Analyser::default_binding(const Instance& instance) {
  const Component& component = *instance.component;
  const Binding* binding = find_default_binding(*instance.scope, component, instance.loc);
  if (!binding) {
    warning(*instance.scope, "binding", instance.loc,
            {"instance ", quote(instance.label), " is not bound: no entity ", quote(component.name),
             " is visible"});
  }
  return binding;
}

const Subprogram* Analyser::support(std::string_view name) {
  LibraryUnit& unit = *find_primary(*state_, open_library(*state_, "std"), "vcomp_support", nullptr);
  require_unit(*state_, unit, {});
  return &unit.decl->region->find(name)->subprogram();
}

const Expr* Analyser::generic_value(const Object& generic, const std::string& text) {
  return analyse_generic_value(*state_, generic, text);
}

}  // namespace vcomp::sem
