#include "runtime/analysis/critical_path.h"

#include <algorithm>

namespace vcomp::runtime {

PathFinder::PathFinder(Kernel& kernel, EventRelay& events, Taps taps, const Costs& costs, Machine machine,
                       size_t processes)
    : Tracer(kernel),
      events_(events),
      taps_(std::move(taps)),
      costs_(costs),
      machine_(std::move(machine)),
      paths_(processes),
      processors_(machine_.homes.empty() ? processes : machine_.partitions),
      processes_(processes),
      moments_(processes),
      causes_(taps_.count()),
      queues_(taps_.strand_count()) {
  events_.receiver = [this](const Change& change) { on_change(change); };
  watch_transactions();
  if (!machine_.is_timed) stop_timing();
}

void PathFinder::Causes::add(const Mark& mark) {
  const auto is_later = [&](const Mark& other) {
    return other.processor == ivf::kNone || mark.time > other.time;
  };
  if (is_later(latest)) {
    if (mark.processor != latest.processor) elsewhere = latest;
    latest = mark;
  } else if (mark.processor != latest.processor && is_later(elsewhere)) {
    elsewhere = mark;
  }
}

PathFinder::Mark PathFinder::earliest_start(uint32_t process, uint32_t processor) const {
  Mark start = processors_[processor];
  for (const uint32_t tap : taps_.read_by(process)) {
    const Causes& causes = causes_[tap];
    // What the processor did itself was done before it became free.
    const Mark& cause = causes.latest.processor == processor ? causes.elsewhere : causes.latest;
    if (cause.processor != ivf::kNone && cause.time + machine_.message_cost > start.time)
      start = {cause.time + machine_.message_cost, cause.path};
  }
  return start;
}

void PathFinder::on_activation(uint32_t process, double seconds) {
  const Moment now = kernel_.moment();
  // The initialisation is part of loading. A gate or a copy that comes twice in a cycle has run once.
  if (moments_[process] != now) {
    moments_[process] = now;
    const uint32_t processor = machine_.homes.empty() ? process : machine_.homes[process];
    const double cost = costs_.of(process, seconds);
    const Mark start = earliest_start(process, processor);
    const Mark end{start.time + cost, paths_.extend(start.path, process, cost), processor};
    processors_[processor] = processes_[process] = end;
    for (const uint32_t tap : taps_.touched_by(process)) causes_[tap].add(end);
    if (end.time > end_.time) end_ = end;
    ++totals_.activations;
    totals_.work += cost;
    add_work(start.time, end.time);
  }
  for (const Transaction& transaction : transactions()) note_transaction(transaction, processes_[process]);
  if (paths_.is_crowded()) compact_paths();
}

void PathFinder::note_transaction(const Transaction& transaction, const Mark& made) {
  const uint32_t end = transaction.address + transaction.size;
  for (uint32_t strand = taps_.strand_at(transaction.address); taps_.start(strand) < end; ++strand) {
    if (taps_.on(strand).empty()) continue;
    std::vector<Pending>& pending = queues_[strand].pending;
    if (transaction.is_alone) pending.clear();
    const auto place = std::lower_bound(pending.begin(), pending.end(), transaction.time);
    if (place != pending.end() && place->time == transaction.time) {
      place->made = made;
    } else {
      pending.insert(place, {transaction.time, made});
    }
    if (!transaction.is_alone && pending.size() > queues_[strand].limit) prune(strand);
  }
}

/// Keeps only what the kernel still holds, or a watchdog that is put off again and again would fill memory.
void PathFinder::prune(uint32_t strand) {
  constexpr size_t kSpare = 4;
  const uint32_t first = taps_.start(strand) / kChunkSize;
  const uint32_t last = (taps_.start(strand + 1) - 1) / kChunkSize;
  std::vector<Time> times;
  for (uint32_t chunk = first; chunk <= last; ++chunk)
    for_each_pending(chunk, [&](Time time) { times.push_back(time); });
  std::sort(times.begin(), times.end());
  Queue& queue = queues_[strand];
  std::erase_if(queue.pending, [&](const Pending& pending) {
    return !std::binary_search(times.begin(), times.end(), pending.time);
  });
  queue.limit = 2 * queue.pending.size() + (last - first) + kSpare;
}

void PathFinder::on_change(const Change& change) {
  const uint32_t base = change.chunk * kChunkSize;
  for (uint64_t bytes = change.bytes; bytes != 0;) {
    const uint32_t strand = taps_.strand_at(base + std::countr_zero(bytes));
    bytes &= ~uint64_t{0} << std::min(taps_.start(strand + 1) - base, kChunkSize);
    if (taps_.on(strand).empty()) continue;
    // An event with no delay comes from its driver's last activation.
    const Mark* made = &processes_[taps_.driver(strand)];
    if (change.moment.delta == 0) {
      const std::vector<Pending>& pending = queues_[strand].pending;
      const auto due = std::lower_bound(pending.begin(), pending.end(), change.moment.time);
      if (due != pending.end() && due->time == change.moment.time) made = &due->made;
    }
    if (made->processor == ivf::kNone) continue;
    for (const uint32_t tap : taps_.on(strand)) causes_[tap].add(*made);
  }
}

void PathFinder::add_work(double start, double end) {
  constexpr size_t kMostSlices = 256;
  if (end <= start) return;
  std::vector<CriticalPath::Slice>& slices = totals_.slices;
  double& length = totals_.slice_length;
  if (length == 0) length = end - start;
  for (; end > length * kMostSlices; length *= 2) {
    for (size_t i = 0; i < slices.size(); i += 2) {
      slices[i / 2] = {slices[i].work + (i + 1 < slices.size() ? slices[i + 1].work : 0), slices[i].reached};
    }
    slices.resize((slices.size() + 1) / 2);
  }
  for (auto i = static_cast<size_t>(start / length); static_cast<double>(i) * length < end; ++i) {
    if (i >= slices.size()) slices.resize(i + 1, {0, kernel_.moment().time});
    const double from = static_cast<double>(i) * length;
    slices[i].work += std::min(end, from + length) - std::max(start, from);
  }
}

void PathFinder::compact_paths() {
  paths_.compact([&](const std::function<void(PathTree::Node&)>& visit) {
    visit(end_.path);
    for (Mark& mark : processors_) visit(mark.path);
    for (Mark& mark : processes_) visit(mark.path);
    for (Causes& causes : causes_) {
      visit(causes.latest.path);
      visit(causes.elsewhere.path);
    }
    for (Queue& queue : queues_) {
      for (Pending& pending : queue.pending) visit(pending.made.path);
    }
  });
}

CriticalPath PathFinder::result() const {
  CriticalPath result = totals_;
  result.processors = processors_.size();
  result.is_partitioned = !machine_.homes.empty();
  result.length = end_.time;
  result.shares = paths_.shares(end_.path);
  return result;
}

}  // namespace vcomp::runtime
