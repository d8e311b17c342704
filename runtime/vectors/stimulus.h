// Drives the inputs of the top level from vectors, and prints its outputs.
//
// A vector has one character for each scalar of each input, in port order, leftmost element first. A scalar
// input named clk or clock is not part of it. With period P, vector k is applied at k*P, when the clock
// goes to '0'; the clock goes to '1' at k*P + P/2; and at (k+1)*P, before any event of that time, a line is
// printed: the outputs in port order, with a blank between ports.
//
// Random vectors take one bit for each scalar, in that order: the top bit of the next SplitMix64 number.
// The generator's state starts as the seed.
#pragma once

#include <functional>

#include "runtime/kernel/kernel.h"
#include "runtime/options.h"
#include "runtime/terminal.h"
#include "runtime/vectors/ports.h"

namespace vcomp::runtime {

class Stimulus {
 public:
  /// Runs the kernel through a time, and says whether the run may go past it.
  using Advance = std::function<bool(Time)>;

  /// Reads the whole vector file. Throws UsageError if the options do not suit the model, and another
  /// std::runtime_error for a bad file.
  Stimulus(const ivf::Model& model, const Options& options);

  /// What comes before `first` has been done by the run that saved the kernel's state.
  void drive(Kernel& kernel, Terminal& terminal, const Advance& advance, Time first = 0) const;

  [[nodiscard]] const Ports& ports() const { return ports_; }
  [[nodiscard]] uint64_t count() const { return count_; }
  /// When the last vector ends, or kNever.
  [[nodiscard]] Time end() const {
    return count_ > static_cast<uint64_t>(kEndOfTime / options_.period) ? kNever : count_ * options_.period;
  }
  /// The assignments of a vector, with the clock's fall.  Addresses are those of
  /// `addresses`, which has one for each net.
  [[nodiscard]] std::vector<Kernel::Input> vector_inputs(uint64_t index,
                                                         const std::vector<uint32_t>& addresses) const;
  [[nodiscard]] Kernel::Input clock_input(char level, const std::vector<uint32_t>& addresses) const;

 private:
  void draw_vector(uint64_t index, std::vector<uint8_t>& vector) const;

  const Options& options_;
  Ports ports_;
  std::vector<uint8_t> from_file_;
  uint64_t count_ = 0;
};

}  // namespace vcomp::runtime
