// Whether mpirun started this program, which is known without loading MPI.
#pragma once

#include <cstdint>

namespace vcomp::runtime {

struct Launch {
  uint32_t rank = 0;
  uint32_t ranks = 1;
};

Launch current_launch();

/// The cores that fall to this program, if the ranks on its machine share them evenly.
uint32_t cores_for_rank();

/// Before printing an error that all ranks may have met. Any rank but the first waits for a while, in which
/// mpirun ends it if the first has failed too, so the message appears once.
void let_first_rank_speak();

}  // namespace vcomp::runtime
