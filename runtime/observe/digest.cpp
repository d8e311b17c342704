#include "runtime/observe/digest.h"

#include <bit>

#include "runtime/kernel/plan.h"

namespace vcomp::runtime {
namespace {

uint64_t extend_path_hash(uint64_t hash, const std::string& name) {
  for (const char c : name) hash = (hash ^ static_cast<uint8_t>(c)) * 0x100000001B3;
  return scramble(hash + kGoldenRatio);
}

std::vector<uint64_t> net_keys(const ivf::Model& model) {
  std::vector<uint64_t> scopes;
  scopes.reserve(model.scopes.size());
  for (const auto& [parent, name] : model.scopes) {
    scopes.push_back(extend_path_hash(parent == ivf::kNone ? 0 : scopes[parent], model.strings[name]));
  }
  std::vector<uint64_t> keys(model.nets.size());
  for (const ivf::Signal& signal : model.signals) {
    if (keys[signal.net] != 0) continue;
    keys[signal.net] = extend_path_hash(scopes[signal.scope], model.strings[signal.name]) - signal.offset;
  }
  return keys;
}

}  // namespace

void Digest::on_start(const Layout& layout, const uint8_t* /*values*/) {
  const std::vector<uint64_t> keys = net_keys(model_);
  spans_.clear();
  for (uint32_t net = 0; net < keys.size(); ++net) {
    const uint32_t address = layout.addresses[net];
    if (model_.nets[net].size != 0) spans_.push_back({address + model_.nets[net].size, keys[net] - address});
  }
  std::sort(spans_.begin(), spans_.end(), [](const Span& a, const Span& b) { return a.end < b.end; });
  spans_.push_back({UINT32_MAX, 0});
  first_span_ = Zeroed<uint32_t>(layout.size / kChunkSize);
  uint32_t span = 0;
  for (uint32_t chunk = 0; chunk < first_span_.size(); ++chunk) {
    while (spans_[span].end <= chunk * kChunkSize) ++span;
    first_span_[chunk] = span;
  }
}

void Digest::on_change(const Change& change) {
  const uint64_t moment = scramble(scramble(change.moment.time + kGoldenRatio) + change.moment.delta);
  const Span* span = &spans_[first_span_[change.chunk]];
  for (Mask mask = change.bytes; mask != 0; mask &= mask - 1) {
    const uint32_t place = std::countr_zero(mask);
    const uint32_t address = change.chunk * kChunkSize + place;
    while (span->end <= address) ++span;
    sum_ += scramble((scramble(span->key + address) ^ moment) + change.values.bytes[place]);
  }
}

std::string Digest::text() const {
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4) digits += "0123456789abcdef"[sum_ >> shift & 15];
  return digits;
}

}  // namespace vcomp::runtime
