// Finds the bodies that differ only in their delays, as the cells of a netlist with timing do.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

class Twins {
 public:
  struct Twin {
    uint32_t original = kNone;  ///< The first such body that was asked for, which may be this one.
    std::vector<int64_t>
        delays;  ///< Its constant delays, without repeats. They pair off with the original's.
  };

  explicit Twins(const Model& model) : model_(model), twins_(model.bodies.size()) {}

  const Twin& of(uint32_t body);
  /// What stands in a body where its original has this delay, which may not be a callee's.
  int64_t translate(uint32_t body, int64_t delay);

 private:
  const Model& model_;
  std::vector<Twin> twins_;
  std::map<std::vector<int64_t>, uint32_t> originals_;
};

}  // namespace vcomp::ivf
