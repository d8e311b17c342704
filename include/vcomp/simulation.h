// Drives a model from C++. Link the archive that `vcomp --emit=library` writes. Needs C++17.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

/// Declares the model in libNAME.a, as `vcomp_model_NAME`.
#define VCOMP_DECLARE_MODEL(name) extern "C" const vcomp::Design vcomp_model_##name

namespace vcomp {

namespace ivf {
struct CompiledModel;
}
using Design = ivf::CompiledModel;

/// Simulated time. Any of <chrono>'s whole durations, such as 10ns, converts to it.
using Duration = std::chrono::duration<int64_t, std::femto>;

/// A wrong name, value or option; or the design has failed, and what() is the message of a model executable.
class SimulationError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One run of a design. Any number may exist at once, each used on the thread that made it.
///
/// A name is a signal or port of the top level, or a path below it, and may go on to an element or a field:
/// "count", "core.alu.flags.zero", "memory(3)". Only the inputs of the top level can be set.
class Simulation {
 public:
  /// Takes these options of a run: --wave and its kin, --assert-level, --ieee-asserts and --stop-delta.
  explicit Simulation(const Design& design, const std::vector<std::string>& options = {});
  Simulation(Simulation&&) noexcept;
  Simulation& operator=(Simulation&&) noexcept;
  /// Completes the waveforms and the design's files.
  ~Simulation();

  /// Inputs are assigned together, at now(), when time next advances.
  /// A number suits an integer, a physical value, a logic value, or a logic vector that it fits, signed or
  /// not.
  void set(const std::string& name, int64_t value);
  void set_real(const std::string& name, double value);
  /// A character for each element, as "01ZX", or the name of an enumeration's value.
  void set_text(const std::string& name, const std::string& value);

  /// Runs every cycle before now() + duration. Does nothing once the design has finished.
  void run_for(Duration duration);
  /// Runs until the design finishes, or until nothing is left to do: now() is then 1 fs past the last cycle.
  void run();

  /// A logic vector is read as unsigned, and must hold only 0, 1, L and H.
  [[nodiscard]] int64_t get(const std::string& name) const;
  [[nodiscard]] int64_t get_signed(const std::string& name) const;
  [[nodiscard]] double get_real(const std::string& name) const;
  [[nodiscard]] std::string get_text(const std::string& name) const;

  [[nodiscard]] Duration now() const;
  /// Whether the design has failed, or called std.env.finish or stop.
  [[nodiscard]] bool finished() const;
  /// What a model executable would exit with.
  [[nodiscard]] int exit_code() const;
  /// The reports and the text for std.textio.output since the last call. What is never taken is printed at
  /// the end.
  std::string take_output();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace vcomp
