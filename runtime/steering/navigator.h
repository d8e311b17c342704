// `--protocol=auto`: runs in one kernel, tries partitions on the way, and keeps whatever is fastest.
//
// Another thread prepares each trial while the kernel goes on, and nothing that has been simulated is thrown
// away. All the trials together may lose only a few percent of the time that the run takes.
#pragma once

#include "runtime/parallel/crew.h"

namespace vcomp::runtime {

/// All of a run, on rank 0. `named` is the user's own placement. False if the model could not be loaded.
bool navigate(Crew& crew, Proceedings& proceedings, std::optional<Placement> named);

}  // namespace vcomp::runtime
