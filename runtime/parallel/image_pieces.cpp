#include "runtime/parallel/image_pieces.h"

namespace vcomp::runtime {
namespace {

/// Visits the parts of a transaction that lie in some merged ranges. `net` is its net in their terms.
template <typename Visit>
void for_each_overlap(const Image::Transaction& transaction, uint32_t net,
                      std::span<const ivf::NetRange> merged, Visit visit) {
  const uint32_t start = transaction.range.offset;
  const uint32_t end = start + transaction.range.size;
  auto range = std::partition_point(merged.begin(), merged.end(), [&](const ivf::NetRange& each) {
    return std::pair(each.net, each.offset + each.size) <= std::pair(net, start);
  });
  for (; range != merged.end() && range->net == net && range->offset < end; ++range) {
    const uint32_t first = std::max(start, range->offset);
    const uint32_t size = std::min(end, range->offset + range->size) - first;
    visit(ivf::NetRange{net, first, size}, std::string_view(transaction.value).substr(first - start, size));
  }
}

enum class PieceEntry : uint8_t { Range, Transaction, Process, Heap };

}  // namespace

ImageOffsets::ImageOffsets(const ivf::Model& model) : offsets_(1) {
  offsets_.reserve(model.nets.size() + 1);
  for (const ivf::Net& net : model.nets) {
    Offsets next = offsets_.back();
    next.value += net.size;
    if ((net.flags & ivf::Net::kLastValue) != 0) next.last_value += net.size;
    if ((net.flags & ivf::Net::kActivity) != 0) next.stamp += size_t{2} * net.size;
    offsets_.push_back(next);
  }
}

Image ImageOffsets::blank_image(Time time) const {
  const auto [values, last_values, stamps] = offsets_.back();
  return {time, std::string(values, 0), std::string(last_values, 0), std::vector<Time>(stamps)};
}

Image local_image(const Image& whole, const ivf::Model& whole_model, const Submodel& part) {
  const ImageOffsets from(whole_model);
  const ImageOffsets to(part.model);
  Image local = to.blank_image(whole.time);
  for (uint32_t net = 0; net < part.model.nets.size(); ++net) {
    const uint32_t size = part.model.nets[net].size;
    std::array<const void*, 3> sources{};
    size_t found = 0;
    size_t used = 0;
    from.for_each_list(whole, {part.whole_nets[net], 0, size},
                       [&](const void* list, size_t) { sources[found++] = list; });
    to.for_each_list(local, {net, 0, size},
                     [&](void* list, size_t bytes) { std::memcpy(list, sources[used++], bytes); });
  }
  for (const Image::Transaction& transaction : whole.transactions) {
    for_each_overlap(transaction, part.local_nets[transaction.range.net], part.driven,
                     [&](const ivf::NetRange& range, std::string_view value) {
                       local.transactions.push_back({range, transaction.time, std::string(value)});
                     });
  }
  for (const Image::Process& process : whole.processes) {
    const auto found = std::ranges::lower_bound(part.whole_processes, process.index);
    if (found == part.whole_processes.end() || *found != process.index) continue;
    local.processes.emplace_back(process).index = static_cast<uint32_t>(found - part.whole_processes.begin());
  }
  local.heap = whole.heap;
  return local;
}

void write_piece(const Image& local, const Submodel& part, ByteWriter& piece) {
  const auto whole = [&](const ivf::NetRange& range) {
    return ivf::NetRange{part.whole_nets[range.net], range.offset, range.size};
  };
  const ImageOffsets offsets(part.model);
  for (const ivf::NetRange& range : part.owned) {
    piece.put(PieceEntry::Range, whole(range));
    offsets.for_each_list(local, range, [&](const void* list, size_t bytes) { piece.append(list, bytes); });
  }
  for (const Image::Transaction& transaction : local.transactions) {
    for_each_overlap(transaction, transaction.range.net, part.owned,
                     [&](const ivf::NetRange& range, std::string_view value) {
                       piece.put(PieceEntry::Transaction, whole(range), transaction.time);
                       piece.append(value);
                     });
  }
  for (const auto& [index, listens, deadline, frame] : local.processes) {
    if (part.is_replica[index]) continue;
    piece.put(PieceEntry::Process, part.whole_processes[index], listens, deadline);
    piece.put_sized(frame);
  }
  piece.put(PieceEntry::Heap);
  piece.put_sized(local.heap);
}

ImageJoiner::ImageJoiner(const ivf::Model& model, Time time, std::string heap)
    : offsets_(model), image_(offsets_.blank_image(time)), heap_(std::move(heap)) {}

void ImageJoiner::add(std::string_view piece) {
  for (ByteReader reader(piece); !reader.done();) {
    switch (reader.get<PieceEntry>()) {
      case PieceEntry::Range:
        offsets_.for_each_list(image_, reader.get<ivf::NetRange>(), [&](void* list, size_t bytes) {
          std::memcpy(list, reader.take(bytes).data(), bytes);
        });
        break;
      case PieceEntry::Transaction: {
        const auto range = reader.get<ivf::NetRange>();
        image_.transactions.push_back({range, reader.get<Time>(), std::string(reader.take(range.size))});
        break;
      }
      case PieceEntry::Process:
        image_.processes.push_back({reader.get<uint32_t>(), reader.get<bool>(), reader.get<Time>(),
                                    std::string(reader.take_sized())});
        break;
      case PieceEntry::Heap:
        heap_.add(reader.take_sized());
    }
  }
}

Image ImageJoiner::take() {
  image_.heap = heap_.take();
  return std::move(image_);
}

}  // namespace vcomp::runtime
