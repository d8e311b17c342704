// The ranks of a run. Rank 0 prepares and starts each leg, and the others do as it broadcasts.
#pragma once

#include "runtime/parallel/leg.h"
#include "runtime/partition/placement.h"

namespace vcomp::runtime {

class Crew {
 public:
  using Protocols = std::span<const ProtocolKind* const>;

  Crew(Proceedings& proceedings, Protocols protocols, Transport& transport)
      : proceedings_(proceedings),
        options_(proceedings.options),
        protocols_(protocols),
        transport_(transport) {}

  [[nodiscard]] uint32_t most_partitions() const { return transport_.ranks() * options_.threads; }
  /// ivf::kNone if the program does not have it.
  [[nodiscard]] uint32_t protocol_index(std::string_view name) const;
  /// These two are made when first needed.
  const Wiring& wiring();
  const Clusters& clusters();

  /// On the other ranks: all of the run. Throws if this rank does not fit rank 0, or cannot read its input.
  void follow(Watchdog& watchdog);

  // On rank 0, from one thread at a time.
  /// First of all.
  void greet();
  /// The seconds that a message takes to the furthest partition, while no leg is prepared.
  double measure_latency();
  /// In all the partitions, as the options ask.
  Placement place();
  /// Loads the partitions. False if one has failed to. See Leg for `is_polite`.
  bool prepare(const Course::Terms& terms, const Placement& placement, bool is_polite);
  void cancel();
  /// Runs the leg that was prepared, and saves a checkpoint if it paused for that.
  LegOutcome run(std::optional<Handover> start, Watchdog& watchdog, Steward* steward);
  /// One kernel has had the whole model from then until now.
  void note_solo(double from_seconds);
  void note_migrations(uint64_t processes) { totals_.add_migrations(processes); }
  /// Last of all: lets the other ranks go.
  void dismiss();
  /// Completes the statistics. Another thread may be preparing a leg meanwhile.
  void sum_up();

 private:
  enum class Order : uint8_t { Greet, Echo, Prepare, Cancel, Start, Resume, Dismiss };
  /// What the statistics say of the way of running that has lasted longest.
  struct Manner {
    std::string protocol = "sequential";
    uint32_t partitions = 1;
    Placement placement{{}, "none"};
    uint64_t cut = 0;
    uint64_t replicas = 0;
    double seconds = 0;
  };

  void give(Order order, std::string_view body = {});
  void check_greeting(ByteReader& body);
  bool load(Course course, bool is_polite);
  void release_model();
  void credit(const Manner& manner, double seconds);

  Proceedings& proceedings_;
  const Options& options_;
  Protocols protocols_;
  Transport& transport_;
  std::optional<Wiring> wiring_;
  std::optional<Clusters> clusters_;
  std::optional<Gathering> wave_;
  std::optional<Gathering> outputs_;
  std::optional<Leg> leg_;
  Totals totals_;
  Manner prepared_;
  std::vector<Manner> manners_;
};

}  // namespace vcomp::runtime
