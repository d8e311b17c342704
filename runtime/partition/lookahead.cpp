#include "runtime/partition/lookahead.h"

#include <algorithm>
#include <numeric>
#include <queue>

#include "ivf/netlist/tables.h"
#include "runtime/partition/body_facts.h"

namespace vcomp::runtime {
namespace {

constexpr size_t kMostCauses = 64;

/// Dijkstra's search, backward from an output's drivers through what wakes each process.
class DelaySearch {
 public:
  explicit DelaySearch(const Submodel& part) : model_(part.model), wiring_(model_), facts_(model_) {
    for (const Channel& input : part.inputs)
      imports_.insert(imports_.end(), input.wires.begin(), input.wires.end());
    merge_ranges(imports_);
  }

  Lookahead of(std::span<const ivf::NetRange> wires) {
    queue_ = {};
    queued_.assign(model_.processes.size(), false);
    unreached_.resize(wiring_.all().size() + 1);
    std::iota(unreached_.begin(), unreached_.end(), 0);
    for (const ivf::NetRange& wire : wires) reach_drivers(wire, 0);
    Lookahead lookahead{.from_drivers = queue_.empty() ? kNever : queue_.top().first};
    Lookahead::Causes causes;
    while (!queue_.empty()) {
      const bool lists = causes.processes.size() < kMostCauses;
      if (!lists && (imports_.empty() || lookahead.from_inputs != kNever)) return lookahead;
      const auto [delay, process] = queue_.top();
      queue_.pop();
      causes.processes.push_back(process);
      for (const auto& [range, role] : ivf::connections_of(model_, model_.processes[process])) {
        if (role == ivf::Connection::Role::Drive && lists) causes.outputs.push_back(range);
        if (role == ivf::Connection::Role::Drive || role == ivf::Connection::Role::Read) continue;
        if (meets(imports_, range)) lookahead.from_inputs = std::min(lookahead.from_inputs, delay);
        reach_drivers(range, delay);
      }
    }
    std::sort(causes.processes.begin(), causes.processes.end());
    if (causes.processes.size() <= kMostCauses) lookahead.causes = std::move(causes);
    return lookahead;
  }

 private:
  using Entry = std::pair<Time, uint32_t>;

  /// Delays come in rising order, so the first visit to a segment is the only one that matters.
  void reach_drivers(const ivf::NetRange& range, Time delay) {
    const std::span<const Wiring::Segment> segments = wiring_.of(range);
    if (segments.empty()) return;
    const uint32_t last = wiring_.index_of(segments.back());
    for (uint32_t i = next_unreached(wiring_.index_of(segments.front())); i <= last; i = next_unreached(i)) {
      unreached_[i] = i + 1;
      const uint32_t index = wiring_.all()[i].process;
      if (queued_[index]) continue;
      queued_[index] = true;
      // A relay's output changes whenever its inputs do, whatever its own delays.
      const ivf::Process& process = model_.processes[index];
      const Time own = process.kind == ivf::Process::Kind::Relay ? 0 : facts_.least_delay(process);
      queue_.emplace(own > kNever - delay ? kNever : delay + own, index);
    }
  }

  uint32_t next_unreached(uint32_t segment) {
    while (unreached_[segment] != segment) segment = unreached_[segment] = unreached_[unreached_[segment]];
    return segment;
  }

  const ivf::Model& model_;
  Wiring wiring_;
  BodyFacts facts_;
  std::vector<ivf::NetRange> imports_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::vector<bool> queued_;
  std::vector<uint32_t> unreached_;  ///< For each segment: itself, or a later one that may be unreached.
};

}  // namespace

std::vector<OutputLookahead> find_lookaheads(const Submodel& part) {
  DelaySearch search(part);
  std::vector<OutputLookahead> lookaheads;
  for (const Channel& output : part.outputs) {
    const Lookahead all = search.of(output.wires);
    lookaheads.push_back(
        {output.waking == output.wires.size() ? all : search.of({output.wires.data(), output.waking}), all});
  }
  return lookaheads;
}

}  // namespace vcomp::runtime
