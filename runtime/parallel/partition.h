// A partition at work: a kernel of its own, the events that it has been sent, and those that it must send.
//
// A moment has two halves. `begin` updates signals, which yields the moment's exports; it needs only the
// imports of earlier moments. `finish` takes the moment's imports and runs the processes. So even with no
// delays at all, a partition can always send one delta further than it has heard.
#pragma once

#include "runtime/event_cost.h"
#include "runtime/kernel/tracer.h"
#include "runtime/parallel/file_undo.h"
#include "runtime/parallel/imports.h"
#include "runtime/parallel/outlook.h"
#include "runtime/parallel/recorder.h"
#include "runtime/parallel/vector_feed.h"
#include "runtime/partition/samplers.h"
#include "runtime/reporter.h"

namespace vcomp::runtime {

struct Handover;

struct ProcessTime {
  uint32_t process;
  float seconds;
};

/// Thrown from within a step, which is then left half done: it must be rolled back, unless the leg is over.
struct StepAbandoned {};

class Partition {
 public:
  class Rewinder;

  /// Takes its submodel from the setup, and loads it. Use it on the thread that made it.
  Partition(const Setup& setup, uint32_t index);
  ~Partition();

  /// Before the first step. With no handover, the run starts at time 0. Partition 0 takes its files.
  void start(Handover* handover);
  /// After `close`, when the time step is complete: its piece of the image. Partition 0 gives up its files.
  void hand_over(Time time, ByteWriter& piece, ivf::FileTable* files);

  // Inputs and outputs are the channels from and to other partitions, numbered from 0.
  [[nodiscard]] uint32_t input_count() const { return imports_.count(); }
  [[nodiscard]] uint32_t output_count() const { return static_cast<uint32_t>(outputs_.size()); }
  [[nodiscard]] uint32_t sender(uint32_t input) const { return imports_.sender(input); }
  [[nodiscard]] uint32_t receiver(uint32_t output) const { return outputs_[output].receiver; }
  /// ivf::kNone if there is no such channel.
  [[nodiscard]] uint32_t input_from(uint32_t partition) const { return input_numbers_[partition]; }
  [[nodiscard]] uint32_t output_to(uint32_t partition) const { return output_numbers_[partition]; }
  [[nodiscard]] bool is_on_cycle() const { return is_on_cycle_; }

  /// The moment that is under way or comes next; kNoMoment if there is none before the end.
  [[nodiscard]] Moment next() const {
    if (has_halted_) return kNoMoment;
    return within_run(is_open_ ? now_ : std::min(own_next_, imports_.next()));
  }
  [[nodiscard]] Moment next_import() const { return imports_.next(); }
  /// Whether `next` has been begun.
  [[nodiscard]] bool is_open() const { return is_open_; }
  /// Whether `step` is safe, if all the imports before the horizon have been delivered.
  [[nodiscard]] bool can_step(const Horizon& horizon) const {
    const Moment moment = next();
    if (moment == kNoMoment) return false;
    if (!is_open_) return moment <= horizon.waking;
    return moment < horizon.all || (moment < horizon.waking && !may_sample());
  }
  /// Begins or finishes `next`. If the design ends the run there, that goes into the journal.
  void step();
  /// After a step that began a moment, gives `visit` each output that has events, with those.
  template <typename Visit>
  void take_events(Visit visit) {
    for (const uint32_t output : eventful_) {
      visit(output, now_, outputs_[output].events.view());
      outputs_[output].events.clear();
    }
    eventful_.clear();
  }
  [[nodiscard]] bool has_events() const { return !eventful_.empty(); }
  /// The moments of one input must rise.
  void deliver(uint32_t input, Moment moment, std::string_view events);

  /// Whether events of this moment would come too late to be taken at it.
  [[nodiscard]] bool is_past(Moment moment) const {
    return moment < now_ || (moment == now_ && !is_open_ && own_next_ != Moment{});
  }
  /// Whether a reader of a sampled import might run in the open moment.
  [[nodiscard]] bool may_sample() const {
    return samplers_.exist && (wakes_sampler_ || imports_.wakes_at(now_));
  }

  [[nodiscard]] Standing standing() const;
  /// The output will have no further event before this, unless an import that is yet to come causes it.
  [[nodiscard]] Horizon earliest_export(uint32_t output) const;
  [[nodiscard]] Reaction reaction(uint32_t output) const {
    return {outputs_[output].waking.from_inputs(), outputs_[output].all.from_inputs()};
  }

  /// The first moment that is not run.
  [[nodiscard]] Moment end() const { return end_; }
  /// False if the end is that early already.
  bool limit(Moment end) { return end < std::exchange(end_, std::min(end_, end)); }
  [[nodiscard]] Moment within_run(Moment moment) const { return moment < end_ ? moment : kNoMoment; }
  [[nodiscard]] Horizon within_run(const Horizon& horizon) const {
    return {within_run(horizon.waking), within_run(horizon.all)};
  }
  /// The design has ended the run here, by an error or by `finish`.
  [[nodiscard]] bool has_halted() const { return has_halted_; }
  [[nodiscard]] Moment now() const { return now_; }

  ivf::Machine& machine() { return machine_; }
  Journal& journal() { return recorder_.journal(); }
  [[nodiscard]] uint64_t unshipped_bytes() const { return recorder_.unshipped_bytes(); }
  /// The bytes ever held for the sake of moments that might not be committed.
  [[nodiscard]] uint64_t held_bytes() { return journal().total() + file_undo_.total(); }
  /// Nothing before this will be taken back.
  void commit(Moment moment) { file_undo_.commit(moment); }
  /// Ends the leg after `last`, or if there is none, at `end`. Throws ivf::Error.
  void close(const std::optional<Stamp>& last, bool is_pause);
  /// Whether it would have work if `end` were later.
  [[nodiscard]] bool has_more() const { return own_next_ != kNoMoment; }
  /// A foreign call cannot be taken back.
  [[nodiscard]] bool may_call_foreign() const { return may_call_foreign_; }

  /// Between steps. Each activation is timed from now on.
  void start_profile() { profiler_.emplace(kernel_, part_.model.processes.size()); }
  /// Of the processes at home here that have run since, by their numbers in the whole model.
  [[nodiscard]] std::vector<ProcessTime> profile() const;

  [[nodiscard]] Kernel::Counts counts() const { return kernel_.counts(); }
  /// Of its last step, or 0.
  [[nodiscard]] Time last_time() const { return now_ == resumed_at_ ? 0 : now_.time; }
  [[nodiscard]] Time last_timeout() const { return kernel_.last_timeout(); }
  [[nodiscard]] uint64_t exported_events() const { return exported_events_; }
  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const ivf::Model& model() const { return part_.model; }
  /// The number in the whole model of the process that is running, or ivf::kNone.
  [[nodiscard]] uint32_t running_process() const;

 private:
  struct Output {
    uint32_t receiver;
    uint32_t waking_wires;
    bool is_sampled;  ///< Some of its wires are.
    Outlook waking;
    Outlook all;
    ByteWriter events;
  };
  struct Export {
    Place place;
    uint32_t output;
    uint32_t wire;
  };

  Kernel::Settings kernel_settings();
  void connect();
  void begin(Moment moment);
  void add_export(const Export& wire);
  void finish();
  void halt();

  const Setup& setup_;
  uint32_t index_;
  Submodel part_;
  Samplers samplers_;
  Recorder recorder_;
  Reporter reporter_;
  FileUndo file_undo_;
  ivf::Machine machine_;
  Kernel kernel_;
  Kernel::Stepper stepper_;
  Imports imports_;
  std::optional<VectorFeed> feed_;
  std::unique_ptr<ivf::Accelerator> accelerator_;
  std::optional<Profiler> profiler_;
  EventCost event_cost_;

  std::vector<Output> outputs_;
  std::vector<Export> exports_;
  std::vector<uint32_t> input_numbers_;
  std::vector<uint32_t> output_numbers_;
  std::vector<uint32_t> eventful_;
  std::vector<uint32_t> sampler_tasks_;
  bool is_on_cycle_;
  bool may_call_foreign_;

  Moment now_;
  Moment resumed_at_;
  Moment own_next_;
  Moment end_;
  bool is_open_ = false;
  bool wakes_sampler_ = false;
  bool has_halted_ = false;
  uint64_t exported_events_ = 0;
};

}  // namespace vcomp::runtime
