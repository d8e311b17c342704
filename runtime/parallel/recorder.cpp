#include "runtime/parallel/recorder.h"

namespace vcomp::runtime {

Recorder::Recorder(const Setup& setup, const Submodel& part)
    : part_(part), wave_(setup.wave ? &*setup.wave : nullptr) {
  if (setup.options.digest) digest_.emplace(part.model);
}

Stamp Recorder::stamp() const {
  using Phase = Stamp::Phase;
  const uint32_t index = kernel_->running_process();
  if (index == ivf::kNone) return {moment_, is_update_ ? Phase::Update : Phase::Start};
  const ivf::Process& process = part_.model.processes[index];
  const uint32_t whole = part_.whole_processes[index];
  if (process.kind == ivf::Process::Kind::Relay) return {moment_, Phase::Relay, process.rank, whole};
  if (is_update_) return {moment_, Phase::Prologue, 0, whole};
  return {moment_, process.kind == ivf::Process::Kind::Postponed ? Phase::Postponed : Phase::Ordinary, 0,
          whole};
}

void Recorder::on_start(const Layout& layout, const uint8_t* values) {
  if (digest_) digest_->on_start(layout, values);
  if (wave_ == nullptr) return;
  traced_ = Zeroed<Mask>(layout.size / kChunkSize);
  gathered_ = Zeroed<uint32_t>(layout.size);
  for (const Gathering::Share& share : wave_->shares_of(part_, layout)) {
    for (uint32_t i = 0; i < share.size; ++i) gathered_[share.local + i] = share.gathered + i;
    for_each_piece(share.local, share.size, [&](Piece piece) {
      traced_[piece.chunk] |= piece.mask();
      add_run(share.gathered + piece.done, values + share.local + piece.done, piece.size);
    });
  }
  journal_.add({moment_, Stamp::Phase::Start}, Journal::Kind::Wave, runs_.view());
  runs_.clear();
}

void Recorder::on_change(const Change& change) {
  // A relay may fail, and then only the changes before it count.
  if (const uint32_t running = kernel_->running_process(); !has_changes_ || running != changed_by_) {
    flush();
    has_changes_ = true;
    changed_by_ = running;
    changed_at_ = stamp();
  }
  if (digest_) digest_->on_change(change);
  if (wave_ == nullptr) return;
  const uint32_t* const addresses = &gathered_[size_t{change.chunk} * kChunkSize];
  for (uint64_t mask = change.bytes & traced_[change.chunk]; mask != 0;) {
    const uint32_t first = std::countr_zero(mask);
    uint32_t end = first + 1;
    while ((mask >> end & 1) != 0 && addresses[end] == addresses[end - 1] + 1) ++end;
    add_run(addresses[first], &change.values.bytes[first], end - first);
    mask = mask >> end << end;
  }
}

void Recorder::add_run(uint32_t address, const uint8_t* values, uint32_t size) {
  runs_.put(address, static_cast<uint8_t>(size));
  runs_.append(values, size);
}

void Recorder::flush_changes() {
  has_changes_ = false;
  if (digest_) journal_.add(changed_at_, Journal::Kind::Digest, {}, digest_->take_sum());
  if (runs_.size() != 0) journal_.add(changed_at_, Journal::Kind::Wave, runs_.view());
  runs_.clear();
}

}  // namespace vcomp::runtime
