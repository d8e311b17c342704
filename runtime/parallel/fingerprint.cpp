#include "runtime/parallel/fingerprint.h"

#include "runtime/observe/digest.h"

namespace vcomp::runtime {

Fingerprint fingerprint_of(const ivf::Model& model, const Options& options, std::string_view first_protocol) {
  const auto mix = [](std::initializer_list<uint64_t> values) {
    uint64_t hash = 0;
    for (const uint64_t value : values) hash = scramble(hash + kGoldenRatio + value);
    return hash;
  };
  const std::hash<std::string_view> hash;
  uint64_t contents = hash(model.heap);
  for (const std::string& constant : model.constants) contents = mix({contents, hash(constant)});
  for (const auto& [range, role] : model.connections) contents = mix({contents, range.net, range.offset});
  return {
      mix({contents, model.processes.size(), model.nets.size(), model.bodies.size(), model.strings.size()}),
      mix({hash(first_protocol), hash(options.protocol), options.threads, options.seed,
           uint64_t{options.digest}, uint64_t{options.wave.empty()}, uint64_t{options.replicate},
           static_cast<uint64_t>(options.stop_time), static_cast<uint64_t>(options.random_vectors),
           static_cast<uint64_t>(options.period), static_cast<uint64_t>(options.nulls),
           static_cast<uint64_t>(options.deadlock)})};
}

}  // namespace vcomp::runtime
