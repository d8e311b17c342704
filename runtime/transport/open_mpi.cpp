#include "runtime/transport/open_mpi.h"

#include <dlfcn.h>

#include "ivf/error.h"

namespace vcomp::runtime {

OpenMpi::OpenMpi() {
  // Open MPI's own plug-ins look for its symbols, so they must be global.
  void* const library = dlopen("libmpi.so.40", RTLD_NOW | RTLD_GLOBAL);
  const auto require = [](void* found) {
    if (found == nullptr) throw ivf::Error(std::string("cannot load Open MPI: ") + dlerror());
    return found;
  };
  require(library);
  const auto find = [&]<typename Pointer>(Pointer& pointer, const char* name) {
    pointer = reinterpret_cast<Pointer>(require(dlsym(library, name)));
  };
  find(init_thread, "MPI_Init_thread");
  find(finalize, "MPI_Finalize");
  find(comm_rank, "MPI_Comm_rank");
  find(comm_size, "MPI_Comm_size");
  find(ibcast, "MPI_Ibcast");
  find(isend, "MPI_Isend");
  find(irecv, "MPI_Irecv");
  find(test, "MPI_Test");
  find(cancel, "MPI_Cancel");
  find(wait, "MPI_Wait");
  find(world, "ompi_mpi_comm_world");
  find(byte, "ompi_mpi_byte");
}

}  // namespace vcomp::runtime
