#include "runtime/parallel/partition.h"

#include <chrono>

#include "runtime/ending.h"

namespace vcomp::runtime {

Partition::Partition(const Setup& setup, uint32_t index)
    : setup_(setup),
      part_(setup.model, *setup.wiring, *setup.cut, index),
      recorder_(setup, part_),
      reporter_(
          part_.model, setup.options,
          [this](std::string_view text) { journal().add(recorder_.stamp(), Journal::Kind::Text, text); }),
      file_undo_([this] { return recorder_.stamp(); }),
      machine_(part_.model, reporter_),
      kernel_(machine_, kernel_settings()),
      stepper_(kernel_),
      input_numbers_(setup.partitions, ivf::kNone),
      output_numbers_(setup.partitions, ivf::kNone),
      is_on_cycle_(setup.cut->is_on_cycle(index)),
      end_{static_cast<Time>(setup.options.stop_time) + 1, 0} {
  reporter_.attach(kernel_);
  recorder_.attach(kernel_);
  machine_.files().watch(file_undo_);
  connect();
  if (setup.stimulus) limit({feed_.emplace(setup, part_, kernel_, journal()).end(), 0});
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

Kernel::Settings Partition::kernel_settings() {
  if (setup_.environment.compiled != nullptr) machine_.install(*setup_.environment.compiled);
  Kernel::Settings settings{.plain = setup_.options.plain_kernel,
                            .delta_limit = setup_.options.stop_delta,
                            .count_events = !setup_.options.stats.empty(),
                            .border = std::move(part_.border)};
  if (recorder_.watches_signals()) settings.observers.push_back(&recorder_);
  return settings;
}

Partition::Place Partition::place_of(const ivf::NetRange& range) const {
  return {kernel_.layout().addresses[range.net] + range.offset, range.size};
}

void Partition::connect() {
  for (const Channel& channel : part_.inputs) {
    input_numbers_[channel.from] = input_count();
    inputs_.push_back({channel.from});
    for (const ivf::NetRange& wire : channel.wires) inputs_.back().wires.push_back(place_of(wire));
  }
  const std::vector<Lookahead> lookaheads = find_lookaheads(part_);
  for (const Channel& channel : part_.outputs) {
    const uint32_t output = output_numbers_[channel.to] = output_count();
    outputs_.push_back({channel.to, lookaheads[output], stepper_.drivers_of(channel.wires)});
    for (uint32_t wire = 0; wire < channel.wires.size(); ++wire) {
      exports_.push_back({place_of(channel.wires[wire]), output, wire});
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
  stepper_.begin(moment);
  recorder_.flush();
  stepper_.take_exports([this](uint32_t index) { add_export(exports_[index]); });
  // Relays set initial values with no event.
  if (is_first) {
    for (const Export& wire : exports_) add_export(wire);
  }
}

void Partition::add_export(const Export& wire) {
  ByteWriter& events = outputs_[wire.output].events;
  if (events.size() == 0) eventful_.push_back(wire.output);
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
  if (next_import_ == now_) {
    next_import_ = kNoMoment;
    for (Input& input : inputs_) {
      if (input.next == now_) take_imports(input);
      next_import_ = std::min(next_import_, input.next);
    }
  }
  stepper_.finish();
  if (feed_) feed_->after(now_);
  if (setup_.options.event_cost != 0) pay_event_cost();
  is_open_ = false;
  own_next_ = stepper_.next();
}

void Partition::deliver(uint32_t index, Moment moment, std::string_view events) {
  if (moment >= end_ || has_halted_) return;
  Input& input = inputs_[index];
  input.queue.put(moment, events.size());
  input.queue.append(events);
  input.next = std::min(input.next, moment);
  next_import_ = std::min(next_import_, moment);
}

void Partition::take_imports(Input& input) {
  ByteReader queue(input.queue.view().substr(input.taken + sizeof(Moment)));
  for (ByteReader events(queue.take(queue.get<size_t>())); !events.done();) {
    const auto [address, size] = input.wires[events.get<uint32_t>()];
    stepper_.import(address, reinterpret_cast<const uint8_t*>(events.take(size).data()), size);
  }
  input.taken = input.queue.size() - queue.rest().size();
  input.next = queue.done() ? kNoMoment : queue.get<Moment>();
  if (2 * input.taken >= input.queue.size()) input.queue.drop_front(std::exchange(input.taken, 0));
}

void Partition::pay_event_cost() {
  using Clock = std::chrono::steady_clock;
  constexpr double kFemtosecond = 1e-15;
  const uint64_t activations = kernel_.counts().activations;
  const std::chrono::duration<double> cost(
      static_cast<double>(activations - std::exchange(paid_activations_, activations)) *
      static_cast<double>(setup_.options.event_cost) * kFemtosecond);
  if (cost.count() == 0) return;
  for (const Clock::time_point start = Clock::now(); Clock::now() - start < cost;) continue;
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
  own_next_ = next_import_ = kNoMoment;
}

Standing Partition::standing() const {
  if (is_open_) return {within_run(now_), within_run(successor(now_))};
  return {next(), within_run(std::min(own_next_, successor(next_import_)))};
}

Moment Partition::earliest_export(uint32_t index) const {
  const Output& output = outputs_[index];
  const Moment own = is_open_ ? now_ : own_next_;
  Moment earliest = is_open_ ? successor(now_) : own_next_;
  const bool has_started = is_open_ || own_next_ != Moment{};
  if (output.lookahead.from_drivers != 0 && has_started && !has_halted_) {
    Moment bound = after(own, output.lookahead.from_drivers);
    if (stepper_.earliest_entry() < bound.time) {
      bound.time = std::min(bound.time, stepper_.earliest_transaction(output.drivers));
    }
    earliest = std::max(earliest, bound);
  }
  return within_run(std::min(earliest, after(next_import_, output.lookahead.from_inputs)));
}

void Partition::close(const std::optional<Stamp>& last) {
  if (feed_ && !last && feed_->end() <= static_cast<Time>(setup_.options.stop_time))
    feed_->before({feed_->end(), 0});
  // With no vectors nothing runs, but elaboration still has its effects.
  if (!last && own_next_ == Moment{}) machine_.start();
  machine_.flush_files();
  if (last) file_undo_.rewind(*last);
}

uint32_t Partition::running_process() const {
  const uint32_t process = kernel_.running_process();
  return process == ivf::kNone ? process : part_.whole_processes[process];
}

}  // namespace vcomp::runtime
