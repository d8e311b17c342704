#include "runtime/kernel/gates.h"

#include <numeric>
#include <unordered_map>

namespace vcomp::runtime {

Gates::Gates(const Plan& plan, const Layout& layout, uint8_t* planes, Signals& signals, ReadySet& ready)
    : planes_(planes), gates_(plan.gates.size() + 1) {
  add_kinds(plan);
  for (size_t index = 0; index < plan.gates.size(); ++index) {
    const auto& [pins, output, kind] = plan.gates[index];
    const ivf::GateTable* const table = plan.kinds[kind].table;
    Gate& gate = gates_[index];
    gate.kind = kind;
    gate.inputs.fill(Layout::kZeroAddress);
    for (size_t i = 0; i < table->inputs.size(); ++i) {
      gate.inputs[i] = layout.addresses[pins[table->inputs[i]].net] + pins[table->inputs[i]].offset;
    }
    gate.output = layout.addresses[output.net] + output.offset;
    gate.projected = planes[gate.output];
    starts_.push_back(table->runs_at_start);
  }
  find_common_delay();
  connect(plan, layout, signals, ready);
}

void Gates::add_kinds(const Plan& plan) {
  std::unordered_map<const ivf::GateTable*, uint32_t> starts;
  std::map<std::vector<uint8_t>, uint32_t> starts_by_content;
  for (const auto& [table, delays] : plan.kinds) {
    const auto [start, is_new] = starts.try_emplace(table);
    if (is_new) {
      const auto [known, has_new_content] = starts_by_content.try_emplace(table->values, tables_.size());
      if (has_new_content) tables_.insert(tables_.end(), table->values.begin(), table->values.end());
      start->second = known->second;
    }
    kinds_.push_back({start->second, table->delay_choices, delays});
    most_inputs_ = std::max(most_inputs_, table->inputs.size());
  }
}

void Gates::find_common_delay() {
  std::map<int64_t, size_t> counts;
  for (size_t index = 0; index < size(); ++index) {
    const Kind& kind = kinds_[gates_[index].kind];
    if (kind.delay_choices == 0) ++counts[kind.delays[0]];
  }
  for (const auto& [delay, count] : counts) {
    if (count >= size() - size() / 8) common_delay_ = delay;
  }
}

void Gates::connect(const Plan& plan, const Layout& layout, Signals& signals, ReadySet& ready) {
  Zeroed<uint32_t> drivers(layout.size);  // One more than the gate that drives each byte.
  for (uint32_t index = 0; index < size(); ++index) drivers[gates_[index].output] = index + 1;
  const auto for_each_trigger = [&](auto visit) {
    for (uint32_t index = 0; index < size(); ++index) {
      const ivf::GateTable& table = plan.table_of(plan.gates[index]);
      for (size_t i = table.clocked ? 1 : 0; i < table.inputs.size(); ++i) {
        if (plan.gates[index].pins[table.inputs[i]].is_trigger) visit(index, gates_[index].inputs[i]);
      }
    }
  };
  for_each_trigger([&](uint32_t reader, uint32_t address) {
    if (drivers[address] != 0) {
      ++gates_[drivers[address] - 1].first_fanout;
    } else if (entries_.empty() || entries_.back() != reader) {
      entries_.push_back(reader);
    }
  });
  segment_ = ready.add_segment(entries_.size());
  uint32_t total = 0;
  for (Gate& gate : gates_) {
    const uint32_t count = std::exchange(gate.first_fanout, total + gate.first_fanout);
    gate.flags = count > kAppendSlack ? kManyFanouts : count << kFanoutShift;
    total += count;
  }
  fanouts_.resize(total + kAppendSlack);
  uint32_t entry = 0;
  for_each_trigger([&](uint32_t reader, uint32_t address) {
    if (drivers[address] != 0) {
      fanouts_[--gates_[drivers[address] - 1].first_fanout] = reader;
    } else {
      while (entries_[entry] != reader) ++entry;
      signals.add_reader(address, 1, segment_.target(entry));
    }
  });
  // In one cycle: every fanout, and each gate once from the ready set and once from its clock.
  active_.resize(total + 2 * size() + kAppendSlack);
}

void Gates::take_readers(const Layout& layout, Signals& signals) {
  Zeroed<Mask> outputs(layout.size / kChunkSize);
  Zeroed<uint32_t> drivers(layout.size);
  for (uint32_t index = 0; index < size(); ++index) {
    Gate& gate = gates_[index];
    if (signals.needs_update(gate.output)) {
      gate.flags |= kExported;
      continue;
    }
    if (!signals.is_hidden(gate.output)) gate.flags |= kCounted;
    outputs[gate.output / kChunkSize] |= Mask{1} << gate.output % kChunkSize;
    drivers[gate.output] = index;
  }
  std::vector<std::pair<uint32_t, Target>> pairs;
  signals.extract_readers(
      outputs, [&](uint32_t address, Target target) { pairs.emplace_back(drivers[address], target); });
  if (pairs.empty()) return;
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  first_wakes_.resize(size() + 1);
  for (const auto& [gate, target] : pairs) {
    gates_[gate].flags |= kWakes;
    ++first_wakes_[gate + 1];
    wakes_.push_back(target);
  }
  std::partial_sum(first_wakes_.begin(), first_wakes_.end(), first_wakes_.begin());
  wakes_.resize(wakes_.size() + kAppendSlack);
  woken_.resize(wakes_.size());
}

void Gates::activate_starters() {
  for (uint32_t index = 0; index < size(); ++index) {
    if (starts_[index]) active_[active_count_++] = index;
  }
}

void Gates::mature(const Bucket& bucket, Signals& signals, ReadySet& ready) {
  uint8_t* const values = planes_;
  Gate* const gates = gates_.data();
  const uint32_t* const fanouts = fanouts_.data();
  const uint32_t id = bucket.id;
  uint32_t* active = active_.data() + active_count_;
  Target* woken = woken_.data();
  uint64_t events = 0;
  for (const uint32_t index : bucket.gates) {
    Gate& gate = gates[index];
    if (gate.due != id) continue;
    gate.due = 0;
    const uint32_t output = gate.output;
    const uint8_t value = gate.projected;
    const uint8_t flags = gate.flags;
    const uint32_t* const first = fanouts + gate.first_fanout;
    if (values[output] == value) continue;
    if ((flags & kExported) != 0) [[unlikely]] {
      signals.stage(output / kChunkSize, Mask{1} << output % kChunkSize, filled_chunk(value));
    } else {
      values[output] = value;
      values[ivf::kNextPlane + output] = value;
    }
    events += flags & kCounted;
    if ((flags & kWakes) != 0)
      woken =
          append_items(woken, &wakes_[first_wakes_[index]], first_wakes_[index + 1] - first_wakes_[index]);
    if ((flags & kManyFanouts) != 0) [[unlikely]] {
      active = append_items(active, first, gates[index + 1].first_fanout - gate.first_fanout);
    } else {
      append_items(active, first, 0);
      active += flags >> kFanoutShift;
    }
  }
  active_count_ = active - active_.data();
  ready.set_all(woken_.data(), woken);
  event_count_ += events;
}

/// Leaves the gates whose projected value changed at the start of the active list.
template <size_t kInputs>
uint32_t* Gates::find_changes() {
  const uint8_t* const values = planes_;
  const uint8_t* const tables = tables_.data();
  const Kind* const kinds = kinds_.data();
  Gate* const gates = gates_.data();
  uint32_t* changed = active_.data();
  for (const uint32_t index : std::span(active_.data(), active_count_)) {
    Gate& gate = gates[index];
    size_t row = kinds[gate.kind].table;
    for (size_t i = 0; i < kInputs; ++i) row += size_t{values[gate.inputs[i]]} << (4 * i);
    const uint8_t old = gate.projected;
    const uint8_t assigned = tables[row];
    const uint8_t value = assigned == ivf::kHold ? old : assigned;
    gate.projected = value;
    *changed = index;
    changed += value != old ? 1 : 0;
  }
  return changed;
}

void Gates::evaluate_active(Time now, Wheel& wheel) {
  const uint32_t* const end = most_inputs_ <= 2 ? find_changes<2>() : find_changes<ivf::kMaxPins>();
  evaluation_count_ += std::exchange(active_count_, 0);
  const Kind* const kinds = kinds_.data();
  Gate* const gates = gates_.data();
  const int64_t common_delay = common_delay_;
  uint32_t* common = active_.data();
  // Setting `due` also cancels the transaction that was pending, as an inertial delay must.
  for (const uint32_t index : std::span<const uint32_t>(active_.data(), end)) {
    Gate& gate = gates[index];
    const Kind& kind = kinds[gate.kind];
    const int64_t delay = kind.delays[kind.delay_choices >> 2 * gate.projected & 3];
    if (delay == common_delay) {
      *common++ = index;
      continue;
    }
    Bucket& bucket = wheel.at(now + delay);
    gate.due = bucket.id;
    bucket.gates.push_back(index);
  }
  if (common == active_.data()) return;
  Bucket& bucket = wheel.at(now + common_delay);
  const uint32_t id = bucket.id;
  for (const uint32_t index : std::span(active_.data(), common)) gates[index].due = id;
  bucket.gates.insert(bucket.gates.end(), active_.data(), common);
}

}  // namespace vcomp::runtime
