#include "runtime/parallel/partition.h"

#include "ivf/foreign.h"
#include "runtime/parallel/image_pieces.h"
#include "runtime/proceedings.h"

namespace vcomp::runtime {

Partition::Partition(const Setup& setup, uint32_t index)
    : setup_(setup),
      index_(index),
      part_(setup.model, *setup.wiring, *setup.cut, index),
      samplers_(part_),
      recorder_(setup, part_),
      reporter_(
          part_.model, setup.options,
          [this](std::string_view text) { journal().add(recorder_.stamp(), Journal::Kind::Text, text); }),
      file_undo_([this] { return recorder_.stamp(); }),
      machine_(part_.model, reporter_),
      kernel_(machine_, kernel_settings()),
      stepper_(kernel_),
      imports_(part_, kernel_, stepper_),
      event_cost_(setup.options.event_cost),
      input_numbers_(setup.terms.partitions, ivf::kNone),
      output_numbers_(setup.terms.partitions, ivf::kNone),
      is_on_cycle_(setup.cut->is_on_cycle(index)),
      may_call_foreign_(std::ranges::any_of(part_.model.processes,
                                            [](const ivf::Process& process) { return process.group == 0; }) &&
                        !ivf::foreign_targets(part_.model).empty()),
      end_{static_cast<Time>(setup.options.stop_time) + 1, 0} {
  reporter_.attach(kernel_);
  recorder_.attach(kernel_);
  machine_.files().watch(file_undo_);
  connect();
  if (setup.stimulus) limit({feed_.emplace(setup, part_, kernel_, journal()).end(), 0});
  if (setup.terms.pause_at != kNever) limit({setup.terms.pause_at + 1, 0});
  part_.model.slots = std::vector<ivf::Slot>();
  part_.model.connections = std::vector<ivf::Connection>();
  part_.model.initial_values = std::vector<ivf::InitialValue>();
  if (setup.environment.accelerator != nullptr) {
    accelerator_ = setup.environment.accelerator->another();
    accelerator_->attach(machine_);
  }
}

Partition::~Partition() {
  if (accelerator_) accelerator_->detach();
}

void Partition::start(Handover* handover) {
  if (handover != nullptr) {
    if (index_ == 0) {
      machine_.files().swap_files(handover->files);
    } else {
      machine_.start();
    }
    Kernel::Imager imager(kernel_);
    imager.resume(local_image(handover->image, setup_.model, part_));
    now_ = resumed_at_ = {handover->image.time, Moment::kPostponed};
    recorder_.enter(now_, false);
    imager.start_observers();
  }
  if (feed_) feed_->start(handover != nullptr ? now_.time + 1 : 0);
  own_next_ = stepper_.next();
  if (!setup_.terms.may_pause()) return;
  const std::vector<bool>& allocators = setup_.allocators;
  const auto count = std::max<uint32_t>(std::ranges::count(allocators, true), 1);
  const auto before =
      static_cast<uint32_t>(std::count(allocators.begin(), allocators.begin() + index_, true));
  machine_.memory().share_heap(allocators[index_] ? before : count, count);
}

void Partition::hand_over(Time time, ByteWriter& piece, ivf::FileTable* files) {
  stepper_.settle();
  write_piece(Kernel::Imager(kernel_).capture(time), part_, piece);
  if (files != nullptr) files->swap_files(machine_.files());
}

Kernel::Settings Partition::kernel_settings() {
  if (setup_.environment.compiled != nullptr) machine_.install(*setup_.environment.compiled);
  Kernel::Settings settings{.plain = setup_.options.plain_kernel,
                            .delta_limit = setup_.options.stop_delta,
                            .count_events = !setup_.options.stats.empty(),
                            .border = std::move(part_.border),
                            .lore = setup_.lore};
  // The samplers' triggers are watched as exports are.
  std::vector<ivf::NetRange>& watched = settings.border.exports;
  watched.insert(watched.end(), samplers_.triggers.begin(), samplers_.triggers.end());
  if (recorder_.watches_signals()) settings.observers.push_back(&recorder_);
  return settings;
}

void Partition::connect() {
  for (uint32_t input = 0; input < input_count(); ++input) input_numbers_[sender(input)] = input;
  sampler_tasks_ = stepper_.tasks_of(samplers_.with_timeouts);
  const std::vector<OutputLookahead> lookaheads = find_lookaheads(part_);
  for (const auto& [from, to, wires, waking] : part_.outputs) {
    const uint32_t output = output_numbers_[to] = output_count();
    outputs_.push_back({to, waking, waking != wires.size(),
                        Outlook({wires.data(), waking}, lookaheads[output].waking, stepper_),
                        Outlook(wires, lookaheads[output].all, stepper_)});
    for (uint32_t wire = 0; wire < wires.size(); ++wire) {
      exports_.push_back({Place::of(wires[wire], kernel_.layout()), output, wire});
    }
  }
}

void Partition::step() {
  try {
    if (is_open_) {
      finish();
    } else {
      begin(next());
    }
  } catch (const StepAbandoned&) {
    throw;
  } catch (...) {
    halt();
  }
}

void Partition::begin(Moment moment) {
  now_ = moment;
  is_open_ = true;
  recorder_.enter(moment, true);
  if (feed_) feed_->before(moment);
  const bool is_first = moment == Moment{};
  if (is_first) machine_.start();
  wakes_sampler_ = is_first || samplers_.are_restless || moment.delta == Moment::kPostponed ||
                   stepper_.earliest_timeout(sampler_tasks_) <= moment.time;
  stepper_.begin(moment);
  recorder_.flush();
  stepper_.take_exports([&](uint32_t index) {
    wakes_sampler_ |= index >= exports_.size();
    if (index < exports_.size() && !is_first) add_export(exports_[index]);
  });
  // Relays set initial values with no event.
  if (is_first) {
    for (const Export& wire : exports_) add_export(wire);
  }
}

void Partition::add_export(const Export& wire) {
  ByteWriter& events = outputs_[wire.output].events;
  // They come in order, and the waking wires are first.
  if (events.size() == 0) {
    eventful_.push_back(wire.output);
    events.put(wire.wire < outputs_[wire.output].waking_wires);
  }
  char* const to = events.extend(sizeof wire.wire + wire.place.size);
  const uint8_t* const value = kernel_.values() + wire.place.address;
  std::memcpy(to, &wire.wire, sizeof wire.wire);
  if (wire.place.size == 1) {
    to[sizeof wire.wire] = static_cast<char>(*value);
  } else {
    std::memcpy(to + sizeof wire.wire, value, wire.place.size);
  }
  ++exported_events_;
}

void Partition::finish() {
  recorder_.enter(now_, false);
  if (imports_.wakes_at(now_)) {
    for (Output& output : outputs_) {
      output.waking.on_waking_import();
      output.all.on_waking_import();
    }
  }
  imports_.take(now_);
  stepper_.finish();
  if (feed_) feed_->after(now_);
  if (event_cost_) event_cost_.pay(kernel_.counts().activations);
  is_open_ = false;
  own_next_ = stepper_.next();
  if (own_next_.time == now_.time) return;
  const Time next_vector = feed_ ? feed_->input_time() : kNever;
  for (Output& output : outputs_) {
    output.waking.review(now_.time, next_vector);
    if (output.is_sampled) output.all.review(now_.time, next_vector);
  }
}

void Partition::deliver(uint32_t input, Moment moment, std::string_view events) {
  if (moment >= end_ || has_halted_) return;
  if (is_past(moment)) return imports_.keep_late(input, events);
  imports_.queue(input, moment, events);
}

void Partition::halt() {
  try {
    throw;
  } catch (const EndlessDeltas& error) {
    ByteWriter lists;
    for (const auto [net, offset, size] : error.changing)
      lists.put(ivf::NetRange{part_.whole_nets[net], offset, size});
    for (const uint32_t process : error.resuming) lists.put(part_.whole_processes[process]);
    journal().add({now_, Stamp::Phase::End}, Journal::Kind::Endless, lists.view(), error.changing.size());
  } catch (...) {
    const Ending ending = current_ending(reporter_, setup_.environment.program);
    journal().add(recorder_.stamp(), Journal::Kind::Ending, ending.message, ending.exit_code);
  }
  has_halted_ = true;
  is_open_ = false;
  own_next_ = kNoMoment;
}

Standing Partition::standing() const {
  if (has_halted_) return {};
  if (is_open_) return {within_run(now_), within_run(successor(now_))};
  return {next(), within_run(std::min(own_next_, successor(imports_.next())))};
}

Horizon Partition::earliest_export(uint32_t index) const {
  if (has_halted_) return Horizon::at(kNoMoment);
  const Output& output = outputs_[index];
  const Moment work = is_open_ ? now_ : own_next_;
  const Moment unsent = is_open_ ? successor(now_) : own_next_;
  Horizon earliest = Horizon::at(output.waking.earliest_event(work, unsent));
  if (output.is_sampled) earliest.all = output.all.earliest_event(work, unsent);
  earliest.lower(reaction(index).to(imports_.next()));
  return within_run(earliest);
}

void Partition::close(const std::optional<Stamp>& last, bool is_pause) {
  if (feed_ && !last && !is_pause && feed_->end() <= static_cast<Time>(setup_.options.stop_time))
    feed_->before({feed_->end(), 0});
  // With no vectors nothing runs, but elaboration still has its effects.
  if (!last && own_next_ == Moment{}) machine_.start();
  machine_.flush_files();
  if (last) file_undo_.rewind(*last);
}

std::vector<ProcessTime> Partition::profile() const {
  std::vector<ProcessTime> times;
  for (uint32_t process = 0; profiler_ && process < part_.whole_processes.size(); ++process) {
    const float seconds = profiler_->seconds()[process];
    if (seconds > 0 && !part_.is_replica[process]) times.push_back({part_.whole_processes[process], seconds});
  }
  return times;
}

uint32_t Partition::running_process() const {
  const uint32_t process = kernel_.running_process();
  return process == ivf::kNone ? process : part_.whole_processes[process];
}

}  // namespace vcomp::runtime
