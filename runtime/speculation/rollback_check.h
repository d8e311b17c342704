// --check-rollback: a lone partition that rolls back for no reason, and compares its state each time.
#pragma once

#include "runtime/observe/digest.h"
#include "runtime/speculation/speculator.h"

namespace vcomp::runtime {

/// A difference ends the run with an error.
class RollbackCheck final : public Speculator {
 public:
  explicit RollbackCheck(const Site& site) : Speculator(site, Sending::AtOnce), state_(site.options.seed) {}

 private:
  void keep_history() override;
  void prune_history() override {}
  void compare(const Image& expected, const char* when);
  uint64_t draw(uint64_t count) { return scramble(state_ += kGoldenRatio) % count; }

  std::vector<Image> images_;  ///< For each save.
  uint64_t moments_to_go_ = 1;
  uint64_t state_;
};

}  // namespace vcomp::runtime
