// Surveys a silent run of the model, when the real run was in partitions or was watched for another end.
#pragma once

#include "runtime/analysis/survey.h"
#include "runtime/run.h"

namespace vcomp::runtime {

/// From time 0 up to `end`, but for about two seconds at most. It writes no file, and the model may have no
/// foreign calls.
Survey rehearse(const ivf::Model& model, const Wiring& wiring, const Options& options,
                const Environment& environment, Time end);

}  // namespace vcomp::runtime
