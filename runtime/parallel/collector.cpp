#include "runtime/parallel/collector.h"

#include <queue>

namespace vcomp::runtime {

Collector::Collector(const Setup& setup, Proceedings& proceedings)
    : setup_(setup),
      terminal_(proceedings.terminal),
      sources_(setup.terms.partitions),
      digest_(proceedings.digest),
      waveform_(proceedings.waveform) {
  if (setup.outputs) output_values_ = Zeroed<uint8_t>(setup.outputs->layout.size);
  if (setup.wave) wave_values_ = Zeroed<Chunk>(setup.wave->layout.size / kChunkSize);
}

ByteReader Collector::Source::take() {
  const uint32_t size = header().size;
  taken += sizeof(Journal::Header) + size;
  return ByteReader(entries.view().substr(taken - size, size));
}

std::optional<Collector::Conclusion> Collector::commit(Moment moment) {
  using Head = std::pair<Stamp, Source*>;
  std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
  const auto offer = [&](Source& source) {
    if (!source.is_empty() && source.header().stamp.moment < moment)
      heads.emplace(source.header().stamp, &source);
  };
  for (Source& source : sources_) offer(source);
  while (!heads.empty()) {
    const auto [stamp, source] = heads.top();
    heads.pop();
    if (std::optional<Ending> ending = apply(*source)) return Conclusion{stamp, std::move(*ending)};
    offer(*source);
  }
  for (Source& source : sources_) {
    if (2 * source.taken >= source.entries.size()) source.entries.drop_front(std::exchange(source.taken, 0));
  }
  return std::nullopt;
}

std::optional<Ending> Collector::apply(Source& source) {
  const Journal::Header header = source.header();
  if (header.kind == Journal::Kind::Endless) return describe_endless(header.stamp);
  ByteReader body = source.take();
  switch (header.kind) {
    case Journal::Kind::Text:
      terminal_.print(body.rest());
      break;
    case Journal::Kind::Digest:
      digest_.add(body.get<uint64_t>());
      break;
    case Journal::Kind::Wave:
      apply_wave(header.stamp.moment, body);
      break;
    case Journal::Kind::SampleMap:
      while (!body.done()) source.sample_map.push_back(body.get<uint32_t>());
      break;
    case Journal::Kind::Sample:
      apply_sample(source, body.rest());
      break;
    default:
      return Ending{body.get<int>(), std::string(body.rest())};
  }
  return std::nullopt;
}

void Collector::apply_wave(Moment moment, ByteReader runs) {
  auto* const values = reinterpret_cast<uint8_t*>(wave_values_.data());
  // The initial values come as changes at the start of the leg.
  if (!std::exchange(wave_has_started_, true)) waveform_->on_start(setup_.wave->layout, values);
  while (!runs.done()) {
    const auto address = runs.get<uint32_t>();
    const auto size = runs.get<uint8_t>();
    std::memcpy(values + address, runs.take(size).data(), size);
    for_each_piece(address, size, [&](Piece piece) {
      waveform_->on_change({moment, piece.chunk, piece.mask(), 0, wave_values_[piece.chunk]});
    });
  }
}

void Collector::apply_sample(const Source& source, std::string_view sample) {
  for (size_t i = 0; i < sample.size(); ++i) output_values_[source.sample_map[i]] = sample[i];
  if (++samples_ < sources_.size()) return;
  samples_ = 0;
  terminal_.print(
      setup_.stimulus->ports().format_outputs(output_values_.data(), setup_.outputs->layout.addresses));
}

/// Each partition that is still busy has named some of its own signals and processes.
Ending Collector::describe_endless(const Stamp& stamp) {
  EndlessDeltas error;
  error.time = stamp.moment.time;
  for (Source& source : sources_) {
    if (source.is_empty() || source.header().stamp != stamp) continue;
    ByteReader lists = source.take();
    for (auto count = lists.get<size_t>(); count > 0; --count)
      error.changing.push_back(lists.get<ivf::NetRange>());
    while (!lists.done()) error.resuming.push_back(lists.get<uint32_t>());
  }
  const auto shorten = [](auto& list, auto key) {
    std::sort(list.begin(), list.end(), [&](const auto& a, const auto& b) { return key(a) < key(b); });
    list.erase(std::unique(list.begin(), list.end()), list.end());
    list.resize(std::min(list.size(), EndlessDeltas::kNamed));
  };
  shorten(error.changing, [](const ivf::NetRange& byte) { return std::pair(byte.net, byte.offset); });
  shorten(error.resuming, std::identity());
  return {Ending::kFailedRun,
          Reporter(setup_.model, setup_.options, {}).describe(error, setup_.environment.program)};
}

}  // namespace vcomp::runtime
