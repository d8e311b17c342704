// Elaboration: from an analysed top-level unit to a flat IVF model.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "frontend/sem/analyser.h"
#include "ivf/model.h"

namespace vcomp::elab {

struct Options {
  std::vector<std::pair<std::string, std::string>> generics;  ///< From -gNAME=VALUE.
  /// Those that a run may set, if the hardware allows. By default, all that the logic gains no speed from.
  std::optional<std::vector<std::string>> open_generics;
  bool variables = false;  ///< Gives each variable of a process a signal that shows it.
};

/// Gives nothing after it has reported errors. Recurses deeply: call it on a large stack.
std::optional<ivf::Model> elaborate(sem::Analyser& analyser, const sem::Top& top, const Options& options,
                                    const Sources& sources, Diagnostics& diagnostics);

}  // namespace vcomp::elab
