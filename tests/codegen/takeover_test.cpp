// Compiled code finishes a call that the interpreter began.
#include <gtest/gtest.h>

#include "tests/codegen/fixture.h"

namespace vcomp::codegen {
namespace {

using ivf::Class;
using ivf::Op;
using ivf::Operand;

/// Adds count, count - 1 ... 1 to a local that starts at 5.
ivf::Model model_of_a_sum() {
  const Operand count = Operand::reg(0);
  const Operand local = Operand::reg(1);
  const Operand sum = Operand::reg(2);
  const Operand zero = Operand::integer(0);
  const ivf::Instruction load{
      .op = Op::Load, .scalar = ivf::Scalar::I64, .result = 2, .operands = {local, zero}};
  const auto store = [&](Operand value) {
    return ivf::Instruction{.op = Op::Store, .scalar = ivf::Scalar::I64, .operands = {local, zero, value}};
  };
  const ivf::Block start{
      {{.op = Op::Local, .result = 1, .ref = 1}, store(Operand::integer(5)), {.op = Op::Jump}}, {1}};
  const ivf::Block loop{{load,
                         {.op = Op::Add, .result = 2, .operands = {sum, count}},
                         store(sum),
                         {.op = Op::Sub, .result = 0, .operands = {count, Operand::integer(1)}},
                         {.op = Op::Lt, .result = 3, .operands = {zero, count}},
                         {.op = Op::Branch, .operands = {Operand::reg(3)}}},
                        {1, 2}};
  const ivf::Block end{{load, {.op = Op::Return, .operands = {sum}}}};
  return {.strings = {""},
          .bodies = {{.name = "sum",
                      .parameter_count = 1,
                      .has_result = true,
                      .registers = {Class::Int, Class::Ptr, Class::Int, Class::Int},
                      .locals = {3, 8},
                      .blocks = {start, loop, end},
                      .sites = {{.kind = ivf::Site::Kind::Call}}}}};
}

TEST(Takeover, KeepsRegistersAndLocals) {
  const ivf::Model model = model_of_a_sum();
  const std::vector<ivf::Code> codes = compile_and_load(
      {emit_function(model, 0, false, Entry::Call), emit_function(model, 0, false, Entry::Takeover)}, {});
  SilentHost host;
  ivf::Machine machine(model, host);
  int turns = 0;
  machine.set_turn([&] {
    if (++turns != 2) return;
    machine.install(0, codes[0]);
    machine.install_takeover(0, codes[1]);
  });
  int64_t count = 10'000'000;
  const ivf::Routine& routine = machine.routine(0);
  EXPECT_EQ(routine.code(machine.context(), routine, &count), 5 + count * (count + 1) / 2);
  EXPECT_EQ(turns, 2);
}

}  // namespace
}  // namespace vcomp::codegen
