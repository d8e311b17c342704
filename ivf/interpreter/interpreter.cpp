#include "ivf/interpreter/interpreter.h"

#include <algorithm>
#include <cstring>

#include "ivf/machine.h"

namespace vcomp::ivf {

using interpreter::Program;

void Interpreter::grow() { programs_.resize(machine_.model().bodies.size()); }

void Interpreter::set_turn(std::function<void()> turn) {
  turn_ = std::move(turn);
  steps_left_ = kStepsPerTurn;
}

void Interpreter::set_takeover(uint32_t body, Code code) {
  if (programs_[body]) programs_[body]->takeover = code;
}

void Interpreter::take_turn() {
  steps_left_ = kStepsPerTurn;
  if (turn_) turn_();
  machine_.call_watch();
}

[[gnu::always_inline]] inline int64_t Interpreter::execute(Program& program, const Routine& routine,
                                                           int64_t* cells, void* data) {
  uint32_t position = 0;
  if (program.resumable) {
    cells[0] = std::bit_cast<int64_t>(data);
    std::memcpy(&position, data, sizeof position);
  } else {
    std::copy_n(static_cast<const int64_t*>(data), program.parameter_count, cells);
  }
  const interpreter::Step* step = &program.steps[program.entries[position]];
  interpreter::Activation activation{machine_.context(), routine, *this, program,
                                     reinterpret_cast<intptr_t>(step)};
  while (step != nullptr) step = step->run(step, cells, activation);
  return activation.result;
}

[[gnu::noinline]] int64_t Interpreter::run_nested(Program& program, const Routine& routine, void* data) {
  Context& context = machine_.context();
  uint8_t* const top = context.stack_top;
  if (program.cell_count * 8 > static_cast<uint64_t>(context.stack_end - top))
    context.services.overflow(context, routine, 0);
  context.stack_top += program.cell_count * 8;
  auto* cells = reinterpret_cast<int64_t*>(top);
  std::copy_n(program.cells.get(), program.value_cells, cells);
  program.place_locals(cells);
  const int64_t result = execute(program, routine, cells, data);
  context.stack_top = top;
  return result;
}

int64_t Interpreter::run(Context& context, const Routine& routine, void* data) {
  Machine& machine = *static_cast<Machine*>(context.machine);
  Interpreter& self = machine.interpreter();
  std::unique_ptr<Program>& known = self.programs_[routine.body];
  if (!known) known = interpreter::translate(machine, machine.model().bodies[routine.body]);
  Program& program = *known;
  if (program.busy_epoch == self.epoch_) return self.run_nested(program, routine, data);
  program.busy_epoch = self.epoch_;
  const int64_t result = self.execute(program, routine, program.cells.get(), data);
  program.busy_epoch = 0;
  return result;
}

/// For generated code that leaves some of its activations to the interpreter.
extern "C" int64_t vcomp_interpret(Context& context, const Routine& routine, void* data) {
  return Interpreter::run(context, routine, data);
}

}  // namespace vcomp::ivf
