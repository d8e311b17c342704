#include "frontend/elab/elaborate.h"

#include "frontend/elab/hierarchy.h"
#include "frontend/elab/netlist.h"

namespace vcomp::elab {
namespace {

GenericPlan first_plan(const sem::Entity& entity, const Options& options) {
  GenericPlan plan{.favours_speed = !options.open_generics};
  plan.fixed_by.resize(entity.interface.generics.size(),
                       options.open_generics ? "--runtime-generics does not name it" : "");
  if (!options.open_generics) return plan;
  for (const std::string& name : *options.open_generics) plan.fixed_by[find_generic(entity, name)].clear();
  return plan;
}

void finish_generics(Session& session, const GenericPlan& plan) {
  ivf::Model& model = session.tables.model();
  for (size_t i = 0; i < model.generics.size(); ++i) model.generics[i].fixed_by = plan.fixed_by[i];
  for (auto& [effect, cell] : session.generics.file_openings) {
    model.cell_uses.push_back({.cell = cell, .effect = static_cast<uint32_t>(model.effects.size())});
    model.effects.push_back(std::move(effect));
  }
}

/// Throws Reelaboration if it has changed the plan.
std::optional<ivf::Model> elaborate_by(GenericPlan& plan, sem::Analyser& analyser, const sem::Top& top,
                                       const Options& options, const Sources& sources,
                                       Diagnostics& diagnostics) {
  ivf::Model model;
  Session session(analyser, sources, diagnostics, model, plan);
  session.shows_variables = options.variables;
  try {
    Hierarchy(session).elaborate(top, options);
    if (diagnostics.error_count() != 0) return std::nullopt;
    session.generics.require_settled();
    session.current = nullptr;
    write_netlist(session);
    session.generics.require_settled();
  } catch (const Failure& failure) {
    session.report(failure);
    return std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;
  }
  session.evaluator.finish();
  finish_generics(session, plan);
  return model;
}

}  // namespace

std::optional<ivf::Model> elaborate(sem::Analyser& analyser, const sem::Top& top, const Options& options,
                                    const Sources& sources, Diagnostics& diagnostics) {
  const sem::Entity& entity =
      top.configuration != nullptr ? *top.configuration->entity : *top.architecture->entity;
  GenericPlan plan;
  try {
    plan = first_plan(entity, options);
  } catch (const Failure& failure) {
    diagnostics.error(failure.loc, failure.message);
    return std::nullopt;
  }
  // Each round fixes at least one generic.
  while (diagnostics.error_count() == 0) {
    try {
      std::optional<ivf::Model> model = elaborate_by(plan, analyser, top, options, sources, diagnostics);
      for (size_t i = 0; model && options.open_generics && i < options.open_generics->size(); ++i) {
        const size_t index = find_generic(entity, (*options.open_generics)[i]);
        if (plan.fixed_by[index].empty()) continue;
        const sem::Object& generic = *entity.interface.generics[index];
        diagnostics.error(generic.loc,
                          "a run cannot set " + quote(generic.name) + ": " + plan.fixed_by[index]);
      }
      return diagnostics.error_count() == 0 ? std::move(model) : std::nullopt;
    } catch (const Reelaboration&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace vcomp::elab
