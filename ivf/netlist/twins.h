// Finds the processes' bodies that differ only in their sites and delays, as the cells of a netlist do.
#pragma once

#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

class Twins {
 public:
  struct Twin {
    uint32_t original = kNone;  ///< The first such body, which may be this one.
    uint32_t instances = 0;     ///< Of an original: the processes that have it or a twin of it.
    /// 0, then its constant delays without repeats. They pair off with the original's.
    std::vector<int64_t> delays;
  };

  explicit Twins(const Model& model);

  [[nodiscard]] const Twin& of(uint32_t body) const { return twins_[body]; }
  /// What stands in a body where its original has this delay, which may not be a callee's.
  [[nodiscard]] int64_t translate(uint32_t body, int64_t delay) const;

 private:
  std::vector<Twin> twins_;
};

}  // namespace vcomp::ivf
