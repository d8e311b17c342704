#include "runtime/sync/all.h"

#include "runtime/parallel/rank.h"

namespace vcomp::runtime {

int run_with_any_protocol(ivf::Model& model, const Options& options, const Environment& environment) {
  const std::array protocols{
      &window_protocol,   &barrier_protocol,   &null_message_protocol, &deadlock_recovery_protocol,
      &interval_protocol, &time_warp_protocol, &time_buckets_protocol, &oracle_protocol};
  return run_in_partitions(model, options, environment, protocols);
}

}  // namespace vcomp::runtime
