// Runs bodies during elaboration, on a heap and a file table that become the model's starting state.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

/// The model may gain bodies, constants, strings, types and natives between runs; none that a run has
/// reached changes afterwards. There are no signals and no process, and Op::Now gives 0.
class Evaluator {
 public:
  enum class Mode : uint8_t {
    /// Reports and file operations are recorded in Model::effects; a report of severity failure fails.
    Elaborate,
    /// A trial for constant folding: any Host, New or Free, or more than a million or so steps, fails it.
    Fold,
  };
  struct Outcome {
    bool ok = true;
    int64_t result = 0;
    std::string message;      ///< Why it failed.
    std::vector<Site> trace;  ///< Where, then the calls that led there.
  };

  explicit Evaluator(Model& model);
  ~Evaluator();

  /// Pointers and reals are passed as their bits. Scratch memory stays valid until the next run.
  Outcome run(uint32_t body, std::span<const int64_t> arguments, Mode mode);
  /// The handle of zeroed heap memory, or 0 if there is not that much.
  int64_t allocate(uint64_t size);
  uint8_t* address(int64_t handle);
  /// Grows with each heap allocation and each Host operation.
  [[nodiscard]] uint64_t effect_count() const;
  /// Changes when a run leaves a report or a file operation to be performed.
  [[nodiscard]] uint64_t recorded_size() const;
  /// Writes the heap, the effects and the input files to the model.
  void finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace vcomp::ivf
