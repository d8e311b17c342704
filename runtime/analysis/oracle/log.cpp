#include "runtime/analysis/oracle/log.h"

#include <filesystem>

namespace vcomp::runtime {

OracleHeader OracleHeader::of(const ivf::Model& model, const Cut& cut, uint32_t partition) {
  uint64_t placement = cut.homes.size();
  for (const uint32_t home : cut.homes) placement = ivf::mix_word(placement, home);
  for (const uint32_t member : cut.members[partition]) placement = ivf::mix_word(placement, member);
  return {model.design, placement, partition, static_cast<uint32_t>(cut.members.size())};
}

std::string OracleHeader::path_in(const std::string& folder) const {
  return std::filesystem::path(folder) / ("partition-" + std::to_string(partition) + ".oracle");
}

}  // namespace vcomp::runtime
