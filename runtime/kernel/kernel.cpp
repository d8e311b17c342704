#include "runtime/kernel/kernel.h"

#include "runtime/kernel/load.h"
#include "runtime/kernel/tracer.h"

namespace vcomp::runtime {

/// The slow paths of ivf/abi_signals.h.
struct Kernel::Services {
  using Context = ivf::SignalContext;

  static Kernel& of(Context& context) { return *static_cast<Kernel*>(context.kernel); }
  static uint32_t address(Context& context, const uint8_t* signal) {
    return static_cast<uint32_t>(signal - context.signals);
  }
  static int64_t since(Context& context, Time time) {
    return time == kNever ? INT64_MAX : context.time - static_cast<int64_t>(time);
  }

  static void drive(Context& context, const uint8_t* driver, const uint8_t* from, int64_t size) {
    of(context).drive(address(context, driver), from, static_cast<uint32_t>(size));
  }
  static void drive_value(Context& context, const uint8_t* driver, uint64_t bits, int64_t size) {
    drive(context, driver, reinterpret_cast<const uint8_t*>(&bits), size);
  }
  static void schedule(Context& context, const uint8_t* driver, const uint8_t* from, int64_t size,
                       int64_t delay, int64_t reject) {
    delay = std::max<int64_t>(delay, 0);
    of(context).schedule(address(context, driver), from, static_cast<uint32_t>(size), delay,
                         std::clamp<int64_t>(reject, 0, delay));
  }
  static bool active(Context& context, const uint8_t* signal, int64_t size) {
    return of(context).state_.signals.active(address(context, signal), static_cast<uint32_t>(size));
  }
  static int64_t last_event(Context& context, const uint8_t* signal, int64_t size) {
    const Signals& signals = of(context).state_.signals;
    return since(context, signals.last_event(address(context, signal), static_cast<uint32_t>(size)));
  }
  static int64_t last_active(Context& context, const uint8_t* signal, int64_t size) {
    const Signals& signals = of(context).state_.signals;
    return since(context, signals.last_active(address(context, signal), static_cast<uint32_t>(size)));
  }
  static void set_timeout(Context& context, int64_t delay) {
    Kernel& kernel = of(context);
    kernel.set_timeout(kernel.running_, delay < 0 ? kNever : kernel.state_.moment.time + delay);
  }
  static bool timed_out(Context& context) {
    const Kernel& kernel = of(context);
    const State& state = kernel.state_;
    const Moment expired = state.timeouts[kernel.running_].expired;
    return kernel.running_ < kernel.first_postponed_ ? expired == state.moment
                                                     : expired.time == state.moment.time;
  }
};

Kernel::Kernel(ivf::Machine& machine, const Settings& settings)
    : machine_(machine), context_(machine.context()), delta_limit_(settings.delta_limit) {
  context_.kernel = this;
  static_cast<ivf::SignalContext&>(context_).services = {
      Services::drive,      Services::drive_value, Services::schedule,    Services::active,
      Services::last_event, Services::last_active, Services::set_timeout, Services::timed_out};
  Loader(*this, settings).load();
}

[[gnu::always_inline]] inline uint32_t* Kernel::activate(Task& task, uint32_t index, const uint32_t* scans,
                                                         uint32_t* next_scan) {
  if (!task.listens) return next_scan;
  running_ = index;
  ++state_.activations;
  next_scan = append_items<kScanStep>(next_scan, scans + task.first_scan, task.scan_count);
  if (task.watched_bytes == 0) [[likely]] {
    ivf::resume(context_, *task.routine, task.frame);
  } else {
    activate_watched(task);
  }
  task.listens = context_.listens != 0;
  return next_scan;
}

void Kernel::activate(uint32_t task) {
  if (tracer_ != nullptr) [[unlikely]]
    return tracer_->activate(task);
  activate_untraced(task);
}

void Kernel::activate_untraced(uint32_t task) {
  state_.signals.set_next_scan(activate(state_.tasks[task], task, scans_.data(), state_.signals.next_scan()));
}

void Kernel::activate_watched(const Task& task) {
  std::array<uint8_t, ivf::kMaxSkippableFrame> before;
  std::memcpy(before.data(), task.frame, task.watched_bytes);
  ivf::resume(context_, *task.routine, task.frame);
  if (std::memcmp(before.data(), task.frame, task.watched_bytes) != 0) note_effect();
}

bool Kernel::run(Time limit, const std::atomic<bool>* pause) {
  const std::atomic<bool> never{false};
  if (pause == nullptr) pause = &never;
  if (!state_.started) {
    find_initial_values();
    start_processes();
  }
  while (finish_time_step(*pause)) {
    if (state_.wheel.next_time() > limit || state_.wheel.next_time() == kNever) return true;
    state_.moment = {state_.wheel.next_time(), 0};
    context_.time = static_cast<int64_t>(state_.moment.time);

    update();
    execute();
  }
  return false;
}

void Kernel::start(uint32_t task) {
  state_.tasks[task].listens = true;
  activate(task);
}

void Kernel::find_initial_values() {
  state_.started = true;
  const auto count = static_cast<uint32_t>(state_.tasks.size());
  std::vector<std::pair<uint32_t, uint32_t>> prologues;
  for (uint32_t task = 0; task < count; ++task) {
    const uint32_t process = state_.tasks[task].process;
    if (machine_.model().processes[process].has_prologue) prologues.emplace_back(process, task);
  }
  std::sort(prologues.begin(), prologues.end());
  for (const auto& [process, task] : prologues) start(task);
  state_.signals.update_silently();
  for (uint32_t task = first_relay_; task < first_postponed_; ++task) {
    start(task);
    state_.signals.update_silently();
  }
}

void Kernel::start_processes() {
  const auto count = static_cast<uint32_t>(state_.tasks.size());
  state_.signals.start_observers(layout_);
  state_.gates.activate_starters();
  state_.gates.evaluate(0, state_.ready, state_.wheel);
  state_.activations += copies_.run(state_.ready, state_.signals);
  for (uint32_t task = 0; task < first_relay_; ++task) start(task);
  for (uint32_t task = first_postponed_; task < count; ++task) start(task);
  running_ = kIdle;
  if (state_.input_time == 0) assign_inputs();
}

bool Kernel::finish_time_step(const std::atomic<bool>& pause) {
  while (true) {
    if (pause.load(std::memory_order_relaxed)) return false;
    if (!state_.signals.has_staged() && state_.wheel.next_time() != state_.moment.time) break;
    if (++state_.moment.delta > delta_limit_) [[unlikely]] {
      update_past_limit();
    } else {
      update();
    }
    execute();
  }
  if (state_.ready.any(postponed_)) run_postponed();
  state_.signals.begin_cycle();
  state_.signals.end_time_step();
  return true;
}

void Kernel::update() {
  ++state_.cycle;
  state_.signals.begin_cycle();
  while (state_.wheel.next_time() == state_.moment.time) mature();
  state_.signals.update(state_.moment, state_.ready);
  for (uint32_t relay = 0; state_.ready.take_first(relays_, relay);) {
    activate(first_relay_ + relay);
    state_.signals.update(state_.moment, state_.ready);
  }
}

void Kernel::mature() {
  state_.wheel.take(due_);
  if (!due_.gates.empty()) state_.gates.mature(due_, state_.signals, state_.ready);
  if (!due_.chunks.empty()) state_.transactions.mature(due_, state_.signals, state_.wheel);
  for (const uint32_t task : due_.timeouts) expire(task);
}

[[gnu::always_inline]] inline void Kernel::execute_untraced() {
  state_.groups.fire(state_.ready, state_.gates);
  state_.gates.evaluate(state_.moment.time, state_.ready, state_.wheel);
  state_.groups.clear_edges();
  state_.activations += copies_.run(state_.ready, state_.signals);
  Task* const tasks = state_.tasks.data();
  const uint32_t* const scans = scans_.data();
  uint32_t* next_scan = state_.signals.next_scan();
  state_.ready.drain(
      ordinary_, [&](uint32_t task) __attribute__((always_inline)) {
        next_scan = activate(tasks[task], task, scans, next_scan);
      });
  state_.signals.set_next_scan(next_scan);
}

void Kernel::execute() {
  if (tracer_ != nullptr) [[unlikely]] {
    tracer_->execute();
  } else {
    execute_untraced();
  }
  running_ = kIdle;
  if (state_.input_time == state_.moment.time) [[unlikely]]
    assign_inputs();
}

void Kernel::run_postponed() {
  state_.signals.recall_events();
  state_.ready.drain(postponed_, [this](uint32_t index) {
    activate(first_postponed_ + index);
    if (state_.signals.will_change() || state_.wheel.next_time() == state_.moment.time) {
      const ivf::Model& model = machine_.model();
      throw ivf::RunError("a postponed process may not cause a delta cycle",
                          {model.bodies[model.processes[running_process()].body].sites.front()});
    }
    state_.signals.update(state_.moment, state_.ready);
  });
  running_ = kIdle;
}

/// A last delta cycle in which nothing happens is no error, as only some ways of running a model have it.
void Kernel::update_past_limit() {
  constexpr size_t kNamed = EndlessDeltas::kNamed;
  const Zeroed<uint8_t> before(values(), layout_.size);
  update();
  running_ = kIdle;
  EndlessDeltas error;
  error.time = state_.moment.time;
  const std::vector<ivf::Net>& nets = machine_.model().nets;
  for (uint32_t net = 0; net < nets.size() && error.changing.size() < kNamed; ++net) {
    const uint8_t* const start = values() + layout_.addresses[net];
    const uint8_t* const end = start + nets[net].size;
    const uint8_t* const at = std::mismatch(start, end, before.data() + layout_.addresses[net]).first;
    if (at != end) error.changing.push_back({net, static_cast<uint32_t>(at - start), 1});
  }
  state_.ready.drain(ordinary_, [&](uint32_t task) {
    if (error.resuming.size() < kNamed && state_.tasks[task].listens) {
      error.resuming.push_back(state_.tasks[task].process);
    }
  });
  if (!error.changing.empty() || !error.resuming.empty() || state_.moment.delta - delta_limit_ > 1)
    throw error;
}

void Kernel::assign_at(Time time, std::vector<Input> inputs) {
  state_.input_time = time;
  state_.inputs = std::move(inputs);
  if (time != 0) state_.wheel.at(time);
}

void Kernel::assign_inputs() {
  for (const auto [address, value] : state_.inputs) {
    state_.signals.stage(address / kChunkSize, Mask{1} << address % kChunkSize, filled_chunk(value));
  }
  state_.input_time = kNever;
}

void Kernel::drive(uint32_t address, const uint8_t* from, uint32_t size) {
  if (size == 0) return;
  const uint8_t flags = state_.signals.flags(address / kChunkSize);
  if ((flags & (Signals::kActivity | Signals::kDelayed | Signals::kLazy)) == 0)
    return state_.signals.store(address, from, size);
  const bool delayed = (flags & Signals::kDelayed) != 0;
  const bool by_relay = running_ >= first_relay_ && running_ < first_postponed_;
  // A later element of the waveform may yet reject this one, so it has to be queued.
  if (delayed && !by_relay) return schedule(address, from, size, 0, 0);
  for_each_piece(address, size, [&](Piece piece) {
    if (delayed) state_.transactions.cancel(piece.chunk, piece.mask());
    state_.signals.stage(piece.chunk, piece.mask(), piece.place(from));
  });
}

void Kernel::schedule(uint32_t address, const uint8_t* from, uint32_t size, Time delay, Time reject) {
  const Time time = state_.moment.time + delay;
  if (state_.transactions.schedule({address, size, from, time, time - reject}, state_.signals, state_.wheel))
    note_effect();
}

void Kernel::set_timeout(uint32_t task, Time deadline) {
  Timeout& timeout = state_.timeouts[task];
  timeout.deadline = deadline;
  if (deadline >= timeout.entered) return;
  timeout.entered = deadline;
  state_.wheel.at(deadline).timeouts.push_back(task);
}

void Kernel::expire(uint32_t task) {
  Timeout& timeout = state_.timeouts[task];
  if (timeout.entered != state_.moment.time) return;
  timeout.entered = kNever;
  if (timeout.deadline != state_.moment.time) return set_timeout(task, timeout.deadline);
  timeout.deadline = kNever;
  timeout.expired = state_.moment;
  state_.last_timeout = state_.moment.time;
  state_.tasks[task].listens = true;
  state_.ready.set(target_of(task));
}

Target Kernel::target_of(uint32_t task) const {
  if (task < first_relay_) return ordinary_.target(task);
  return task < first_postponed_ ? relays_.target(task - first_relay_)
                                 : postponed_.target(task - first_postponed_);
}

uint32_t Kernel::running_process() const {
  return running_ == kIdle ? ivf::kNone : state_.tasks[running_].process;
}

Kernel::Counts Kernel::counts() const {
  Counts counts = counts_;
  counts.events = state_.signals.event_count() + state_.gates.event_count();
  counts.activations = state_.activations + state_.gates.evaluation_count();
  counts.cycles = state_.cycle;
  return counts;
}

}  // namespace vcomp::runtime
