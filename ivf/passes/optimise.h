// The passes over a model's code.
#pragma once

#include <iosfwd>
#include <string_view>

#include "ivf/model.h"

namespace vcomp::ivf {

struct PassOptions {
  bool enabled = true;
  std::vector<std::string> skipped;  ///< Names of passes.
  bool verifies = false;             ///< After each pass; a broken rule throws Error.
  std::ostream* log = nullptr;
  std::string dumped;  ///< The log gets the bodies of this name after each pass that changes them.
  bool times = false;  ///< The log gets the time that each pass took.

  /// Words between commas: none, -PASS, verify, time and dump=BODY. Throws Error for any other.
  static PassOptions parse(std::string_view words);
  /// From VCOMP_PASSES, with the standard error as the log.
  static PassOptions from_environment();
};

/// Those that can be skipped.
std::vector<std::string_view> pass_names();

/// Takes a valid model to a smaller, faster one with the same behaviour, in about linear time. It renumbers
/// bodies, constants and slots, so it comes before the netlist analyses.
void optimise(Model& model, const PassOptions& options = PassOptions::from_environment());

}  // namespace vcomp::ivf
