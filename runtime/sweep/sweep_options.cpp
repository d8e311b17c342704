#include "runtime/option_table.h"

namespace vcomp::runtime {

std::span<const OptionRow> sweep_option_rows() { return {}; }

void check_sweep_options(const Options& /*options*/) {}

void add_generic(Options& /*options*/, const std::string& argument) {
  throw UsageError("generics are set when the model is compiled: give " + argument + " to vcomp");
}

}  // namespace vcomp::runtime
