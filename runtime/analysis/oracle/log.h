// What an oracle log holds: every message of events that one partition received in a run.
// docs/file-formats.md describes its two forms.
#pragma once

#include <string>

#include "ivf/checksum.h"
#include "runtime/kernel/observer.h"
#include "runtime/partition/cut.h"

namespace vcomp::runtime {

inline constexpr uint64_t kOracleVersion = 1;
inline constexpr std::string_view kBinaryOracleMagic = "\x89VCOMPOR";
inline constexpr std::string_view kTextOracleMagic = "vcomp-oracle";
/// A log is written and read in pieces of this many bytes.
inline constexpr size_t kOracleBlock = 32 << 10;

/// Whose log it is.
struct OracleHeader {
  uint64_t design = 0;
  uint64_t placement = 0;  ///< A hash of every process's home, and of the copies in this partition.
  uint32_t partition = 0;
  uint32_t partitions = 0;

  static OracleHeader of(const ivf::Model& model, const Cut& cut, uint32_t partition);
  [[nodiscard]] std::string path_in(const std::string& folder) const;
};

/// A log has these in rising order.
struct Arrival {
  Moment moment;
  uint32_t sender = 0;
  bool wakes = false;  ///< Otherwise all its events are on sampled wires.
  auto operator<=>(const Arrival&) const = default;
};

/// Of what a log says and not of its bytes, so it is the same in both forms and with any line ends.
class OracleChecksum {
 public:
  void add(const OracleHeader& header) {
    mix({header.design, header.placement, header.partition, header.partitions});
  }
  void add(const Arrival& arrival) {
    add(arrival.moment);
    mix({arrival.sender, uint64_t{arrival.wakes}});
  }
  void add(Moment moment) { mix({moment.time, moment.delta}); }
  [[nodiscard]] uint64_t value() const { return hash_; }

 private:
  void mix(std::initializer_list<uint64_t> words) {
    for (const uint64_t word : words) hash_ = ivf::mix_word(hash_, word);
  }

  uint64_t hash_ = kOracleVersion;
};

}  // namespace vcomp::runtime
