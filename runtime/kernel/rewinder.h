// Saves a running kernel often and cheaply, so that it can be put back. A kernel without one pays nothing.
#pragma once

#include "runtime/kernel/kernel.h"
#include "runtime/kernel/shadow.h"
#include "runtime/transport/bytes.h"

namespace vcomp::runtime {

/// The state's small and changing lists, which are saved whole. A `transfer` method takes either end.
struct Ledger {
  ByteWriter state;
  std::vector<uint64_t> counts;  ///< Statistics, in which equal states may differ.

  class Writer;
  class Reader;
};

class Ledger::Writer {
 public:
  explicit Writer(Ledger& ledger) : ledger_(ledger) {}

  void values(const auto&... each) { ledger_.state.put(each...); }
  void tallies(const auto&... each) { (ledger_.counts.push_back(each), ...); }
  void length(const auto& list) { values(list.size()); }
  void lists(const auto&... each) { (prefix(each, each.size()), ...); }
  void prefix(const auto& list, size_t count) {
    values(count);
    ledger_.state.append(list.data(), count * sizeof *list.data());
  }

 private:
  Ledger& ledger_;
};

class Ledger::Reader {
 public:
  explicit Reader(const Ledger& ledger) : state_(ledger.state.view()), counts_(ledger.counts.data()) {}

  template <typename... Values>
  void values(Values&... each) {
    ((each = state_.get<Values>()), ...);
  }
  void tallies(auto&... each) { ((each = *counts_++), ...); }
  void length(auto& list) { list.resize(state_.get<size_t>()); }
  void lists(auto&... each) { ((length(each), fill(each, each.size())), ...); }
  void prefix(auto& list, size_t& count) { fill(list, count = state_.get<size_t>()); }

 private:
  void fill(auto& list, size_t count) {
    const std::string_view bytes = state_.take(count * sizeof *list.data());
    if (count != 0) std::memcpy(list.data(), bytes.data(), bytes.size());
  }

  ByteReader state_;
  const uint64_t* counts_;
};

/// The tables of fixed size, the frames and the heap are the shadow's; the rest goes into a ledger.
class Kernel::Rewinder {
 public:
  /// On the kernel's thread, between cycles. It must be destroyed before the kernel.
  explicit Rewinder(Kernel& kernel);

  /// With all that the heap has grown to.
  Shadow& shadow();
  void transfer(auto& io) {
    State& state = kernel_.state_;
    io.values(state.moment, state.last_timeout, state.input_time);
    io.lists(state.inputs);
    io.tallies(state.cycle, state.activations);
    state.signals.transfer(io);
    state.gates.transfer(io);
    state.groups.transfer(io);
    state.transactions.transfer(io);
    state.wheel.transfer(io);
  }
  /// Once memory and the ledger are back, even from the middle of an activation.
  void resume();

 private:
  Kernel& kernel_;
  Shadow shadow_;
  uint32_t heap_block_;
};

}  // namespace vcomp::runtime
