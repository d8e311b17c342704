#include "runtime/parallel/rank.h"

#include "runtime/launch.h"
#include "runtime/steering/balancer.h"
#include "runtime/steering/navigator.h"

namespace vcomp::runtime {
namespace {

uint32_t choose_protocol(const Crew& crew, const Options& options, const ProtocolKind& first) {
  const std::string name = options.check_rollback ? "time-warp" : options.protocol;
  if (name == "auto" || name == "sequential") return 0;
  if (const uint32_t index = crew.protocol_index(name); index != ivf::kNone) return index;
  throw UsageError("this model was compiled with --protocol=" + std::string(first.name) +
                   ", and has no other");
}

/// With the protocol and all the partitions that were asked for. A leg ends for a checkpoint or a migration.
/// No output is touched until the partitions have loaded, which sets `has_run`.
void keep_course(Crew& crew, Proceedings& proceedings, uint32_t protocol, Placement placement,
                 bool& has_run) {
  const Options& options = proceedings.options;
  Watchdog watchdog(proceedings.environment.catch_interrupts, [] {});
  std::optional<Balancer> balancer;
  if (options.balance != Balance::Off && crew.most_partitions() > 1) balancer.emplace(crew, proceedings);
  std::optional<Handover> start = proceedings.restore();
  do {
    const bool is_loaded = crew.prepare(
        {protocol, crew.most_partitions(), proceedings.time_to_pause(), balancer || options.save_every != 0},
        placement, false);
    if (is_loaded && !has_run) proceedings.open_waveform();
    has_run |= is_loaded;
    if (balancer) balancer->begin_leg();
    LegOutcome outcome = crew.run(std::move(start), watchdog, balancer ? &*balancer : nullptr);
    start = std::move(outcome.handover);
    if (balancer && start) crew.note_migrations(balancer->rebalance(placement.homes, outcome.profile));
  } while (start);
}

int lead(Crew& crew, Proceedings& proceedings, Crew::Protocols protocols) {
  const Options& options = proceedings.options;
  const uint32_t protocol = choose_protocol(crew, options, *protocols[0]);
  const bool navigates = options.protocol == "auto" && protocols.size() > 1 && crew.most_partitions() > 1 &&
                         options.balance == Balance::Off && !options.analysis.uses_oracle();
  const bool names_placement =
      options.partitioner != "auto" || options.presimulate >= 0 || !options.write_partition.empty();
  std::optional<Placement> placement;
  const bool is_open = proceedings.attempt([&] {
    proceedings.open();
    crew.greet();
    proceedings.statistics.load_seconds += proceedings.watch.lap();
    if (!navigates || names_placement) placement = crew.place();
    proceedings.statistics.partition_seconds += proceedings.watch.lap();
  });
  bool has_run = false;
  if (is_open) {
    proceedings.attempt([&] {
      if (!navigates) return keep_course(crew, proceedings, protocol, std::move(*placement), has_run);
      proceedings.open_waveform();
      has_run = true;  // Should it throw.
      has_run = navigate(crew, proceedings, std::move(placement));
    });
  }
  crew.dismiss();
  crew.sum_up();
  return has_run ? proceedings.close() : proceedings.exit_code();
}

}  // namespace

int run_in_partitions(ivf::Model& model, const Options& options, const Environment& environment,
                      std::span<const ProtocolKind* const> protocols) {
  const Launch launch = current_launch();
  Proceedings proceedings(model, options, environment);
  try {
    if (options.protocol == "sequential" && (options.threads > 1 || launch.ranks > 1))
      throw UsageError("--protocol=sequential has one partition, so it takes neither --threads nor mpirun");
    check_partitioner(options);
    const std::unique_ptr<Transport> transport =
        launch.ranks > 1 ? make_mpi_transport(options.threads) : make_thread_transport(options.threads);
    Crew crew(proceedings, protocols, *transport);
    int exit_code = 0;
    if (launch.rank == 0) {
      exit_code = lead(crew, proceedings, protocols);
    } else {
      Watchdog watchdog(environment.catch_interrupts, [] {});
      crew.follow(watchdog);
    }
    transport->close();
    return exit_code;
  } catch (...) {
    const Ending ending = current_ending(Reporter(model, options, {}), environment.program);
    let_first_rank_speak();
    proceedings.end(ending);
    return ending.exit_code;
  }
}

}  // namespace vcomp::runtime
