// What all the partitions of a rank start from.
#pragma once

#include <optional>

#include "runtime/parallel/gathering.h"
#include "runtime/run.h"
#include "runtime/vectors/stimulus.h"

namespace vcomp::runtime {

struct Setup {
  const ivf::Model& model;
  const Options& options;
  const Environment& environment;
  uint32_t partitions = 1;
  std::optional<Stimulus> stimulus;
  std::optional<Gathering> wave;
  std::optional<Gathering> outputs;
  // These two, and the model's larger tables, last only until each partition has its submodel.
  std::optional<Wiring> wiring;
  std::optional<Cut> cut;
};

}  // namespace vcomp::runtime
