// Steps that choose the next one.
#include <algorithm>
#include <cstring>

#include "ivf/arithmetic.h"
#include "ivf/interpreter/dispatch.h"
#include "ivf/interpreter/handlers.h"
#include "ivf/interpreter/interpreter.h"

namespace vcomp::ivf::interpreter {
namespace {

const Step* leap(const Step* step, int32_t bytes, Activation& activation) {
  activation.origin += bytes - static_cast<intptr_t>(sizeof(Step));
  return reinterpret_cast<const Step*>(reinterpret_cast<const char*>(step) + bytes);
}

/// Each way has a dispatch of its own, which the processor predicts better than a shared one.
template <auto condition>
const Step* branch_step(const Step* step, int64_t* cells, Activation& activation) {
  if (condition(View{*step, cells, activation})) {
    step = leap(step, step->to, activation);
    VCOMP_GO_ON(step);
  }
  VCOMP_GO_ON(step + 1);
}

template <auto choice>
const Step* switch_step(const Step* step, int64_t* cells, Activation& activation) {
  const View view{*step, cells, activation};
  step = leap(step, view.list(step->to)[choice(view)], activation);
  VCOMP_GO_ON(step);
}

template <Op relation>
bool holds(View v) {
  return compute(relation, v.a(), v.b()) != 0;
}

template <bool equal>
bool signal_is(View v) {
  return (v.signal_a()[v.step.c] == v.step.b) == equal;
}

bool always(View /*view*/) { return true; }

uint64_t table_choice(View v) { return std::min<uint64_t>(compute(Op::Sub, v.a(), v.b()), v.step.c); }

int64_t search_choice(View v) {
  const int64_t* keys = v.cells + v.step.b;
  const int64_t index = std::lower_bound(keys, keys + v.step.c, v.a()) - keys;
  return index < v.step.c && keys[index] == v.a() ? index : v.step.c;
}

[[gnu::noinline]] int64_t hand_over(uint32_t block, int64_t* cells, const Activation& activation) {
  const Program& program = activation.program;
  Context& context = activation.context;
  for (const auto& [cell, slot, offset] : program.signal_addresses) {
    cells[cell] = std::bit_cast<int64_t>(signal(context, context.frame, slot)) + offset;
  }
  std::vector<uint8_t*> locals;
  for (const int64_t start : program.local_starts)
    locals.push_back(reinterpret_cast<uint8_t*>(cells) + start);
  Takeover takeover{block, cells, locals.data()};
  return program.takeover(context, activation.routine, &takeover);
}

bool is_poll_due(const Step* step, const Activation& activation) {
  constexpr intptr_t kBytesBetweenPolls = 4096 * sizeof(Step);
  return reinterpret_cast<intptr_t>(step) - activation.origin >= kBytesBetweenPolls;
}

/// At the head of a loop.
const Step* poll_step(const Step* step, int64_t* cells, Activation& activation) {
  if (is_poll_due(step, activation)) [[unlikely]] {
    activation.interpreter.account(activation, step);
    if (activation.program.takeover != nullptr) {
      activation.result = hand_over(step->a, cells, activation);
      return nullptr;
    }
  }
  VCOMP_GO_ON(step + 1);
}

const Step* count_step(const Step* step, int64_t* cells, Activation& activation) {
  if (cells[step->a] == cells[step->b]) VCOMP_GO_ON(step + 1);
  cells[step->a] = compute(Op::Add, cells[step->a], step->c);
  step = leap(step, step->to, activation);
  if (!is_poll_due(step, activation)) ++step;
  VCOMP_GO_ON(step);
}

const Step* return_step(const Step* step, int64_t* cells, Activation& activation) {
  activation.result = cells[step->a];
  activation.interpreter.account(activation, step);
  return nullptr;
}

const Step* wait_step(const Step* step, int64_t* cells, Activation& activation) {
  Context& context = activation.context;
  if (step->a != 2) context.listens = step->a;
  context.scratch_top = context.scratch_base;
  std::memcpy(std::bit_cast<void*>(cells[0]), &step->b, sizeof step->b);
  activation.result = 1;
  activation.interpreter.account(activation, step);
  return nullptr;
}

}  // namespace

Handler terminator_handler(Op op) {
  return op == Op::Jump ? branch_step<always> : op == Op::Wait ? wait_step : return_step;
}

Handler branch_handler(Op relation) {
  switch (relation) {
    case Op::Eq:
      return branch_step<holds<Op::Eq>>;
    case Op::Ne:
      return branch_step<holds<Op::Ne>>;
    case Op::Lt:
      return branch_step<holds<Op::Lt>>;
    default:
      return branch_step<holds<Op::Le>>;
  }
}

Handler signal_branch_handler(bool equal) {
  return equal ? branch_step<signal_is<true>> : branch_step<signal_is<false>>;
}
Handler table_switch_handler() { return switch_step<table_choice>; }
Handler search_switch_handler() { return switch_step<search_choice>; }
Handler count_handler() { return count_step; }
Handler poll_handler() { return poll_step; }

}  // namespace vcomp::ivf::interpreter
