// Each pass does the work that it is there for, and leaves alone what it must.
#include <gtest/gtest.h>

#include <functional>
#include <sstream>

#include "ivf/error.h"
#include "ivf/memory_operands.h"
#include "ivf/passes/optimise.h"
#include "ivf/verify.h"
#include "lib/native/logic.h"
#include "tests/ivf/unit/assembler.h"

namespace vcomp::ivf::test {
namespace {

class Passes : public testing::Test {
 protected:
  void add_process(const std::function<void(Assembler&)>& statements, uint32_t frame_size = 8) {
    Assembler code = Assembler::process(model_, frame_size);
    const uint32_t top = code.label();
    code.jump(top);
    code.start(top);
    statements(code);
    code.wait();
    code.jump(top);
    code.finish();
  }

  void run_passes() {
    const std::string before = behaviour(model_);
    optimise(model_, PassOptions::parse("verify"));
    EXPECT_EQ(verify(model_), "");
    EXPECT_EQ(behaviour(model_), before);
  }

  void optimise_process(const std::function<void(Assembler&)>& statements, uint32_t frame_size = 8) {
    add_process(statements, frame_size);
    run_passes();
  }

  [[nodiscard]] size_t left(Op op) const { return count(model_, op); }

  Model model_ = empty_model();
};

Operand signal(Assembler& code, uint32_t slot) { return code.pointer(Op::Signal, {}, slot); }

TEST_F(Passes, ConstantsFlowThroughVariablesAndBranches) {
  optimise_process([](Assembler& code) {
    const Operand x = code.variable();
    code.assign(x, 4);
    code.choose(
        code.value(Op::Lt, {x, 5}),
        [&] {
          code.assign(x, code.value(Op::Mul, {x, x}));
        },
        [&] { code.assign(x, code.input(0)); });
    code.output(x);
  });
  EXPECT_EQ(left(Op::Branch) + left(Op::Mul) + left(Op::Load) + left(Op::Move), 0);
}

TEST_F(Passes, ASignalIsReadOnceWhateverIsWritten) {
  optimise_process([](Assembler& code) {
    code.output(code.value(Op::Add, {code.input(3), 1}));
    code.emit(Op::Store, {code.pointer(Op::Address, {code.value(Op::New, {8})}), 0, 1});
    code.output(code.value(Op::Add, {code.input(3), 1}));
  });
  EXPECT_EQ(left(Op::Load), 1);
  EXPECT_EQ(left(Op::Add), 1);
}

TEST_F(Passes, LoopBoundsProveAnIndex) {
  optimise_process([](Assembler& code) {
    const Operand low = code.input(0);
    const Operand high = code.input(1);
    code.loop(high, low, -1, [&](const Operand& i) { code.emit(Op::CheckRange, {i, low, high}); });
  });
  EXPECT_EQ(left(Op::CheckRange), 0);
}

TEST_F(Passes, AnIndexOnePastTheLoopStillFails) {
  optimise_process([](Assembler& code) {
    code.loop(0, 7, 1, [&](const Operand& i) {
      code.emit(Op::CheckRange, {code.value(Op::Add, {i, 1}), 0, 7});
    });
  });
  EXPECT_EQ(behaviour(model_), "8 0 7 at 1");
}

TEST_F(Passes, AConversionFitsItsVector) {
  optimise_process([](Assembler& code) {
    const Operand number = code.value(Op::Native, {signal(code, kInput), 4, 0}, code.kernel("to_integer"));
    code.choose(
        code.value(Op::Ne, {number, INT64_MIN}),
        [&] {
          code.emit(Op::CheckRange, {number, 0, 15});
          code.emit(Op::CheckRange, {number, 0, 14});
        },
        [] {});
  });
  EXPECT_EQ(left(Op::CheckRange), 1);
}

TEST_F(Passes, OnlyAVariableThatIsReadFirstStaysInTheFrame) {
  optimise_process(
      [](Assembler& code) {
        const Operand frame = Operand::reg(0);
        code.choose(
            code.value(Op::Eq, {code.input(0), 2}),
            [&] {
              code.emit(Op::Store, {frame, 8, code.input(1)});
            },
            [&] {
              code.emit(Op::Store, {frame, 8, 7});
            });
        code.output(code.value(Op::Load, {frame, 16}));
        code.emit(Op::Store, {frame, 16, code.value(Op::Load, {frame, 8})});
      },
      24);
  EXPECT_EQ(model_.bodies[0].frame_size, 16);
  EXPECT_EQ(left(Op::Store), 1);
  EXPECT_TRUE(model_.bodies[0].locals.empty());
}

TEST_F(Passes, ACopyIsReadFromItsSource) {
  optimise_process([](Assembler& code) {
    const Operand copy = code.local(16);
    code.emit(Op::Copy, {copy, signal(code, kInput), 16});
    code.loop(0, 15, 1, [&](const Operand& i) {
      code.output(code.value(Op::Load, {code.pointer(Op::Offset, {copy, i}), 0}));
    });
  });
  EXPECT_EQ(left(Op::Copy), 0);
}

TEST_F(Passes, ACopyOutlivesItsSource) {
  optimise_process([](Assembler& code) {
    const Operand handle = code.value(Op::New, {16});
    const Operand copy = code.local(16);
    code.emit(Op::Store, {code.pointer(Op::Address, {handle}), 0, 5});
    code.emit(Op::Copy, {copy, code.pointer(Op::Address, {handle}), 16});
    code.emit(Op::Free, {handle});
    code.value(Op::New, {16});
    code.emit(Op::DriveBytes, {signal(code, kOutput), copy, 16});
  });
  EXPECT_EQ(left(Op::Copy), 1);
}

TEST_F(Passes, AKernelWritesStraightToItsVariable) {
  optimise_process(
      [](Assembler& code) {
        const Operand variable = code.pointer(Op::Offset, {Operand::reg(0), 8}, 16);
        code.emit(Op::DriveBytes, {signal(code, kOutput), variable, 16});
        const Operand result = code.local(16);
        code.emit(Op::Native, {result, 16, signal(code, kInput), 16, native::Inverse}, code.kernel("map"));
        code.emit(Op::Copy, {variable, result, 16});
      },
      24);
  EXPECT_EQ(left(Op::Copy), 0);
}

TEST_F(Passes, AFixedScalarIsLoadedOnce) {
  optimise_process([](Assembler& code) {
    const Operand object = code.pointer(Op::Address, {code.value(Op::New, {32})});
    code.emit(Op::Store, {object, 0, code.input(0)}, kFixed, Scalar::I64);
    code.emit(Op::Fill, {code.pointer(Op::Offset, {object, 8}), code.input(1), 1});
    code.output(code.value(Op::Load, {object, 0}, kFixed, Scalar::I64));
  });
  EXPECT_EQ(left(Op::Load), 2);
}

TEST_F(Passes, AnInlinedFailureKeepsItsTrace) {
  Assembler callee(model_, "small", {Class::Int});
  callee.emit(Op::CheckRange, {Operand::reg(0), 0, 1});
  callee.end(Op::Return, {});
  const uint32_t body = callee.finish();
  optimise_process([&](Assembler& code) {
    code.emit(Op::Check, {1});
    code.emit(Op::Call, {code.value(Op::Max, {code.input(0), 9})}, body);
  });
  EXPECT_EQ(model_.bodies.size(), 1);
  EXPECT_EQ(behaviour(model_), "9 0 1 at 1 at 2");
}

TEST_F(Passes, AChainOfTestsBecomesASwitch) {
  optimise_process([](Assembler& code) {
    const std::function<void(int)> test = [&](int key) {
      if (key < 5)
        code.choose(
            code.value(Op::Eq, {code.input(0), key}), [&] { code.output(10 + key); }, [&] { test(key + 1); });
    };
    test(0);
  });
  EXPECT_EQ(left(Op::Switch), 1);
  EXPECT_EQ(left(Op::Branch), 0);
}

TEST_F(Passes, ReductionLoopsBecomeKernels) {
  for (const native::Gate gate : {native::And, native::Or, native::Xor, native::Nand}) {
    add_process([&](Assembler& code) {
      const Operand total = code.variable();
      code.assign(total, code.input(31));
      code.loop(3, 8, 1, [&](const Operand& i) {
        const Operand element =
            code.value(Op::Load, {code.pointer(Op::Offset, {signal(code, kInput), i}), 0});
        const Operand entry = code.value(Op::Add, {code.value(Op::Mul, {total, 9}), element});
        code.assign(
            total,
            code.value(Op::Load, {code.pointer(Op::Offset, {code.constant(logic_table(gate)), entry}), 0}));
      });
      code.output(total);
    });
  }
  const std::string before = behaviour(model_, 3000);
  run_passes();
  EXPECT_EQ(behaviour(model_, 3000), before);
  EXPECT_EQ(left(Op::Native), 3);
  EXPECT_EQ(left(Op::Branch), 1) << "nand is not associative";
}

TEST_F(Passes, BodiesOfOneShapeAreShared) {
  for (const int64_t key : {1, 2, 3, 4, 5, 3}) {
    add_process([&](Assembler& code) {
      code.output(code.value(Op::Eq, {code.input(0), key}));
      code.output(key);
      code.output(9);
    });
  }
  run_passes();
  EXPECT_EQ(model_.bodies.size(), 1);
  EXPECT_EQ(model_.processes[5].slots.count, 3);
}

TEST_F(Passes, GuardedStraysAreCutOff) {
  add_process([](Assembler& code) {
    code.choose(
        code.value(Op::Eq, {code.input(0), 100}),
        [&] {
          code.output(code.value(Op::Load, {code.constant("ab"), 2}));
        },
        [] {});
  });
  EXPECT_NE(verify(model_), "");
  run_passes();
}

TEST_F(Passes, CanBeSwitchedOffAndWatched) {
  add_process([](Assembler& code) { code.output(code.value(Op::Add, {1, 2})); });
  optimise(model_, PassOptions::parse("none"));
  optimise(model_, PassOptions::parse("-values,-ranges"));
  EXPECT_EQ(left(Op::Add), 1);
  std::ostringstream log;
  PassOptions options = PassOptions::parse("dump=process");
  options.log = &log;
  optimise(model_, options);
  EXPECT_EQ(left(Op::Add), 0);
  EXPECT_NE(log.str().find("; after values\nbody 0"), std::string::npos);
  EXPECT_THROW(PassOptions::parse("-no-such-pass"), Error);
}

}  // namespace
}  // namespace vcomp::ivf::test
