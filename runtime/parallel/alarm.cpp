#include "runtime/parallel/alarm.h"

#include <ucontext.h>
#include <unwind.h>

#include <csignal>

namespace vcomp::runtime {
namespace {

thread_local ivf::Machine* alarmed_machine = nullptr;

void* interrupted_code([[maybe_unused]] const ucontext_t& context) {
  uintptr_t address = 0;
#if defined(__x86_64__)
  address = context.uc_mcontext.gregs[REG_RIP];
#elif defined(__aarch64__)
  address = context.uc_mcontext.pc;
#endif
  // The unwinder takes it for a return address, and looks one byte earlier.
  return reinterpret_cast<void*>(address + 1);  // NOLINT(performance-no-int-to-ptr)
}

void handle_alarm(int /*signal*/, siginfo_t* /*info*/, void* context) {
  const ivf::Machine* const machine = alarmed_machine;
  if (machine != nullptr &&
      machine->has_code(_Unwind_FindEnclosingFunction(interrupted_code(*static_cast<ucontext_t*>(context)))))
    machine->call_watch();
}

}  // namespace

void Alarm::set(ivf::Machine& machine, std::function<void()> answer) {
  static std::once_flag once;
  std::call_once(once, [] {
    struct sigaction action {};
    action.sa_sigaction = handle_alarm;
    // An exception that leaves the handler would leave the signal blocked.
    action.sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER;
    sigaction(SIGURG, &action, nullptr);
  });
  machine.set_watch([this, answer = std::move(answer)] {
    if (is_ringing_.load(std::memory_order_relaxed) && is_ringing_.exchange(false)) answer();
  });
  const std::lock_guard lock(mutex_);
  machine_ = alarmed_machine = &machine;
  thread_ = pthread_self();
}

void Alarm::clear() {
  const std::lock_guard lock(mutex_);
  machine_ = alarmed_machine = nullptr;
}

void Alarm::ring() {
  const std::lock_guard lock(mutex_);
  if (machine_ == nullptr) return;
  is_ringing_ = true;
  pthread_kill(thread_, SIGURG);
}

}  // namespace vcomp::runtime
