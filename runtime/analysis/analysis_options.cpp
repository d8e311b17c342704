#include "runtime/option_table.h"

namespace vcomp::runtime {

std::span<const OptionRow> analysis_option_rows() { return {}; }

void check_analysis_options(const Options& /*options*/) {}

}  // namespace vcomp::runtime
