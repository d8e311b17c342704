// The verifier names each kind of fault.
#include "ivf/verify.h"

#include <gtest/gtest.h>

#include <functional>

#include "tests/ivf/unit/assembler.h"

namespace vcomp::ivf::test {
namespace {

std::string fault_in_code(const std::function<void(Assembler&)>& statements) {
  Model model = empty_model();
  Assembler code = Assembler::process(model, 16);
  statements(code);
  code.wait();
  code.jump(0);
  code.finish();
  return verify(model);
}

std::string fault_after(const std::function<void(Model&)>& damage) {
  Model model = empty_model();
  Assembler code = Assembler::process(model);
  code.output(code.input(0));
  code.wait();
  code.jump(0);
  code.finish();
  damage(model);
  return verify(model);
}

testing::AssertionResult says(const std::string& fault, const std::string& words) {
  if (fault.find(words) != std::string::npos && fault.find('\n') == std::string::npos)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "it says: " << fault;
}

#define EXPECT_CODE_FAULT(words, ...) \
  EXPECT_TRUE(says(fault_in_code([](Assembler& code) { __VA_ARGS__; }), words))
#define EXPECT_MODEL_FAULT(words, ...) \
  EXPECT_TRUE(says(fault_after([](Model& model) { __VA_ARGS__; }), words))

TEST(Verify, AcceptsWhatIsValid) {
  EXPECT_EQ(fault_after([](Model&) {}), "");
  EXPECT_EQ(fault_in_code([](Assembler& code) { code.emit(Op::Fill, {code.local(4), 4, 0}); }), "");
}

TEST(Verify, Instructions) {
  EXPECT_CODE_FAULT("wrong number of operands", code.value(Op::Add, {1}));
  EXPECT_CODE_FAULT("wrong class", code.value(Op::Add, {code.local(1), 1}));
  EXPECT_CODE_FAULT("wrong class", code.value(Op::Load, {5, 0}));
  EXPECT_CODE_FAULT("never set", code.output(code.variable()));
  EXPECT_CODE_FAULT("no such register", code.output(Operand::reg(99)));
  EXPECT_CODE_FAULT("no such body", code.emit(Op::Call, {}, 7));
  EXPECT_CODE_FAULT("no such native kernel", code.emit(Op::Native, {}, code.kernel("system")));
  EXPECT_CODE_FAULT("no such constant", code.pointer(Op::Constant, {}, 0));
  EXPECT_CODE_FAULT("one terminator", code.emit(Op::Return, {}));
  EXPECT_CODE_FAULT("must not change", code.assign(Operand::reg(0), code.local(8)));
  EXPECT_CODE_FAULT("needs more slots", code.pointer(Op::Signal, {}, 2));
}

TEST(Verify, Strays) {
  EXPECT_CODE_FAULT("outside its memory", code.emit(Op::Fill, {code.local(4), 5, 0}));
  EXPECT_CODE_FAULT("outside its memory",
                    code.value(Op::Load, {code.pointer(Op::Offset, {code.local(4), -1}), 0}));
  EXPECT_CODE_FAULT("outside its memory", code.emit(Op::Store, {code.constant("a"), 0, 1}));
  EXPECT_CODE_FAULT("outside its memory", code.emit(Op::Store, {Operand::reg(0), 16, 1}));
  EXPECT_CODE_FAULT("outside its memory", code.emit(Op::Store, {Operand::reg(0), 0, 1}));
  EXPECT_CODE_FAULT("outside its memory", code.value(Op::Load, {0, 0}));
  EXPECT_CODE_FAULT("divides by zero", code.value(Op::Mod, {1, 0}));
}

TEST(Verify, Tables) {
  EXPECT_MODEL_FAULT("no such block", model.bodies[0].blocks[1].targets[0] = 2);
  EXPECT_MODEL_FAULT("not a resume point", model.bodies[0].resume_points.clear());
  EXPECT_MODEL_FAULT("caller must come before", model.bodies[0].sites[0].caller = 0);
  EXPECT_MODEL_FAULT("type 1: its element", model.types[1].element = 1);
  EXPECT_MODEL_FAULT("type 1: its size", model.types[1].right = 99);
  EXPECT_MODEL_FAULT("net 0: its size", model.nets[0].size = 4);
  EXPECT_MODEL_FAULT("slot 1: there is no such net", model.slots[1].net = 2);
  EXPECT_MODEL_FAULT("slot 1: it lies outside", model.slots[1].offset = 1000);
  EXPECT_MODEL_FAULT("connection 0: it lies outside", model.connections.push_back({{0, 31, 2}}));
  EXPECT_MODEL_FAULT("scope 0: its parent", model.scopes[0].parent = 0);
  EXPECT_MODEL_FAULT("process 0: there are no such slots", model.processes[0].slots.first = kNone);
  EXPECT_MODEL_FAULT("heap is damaged", model.heap = "heap");
}

}  // namespace
}  // namespace vcomp::ivf::test
