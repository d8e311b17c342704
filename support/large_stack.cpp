#include "support/large_stack.h"

#include <pthread.h>

#include <exception>
#include <system_error>

namespace vcomp {
namespace {

struct StackJob {
  const std::function<void()>& work;
  std::exception_ptr failure;
};

void* run_stack_job(void* argument) {
  auto& job = *static_cast<StackJob*>(argument);
  try {
    job.work();
  } catch (...) {
    job.failure = std::current_exception();
  }
  return nullptr;
}

int start_thread(pthread_t& thread, size_t stack_size, StackJob& job) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  const int status = pthread_create(&thread, &attributes, run_stack_job, &job);
  pthread_attr_destroy(&attributes);
  return status;
}

}  // namespace

void run_on_large_stack(const std::function<void()>& work) {
  StackJob job{work, nullptr};
  pthread_t thread{};
  int status = 0;
  // Under a limit on address space, a smaller stack still serves all but contrived designs.
  for (const size_t mebibytes : {1024, 256, 64}) {
    status = start_thread(thread, mebibytes << 20, job);
    if (status == 0) break;
  }
  if (status != 0) throw std::system_error(status, std::generic_category(), "cannot start a thread");
  pthread_join(thread, nullptr);
  if (job.failure) std::rethrow_exception(job.failure);
}

}  // namespace vcomp
