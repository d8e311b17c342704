// Watches short bursts of a run closely, and lets it go at full speed between them.
#pragma once

#include "runtime/analysis/lists.h"
#include "runtime/kernel/tracer.h"
#include "runtime/partition/wiring.h"
#include "runtime/statistics.h"

namespace vcomp::runtime {

/// The processor time of this thread, which other programs do not disturb as they do the wall clock.
double thread_seconds();

struct Survey {
  struct Activation {
    uint32_t process;
    float seconds;  ///< With its share of the kernel's work. Watching has inflated it.
  };
  struct Cycle {
    Time time;
    uint32_t end;  ///< Of its activations.
  };
  /// Consecutive cycles, which stand for a longer stretch of the run.
  struct Burst {
    std::vector<Activation> activations;
    std::vector<Cycle> cycles;
    double watched_seconds = 0;  ///< The sum over `activations`.
    // Of the whole stretch.
    double seconds = 0;  ///< Had it not been watched.
    uint64_t stretch_activations = 0;
    uint64_t stretch_cycles = 0;

    void lengthen(const Burst& other) {
      seconds += other.seconds;
      stretch_activations += other.stretch_activations;
      stretch_cycles += other.stretch_cycles;
    }
  };
  /// A stretch of simulated time. Every cycle counts, watched or not.
  struct Period {
    uint64_t activations = 0;
    uint64_t busy_cycles = 0;
    uint64_t widest_cycle = 0;
  };

  std::vector<Burst> bursts;  ///< None is empty.
  /// For each process, what it took to initialise.
  std::vector<float> start_seconds;
  Time period_length = 1;
  std::vector<Period> periods;
  Time end = 0;
  bool is_cut_short = false;  ///< The run would have gone on.

  // Over all the cycles that were ever watched.
  std::vector<uint32_t> addresses;    ///< Of each net.
  Zeroed<uint32_t> changes;           ///< For each address.
  std::vector<uint64_t> activations;  ///< For each process.

  /// Of the run without its initialisation.
  [[nodiscard]] double seconds() const;
  /// An estimate for each process.
  [[nodiscard]] std::vector<double> process_seconds() const;
  /// In how many of the watched cycles a short range changed.
  [[nodiscard]] uint64_t changes_of(const Wiring& wiring, const ivf::NetRange& range) const;
};

class Surveyor final : public Kernel::Tracer {
 public:
  Surveyor(Kernel& kernel, const ivf::Model& model, const Wiring& wiring);

  /// Once, on the kernel's thread.
  Survey finish();

 private:
  struct Output {
    uint32_t address;
    uint32_t size;
  };

  void execute() override;
  void activate(uint32_t task) override;
  void on_activation(uint32_t process, double seconds) override;
  void watch_cycle();
  double seconds_off_processor();
  void count_changes(uint32_t process);
  void count_cycle();
  void rest();
  void end_stretch();

  Survey survey_;
  Lists<Output> outputs_;
  Zeroed<uint8_t> last_values_;
  Survey::Burst burst_;
  Stopwatch since_cycle_;
  double relay_seconds_ = 0;  ///< Within `since_cycle_`.
  Stopwatch wall_;
  double processor_ = thread_seconds();  ///< At the last lap of `wall_`.
  bool is_resting_ = false;
  uint64_t cycles_to_rest_ = 0;
  uint64_t rest_factor_ = 3;
  uint64_t rests_ = 0;
  double rest_began_ = 0;
  uint64_t activations_before_rest_ = 0;
  uint64_t counted_activations_ = 0;
  double inflation_ = 1;  ///< Watched seconds over true ones, as last measured.
};

}  // namespace vcomp::runtime
