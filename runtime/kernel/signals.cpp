#include "runtime/kernel/signals.h"

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {
namespace {

constexpr uint32_t kBroadReaderSize = 4096;
constexpr uint32_t kChunksPerPage = 4096 / kChunkSize;
constexpr size_t kMaxLazyPages = 8192;
constexpr size_t kMaxAsides = 64;
/// A change to a chunk with one of these does more than wake the readers in its row.
constexpr uint8_t kRecorded = Signals::kHistory | Signals::kActivity;
constexpr uint8_t kUnswept = kRecorded | Signals::kBroad;

void stamp_bytes(Zeroed<Time>& times, uint32_t chunk, Mask mask, Time time) {
  for (; mask != 0; mask &= mask - 1) times[size_t{chunk} * kChunkSize + std::countr_zero(mask)] = time + 1;
}

Time latest_stamp(const Zeroed<Time>& times, uint32_t address, uint32_t size) {
  Time latest = 0;
  for (size_t i = address; i < std::min<size_t>(address + size, times.size()); ++i) {
    latest = std::max(latest, times[i]);
  }
  return latest - 1;
}

bool has_wide_scalars(const ivf::Model& model, const ivf::Type& type) {
  if (type.kind == ivf::Type::Kind::Array) return has_wide_scalars(model, model.types[type.element]);
  return type.size > 1;
}

void repeat_pattern(uint8_t* to, size_t size, const std::string& pattern) {
  size_t done = std::min(size, pattern.size());
  std::memcpy(to, pattern.data(), done);
  for (; done != 0 && done < size; done *= 2) std::memcpy(to + done, to, std::min(done, size - done));
}

}  // namespace

Signals::Signals(const ivf::Model& model, const Plan& plan, const Layout& layout, uint8_t* planes)
    : planes_(planes), chunks_(layout.size / kChunkSize), flags_(chunks_), shapes_(chunks_) {
  uint32_t activity_end = 0;
  for (uint32_t net = 0; net < model.nets.size(); ++net) {
    describe_net(model, net, plan.flags[net], layout.addresses[net]);
    if ((plan.flags[net] & ivf::Net::kActivity) != 0) {
      activity_end = std::max(activity_end, layout.addresses[net] + model.nets[net].size + kChunkSize);
    }
  }
  active_ = Zeroed<Mask>(activity_end / kChunkSize);
  event_times_ = Zeroed<Time>(activity_end);
  active_times_ = Zeroed<Time>(activity_end);
  if (!lazy_nets_.empty()) lazy_pages_.resize(chunks_ / kChunksPerPage + 1);
  set_initial_values(model, layout);
}

void Signals::describe_net(const ivf::Model& model, uint32_t net, uint8_t flags, uint32_t address) {
  const uint32_t size = model.nets[net].size;
  const auto flag_if = [&](uint8_t wanted, uint8_t flag) { return (flags & wanted) != 0 ? flag : 0; };
  const uint8_t chunk_flags =
      flag_if(ivf::Net::kEvent | ivf::Net::kLastValue, kHistory) | flag_if(ivf::Net::kActivity, kActivity) |
      flag_if(ivf::Net::kDelayed, kDelayed) | (size > ivf::kMaxMirroredBytes ? kLazy : 0);
  for_each_piece(address, size, [&](Piece piece) {
    if (chunk_flags != 0) flags_[piece.chunk] |= chunk_flags;
    if ((flags & ivf::Net::kHidden) != 0) shapes_[piece.chunk].hidden |= piece.mask();
  });
  if ((flags & ivf::Net::kWide) != 0) mark_tails(model, model.nets[net].type, address);
  if (size > kBroadReaderSize) broad_readers_[address];
  if ((chunk_flags & kLazy) != 0) lazy_nets_.emplace_back(address, size);
}

void Signals::mark_tails(const ivf::Model& model, uint32_t type, uint32_t address) {
  const ivf::Type& outer = model.types[type];
  if (outer.size == 0 || !has_wide_scalars(model, outer)) return;
  if (outer.kind == ivf::Type::Kind::Array) {
    const uint32_t step = model.types[outer.element].size;
    for (uint32_t at = 0; at < outer.size; at += step) mark_tails(model, outer.element, address + at);
  } else if (outer.kind == ivf::Type::Kind::Record) {
    for (const ivf::Type::Field& field : outer.fields) mark_tails(model, field.type, address + field.offset);
  } else {
    for_each_piece(address + 1, outer.size - 1,
                   [&](Piece piece) { shapes_[piece.chunk].tails |= piece.mask(); });
  }
}

void Signals::set_initial_values(const ivf::Model& model, const Layout& layout) {
  std::vector<bool> written(model.nets.size());
  for (const auto& [range, constant] : model.initial_values) {
    const std::string& pattern = model.constants[constant];
    if (!written[range.net] && pattern.find_first_not_of('\0') == std::string::npos) continue;
    written[range.net] = true;
    uint8_t* const start = planes_ + layout.addresses[range.net] + range.offset;
    expect_dense_use(start, range.size);
    repeat_pattern(start, range.size, pattern);
  }
  for (uint32_t net = 0; net < model.nets.size(); ++net) {
    const uint32_t size = model.nets[net].size;
    if (!written[net] || size == 0) continue;
    uint8_t* start = planes_ + layout.addresses[net];
    const uint8_t flags = flags_[layout.addresses[net] / kChunkSize];
    if ((flags & kLazy) == 0) std::memcpy(start + ivf::kNextPlane, start, size);
    if ((flags & kHistory) != 0) std::memcpy(start + ivf::kLastPlane, start, size);
  }
}

void Signals::add_reader(uint32_t address, uint32_t size, Target target) {
  const bool broad = size > kBroadReaderSize;
  for_each_piece(address, size, [&](Piece piece) { flags_[piece.chunk] |= broad ? kBroad : kListed; });
  if (!broad) return readers_.add(address, size, target);
  std::prev(broad_readers_.upper_bound(address))->second.push_back({address, size, target});
}

void Signals::add_activity_reader(uint32_t address, uint32_t size, Target target) {
  activity_readers_.add(address, size, target);
}

void Signals::seal(size_t scans, bool portable) {
  readers_.seal(chunks_);
  activity_readers_.seal(static_cast<uint32_t>(active_.size()));
  scans_.resize(scans + kScanStep);
  sweep_ = Sweep(readers_, portable);
}

size_t Signals::find_aside(uint32_t chunk) const {
  size_t index = asides_.size() - 1;
  while (asides_[index].chunk != chunk) --index;
  return index;
}

bool Signals::set_aside(uint32_t chunk, Mask mask, const Chunk& values) {
  if ((flags_[chunk] & kAside) == 0) {
    if (asides_.size() == kMaxAsides) return false;
    flags_[chunk] |= kAside;
    asides_.push_back({at(0, chunk), chunk});
  }
  blend(asides_[find_aside(chunk)].values, values, mask);
  return true;
}

void Signals::break_up_runs() {
  for (const auto [first, end] : runs_) {
    for (uint32_t chunk = first; chunk != end; ++chunk) {
      if ((flags_[chunk] & kDirty) == 0) mark_dirty(chunk);
    }
  }
  runs_.clear();
}

void Signals::mark_dirty(uint32_t chunk) {
  if ((flags_[chunk] & kLazy) != 0) {
    at(ivf::kNextPlane, chunk) = at(0, chunk);
    lazy_page_count_ += lazy_pages_[chunk / kChunksPerPage] ? 0 : 1;
    lazy_pages_[chunk / kChunksPerPage] = true;
  }
  flags_[chunk] |= kDirty;
  dirty_.push_back(chunk);
}

void Signals::clean_dirty() {
  for (const uint32_t chunk : dirty_) flags_[chunk] &= ~kDirty;
  dirty_.clear();
  if (lazy_page_count_ <= kMaxLazyPages) return;
  for (const auto& [address, size] : lazy_nets_) release_pages(planes_ + ivf::kNextPlane + address, size);
  lazy_pages_.assign(lazy_pages_.size(), false);
  lazy_page_count_ = 0;
}

bool Signals::will_change() const {
  const auto differs = [&](uint32_t chunk) {
    return differences(at(0, chunk), at(ivf::kNextPlane, chunk)) != 0;
  };
  for (const auto [first, end] : runs_) {
    for (uint32_t chunk = first; chunk != end; ++chunk) {
      if (differs(chunk)) return true;
    }
  }
  for (const auto& [values, chunk] : asides_) {
    if (differences(at(0, chunk), values) != 0) return true;
  }
  return !staged_activity_.empty() || std::any_of(scans_.data(), scans_.data() + scan_count_, differs) ||
         std::any_of(dirty_.begin(), dirty_.end(), differs);
}

void Signals::clear_history() {
  for (const Bytes& bytes : events_) at(ivf::kEventPlane, bytes.chunk) = {};
  if (remembers_) earlier_events_.insert(earlier_events_.end(), events_.begin(), events_.end());
  events_.clear();
  for (const uint32_t chunk : activity_) active_[chunk] = 0;
  activity_.clear();
}

void Signals::mark_events(Bytes bytes) {
  blend(at(ivf::kEventPlane, bytes.chunk), filled_chunk(1), bytes.mask);
  events_.push_back(bytes);
}

void Signals::recall_events() {
  for (const Bytes& bytes : earlier_events_) mark_events(bytes);
}

void Signals::update(Moment moment, ReadySet& ready) {
  if (!forces_.empty()) [[unlikely]]
    return update_forced(moment, ready);
  if (scan_count_ != 0) update_chunks({scans_.data(), scan_count_}, moment, ready);
  scan_count_ = 0;
  if (!dirty_.empty()) {
    update_chunks(dirty_, moment, ready);
    clean_dirty();
  }
  if (!matured_.empty()) update_chunks(matured_, moment, ready);
  matured_.clear();
  for (const Run run : runs_) update_run(run, moment, ready);
  runs_.clear();
  for (const auto& [values, chunk] : asides_) {
    flags_[chunk] &= ~kAside;
    update_chunk(chunk, values, moment, ready);
  }
  asides_.clear();
  if (!staged_activity_.empty()) update_activity(moment.time, ready);
}

void Signals::update_chunks(std::span<const uint32_t> chunks, Moment moment, ReadySet& ready) {
  if (!watched_) {
    unswept_.clear();
    sweep_.scattered({planes_, readers_, ready}, chunks, flags_.data(), kUnswept, unswept_);
    chunks = unswept_;
  }
  for (const uint32_t chunk : chunks) update_chunk(chunk, at(ivf::kNextPlane, chunk), moment, ready);
}

void Signals::update_run(Run run, Moment moment, ReadySet& ready) {
  uint8_t flags = 0;
  for (const uint8_t own : std::span(&flags_[run.first], run.end - run.first)) flags |= own;
  if (watched_ || (flags & kRecorded) != 0) {
    for (uint32_t chunk = run.first; chunk != run.end; ++chunk)
      update_chunk(chunk, at(ivf::kNextPlane, chunk), moment, ready);
    return;
  }
  if ((flags & kBroad) != 0) wake_broad_readers(run, ready);
  sweep_.run({planes_, readers_, ready}, run.first, run.end);
}

void Signals::update_chunk(uint32_t chunk, const Chunk& values, Moment moment, ReadySet& ready) {
  const Chunk old = at(0, chunk);
  const Mask mask = differences(old, values);
  if (mask == 0) return;
  at(0, chunk) = values;
  if ((flags_[chunk] & kListed) != 0)
    readers_.visit(readers_.row(chunk), mask, [&](Target target) { ready.set(target); });
  const uint32_t start = chunk * kChunkSize;
  if ((flags_[chunk] & kBroad) != 0)
    wake_broad_readers(start + std::countr_zero(mask), start + std::bit_width(mask), ready);
  if (watched_ || (flags_[chunk] & kRecorded) != 0) record({chunk, mask}, old, moment);
}

void Signals::record(Bytes bytes, const Chunk& old, Moment moment) {
  const uint32_t chunk = bytes.chunk;
  const Shape shape = shapes_[chunk];
  const Mask mask = whole_scalars(bytes.mask, shape.tails);
  const uint8_t flags = flags_[chunk];
  if ((flags & kHistory) != 0) {
    blend(at(ivf::kLastPlane, chunk), old, mask);
    mark_events({chunk, mask});
  }
  if ((flags & kActivity) != 0) stamp_bytes(event_times_, chunk, mask, moment.time);
  const Mask visible = mask & ~shape.hidden;
  if (visible != mask) {
    for (Observer* observer : observers_)
      observer->on_hidden_change({moment, chunk, mask & shape.hidden, shape.tails, at(0, chunk)});
  }
  if (!watched_ || visible == 0) return;
  event_count_ += std::popcount(visible & ~shape.tails);
  for (Observer* observer : observers_)
    observer->on_change({moment, chunk, visible, shape.tails, at(0, chunk)});
}

/// The first and last of these bytes have changed, and are too close for a broad reader to fit between them.
void Signals::wake_broad_readers(uint32_t first, uint32_t end, ReadySet& ready) const {
  for (auto net = broad_readers_.lower_bound(end); net != broad_readers_.begin();) {
    for (const BroadReader& reader : (--net)->second) {
      if (first < reader.address + reader.size && reader.address < end) ready.set(reader.target);
    }
    if (net->first <= first) break;
  }
}

void Signals::wake_broad_readers(Run run, ReadySet& ready) const {
  const auto changes = [&](uint32_t chunk) { return differences(at(0, chunk), at(ivf::kNextPlane, chunk)); };
  for (uint32_t first = run.first; first != run.end; ++first) {
    if (changes(first) == 0) continue;
    uint32_t last = std::min(run.end, first + kBroadReaderSize / kChunkSize) - 1;
    const uint32_t looked_at = last;
    while (changes(last) == 0) --last;
    wake_broad_readers(first * kChunkSize + std::countr_zero(changes(first)),
                       last * kChunkSize + std::bit_width(changes(last)), ready);
    first = looked_at;
  }
}

void Signals::update_activity(Time time, ReadySet& ready) {
  for (const auto [chunk, mask] : staged_activity_) {
    if (active_[chunk] == 0) activity_.push_back(chunk);
    active_[chunk] |= mask;
    stamp_bytes(active_times_, chunk, mask, time);
    activity_readers_.visit(activity_readers_.row(chunk), mask, [&](Target target) { ready.set(target); });
  }
  staged_activity_.clear();
}

void Signals::update_silently() {
  break_up_runs();
  const auto settle = [&](uint32_t chunk) {
    at(0, chunk) = upcoming(chunk);
    flags_[chunk] &= ~kAside;
    if ((flags_[chunk] & kHistory) != 0) at(ivf::kLastPlane, chunk) = at(0, chunk);
  };
  std::for_each(scans_.data(), scans_.data() + scan_count_, settle);
  std::for_each(dirty_.begin(), dirty_.end(), settle);
  for (const Aside& aside : asides_) settle(aside.chunk);
  asides_.clear();
  scan_count_ = 0;
  clean_dirty();
  staged_activity_.clear();
}

void Signals::start_observers(const Layout& layout) const {
  for (Observer* observer : observers_) observer->on_start(layout, planes_);
}

bool Signals::active(uint32_t address, uint32_t size) const {
  Mask any = 0;
  for_each_piece(address, size, [&](Piece piece) {
    if (piece.chunk < active_.size()) any |= active_[piece.chunk] & piece.mask();
  });
  return any != 0;
}

Time Signals::last_event(uint32_t address, uint32_t size) const {
  return latest_stamp(event_times_, address, size);
}

Time Signals::last_active(uint32_t address, uint32_t size) const {
  return latest_stamp(active_times_, address, size);
}

}  // namespace vcomp::runtime
