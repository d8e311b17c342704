#include "runtime/parallel/imports.h"

namespace vcomp::runtime {

Imports::Imports(const Submodel& part, const Kernel& kernel, Kernel::Stepper& stepper) : stepper_(stepper) {
  for (const Channel& channel : part.inputs) {
    inputs_.push_back({channel.from});
    for (const ivf::NetRange& wire : channel.wires)
      inputs_.back().wires.push_back({Place::of(wire, kernel.layout())});
  }
}

template <typename Visit>
void Imports::for_each_event(Input& input, std::string_view events, Visit visit) {
  for (ByteReader reader(events.substr(1)); !reader.done();) {
    Wire& wire = input.wires[reader.get<uint32_t>()];
    visit(wire, reinterpret_cast<const uint8_t*>(reader.take(wire.place.size).data()));
  }
}

bool Imports::wakes_at(Moment moment) const {
  return next_ == moment && std::any_of(inputs_.begin(), inputs_.end(), [&](const Input& input) {
           return input.next == moment &&
                  has_waking_event(input.queue.view().substr(input.taken + sizeof moment + sizeof(size_t)));
         });
}

void Imports::queue(uint32_t index, Moment moment, std::string_view events) {
  Input& input = inputs_[index];
  input.queue.put(moment, events.size());
  input.queue.append(events);
  input.next = std::min(input.next, moment);
  next_ = std::min(next_, moment);
}

void Imports::keep_late(uint32_t input, std::string_view events) {
  for_each_event(inputs_[input], events, [&](Wire& wire, const uint8_t* value) {
    if (wire.late_at == ivf::kNone) {
      wire.late_at = static_cast<uint32_t>(late_values_.size());
      late_values_.resize(wire.late_at + wire.place.size);
      late_.push_back(&wire);
    }
    std::copy_n(value, wire.place.size, &late_values_[wire.late_at]);
  });
}

void Imports::unqueue(uint32_t index) {
  Input& input = inputs_[index];
  input.queue.clear();
  input.taken = 0;
  input.next = next_ = kNoMoment;
  for (const Input& each : inputs_) next_ = std::min(next_, each.next);
}

void Imports::clear() {
  for (uint32_t input = 0; input < count(); ++input) {
    if (inputs_[input].next != kNoMoment) unqueue(input);
  }
  for (Wire* wire : late_) wire->late_at = ivf::kNone;
  late_.clear();
  late_values_.clear();
}

void Imports::take_late() {
  for (Wire* wire : late_) {
    stepper_.import(wire->place.address, &late_values_[std::exchange(wire->late_at, ivf::kNone)],
                    wire->place.size);
  }
  late_.clear();
  late_values_.clear();
}

void Imports::take_queued() {
  const Moment moment = std::exchange(next_, kNoMoment);
  for (Input& input : inputs_) {
    if (input.next == moment) {
      ByteReader queue(input.queue.view().substr(input.taken + sizeof moment));
      for_each_event(input, queue.take(queue.get<size_t>()), [&](const Wire& wire, const uint8_t* value) {
        stepper_.import(wire.place.address, value, wire.place.size);
      });
      input.taken = input.queue.size() - queue.rest().size();
      input.next = queue.done() ? kNoMoment : queue.get<Moment>();
      if (2 * input.taken >= input.queue.size()) input.queue.drop_front(std::exchange(input.taken, 0));
    }
    next_ = std::min(next_, input.next);
  }
}

}  // namespace vcomp::runtime
