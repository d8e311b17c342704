// The few calls of Open MPI that the transport makes. The library is loaded only under mpirun, so a model
// starts quickly without it, and runs where it is not installed.
#pragma once

#define OMPI_SKIP_MPICXX 1
#include <mpi.h>

namespace vcomp::runtime {

/// A call that fails ends all ranks, as is MPI's default.
struct OpenMpi {
  /// Throws ivf::Error.
  OpenMpi();

  decltype(&MPI_Init_thread) init_thread;
  decltype(&MPI_Finalize) finalize;
  decltype(&MPI_Comm_rank) comm_rank;
  decltype(&MPI_Comm_size) comm_size;
  decltype(&MPI_Ibcast) ibcast;
  decltype(&MPI_Isend) isend;
  decltype(&MPI_Irecv) irecv;
  decltype(&MPI_Test) test;
  decltype(&MPI_Cancel) cancel;
  decltype(&MPI_Wait) wait;
  MPI_Comm world;
  MPI_Datatype byte;
};

}  // namespace vcomp::runtime
