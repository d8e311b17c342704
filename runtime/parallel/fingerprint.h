// Tells ranks that were started with different models or options.
#pragma once

#include "ivf/model.h"
#include "runtime/options.h"

namespace vcomp::runtime {

struct Fingerprint {
  uint64_t model;
  uint64_t options;
  bool operator==(const Fingerprint&) const = default;
};

/// `first_protocol` is that of the program's list.
Fingerprint fingerprint_of(const ivf::Model& model, const Options& options, std::string_view first_protocol);

}  // namespace vcomp::runtime
