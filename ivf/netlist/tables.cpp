#include "ivf/netlist/tables.h"

#include <algorithm>
#include <tuple>

namespace vcomp::ivf {

const Type* scalar_at(const Model& model, uint32_t type, uint32_t offset) {
  while (type != kNone) {
    const Type& outer = model.types[type];
    if (offset >= outer.size) return nullptr;
    if (outer.kind == Type::Kind::Array) {
      type = outer.element;
      offset %= std::max(model.types[type].size, 1U);
    } else if (outer.kind == Type::Kind::Record) {
      const auto field = std::find_if(outer.fields.begin(), outer.fields.end(), [&](const Type::Field& f) {
        return offset >= f.offset && offset - f.offset < model.types[f.type].size;
      });
      if (field == outer.fields.end()) return nullptr;
      type = field->type;
      offset -= field->offset;
    } else {
      return &outer;
    }
  }
  return nullptr;
}

std::vector<uint8_t> net_flags(const Model& model) {
  std::vector<uint8_t> flags;
  flags.reserve(model.nets.size());
  for (const Net& net : model.nets) flags.push_back(net.flags);
  for (const Connection& connection : model.connections) {
    if (connection.role == Connection::Role::ActivityTrigger) flags[connection.range.net] |= Net::kActivity;
  }
  return flags;
}

void scanned_ranges(const Model& model, std::span<const uint8_t> flags, const Process& process,
                    std::vector<NetRange>& ranges) {
  ranges.clear();
  for (const auto& [range, role] : connections_of(model, process)) {
    if (role == Connection::Role::Drive && (flags[range.net] & (Net::kActivity | Net::kDelayed)) == 0 &&
        model.nets[range.net].size <= kMaxMirroredBytes) {
      ranges.push_back(range);
    }
  }
  std::sort(ranges.begin(), ranges.end(), [](const NetRange& a, const NetRange& b) {
    return std::tie(a.net, a.offset) < std::tie(b.net, b.offset);
  });
  size_t kept = 0;
  for (size_t first = 0, last = 0; first < ranges.size(); first = last) {
    uint64_t bytes = 0;
    uint64_t covered = 0;
    for (; last < ranges.size() && ranges[last].net == ranges[first].net; ++last) {
      const uint64_t start = std::max<uint64_t>(covered, ranges[last].offset);
      covered = std::max(covered, uint64_t{ranges[last].offset} + ranges[last].size);
      bytes += covered - start;
    }
    if (bytes > kMaxScannedBytes) continue;
    for (size_t i = first; i < last; ++i) ranges[kept++] = ranges[i];
  }
  ranges.resize(kept);
}

}  // namespace vcomp::ivf
