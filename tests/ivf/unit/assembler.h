// Writes bodies and small models for the tests.
#pragma once

#include "ivf/model.h"

namespace vcomp::ivf::test {

/// An operand that a plain integer converts to.
struct Arg : Operand {
  Arg(int64_t value) : Operand(integer(value)) {}    // NOLINT(google-explicit-constructor)
  Arg(const Operand& operand) : Operand(operand) {}  // NOLINT(google-explicit-constructor)
};
using Args = std::vector<Arg>;

inline constexpr int64_t kNetSize = 32;
/// Every process has these two slots.
inline constexpr uint32_t kInput = 0;
inline constexpr uint32_t kOutput = 1;

/// Has the strings, the type, the scope and the two nets that the assembler counts on.
Model empty_model();

class Assembler {
 public:
  Assembler(Model& model, std::string name, const std::vector<Class>& parameters);
  /// With its frame in register 0.
  static Assembler process(Model& model, uint32_t frame_size = 8);

  Operand variable(Class cls = Class::Int);
  void assign(const Operand& variable, const Arg& value);
  /// An operation that has a site gets a line of its own.
  void emit(Op op, const Args& operands, uint32_t ref = kNone, Scalar scalar = Scalar::U8);
  Operand value(Op op, const Args& operands, uint32_t ref = kNone, Scalar scalar = Scalar::U8);
  Operand pointer(Op op, const Args& operands, uint32_t ref = kNone);
  Operand local(uint32_t size);
  Operand constant(std::string bytes);
  Operand input(int64_t offset) { return value(Op::Load, {pointer(Op::Signal, {}, kInput), offset}); }
  void output(const Arg& number) {
    emit(Op::Drive, {pointer(Op::Signal, {}, kOutput), 0, number}, kNone, Scalar::I64);
  }
  uint32_t kernel(const std::string& name);

  uint32_t label();
  void start(uint32_t label) { block_ = label; }
  void end(Op op, const Args& operands, std::vector<uint32_t> targets = {});
  void jump(uint32_t target) { end(Op::Jump, {}, {target}); }
  /// Goes on in a new resume point.
  void wait();
  void choose(const Arg& condition, const auto& if_true, const auto& if_false) {
    const uint32_t yes = label();
    const uint32_t no = label();
    const uint32_t done = label();
    end(Op::Branch, {condition}, {yes, no});
    start(yes), if_true(), jump(done);
    start(no), if_false(), jump(done);
    start(done);
  }
  /// As lowering writes `for`: the bounds are inclusive, and the test comes last.
  void loop(const Arg& left, const Arg& right, int64_t step, const auto& statements) {
    const Operand index = variable();
    const uint32_t top = label();
    const uint32_t again = label();
    const uint32_t done = label();
    assign(index, left);
    end(Op::Branch, {value(Op::Le, step > 0 ? Args{left, right} : Args{right, left})}, {top, done});
    start(top);
    statements(index);
    end(Op::Branch, {value(Op::Eq, {index, right})}, {done, again});
    start(again);
    assign(index, value(Op::Add, {index, step}));
    jump(top);
    start(done);
  }

  /// Adds the body to the model; a resumable one becomes a process too.
  uint32_t finish();

  Body body;

 private:
  Model& model_;
  uint32_t block_ = 0;
};

/// Runs each process a few times over seeded inputs, and tells all that it drove, reported or failed with.
std::string behaviour(const Model& model, int activations = 6);

size_t count(const Model& model, Op op);

/// The 81 results of a native::Gate.
std::string logic_table(int64_t gate);

}  // namespace vcomp::ivf::test
