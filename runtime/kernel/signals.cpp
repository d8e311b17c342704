#include "runtime/kernel/signals.h"

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {
namespace {

constexpr uint32_t kBroadReaderSize = 4096;
constexpr uint32_t kChunksPerPage = 4096 / kChunkSize;
constexpr size_t kMaxLazyPages = 8192;
/// Chunks are compared in batches, free of branches, before any reader is looked at.
constexpr size_t kUpdateBatch = 64;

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
    repeat_pattern(planes_ + layout.addresses[range.net] + range.offset, range.size, pattern);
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
  if (size <= kBroadReaderSize) return readers_.add(address, size, target);
  std::prev(broad_readers_.upper_bound(address))->second.push_back({address, size, target});
  for_each_piece(address, size, [&](Piece piece) { flags_[piece.chunk] |= kBroad; });
}

void Signals::add_activity_reader(uint32_t address, uint32_t size, Target target) {
  activity_readers_.add(address, size, target);
}

void Signals::seal(size_t scans) {
  readers_.seal(chunks_);
  activity_readers_.seal(static_cast<uint32_t>(active_.size()));
  scans_.resize(scans + kAppendSlack);
  woken_.resize(readers_.size() + 1);
}

bool Signals::needs_update(uint32_t address) const {
  const uint32_t chunk = address / kChunkSize;
  if (!observers_.empty() || (flags_[chunk] & ~kDelayed) != 0) return true;
  const std::span<const Reader> readers = readers_.of(chunk);
  return std::any_of(readers.begin(), readers.end(),
                     [&](const Reader& reader) { return (reader.mask >> address % kChunkSize & 1) != 0; });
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
  if (scan_count_ != 0) update_chunks({scans_.data(), scan_count_}, moment, ready);
  scan_count_ = 0;
  if (!dirty_.empty()) {
    update_chunks(dirty_, moment, ready);
    clean_dirty();
  }
  if (!staged_activity_.empty()) update_activity(moment.time, ready);
}

void Signals::update_chunks(std::span<const uint32_t> chunks, Moment moment, ReadySet& ready) {
  Chunk* const current = &at(0, 0);
  const Chunk* const next = &at(ivf::kNextPlane, 0);
  const uint8_t recorded = kHistory | kActivity | kBroad;
  Target* const first_woken = woken_.data();
  Target* woken = first_woken;
  std::array<Difference, kUpdateBatch> batch;
  for (size_t done = 0; done < chunks.size(); done += kUpdateBatch) {
    Difference* end = batch.data();
    for (const uint32_t chunk : chunks.subspan(done, std::min(kUpdateBatch, chunks.size() - done))) {
      const Chunk old = current[chunk];
      const Chunk value = next[chunk];
      const Mask mask = differences(old, value);
      current[chunk] = value;
      end->old = old;
      end->bytes = {chunk, mask};
      end += mask != 0 ? 1 : 0;
    }
    for (const Difference* difference = batch.data(); difference != end; ++difference) {
      const auto [chunk, mask] = difference->bytes;
      if (watched_ || (flags_[chunk] & recorded) != 0) record(*difference, moment, ready);
#pragma GCC unroll 1
      for (const Reader& reader : readers_.of(chunk)) {
        *woken = reader.target;
        woken += (reader.mask & mask) != 0 ? 1 : 0;
      }
    }
  }
  for (const Target* target = first_woken; target != woken; ++target) ready.set(*target);
}

void Signals::record(const Difference& difference, Moment moment, ReadySet& ready) {
  const uint32_t chunk = difference.bytes.chunk;
  const Shape shape = shapes_[chunk];
  const Mask mask = whole_scalars(difference.bytes.mask, shape.tails);
  const uint8_t flags = flags_[chunk];
  if ((flags & kHistory) != 0) {
    blend(at(ivf::kLastPlane, chunk), difference.old, mask);
    mark_events({chunk, mask});
  }
  if ((flags & kActivity) != 0) stamp_bytes(event_times_, chunk, mask, moment.time);
  if ((flags & kBroad) != 0) wake_broad_readers({chunk, mask}, ready);
  const Mask visible = mask & ~shape.hidden;
  if (!watched_ || visible == 0) return;
  event_count_ += std::popcount(visible & ~shape.tails);
  for (Observer* observer : observers_)
    observer->on_change({moment, chunk, visible, shape.tails, at(0, chunk)});
}

void Signals::wake_broad_readers(Bytes bytes, ReadySet& ready) const {
  const uint32_t start = bytes.chunk * kChunkSize;
  const uint32_t first = start + std::countr_zero(bytes.mask);
  const uint32_t end = start + std::bit_width(bytes.mask);
  // A broad reader cannot fit between two changed bytes of a chunk.
  for (const BroadReader& reader : std::prev(broad_readers_.upper_bound(start))->second) {
    if (first < reader.address + reader.size && reader.address < end) ready.set(reader.target);
  }
}

void Signals::update_activity(Time time, ReadySet& ready) {
  for (const auto [chunk, mask] : staged_activity_) {
    if (active_[chunk] == 0) activity_.push_back(chunk);
    active_[chunk] |= mask;
    stamp_bytes(active_times_, chunk, mask, time);
    for (const Reader& reader : activity_readers_.of(chunk)) {
      if ((reader.mask & mask) != 0) ready.set(reader.target);
    }
  }
  staged_activity_.clear();
}

void Signals::update_silently() {
  const auto settle = [&](uint32_t chunk) {
    at(0, chunk) = at(ivf::kNextPlane, chunk);
    if ((flags_[chunk] & kHistory) != 0) at(ivf::kLastPlane, chunk) = at(0, chunk);
  };
  std::for_each(scans_.data(), scans_.data() + scan_count_, settle);
  std::for_each(dirty_.begin(), dirty_.end(), settle);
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
