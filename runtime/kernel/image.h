// The state of a kernel at the end of a time step, in the model's own terms. It says nothing of how nets are
// laid out or processes are run, so any kernel of the same model can go on from it.
#pragma once

#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {

struct Image {
  struct Transaction {
    ivf::NetRange range;
    Time time = 0;
    std::string value;
    bool operator==(const Transaction&) const = default;
  };
  /// A process that is not listed has no variables, and waits on its triggers at its only wait.
  struct Process {
    uint32_t index = 0;
    bool listens = true;
    Time deadline = kNever;
    std::string frame;
    bool operator==(const Process&) const = default;
  };

  Time time = 0;
  // Each of these holds its nets one after another, in the model's order.
  std::string values;
  std::string last_values;  ///< Of the nets with kLastValue.
  /// For each byte of the nets with kActivity: one more than the time of its last event, or 0 if there was
  /// none; then the same for its last transaction.
  std::vector<Time> stamps;
  std::vector<Transaction> transactions;  ///< Those of one byte are in order of time.
  std::vector<Process> processes;
  std::string heap;

  bool operator==(const Image&) const = default;
};

class Kernel::Imager {
 public:
  explicit Imager(Kernel& kernel) : kernel_(kernel), state_(kernel.state_), model_(kernel.machine_.model()) {}

  /// Every cycle up to `time` has run, and none after it.
  [[nodiscard]] Image capture(Time time) const;
  /// In place of the initialisation, or when a run has completed a time step. The image must fit the model.
  void resume(const Image& image);
  /// Shows observers the values that they start from.
  void start_observers() const { state_.signals.start_observers(kernel_.layout_); }

  // These two work between any two cycles.
  [[nodiscard]] std::vector<Image::Transaction> transactions() const;
  /// When each process that has a timeout will resume.
  [[nodiscard]] std::vector<std::pair<Time, uint32_t>> timeouts() const;

 private:
  void resume_nets(const Image& image);
  void resume_transactions(const Image& image);
  void resume_processes(const Image& image);

  Kernel& kernel_;
  State& state_;
  const ivf::Model& model_;
};

/// Whether every size and index in the image suits the model.
bool fits(const Image& image, const ivf::Model& model);

}  // namespace vcomp::runtime
