// Bytes of the whole model that the coordinator keeps a copy of, for waveforms or for the outputs of vectors.
#pragma once

#include "runtime/kernel/plan.h"
#include "runtime/partition/submodel.h"

namespace vcomp::runtime {

struct Gathering {
  /// Bytes that a partition owns, with their address in its kernel and in the gathering.
  struct Share {
    uint32_t local;
    uint32_t gathered;
    uint32_t size;
  };

  /// Throws ivf::Error if the nets are too large.
  Gathering(const ivf::Model& model, std::vector<ivf::NetRange> wanted);

  [[nodiscard]] std::vector<Share> shares_of(const Submodel& part, const Layout& local) const;

  std::vector<ivf::NetRange> ranges;  ///< In order, and disjoint.
  Layout layout;                      ///< Only the nets of the ranges have a place.
};

}  // namespace vcomp::runtime
