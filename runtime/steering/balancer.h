// --balance: notices that some partitions are busier than others, and moves processes when that should pay.
//
// Nobody knows how long an imbalance will last. So it is borne until it has cost as much as a migration does,
// which is never more than twice as dear as the best choice.
#pragma once

#include "runtime/steering/divider.h"

namespace vcomp::runtime {

class Balancer final : public Steward {
 public:
  Balancer(Crew& crew, const Proceedings& proceedings);

  /// When the partitions have loaded.
  void begin_leg();
  Advice advise(const Progress& progress) override;
  /// After a pause. Gives the number of processes that have a new home.
  uint64_t rebalance(std::vector<uint32_t>& homes, std::span<const float> profile);

 private:
  void add_loss(const Progress& progress);
  uint64_t draw(uint64_t count);

  Crew& crew_;
  const Proceedings& proceedings_;
  Divider divider_;

  double stopped_at_;  ///< When the partitions last ceased to work at full speed.
  double cost_ = 0;    ///< The seconds from then until they were loaded again.
  double reluctance_ = 1;
  double loss_ = 0;
  double sampled_at_ = 0;
  std::vector<Effort> sample_;
  double cycle_seconds_ = 0;
  std::optional<uint64_t> profiled_from_;  ///< A count of cycles.

  // Of Balance::Random.
  uint64_t state_;
  uint64_t most_censuses_ = 2;
  uint64_t censuses_left_ = 0;
};

}  // namespace vcomp::runtime
