#include "ivf/netlist/gate_table.h"

#include <algorithm>

namespace vcomp::ivf {
namespace {

/// The assignment for each combination of the pins other than the clock, the first pin counting fastest.
using Column = std::vector<uint8_t>;

uint32_t past_jumps(const Body& body, uint32_t block) {
  for (size_t i = 0; i < body.blocks.size() && body.blocks[block].instructions[0].op == Op::Jump; ++i)
    block = body.blocks[block].targets[0];
  return block;
}

class GateFinder {
 public:
  explicit GateFinder(Probe& probe) : probe_(probe), pins_(probe.premises().pins) {}

  std::optional<GateTable> find() {
    std::vector<Leaf> starting;
    std::vector<Leaf> resuming;
    const Body& body = probe_.body();
    const bool starts_as_it_resumes =
        body.resume_points.size() == 1 && past_jumps(body, 0) == past_jumps(body, body.resume_points[0]);
    if (starts_as_it_resumes) resume_ = body.resume_points[0];
    if (!starts_as_it_resumes && !collect(0, starting)) return {};
    if (!collect(resume_, resuming) || table_.output.slot == kNone) return {};
    table_.clocked = clock_ != kNone;
    if (table_.clocked) table_.inputs.push_back(clock_);
    for (uint32_t pin = 0; pin < pins_.count; ++pin) {
      if (pin == clock_) continue;
      data_.push_back(pin);
      table_.inputs.push_back(pin);
      combinations_ *= pins_[pin].values;
    }
    if (!sort_situations(columns(resuming))) return {};
    if (!starts_as_it_resumes && !check_start(columns(starting))) return {};
    if (table_.clocked && !other_edges_change_nothing()) return {};
    fill_values();
    return std::move(table_);
  }

 private:
  struct Leaf {
    PinState state;
    uint8_t value;
  };

  bool collect(uint32_t block, std::vector<Leaf>& leaves) {
    return probe_.explore(block, PinState(PinState::kAny), [&](const PinState& state, const Path& path) {
      if (resume_ == kNone) resume_ = path.resumes_at;
      if (path.resumes_at == kNone || path.resumes_at != resume_ || path.copied != 0) return false;
      leaves.push_back({state, path.value});
      return note_clock(state) && (path.value == kHold || note_output(path));
    });
  }

  bool note_clock(const PinState& state) {
    for (uint32_t pin = 0; pin < pins_.count; ++pin) {
      if (state.of[pin][PinState::kEvent] < 0 && state.of[pin][PinState::kLast] < 0) continue;
      if ((clock_ != kNone && clock_ != pin) || !pins_[pin].is_trigger) return false;
      clock_ = pin;
    }
    return true;
  }

  bool note_output(const Path& path) {
    if (table_.output.slot == kNone) table_.output = path.target;
    return table_.output == path.target && path.value < kMaxPinValues && note_delay(path.value, path.delay);
  }

  /// A value must always have the same delay: then assigning it again never moves its transaction.
  bool note_delay(uint32_t value, int64_t delay) {
    const auto known = table_.delays.begin() + delay_count_;
    const auto choice =
        static_cast<uint32_t>(std::find(table_.delays.begin(), known, delay) - table_.delays.begin());
    if (assigned_[value]) return (table_.delay_choices >> 2 * value & 3) == choice;
    if (choice == table_.delays.size()) return false;
    assigned_.set(value);
    table_.delay_choices |= choice << 2 * value;
    table_.delays[choice] = delay;
    delay_count_ = std::max(delay_count_, choice + 1);
    return true;
  }

  [[nodiscard]] uint32_t clock_values() const { return table_.clocked ? pins_[clock_].values : 1; }

  /// One column for each situation of the clock: (event * values + old) * values + new.
  [[nodiscard]] std::vector<Column> columns(const std::vector<Leaf>& leaves) const {
    const int values = static_cast<int>(clock_values());
    const int events = table_.clocked ? 2 : 1;
    std::vector<Column> result(static_cast<size_t>(events) * values * values, Column(combinations_));
    for (const Leaf& leaf : leaves) {
      const auto range = [&](PinState::Aspect aspect, int count) {
        const int known = table_.clocked ? leaf.state.of[clock_][aspect] : -1;
        return known < 0 ? std::pair(0, count) : std::pair(known, known + 1);
      };
      for (auto [event, end] = range(PinState::kEvent, events); event < end; ++event) {
        for (auto [old, old_end] = range(PinState::kLast, values); old < old_end; ++old) {
          for (auto [now, now_end] = range(PinState::kValue, values); now < now_end; ++now) {
            spread(leaf, data_.size(), 0, result[(event * values + old) * values + now]);
          }
        }
      }
    }
    return result;
  }

  /// Writes a leaf's value for every value of the pins that its path did not read.
  void spread(const Leaf& leaf, size_t pins_left, size_t index, Column& column) const {
    if (pins_left == 0) {
      column[index] = leaf.value;
      return;
    }
    const uint32_t pin = data_[pins_left - 1];
    const int known = leaf.state.of[pin][PinState::kValue];
    const int end = known < 0 ? pins_[pin].values : known + 1;
    for (int value = std::max(known, 0); value < end; ++value) {
      spread(leaf, pins_left - 1, index * pins_[pin].values + value, column);
    }
  }

  /// The clock may choose between two columns only, and without an event it must choose the first.
  bool sort_situations(const std::vector<Column>& columns) {
    idle_ = columns[0];
    const size_t values = clock_values();
    for (size_t situation = 0; situation < columns.size(); ++situation) {
      const bool event = situation >= values * values;
      const size_t old = situation / values % values;
      const size_t now = situation % values;
      if (columns[situation] == idle_ || (event && old == now)) continue;
      if (!event || (!on_edge_.empty() && columns[situation] != on_edge_)) return false;
      on_edge_ = columns[situation];
      table_.edges.set(old * kMaxPinValues + now);
    }
    return !table_.clocked || !on_edge_.empty();
  }

  bool check_start(const std::vector<Column>& columns) {
    const auto quiet_are = [&](const Column& column) {
      return std::all_of(columns.begin(), columns.begin() + ptrdiff_t{clock_values()} * clock_values(),
                         [&](const Column& other) { return other == column; });
    };
    table_.runs_at_start = quiet_are(idle_);
    return table_.runs_at_start || (!table_.clocked && quiet_are(Column(combinations_, kHold)));
  }

  /// True if whatever the process assigns off the edge, its last activation has assigned already.
  [[nodiscard]] bool other_edges_change_nothing() const {
    for (size_t index = 0; index < combinations_; ++index) {
      if (idle_[index] != kHold && on_edge_[index] != idle_[index]) return false;
      size_t stride = 1;
      for (const uint32_t pin : data_) {
        const size_t value = index / stride % pins_[pin].values;
        if (!pins_[pin].is_trigger && idle_[index] != idle_[index - value * stride]) return false;
        stride *= pins_[pin].values;
      }
    }
    return true;
  }

  void fill_values() {
    for (size_t index = 0; index < combinations_; ++index) {
      size_t at = 0;
      size_t scale = table_.clocked ? kMaxPinValues : 1;
      size_t rest = index;
      for (const uint32_t pin : data_) {
        at += rest % pins_[pin].values * scale;
        rest /= pins_[pin].values;
        scale *= kMaxPinValues;
      }
      table_.values.resize(at + 2, kHold);
      table_.values[at] = idle_[index];
      if (table_.clocked) table_.values[at + 1] = on_edge_[index];
    }
  }

  Probe& probe_;
  const Pins& pins_;
  GateTable table_;
  std::bitset<kMaxPinValues> assigned_;
  uint32_t delay_count_ = 0;
  uint32_t resume_ = kNone;
  uint32_t clock_ = kNone;
  std::vector<uint32_t> data_;
  size_t combinations_ = 1;
  Column idle_;
  Column on_edge_;
};

}  // namespace

std::optional<GateTable> find_gate_table(Probe& probe) { return GateFinder(probe).find(); }

}  // namespace vcomp::ivf
