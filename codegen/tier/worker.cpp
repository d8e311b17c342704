#include "codegen/tier/worker.h"

#include <csignal>
#include <system_error>

namespace vcomp::codegen {

std::jthread start_worker(std::function<void()> work) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  std::jthread thread;
  try {
    thread = std::jthread([work = std::move(work)] {
      try {
        work();
      } catch (const std::exception&) {
        return;
      }
    });
  } catch (const std::system_error&) {
    thread = {};
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return thread;
}

}  // namespace vcomp::codegen
