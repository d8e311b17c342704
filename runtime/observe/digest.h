// A hash of every event's signal, time, delta and value.
#pragma once

#include <string>

#include "ivf/model.h"
#include "runtime/kernel/observer.h"
#include "runtime/kernel/zeroed.h"

namespace vcomp::runtime {

/// The finaliser of SplitMix64.
constexpr uint64_t scramble(uint64_t bits) {
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}
inline constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;

/// A sum over the events, so their order means nothing. A net is known by the path of its first signal, so
/// neither does the way in which nets are numbered or laid out.
class Digest final : public Observer {
 public:
  explicit Digest(const ivf::Model& model) : model_(model) {}

  void on_start(const Layout& layout, const uint8_t* values) override;
  void on_change(const Change& change) override;
  /// The digests of a model's partitions add up to that of the whole.
  uint64_t take_sum() { return std::exchange(sum_, 0); }
  void add(uint64_t sum) { sum_ += sum; }
  [[nodiscard]] uint64_t sum() const { return sum_; }
  void set_sum(uint64_t sum) { sum_ = sum; }
  /// Sixteen hexadecimal digits.
  [[nodiscard]] std::string text() const;

 private:
  struct Span {
    uint32_t end;
    uint64_t key;  ///< Plus an address, stands for that byte.
  };

  const ivf::Model& model_;
  std::vector<Span> spans_;      ///< The nets, by address.
  Zeroed<uint32_t> first_span_;  ///< Of each chunk.
  uint64_t sum_ = 0;
};

}  // namespace vcomp::runtime
