// Builds one IVF body, folding constants, tracking integer ranges and dropping unreachable code.
#pragma once

#include <map>

#include "frontend/lower/design.h"
#include "frontend/lower/tables.h"

namespace vcomp::lower {

class Builder {
 public:
  enum class Purpose : uint8_t {
    Static,  ///< No code at all: whatever does not fold is an error.
    Thunk,   ///< Runs once, during elaboration.
    Subprogram,
    Resumable,
  };
  using Label = uint32_t;

  /// What a check says when it fails: {0}, {1}... are its operands, printed as values of `type`.
  struct Message {
    Loc loc;
    std::string_view text;
    const sem::Type* type = nullptr;
  };

  Builder(Tables& tables, const Sources& sources, Purpose purpose, std::string_view name, Loc loc);

  // Integers. Nothing here checks for overflow.
  Val add(const Val& a, const Val& b);
  Val sub(const Val& a, const Val& b);
  Val mul(const Val& a, const Val& b);
  /// Div, Mod or Rem, by a divisor that has been checked.
  Val divide(ivf::Op op, const Val& a, const Val& b);
  /// And, Or or Xor.
  Val bitwise(ivf::Op op, const Val& a, const Val& b);
  Val both(const Val& a, const Val& b) { return bitwise(ivf::Op::And, a, b); }
  Val either(const Val& a, const Val& b) { return bitwise(ivf::Op::Or, a, b); }
  Val negation(const Val& truth) { return bitwise(ivf::Op::Xor, truth, 1); }
  /// AddChecked, SubChecked, MulChecked or Pow.
  Val checked(ivf::Op op, const Val& a, const Val& b, Loc loc);

  // Integers or reals.
  Val eq(const Val& a, const Val& b);
  Val ne(const Val& a, const Val& b);
  Val lt(const Val& a, const Val& b);
  Val le(const Val& a, const Val& b);
  Val min(const Val& a, const Val& b);
  Val max(const Val& a, const Val& b);
  Val select(const Val& condition, const Val& a, const Val& b);

  /// FAdd, FSub, FMul, FDiv or FPow.
  Val real_op(ivf::Op op, const Val& a, const Val& b);
  Val to_real(const Val& value);
  Val round(const Val& value, Loc loc);

  // Checks.
  /// Gives the value, now known to lie in the range.
  Val check_range(const Val& value, const Val& low, const Val& high, const Message& message);
  void check_equal(const Val& a, const Val& b, const Message& message);
  void check(const Val& condition, const Message& message, const std::vector<Val>& values = {});
  void fail(const Message& message, const std::vector<Val>& values = {});

  // Registers.
  Val parameter(ivf::Class cls);
  Val variable(ivf::Class cls, int64_t low = INT64_MIN, int64_t high = INT64_MAX);
  void assign(const Val& variable, const Val& value);
  /// The value that the variable has now.
  Val snapshot(const Val& variable);

  // Memory.
  Ptr constant(std::string bytes);
  /// The unit repeated up to `size` bytes.
  Ptr pattern(std::string unit, int64_t size);
  static std::string bytes_of(const Val& constant, ivf::Scalar scalar);
  /// Lasts until the enclosing TempScope ends.
  Ptr temporary(const Val& size, Loc loc);
  Ptr scratch(const Val& size, Loc loc);
  Ptr frame_memory(int64_t size, Loc loc);
  static Ptr at_handle(const Val& handle) { return {.base = Ptr::Base::Heap, .origin = handle}; }
  Ptr advance(Ptr ptr, const Val& bytes);
  Val pointer(const Ptr& ptr);
  Val load(const Ptr& ptr, ivf::Scalar scalar);
  void store(const Ptr& ptr, ivf::Scalar scalar, const Val& value);
  void copy(const Ptr& to, const Ptr& from, const Val& size);
  void repeat(const Ptr& to, const Val& size, const Ptr& unit, const Val& unit_size);
  Val same_bytes(const Ptr& a, const Ptr& b, const Val& size);
  Val pack(const Ptr& ptr, int64_t size);
  void drive(const Ptr& driver, ivf::Scalar scalar, const Val& value);

  // Frames.
  /// Gives this body a frame; `address` is where it lies, or nothing to keep it on the stack.
  void set_frame(Frame* frame, const std::optional<Val>& address);
  /// Makes the frame of the enclosing body reachable.
  void set_link(const Frame* frame, const Val& address);
  Val frame_pointer(const Frame* frame);
  /// Stores a register in the frame, so that nested bodies can read it.
  Val pin(const Val& value);
  /// Stores an argument where `pinned` says, in the frame at `frame`.
  void store_pinned(const Ptr& frame, const Val& pinned, const Val& value);
  Val reserve_pinned(ivf::Class cls);

  // Control.
  Label label();
  void start(Label label);
  void jump(Label target);
  void branch(const Val& condition, Label if_true, Label if_false);
  void dispatch(const Val& value, Label otherwise, const std::vector<std::pair<int64_t, Label>>& cases);
  void leave(const std::optional<Val>& result = {});
  void declare_result(ivf::Class cls);
  void suspend(int listens);
  /// Leaves the current block unfinished, until `resume`.
  Label pause();
  void resume(Label label);
  [[nodiscard]] bool reachable() const { return current_ != ivf::kNone; }
  /// If all that was built since the branch to `taken` is safe to run always, removes that branch.
  bool try_speculate(Label before, Label taken);
  [[nodiscard]] Label current_label() const { return current_; }

  template <class Body>
  void when(const Val& condition, Body body) {
    if (condition.is_constant()) {
      if (!condition.is(0)) body();
      return;
    }
    const Label then = label();
    const Label done = label();
    branch(condition, then, done);
    start(then);
    body();
    jump(done);
    start(done);
  }

  /// Runs `body(i)` for i from 0 to count - 1.
  template <class Body>
  void for_each_index(const Val& count, Body body) {
    if (count.is(0)) return;
    if (count.is(1)) return body(Val(0));
    Val index = variable(ivf::Class::Int, 0, count.high);
    const Label test = label();
    const Label top = label();
    const Label done = label();
    assign(index, 0);
    jump(test);
    start(test);
    branch(lt(index, count), top, done);
    start(top);
    body(index);
    assign(index, add(index, 1));
    jump(test);
    start(done);
  }

  /// Scratch memory taken after `begin_temps` is given back by `end_temps`.
  struct TempScope {
    Label block = ivf::kNone;
    size_t position = 0;
    bool outer_used = false;
    std::optional<Val> mark;
  };
  TempScope begin_temps();
  /// Stops tracking; `release_temps` may then be called on each path that follows.
  void close_temps(TempScope& scope);
  void release_temps(const TempScope& scope);
  void end_temps(TempScope& scope) {
    close_temps(scope);
    release_temps(scope);
  }

  // Any other instruction.
  struct Extras {
    uint32_t ref = ivf::kNone;
    uint32_t site = ivf::kNone;
    ivf::Scalar scalar = ivf::Scalar::U8;
  };
  void emit(ivf::Op op, const std::vector<Val>& operands, const Extras& extras);
  void emit(ivf::Op op, const std::vector<Val>& operands) { emit(op, operands, {ivf::kNone}); }
  Val compute(ivf::Class cls, ivf::Op op, const std::vector<Val>& operands, const Extras& extras);
  Val compute(ivf::Class cls, ivf::Op op, const std::vector<Val>& operands) {
    return compute(cls, op, operands, {ivf::kNone});
  }
  static Val within(Val value, int64_t low, int64_t high);
  uint32_t site(Loc loc, ivf::Site::Kind kind, std::string_view text, const sem::Type* type = nullptr);
  uint32_t error_site(Loc loc) { return site(loc, ivf::Site::Kind::Error, ""); }

  [[nodiscard]] bool has_code() const;
  ivf::Body finish();

 protected:
  Tables& tables_;
  const Sources& sources_;
  Purpose purpose_;
  Loc loc_;  ///< Of what is being lowered.
  ProcessDef* process_ = nullptr;
  Frame* frame_ = nullptr;
  uint32_t inlined_at_ = ivf::kNone;
  bool uses_scratch_ = false;
  bool uses_process_ = false;

 private:
  using Key = std::tuple<ivf::Op, uint32_t, ivf::Operand::Kind, int64_t, ivf::Operand::Kind, int64_t>;

  ivf::Operand operand(const Val& value);
  Val unpin(const Val& value);
  void append(ivf::Op op, uint32_t result, const std::vector<Val>& operands, const Extras& extras);
  void terminate(ivf::Op op, const std::vector<Val>& operands, std::vector<Label> targets, uint32_t site);
  /// Reuses an earlier result in this block; for a read of memory, one since the last write.
  Val shared(ivf::Class cls, ivf::Op op, const std::vector<Val>& operands, const Extras& extras, bool reads);
  Val binary(ivf::Op op, const Val& a, const Val& b, int64_t low, int64_t high);
  std::pair<Val, int64_t> split(const Ptr& ptr);
  Val base_pointer(const Ptr& ptr, int64_t& offset);
  uint32_t message_site(const Message& message);
  void remove_unreachable_blocks();

  std::string_view name_;
  Loc own_loc_;
  ivf::Body body_;
  std::vector<bool> reached_;
  Label current_ = 0;
  Label paused_ = ivf::kNone;  ///< The block that pure_ and reads_ describe while none is current.
  std::map<Key, uint32_t> pure_;
  std::map<Key, uint32_t> reads_;
  std::optional<Val> frame_address_;
  uint32_t frame_local_ = ivf::kNone;
  const Frame* link_frame_ = nullptr;
  Val link_;
};

/// Saves the registers that are live across each Wait in the frame, which grows to hold them.
void spill_across_waits(ivf::Body& body);

}  // namespace vcomp::lower
