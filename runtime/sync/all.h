// The entry to parallel runs for a program that links every protocol.
#pragma once

#include "runtime/run.h"

namespace vcomp::runtime {

ParallelRun run_with_any_protocol;

}  // namespace vcomp::runtime
