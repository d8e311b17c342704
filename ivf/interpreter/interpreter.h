// Runs bodies without a C++ compiler. Each is translated to a Program when it is first called.
#pragma once

#include <functional>

#include "ivf/interpreter/program.h"

namespace vcomp::ivf {

class Interpreter {
 public:
  static constexpr int64_t kStepsPerTurn = 1 << 20;

  explicit Interpreter(Machine& machine) : machine_(machine) {}

  /// The Code of every interpreted body.
  static int64_t run(Context& context, const Routine& routine, void* data);

  void grow();
  /// Forgets the calls that an exception cut short.
  void unwind() { ++epoch_; }
  [[nodiscard]] uint64_t heat(uint32_t body) const { return programs_[body] ? programs_[body]->heat : 0; }
  void set_turn(std::function<void()> turn);
  void set_takeover(uint32_t body, Code code);

  /// Adds the steps up to this one to the body's heat, and gives a turn if one is due.
  void account(interpreter::Activation& activation, const interpreter::Step* step) {
    const auto here = reinterpret_cast<intptr_t>(step + 1);
    const uint64_t steps = static_cast<uint64_t>(here - activation.origin) / sizeof(interpreter::Step);
    activation.origin = here;
    activation.program.heat += steps;
    steps_left_ -= static_cast<int64_t>(steps);
    if (steps_left_ < 0) take_turn();
  }

 private:
  void take_turn();
  int64_t run_nested(interpreter::Program& program, const Routine& routine, void* data);
  int64_t execute(interpreter::Program& program, const Routine& routine, int64_t* cells, void* data);

  Machine& machine_;
  std::vector<std::unique_ptr<interpreter::Program>> programs_;
  std::function<void()> turn_;
  int64_t steps_left_ = kStepsPerTurn;
  uint64_t epoch_ = 1;
};

}  // namespace vcomp::ivf
