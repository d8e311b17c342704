#include "tests/ivf/unit/random_model.h"

#include <algorithm>
#include <random>

#include "tests/ivf/unit/assembler.h"

namespace vcomp::ivf::test {
namespace {

/// Each array has this many bytes, and each byte stays below 9, as the native kernels need.
constexpr int64_t kArray = 16;
/// Two 32-bit integers follow it.
constexpr int64_t kWhole = kArray + 8;
constexpr int64_t kFrameArrays = 3;

class Generator {
 public:
  Generator(Model& model, std::mt19937& random, bool is_process)
      : random_(random),
        callees_(static_cast<uint32_t>(model.bodies.size())),
        code_(is_process ? Assembler::process(model, 8 + kFrameArrays * kWhole)
                         : Assembler(model, "callee", {Class::Ptr, Class::Ptr, Class::Int})) {}

  /// It may write its first array, and reads its second.
  void callee() {
    arrays_ = {Operand::reg(0)};
    if (one_in(8)) arrays_.push_back(frame_array(code_.pointer(Op::Self, {}), 0));
    sources_ = {Operand::reg(1)};
    integers_ = {Operand::reg(2)};
    declare();
    statements(one_in(2) ? 2 : 0);
    if (one_in(3)) code_.emit(Op::Copy, {Operand::reg(0), source(), kWhole});
    code_.end(Op::Return, {integer(2)});
    code_.finish();
  }

  void process() {
    const uint32_t top = code_.label();
    code_.jump(top);
    code_.start(top);
    for (int waits = 1 + below(2); waits > 0; --waits) {
      arrays_.clear();
      integers_.clear();
      sources_ = {code_.pointer(Op::Signal, {}, kInput)};
      for (int64_t i = 0; i < kFrameArrays; ++i) {
        arrays_.push_back(frame_array(Operand::reg(0), i));
        if (one_in(2)) initialise(arrays_.back());
      }
      declare();
      statements(3);
      observe();
      code_.wait();
    }
    code_.jump(top);
    code_.finish();
  }

 private:
  int below(size_t limit) { return static_cast<int>(random_() % limit); }
  bool one_in(size_t odds) { return below(odds) == 0; }
  Operand any_of(const std::vector<Operand>& choices) { return choices[below(choices.size())]; }

  Operand frame_array(const Operand& frame, int64_t index) {
    return code_.pointer(Op::Offset, {frame, 8 + index * kWhole}, kWhole);
  }

  void initialise(const Operand& array) {
    if (one_in(2)) return code_.emit(Op::Fill, {array, kWhole, below(8)});
    code_.emit(Op::Copy, {array, source(), kWhole});
  }

  void declare() {
    std::string bytes;
    while (bytes.size() < kWhole) bytes += static_cast<char>(2 + below(2));
    sources_.push_back(code_.constant(bytes));
    for (int count = below(4); count > 0; --count) {
      const int kind = below(8);
      const Operand array = kind == 0   ? code_.pointer(Op::Scratch, {kWhole})
                            : kind == 1 ? code_.pointer(Op::Address, {code_.value(Op::New, {kWhole})})
                                        : code_.local(kWhole);
      initialise(array);
      arrays_.push_back(array);
    }
    for (int count = 1 + below(3); count > 0; --count) {
      variables_.push_back(code_.variable());
      code_.assign(variables_.back(), integer(1));
      integers_.push_back(variables_.back());
    }
    std::erase_if(variables_, [&](const Operand& old) { return std::ranges::count(integers_, old) == 0; });
  }

  Operand source() { return any_of(one_in(3) || arrays_.empty() ? sources_ : arrays_); }

  /// Somewhere in the array with room for `size` bytes.
  Operand part(const Operand& array, int64_t size) {
    if (size <= kArray / 2 && one_in(6))
      return code_.pointer(Op::Offset, {array, code_.value(Op::And, {integer(1), kArray / 2 - 1})});
    const int64_t offset = one_in(2) ? 0 : below(kArray - size + 1);
    return offset == 0 ? array : code_.pointer(Op::Offset, {array, offset});
  }

  Operand word(const Operand& array) {
    return one_in(2) ? array
                     : code_.pointer(Op::Offset, {array, one_in(2) ? Operand::integer(4)
                                                                   : code_.value(Op::And, {integer(0), 4})});
  }

  int64_t size() { return one_in(2) ? kArray : below(kArray / 2 + 1); }

  Operand integer(int depth) {
    static constexpr Op kBinary[] = {Op::Add, Op::Add, Op::Sub, Op::Sub, Op::Mul,
                                     Op::And, Op::Or,  Op::Xor, Op::Min, Op::Max};
    static constexpr Op kDivisions[] = {Op::Div, Op::Mod, Op::Rem};
    switch (below(depth == 0 ? 4 : 13)) {
      case 0:
        return Operand::integer(one_in(40) ? INT64_MAX - below(2) : below(10) - 2);
      case 1:
        return code_.value(Op::Load, {part(source(), 2), below(2)});
      case 2:
      case 3:
        return integers_.empty() ? Operand::integer(1) : code_.value(Op::Move, {any_of(integers_)});
      case 4:
        return truth(depth - 1);
      case 5:
        return code_.value(Op::Select, {truth(depth - 1), integer(0), integer(depth - 1)});
      case 6:
        return code_.value(kDivisions[below(3)], {integer(depth - 1), 1 + below(8)});
      case 7:
        return wide_read();
      case 8:
        return code_.value(static_cast<Op>(static_cast<int>(Op::AddChecked) + below(3)),
                           {integer(0), integer(0)});
      default:
        return code_.value(kBinary[below(std::size(kBinary))], {integer(depth - 1), integer(depth - 1)});
    }
  }

  Operand wide_read() {
    const int64_t bytes = below(9);
    if (one_in(3)) return code_.value(Op::Pack, {part(source(), bytes), bytes});
    if (one_in(2)) return code_.value(Op::Load, {word(source()), kArray}, kNone, Scalar::I32);
    return code_.value(Op::Native, {part(source(), 8), 8, below(2)}, code_.kernel("to_integer"));
  }

  Operand truth(int depth) {
    const int64_t bytes = size();
    switch (below(depth == 0 ? 4 : 7)) {
      case 4:
        return code_.value(Op::Xor, {truth(depth - 1), 1});
      case 5:
        return code_.value(one_in(2) ? Op::And : Op::Or, {truth(depth - 1), truth(depth - 1)});
      case 6:
        return code_.value(Op::Same, {part(source(), bytes), part(source(), bytes), bytes});
      default:
        return code_.value(static_cast<Op>(static_cast<int>(Op::Eq) + below(4)),
                           {integer(depth), integer(0)});
    }
  }

  void observe() {
    const int64_t bytes = size();
    if (one_in(2)) return code_.output(integer(2));
    if (one_in(4))
      return code_.emit(Op::Host, {0, part(source(), bytes), bytes}, static_cast<uint32_t>(Service::Report));
    code_.emit(Op::DriveBytes, {code_.pointer(Op::Signal, {}, kOutput), part(source(), bytes), bytes});
  }

  void write() {
    const int64_t bytes = size();
    Operand array = any_of(arrays_);
    if (one_in(30)) array = code_.pointer(Op::Select, {truth(0), array, any_of(arrays_)});
    if (one_in(40))
      array = code_.pointer(Op::Address, {code_.value(Op::Add, {code_.value(Op::Handle, {array}), 0})});
    switch (below(6)) {
      case 0:
        return code_.emit(Op::Store, {word(array), kArray, code_.value(Op::And, {integer(1), 0x07070707})},
                          kNone, Scalar::I32);
      case 1:
        return code_.emit(Op::Fill, {part(array, bytes), bytes, below(8)});
      case 2:
        return code_.emit(Op::Copy, {part(array, bytes), part(source(), bytes), bytes});
      case 3:
        return through_temporary(part(array, bytes), bytes);
      default:
        return code_.emit(Op::Store, {part(array, 2), below(2), code_.value(Op::And, {integer(1), 7})});
    }
  }

  void through_temporary(const Operand& target, int64_t bytes) {
    const Operand mark = code_.value(Op::Mark, {});
    const Operand temporary = one_in(4)
                                  ? code_.pointer(Op::Scratch, {code_.value(Op::Add, {truth(0), kArray})})
                                  : code_.local(kArray);
    const int64_t head = below(bytes + 1);
    if (one_in(2)) {
      code_.emit(Op::Native,
                 {temporary, bytes, part(source(), bytes), bytes, part(source(), bytes), bytes, below(3)},
                 code_.kernel("gate"));
    } else {
      code_.emit(Op::Copy, {temporary, part(source(), head), head});
      code_.emit(Op::Copy,
                 {code_.pointer(Op::Offset, {temporary, head}), part(source(), bytes - head), bytes - head});
    }
    code_.emit(Op::Copy, {target, temporary, bytes});
    code_.emit(Op::Release, {mark});
  }

  void loop(int depth) {
    const auto bound = [&] {
      return one_in(2) ? Operand::integer(below(6)) : code_.value(Op::Mod, {integer(1), 6});
    };
    const Operand left = bound();
    const Operand right = bound();
    const bool ascends = one_in(2);
    code_.loop(left, right, ascends ? 1 : -1, [&](const Operand& index) {
      integers_.push_back(index);
      const Operand near = one_in(8) ? code_.value(Op::Add, {index, below(3) - 1}) : index;
      if (one_in(2)) code_.emit(Op::CheckRange, {near, ascends ? left : right, ascends ? right : left});
      statements(depth);
      integers_.pop_back();
    });
  }

  void reduction() {
    const Operand total = code_.variable();
    const Operand table = code_.constant(logic_table(below(3) * 2));
    const Operand array = source();
    const int64_t left = below(kArray);
    const int64_t right = below(kArray);
    code_.assign(total, below(9));
    code_.loop(left, right, left <= right ? 1 : -1, [&](const Operand& index) {
      const Operand position = one_in(2) ? index : code_.value(Op::Sub, {kArray - 1, index});
      Args pair{total, code_.value(Op::Load, {code_.pointer(Op::Offset, {array, position}), 0})};
      if (one_in(2)) std::swap(pair[0], pair[1]);
      const Operand entry = code_.value(Op::Add, {code_.value(Op::Mul, {pair[0], 9}), pair[1]});
      code_.assign(total, code_.value(Op::Load, {code_.pointer(Op::Offset, {table, entry}), 0}));
      if (one_in(6)) code_.assign(any_of(variables_), pair[0]);
      if (one_in(6)) statement(0);
    });
    code_.output(total);
  }

  void chain(const Operand& selector, int key, int depth) {
    code_.choose(
        code_.value(Op::Eq, {selector, key}), [&] { statements(depth); },
        [&] { one_in(4) ? statements(depth) : chain(selector, key + below(3), depth); });
  }

  void statements(int depth) {
    for (int count = below(depth + 3); count > 0; --count) statement(depth);
  }

  void statement(int depth) {
    switch (below(depth == 0 ? 10 : 15)) {
      case 0:
      case 1:
        return code_.assign(any_of(variables_), one_in(3) ? Operand::integer(below(3)) : integer(2));
      case 2:
      case 3:
        return observe();
      case 4:
        if (one_in(4)) code_.emit(Op::CheckRange, {integer(1), -below(40), below(400)});
        return;
      case 5:
        if (callees_ == 0) return;
        return code_.assign(any_of(variables_),
                            code_.value(Op::Call, {any_of(arrays_), source(), integer(1)}, below(callees_)));
      case 10:
        return one_in(4) ? reduction() : loop(depth - 1);
      case 11:
        return chain(integer(0), below(3), 0);
      case 12:
      case 13:
      case 14:
        return code_.choose(
            truth(1), [&] { statements(depth - 1); }, [&] { statements(depth - 1); });
      default:
        return write();
    }
  }

  std::mt19937& random_;
  uint32_t callees_;
  Assembler code_;
  std::vector<Operand> arrays_;   ///< Those that it may write.
  std::vector<Operand> sources_;  ///< Those that it only reads.
  std::vector<Operand> integers_;
  std::vector<Operand> variables_;
};

}  // namespace

Model random_model(uint32_t seed) {
  std::mt19937 random(seed);
  Model model = empty_model();
  for (uint32_t count = random() % 4; count > 0; --count) Generator(model, random, false).callee();
  Generator(model, random, true).process();
  return model;
}

}  // namespace vcomp::ivf::test
