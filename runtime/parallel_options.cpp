// The options of a run in partitions.
#include "runtime/launch.h"
#include "runtime/option_table.h"
#include "runtime/protocol_names.h"

namespace vcomp::runtime {
namespace {

constexpr uint64_t kMostThreads = 256;

constexpr std::array kParallelRows = std::to_array<OptionRow>({
    {"--threads", "N", "uses up to N threads, or under mpirun N on each rank; auto is one for each core",
     [](Options& o, const Setting& s) {
       o.picks_threads = s.text == "auto";
       o.threads = static_cast<uint32_t>(o.picks_threads ? std::min<uint64_t>(cores_for_rank(), kMostThreads)
                                                         : s.number(1, kMostThreads));
     }},
    {"--protocol", "NAME",
     "auto (default), sequential, window, interval, time-warp or another; a wrong name lists all",
     [](Options& o, const Setting& s) { o.protocol = kProtocolNames[s.choice(kProtocolNames)]; }},
    {"--nulls", "WHEN", "of null-message: eager (default) or on-request",
     [](Options& o, const Setting& s) {
       o.nulls = static_cast<Nulls>(s.choice({"eager", "on-request"}));
     }},
    {"--deadlock", "DETECTION", "of deadlock-recovery: global (default) or local",
     [](Options& o, const Setting& s) {
       o.deadlock = static_cast<Detection>(s.choice({"global", "local"}));
     }},
    {"--interval-batch", "N", "of interval: the most cycles in one message, 8 by default; or all",
     [](Options& o, const Setting& s) {
       o.interval_batch = s.text == "all" ? UINT64_MAX : s.number(1, INT64_MAX);
     }},
    {"--cancellation", "WHEN", "of time-warp: lazy (default) or aggressive",
     [](Options& o, const Setting& s) {
       o.cancellation = static_cast<Cancellation>(s.choice({"lazy", "aggressive"}));
     }},
    {"--lazy-reevaluation", "", "of time-warp: jumps ahead again when a rollback has changed no state",
     [](Options& o, const Setting&) { o.lazy_reevaluation = true; }},
    {"--state-saving", "HOW", "of time-warp and time-buckets: incremental (default) or periodic",
     [](Options& o, const Setting& s) {
       o.state_saving = static_cast<StateSaving>(s.choice({"incremental", "periodic"}));
     }},
    {"--saving-period", "N", "saves the state every N cycles; by default as often as pays",
     [](Options& o, const Setting& s) { o.saving_period = s.number(1, INT32_MAX); }},
    {"--optimism", "TIME", "how far a partition may speculate: a time, adaptive (default) or unlimited",
     [](Options& o, const Setting& s) {
       if (s.text != "adaptive" && s.text != "unlimited" && !parse_time(s.text))
         s.refuse("a time such as 100ns, adaptive or unlimited");
       o.optimism = s.text == "adaptive" ? -1 : s.text == "unlimited" ? kEndOfTime : s.time(0);
     }},
    {"--check-rollback", "", "rolls back again and again, and compares the state each time",
     [](Options& o, const Setting&) { o.check_rollback = true; }},
    {"--balance", "", "moves processes between partitions during the run, when that pays",
     [](Options& o, const Setting&) { o.balance = std::max(o.balance, Balance::Measured); }},
    {"--shuffle", "", "moves processes between partitions at random: slower, with the same results",
     [](Options& o, const Setting&) { o.balance = Balance::Random; }},
    {"--partitioner", "NAME",
     "auto (default), multilevel, hierarchy, file:PATH or another; a wrong name lists all",
     [](Options& o, const Setting& s) { o.partitioner = s.text; }},
    {"--presimulate", "TIME", "weighs processes and signals by a silent run up to this time",
     [](Options& o, const Setting& s) { o.presimulate = s.time(0); }},
    {"--write-partition", "FILE", "writes the partition of each process",
     [](Options& o, const Setting& s) { o.write_partition = s.text; }},
    {"--no-replication", "", "runs no copies of clock generators and other cheap sources",
     [](Options& o, const Setting&) { o.replicate = false; }},
    {"--event-cost", "TIME", "adds this much busy work to each activation",
     [](Options& o, const Setting& s) { o.event_cost = s.time(0); }},
    {"--memory-limit", "SIZE", "bounds what partitions hold by running ahead; 64M by default",
     [](Options& o, const Setting& s) { o.memory_limit = s.bytes(); }},
    {"--jitter", "SEED", "delays messages between partitions at random: slower, with the same results",
     [](Options& o, const Setting& s) { o.jitter = s.number(1, UINT64_MAX); }},
});

}  // namespace

std::span<const OptionRow> parallel_option_rows() { return kParallelRows; }

void check_parallel_options(const Options& options) {
  if (options.lazy_reevaluation && options.cancellation == Cancellation::Aggressive)
    throw UsageError(
        "--lazy-reevaluation keeps the messages that were sent, so it needs --cancellation=lazy");
  if (options.check_rollback && (options.threads > 1 || current_launch().ranks > 1 ||
                                 (options.protocol != "auto" && options.protocol != "time-warp")))
    throw UsageError("--check-rollback runs time-warp in a single partition");
}

}  // namespace vcomp::runtime
