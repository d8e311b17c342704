// A body as the interpreter runs it: steps that hold their own handlers, over one array of 64-bit cells.
#pragma once

#include <memory>
#include <vector>

#include "ivf/abi.h"
#include "ivf/instruction.h"

namespace vcomp::ivf {

class Interpreter;
class Machine;

namespace interpreter {

struct Step;
struct Activation;

/// Gives the step to go on with, or null at the end. Where the compiler has tail calls, it makes one instead.
using Handler = const Step* (*)(const Step* step, int64_t* cells, Activation& activation);

/// The fields are indices of cells, unless the handler says otherwise. A jump is in bytes from its step.
struct Step {
  Handler run = nullptr;
  int32_t to = 0;
  int32_t a = 0;
  int32_t b = 0;
  int32_t c = 0;
};

/// The cells hold the arguments, the other registers, constants, and then the memory of the locals.
struct Program {
  struct LocalAddress {
    uint32_t cell;
    int64_t offset;  ///< In bytes from the first cell.
  };
  /// A register that holds a signal's address throughout a call. Steps may never have set its cell.
  struct SignalAddress {
    uint32_t cell;
    uint32_t slot;
    int64_t offset;
  };
  std::vector<Step> steps;
  std::vector<int32_t> lists;     ///< Operands and jumps for which a step has no room.
  std::vector<uint32_t> entries;  ///< The first step for each wait position.
  std::vector<LocalAddress> local_addresses;
  std::vector<SignalAddress> signal_addresses;
  std::vector<int64_t> local_starts;  ///< In bytes from the first cell.
  Code takeover = nullptr;
  uint32_t parameter_count = 0;
  bool resumable = false;
  uint32_t value_cells = 0;  ///< How many come before the locals.
  uint64_t cell_count = 0;
  /// Set up once, so that a call costs nothing for constants. A recursive call works on a copy.
  std::unique_ptr<int64_t[]> cells;
  uint64_t busy_epoch = 0;  ///< The interpreter's epoch, while a call is using `cells`.
  uint64_t heat = 0;

  void place_locals(int64_t* first) const {
    for (const auto& [cell, offset] : local_addresses) first[cell] = std::bit_cast<int64_t>(first) + offset;
  }
};

struct Activation {
  Context& context;
  const Routine& routine;
  Interpreter& interpreter;
  Program& program;
  /// Where straight code would have begun to reach the present step: jumps move it, so steps need no counter.
  intptr_t origin = 0;
  int64_t result = 0;
};

std::unique_ptr<Program> translate(Machine& machine, const Body& body);

}  // namespace interpreter
}  // namespace vcomp::ivf
