#include "frontend/elab/elaborate.h"

#include "frontend/elab/hierarchy.h"
#include "frontend/elab/netlist.h"

namespace vcomp::elab {

std::optional<ivf::Model> elaborate(sem::Analyser& analyser, const sem::Top& top, const Options& options,
                                    const Sources& sources, Diagnostics& diagnostics) {
  ivf::Model model;
  Session session(analyser, sources, diagnostics, model);
  session.shows_variables = options.variables;
  try {
    Hierarchy(session).elaborate(top, options);
    if (diagnostics.error_count() != 0) return std::nullopt;
    session.current = nullptr;
    write_netlist(session);
  } catch (const Failure& failure) {
    session.report(failure);
    return std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;
  }
  session.evaluator.finish();
  return model;
}

}  // namespace vcomp::elab
