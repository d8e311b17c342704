// The options of a run in partitions.
#include "runtime/option_table.h"
#include "runtime/protocol_names.h"

namespace vcomp::runtime {
namespace {

constexpr uint64_t kMostThreads = 256;

constexpr std::array kParallelRows = std::to_array<OptionRow>({
    {"--threads", "N", "divides the model among N threads, or under mpirun among N on each rank",
     [](Options& o, const Setting& s) { o.threads = static_cast<uint32_t>(s.number(1, kMostThreads)); }},
    {"--protocol", "NAME",
     "auto (default), sequential, barrier, window, null-message, deadlock-recovery or interval",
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
    {"--memory-limit", "SIZE", "bounds the events and output of partitions that run ahead; 64M by default",
     [](Options& o, const Setting& s) { o.memory_limit = s.bytes(); }},
    {"--jitter", "SEED", "delays messages between partitions at random: slower, with the same results",
     [](Options& o, const Setting& s) { o.jitter = s.number(1, UINT64_MAX); }},
});

}  // namespace

std::span<const OptionRow> parallel_option_rows() { return kParallelRows; }

void check_parallel_options(const Options& /*options*/) {}

}  // namespace vcomp::runtime
