// Runs a whole model in one kernel.
#pragma once

#include "runtime/console/console.h"
#include "runtime/event_cost.h"
#include "runtime/proceedings.h"
#include "runtime/watchdog.h"

namespace vcomp::runtime {

/// Use it on the thread that made it. An error ends the proceedings, and is not thrown.
class Simulation {
 public:
  /// Is asked at each of the watchdog's pauses whether other kernels should take over.
  using Lookout = std::function<bool(Time now, const Kernel::Counts& counts)>;

  /// Without `may_hand_over`, it has the analyst's eye and frees the tables of the model that it does not
  /// need.
  Simulation(Proceedings& proceedings, bool may_hand_over);
  ~Simulation();

  /// False after an error.
  bool load();
  /// To the end of the run, or until `lookout` asks for a handover. It may then run again from another.
  std::optional<Handover> run(std::optional<Handover> start, Watchdog& watchdog, const Lookout& lookout = {});
  /// In place of `run`.
  void converse();
  /// For a watchdog's last words, while a process still runs.
  void abandon();

 private:
  void simulate(std::optional<Handover> start);
  bool advance(Time limit);
  bool run_through(Time limit);
  bool run_kernel(Time limit);
  void save(Time time);
  void sum_up(const Kernel::Counts& before);
  void finish(bool ran_out);
  bool attempt(const std::function<void()>& step);

  Proceedings& proceedings_;
  const Options& options_;
  bool may_hand_over_;
  Reporter reporter_;
  EventLog event_log_;
  EventCost event_cost_;
  std::optional<ivf::Machine> machine_;
  std::optional<Kernel> kernel_;
  Watchdog* watchdog_ = nullptr;
  const Lookout* lookout_ = nullptr;
  Time reached_ = 0;  ///< The stimulus has done all that it does before this time's cycles.
  std::optional<Handover> handover_;
  bool is_muted_ = false;
  bool is_accelerated_ = false;
};

int run_in_one_kernel(ivf::Model& model, const Options& options, const Environment& environment);

}  // namespace vcomp::runtime
