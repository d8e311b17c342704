// What all the partitions of a rank start a leg from.
#pragma once

#include <optional>

#include "ivf/netlist/classify.h"
#include "runtime/parallel/course.h"
#include "runtime/parallel/gathering.h"
#include "runtime/run.h"
#include "runtime/vectors/stimulus.h"

namespace vcomp::runtime {

struct Setup {
  const ivf::Model& model;
  const Options& options;
  const Environment& environment;
  const std::optional<Stimulus>& stimulus;
  const std::optional<Gathering>& wave;
  const std::optional<Gathering>& outputs;
  Course::Terms terms;
  /// If the leg may pause: for each partition, whether its processes can allocate.
  std::vector<bool> allocators;
  const ivf::Lore* lore = nullptr;
  // In a run's only leg these two, and the model's larger tables, last until each partition has its submodel.
  const Wiring* wiring = nullptr;
  std::optional<Cut> cut;
};

}  // namespace vcomp::runtime
