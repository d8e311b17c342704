#include "runtime/parallel/gathering.h"

#include "ivf/error.h"
#include "runtime/kernel/chunk.h"

namespace vcomp::runtime {

Gathering::Gathering(const ivf::Model& model, std::vector<ivf::NetRange> wanted) : ranges(std::move(wanted)) {
  merge_ranges(ranges);
  layout.addresses.resize(model.nets.size());
  uint64_t top = kChunkSize;
  for (const ivf::NetRange& range : ranges) {
    if (layout.addresses[range.net] != 0) continue;
    layout.addresses[range.net] = static_cast<uint32_t>(top);
    top += model.nets[range.net].size;
    if (top > INT32_MAX) throw ivf::Error("the signals to be written take more than 2 GiB");
  }
  layout.size = static_cast<uint32_t>(top + -top % kChunkSize);
}

std::vector<Gathering::Share> Gathering::shares_of(const Submodel& part, const Layout& local) const {
  std::vector<Share> shares;
  auto first = ranges.begin();
  for (const auto [local_net, offset, size] : part.owned) {
    const uint32_t net = part.whole_nets[local_net];
    while (first != ranges.end() &&
           std::pair(first->net, first->offset + first->size) <= std::pair(net, offset))
      ++first;
    for (auto range = first; range != ranges.end() && range->net == net && range->offset < offset + size;
         ++range) {
      const uint32_t start = std::max(offset, range->offset);
      shares.push_back({local.addresses[local_net] + start, layout.addresses[net] + start,
                        std::min(offset + size, range->offset + range->size) - start});
    }
  }
  return shares;
}

}  // namespace vcomp::runtime
