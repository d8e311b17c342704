// Each scalar operation, on the values at its edges, must do the same compiled as interpreted.
#include <gtest/gtest.h>

#include <cmath>

#include "ivf/ops.h"
#include "tests/codegen/fixture.h"

namespace vcomp::codegen {
namespace {

using ivf::Class;
using ivf::Op;
using ivf::Operand;

Class class_from(char letter) { return letter == 'r' ? Class::Real : Class::Int; }

std::vector<int64_t> edge_values(Class cls) {
  if (cls == Class::Int)
    return {0, 1, -1, 2, -2, 3, -7, 8, 62, 63, 64, INT32_MAX, INT32_MIN, INT64_MAX, INT64_MIN};
  std::vector<int64_t> bits;
  for (const double value :
       {0.0, 0.5, -0.5, 0.49999999999999994, 2.5, -3.0, 0x1p52 + 1, 0x1p63, -0x1p63, 1e300}) {
    bits.push_back(std::bit_cast<int64_t>(value));
  }
  return bits;
}

bool is_allowed(Op op, int64_t a, int64_t b) {
  if (op == Op::Div || op == Op::Mod || op == Op::Rem)
    return b != 0 && (op != Op::Div || a != INT64_MIN || b != -1);
  return op == Op::Pow ? b >= 0 : op != Op::FDiv || b != 0;
}

/// Applies the operation to its two parameters, or to the first and a constant.
ivf::Body body_for(Op op, std::optional<int64_t> constant = std::nullopt) {
  const ivf::OpInfo& info = ivf::info(op);
  ivf::Instruction instruction{
      .op = op, .result = 2, .site = info.has_site ? 1 : ivf::kNone, .operands = {Operand::reg(0)}};
  if (info.operands.size() == 2)
    instruction.operands.push_back(constant ? Operand::integer(*constant) : Operand::reg(1));
  return {.name = std::string(info.name),
          .parameter_count = 2,
          .has_result = true,
          .result = class_from(info.result),
          .registers = {class_from(info.operands.front()), class_from(info.operands.back()),
                        class_from(info.result)},
          .blocks = {{.instructions = {instruction, {.op = Op::Return, .operands = {Operand::reg(2)}}}}},
          .sites = {{.kind = ivf::Site::Kind::Call}, {.text = static_cast<uint32_t>(info.operands.size())}}};
}

ivf::Model model_of_operations() {
  ivf::Model model{.strings = {"", "{0}", "{0} and {1}"}};
  for (auto op = static_cast<int>(Op::Add); op <= static_cast<int>(Op::Round); ++op) {
    model.bodies.push_back(body_for(static_cast<Op>(op)));
  }
  for (const int64_t divisor : {1, 8, -8, 7}) {
    for (const Op op : {Op::Div, Op::Mod, Op::Rem}) model.bodies.push_back(body_for(op, divisor));
  }
  return model;
}

std::vector<std::string> outcomes(ivf::Machine& machine, uint32_t index) {
  const ivf::Body& body = machine.model().bodies[index];
  const ivf::Routine& routine = machine.routine(index);
  std::vector<std::string> results;
  for (const int64_t a : edge_values(body.registers[0])) {
    for (const int64_t b : edge_values(body.registers[1])) {
      if (!is_allowed(body.blocks[0].instructions[0].op, a, b)) continue;
      int64_t arguments[] = {a, b};
      std::string& text = results.emplace_back(std::to_string(a) + ", " + std::to_string(b) + ": ");
      try {
        text += std::to_string(routine.code(machine.context(), routine, arguments));
      } catch (const ivf::RunError& error) {
        text += std::string("error ") + error.what();
        machine.unwind();
      }
    }
  }
  return results;
}

class Operations : public testing::TestWithParam<const char*> {};

TEST_P(Operations, MatchTheInterpreter) {
  if (find_program(GetParam()).empty()) GTEST_SKIP() << "no " << GetParam();
  const ivf::Model model = model_of_operations();
  std::vector<Function> functions;
  for (uint32_t body = 0; body < model.bodies.size(); ++body)
    functions.push_back(emit_function(model, body, true));
  const std::vector<ivf::Code> codes = compile_and_load(functions, {.compiler = GetParam()});

  SilentHost host;
  ivf::Machine machine(model, host);
  for (uint32_t body = 0; body < model.bodies.size(); ++body) {
    const std::vector<std::string> interpreted = outcomes(machine, body);
    machine.install(body, codes[body]);
    const std::vector<std::string> compiled = outcomes(machine, body);
    for (size_t i = 0; i < compiled.size(); ++i)
      EXPECT_EQ(compiled[i], interpreted[i]) << functions[body].symbol;
  }
}

INSTANTIATE_TEST_SUITE_P(Compilers, Operations, testing::Values("clang++", "g++"));

}  // namespace
}  // namespace vcomp::codegen
