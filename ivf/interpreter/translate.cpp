// Turns a body into steps, fusing the commonest pairs of instructions.
#include <algorithm>
#include <map>

#include "ivf/flow.h"
#include "ivf/interpreter/cells.h"
#include "ivf/interpreter/handlers.h"
#include "ivf/machine.h"
#include "ivf/ops.h"
#include "lib/native/table.h"

namespace vcomp::ivf::interpreter {
namespace {

bool fits_field(int64_t value) { return value == static_cast<int32_t>(value); }
bool is_field(const Operand& operand) { return !operand.is_register() && fits_field(operand.bits); }

/// Works from the last instruction to the first. So a step can take in the instruction before it, and the
/// address of a signal is computed only if some step has asked for it.
class Translator {
 public:
  Translator(Machine& machine, const Body& body)
      : machine_(machine),
        body_(body),
        order_(reverse_postorder(body)),
        cells_(machine, body, order_),
        starts_(body.blocks.size(), kNone),
        is_loop_(body.blocks.size()),
        is_latch_(body.blocks.size()) {
    find_latches();
    for (uint32_t i = 0; i < body.resume_points.size(); ++i) positions_.emplace(body.resume_points[i], i + 1);
  }

  std::unique_ptr<Program> run() {
    for (auto block = order_.rbegin(); block != order_.rend(); ++block) translate_block(*block);
    resolve_jumps();
    program_->parameter_count = body_.parameter_count;
    program_->resumable = body_.resumable;
    program_->entries.push_back(place_of(0));
    for (const uint32_t block : body_.resume_points) program_->entries.push_back(place_of(block));
    cells_.finish(*program_);
    return std::move(program_);
  }

 private:
  /// A jump whose distance is not yet known. Steps are counted from the end.
  struct Jump {
    size_t step;
    uint32_t block;
    int32_t list_entry = -1;
  };

  void add(const Step& step) { program_->steps.push_back(step); }

  /// Finds the blocks that only step the counter that the one block before them has just tested.
  void find_latches() {
    std::vector<uint32_t> entrances(body_.blocks.size());
    entrances[0] = 1;
    for (const Block& block : body_.blocks) {
      for (const uint32_t target : block.targets) ++entrances[target];
    }
    for (const uint32_t point : body_.resume_points) ++entrances[point];
    std::vector<bool> is_behind(body_.blocks.size());
    for (const uint32_t index : order_) {
      is_behind[index] = true;
      block_ = &body_.blocks[index];
      remaining_ = block_->instructions.size() - 1;
      const Instruction& last = block_->instructions.back();
      const Instruction* test = last.op == Op::Branch ? feeder(last.operands[0], Op::Eq) : nullptr;
      if (test == nullptr || entrances[block_->targets[1]] != 1) continue;
      const std::vector<Instruction>& latch = body_.blocks[block_->targets[1]].instructions;
      const Operand counter = Operand::reg(latch[0].result);
      is_latch_[block_->targets[1]] =
          latch.size() == 2 && latch[0].op == Op::Add && latch[1].op == Op::Jump &&
          is_behind[body_.blocks[block_->targets[1]].targets[0]] && latch[0].operands[0] == counter &&
          is_field(latch[0].operands[1]) && std::ranges::count(test->operands, counter) == 1;
    }
  }

  void translate_block(uint32_t index) {
    if (is_latch_[index]) return;
    block_ = &body_.blocks[index];
    for (remaining_ = block_->instructions.size(); remaining_ > 0;)
      translate_one(block_->instructions[--remaining_]);
    if (is_loop_[index]) add({poll_handler(), 0, static_cast<int32_t>(index)});
    starts_[index] = static_cast<uint32_t>(program_->steps.size());
  }

  /// The instruction that gives the step before the present one, if it is `op` and exists only to compute
  /// this operand.
  const Instruction* feeder(const Operand& operand, Op op) const {
    if (!operand.is_register() || !cells_.is_single(operand.bits)) return nullptr;
    const size_t end = skip_addresses(remaining_);
    const Instruction* previous = end == 0 ? nullptr : &block_->instructions[end - 1];
    return previous != nullptr && previous->result == operand.bits && previous->op == op ? previous : nullptr;
  }

  /// Goes back over the addresses of locals and constants, which take no steps.
  [[nodiscard]] size_t skip_addresses(size_t end) const {
    for (; end > 0 && block_->instructions[end - 1].result != kNone; --end) {
      const Op base = cells_.fixed(Operand::reg(block_->instructions[end - 1].result)).base;
      if (base != Op::Local && base != Op::Constant) break;
    }
    return end;
  }

  /// As `feeder`, and the present step takes it in.
  const Instruction* absorb(const Operand& operand, Op op) {
    const Instruction* previous = feeder(operand, op);
    if (previous != nullptr) remaining_ = previous - block_->instructions.data();
    return previous;
  }

  /// The product among the operands of a sum, absorbed, and the other operand.
  std::pair<const Instruction*, Operand> absorb_product(const Instruction& sum) {
    const Instruction* first = absorb(sum.operands[0], Op::Mul);
    return {first != nullptr ? first : absorb(sum.operands[1], Op::Mul),
            sum.operands[first != nullptr ? 1 : 0]};
  }

  void multiply_add(const Instruction& in) {
    const auto [product, other] = absorb_product(in);
    if (product == nullptr) return plain(in);
    add({multiply_add_handler(), cells_.result(in), cells_.of(product->operands[0]),
         cells_.of(product->operands[1]), cells_.of(other)});
  }

  /// Whether a load from table + index is one of std_ulogic's operators.
  bool look_up(const Instruction& entry, int32_t result) {
    const size_t start = remaining_;
    if (const Instruction* index = absorb(entry.operands[1], Op::Add)) {
      const auto [row, column] = absorb_product(*index);
      if (row != nullptr && row->operands[1] == Operand::integer(9)) {
        add({logic_handler(), result, cells_.of(row->operands[0]), cells_.of(column),
             cells_.of(entry.operands[0])});
        return true;
      }
    }
    remaining_ = start;
    return false;
  }

  void translate_one(const Instruction& in) {
    if (const FixedAddress address =
            in.result == kNone ? FixedAddress() : cells_.fixed(Operand::reg(in.result));
        address.base != Op::Move) {
      if (address.base != Op::Signal || !cells_.needed(in.result)) return;
      return add({handler_for(Op::Signal), cells_.result(in), static_cast<int32_t>(address.ref), 0,
                  static_cast<int32_t>(address.offset)});
    }
    switch (in.op) {
      case Op::Local:
        return add({handler_for(Op::Move), cells_.result(in), cells_.local(in.ref)});
      case Op::Constant:
        return add({handler_for(Op::Move), cells_.result(in), pointer_cell(machine_.constant(in.ref))});
      case Op::Signal:
      case Op::Parameter:
        return add({handler_for(in.op), cells_.result(in), static_cast<int32_t>(in.ref)});
      case Op::Load:
        return access(in, Access::Load, in.operands[1].bits, cells_.result(in));
      case Op::Store:
        return access(in, Access::Store, in.operands[1].bits, cells_.of(in.operands[2]));
      case Op::Drive:
        return access(in, in.direct ? Access::Store : Access::Drive,
                      in.operands[1].bits + (in.direct ? kNextPlane : 0), cells_.of(in.operands[2]));
      case Op::Add:
      case Op::Offset:
        return multiply_add(in);
      case Op::Eq:
      case Op::Ne:
        if (!test_signal(signal_test_handler(in.op == Op::Eq), cells_.result(in), in.operands[0],
                         in.operands[1]))
          plain(in);
        return;
      case Op::Event:
        if (in.operands[1] != Operand::integer(1)) return plain(in);
        return access({.operands = in.operands}, Access::Load, kEventPlane, cells_.result(in));
      case Op::Copy:
      case Op::DriveBytes:
        return copy(in);
      case Op::Check:
        return listed(in, cells_.of(in.operands[0]), 1);
      case Op::Call:
        listed(in, pointer_cell(&machine_.routine(in.ref)));
        program_->steps.back().c = machine_.model().bodies[in.ref].resumable ? 1 : 0;
        return;
      case Op::Native:
        return listed(in, kernel_cell(machine_.model().natives[in.ref]));
      case Op::Host:
        return listed(in, cells_.constant(in.ref));
      case Op::Fail:
      case Op::Compare:
      case Op::Schedule:
        return listed(in, 0);
      case Op::Jump:
        return jump(block_->targets[0]);
      case Op::Branch:
        return branch(in.operands[0]);
      case Op::Switch:
        return dispatch(in);
      case Op::Return:
        return add(
            {terminator_handler(Op::Return), 0, cells_.of(in.operands.empty() ? Operand() : in.operands[0])});
      case Op::Wait:
        return add({terminator_handler(Op::Wait), 0, static_cast<int32_t>(in.operands[0].bits),
                    positions_.at(block_->targets[0])});
      default:
        return plain(in);
    }
  }

  int32_t pointer_cell(const void* pointer) { return cells_.constant(std::bit_cast<int64_t>(pointer)); }

  int32_t kernel_cell(const std::string& name) {
    const native::Entry* kernel = native::find(name);
    if (kernel == nullptr) throw Error("there is no native kernel named '" + name + "'");
    return cells_.constant(std::bit_cast<int64_t>(kernel->call));
  }

  void plain(const Instruction& in) {
    Step step{handler_for(in.op)};
    int32_t* const fields[] = {&step.a, &step.b, &step.c, &step.to};
    const bool has_result = info(in.op).result != '-';
    if (has_result) step.to = cells_.result(in);
    if (info(in.op).has_site) (has_result ? step.c : step.to) = static_cast<int32_t>(in.site);
    for (size_t i = 0; i < in.operands.size(); ++i) *fields[i] = cells_.of(in.operands[i]);
    if ((in.op == Op::CheckRange || in.op == Op::CheckEqual) &&
        class_of(body_, in.operands[0]) == Class::Real) {
      step.run = in.op == Op::CheckRange ? real_range_handler() : real_equal_handler();
    }
    add(step);
  }

  void listed(const Instruction& in, int32_t subject, size_t first = 0) {
    std::vector<int32_t>& lists = program_->lists;
    add({handler_for(in.op), cells_.result(in), subject, static_cast<int32_t>(lists.size())});
    lists.push_back(static_cast<int32_t>(in.operands.size() - first));
    int32_t reals = 0;
    for (size_t i = first; i < in.operands.size(); ++i) {
      lists.push_back(cells_.of(in.operands[i]));
      if (i - first < 31 && class_of(body_, in.operands[i]) == Class::Real) reals |= 1 << (i - first);
    }
    lists.insert(lists.end(), {static_cast<int32_t>(in.site), reals, cells_.gathering()});
  }

  void access(const Instruction& in, Access kind, int64_t offset, int32_t value) {
    const Operand& pointer = in.operands[0];
    const FixedAddress address = cells_.fixed(pointer);

    const auto emit = [&](Addressing addressing, int32_t a, int32_t b, int64_t c) {
      add({access_handler(kind, addressing, in.scalar), value, a, b, static_cast<int32_t>(c)});
    };
    if (!fits_field(offset)) {
      emit(Addressing::Indexed, cells_.of(pointer), cells_.constant(offset), 0);
    } else if (address.base == Op::Signal && fits_field(address.offset + offset)) {
      emit(Addressing::Signal, static_cast<int32_t>(address.ref), 0, address.offset + offset);
    } else if (const Instruction* sum = address.base == Op::Move ? absorb(pointer, Op::Offset) : nullptr) {
      if (kind == Access::Load && in.scalar == Scalar::U8 && offset == 0 && look_up(*sum, value)) return;
      emit(Addressing::Indexed, cells_.of(sum->operands[0]), cells_.of(sum->operands[1]), offset);
    } else {
      emit(Addressing::Plain, cells_.of(pointer), 0, offset);
    }
  }

  void copy(const Instruction& in) {
    const Operand& size = in.operands[2];
    const bool drives = in.op == Op::DriveBytes;
    if ((drives && !in.direct) || size.is_register() || size.bits <= 0 || !fits_field(size.bits)) {
      if (!drives || !in.direct) return plain(in);
      add({handler_for(Op::Copy), 0, cells_.gathering(), cells_.of(in.operands[1]), cells_.of(size)});
      return add(
          {handler_for(Op::Add), cells_.gathering(), cells_.of(in.operands[0]), cells_.constant(kNextPlane)});
    }
    add({copy_handler(size.bits, drives), 0, cells_.of(in.operands[0]), cells_.of(in.operands[1]),
         static_cast<int32_t>(size.bits)});
  }

  /// Whether the block begins right after the step that is about to be added.
  [[nodiscard]] bool is_next(uint32_t block) const { return starts_[block] == program_->steps.size(); }

  void note_jump(uint32_t block, int32_t list_entry = -1) {
    if (starts_[block] == kNone) is_loop_[block] = true;
    jumps_.push_back({program_->steps.size() + 1, block, list_entry});
  }

  void jump(uint32_t block) {
    if (is_next(block)) return;
    note_jump(block);
    add({terminator_handler(Op::Jump)});
  }

  void branch(const Operand& condition) {
    Op relation = Op::Ne;
    Operand a = condition;
    Operand b;
    for (const Op op : {Op::Eq, Op::Ne, Op::Lt, Op::Le}) {
      const Instruction* test = absorb(condition, op);
      if (test == nullptr) continue;
      relation = op;
      a = test->operands[0];
      b = test->operands[1];
    }
    if (is_latch_[block_->targets[1]]) return count(a, b, body_.blocks[block_->targets[1]]);
    uint32_t taken = block_->targets[0];
    uint32_t other = block_->targets[1];
    if (is_next(taken)) {
      std::swap(taken, other);
      if (relation == Op::Lt || relation == Op::Le) std::swap(a, b);
      relation = relation == Op::Eq   ? Op::Ne
                 : relation == Op::Ne ? Op::Eq
                 : relation == Op::Lt ? Op::Le
                                      : Op::Lt;
    }
    jump(other);
    note_jump(taken);
    if (relation > Op::Ne || !test_signal(signal_branch_handler(relation == Op::Eq), 0, a, b))
      add({branch_handler(relation), 0, cells_.of(a), cells_.of(b)});
  }

  void count(Operand counter, Operand last, const Block& latch) {
    const Instruction& step = latch.instructions[0];
    if (counter != step.operands[0]) std::swap(counter, last);
    jump(block_->targets[0]);
    note_jump(latch.targets[0]);
    add({count_handler(), 0, cells_.of(counter), cells_.of(last),
         static_cast<int32_t>(step.operands[1].bits)});
  }

  /// Adds a step of this handler if a is a byte of a signal, and b a constant.
  bool test_signal(Handler handler, int32_t result, const Operand& a, const Operand& b) {
    const Instruction* load = feeder(a, Op::Load);
    if (!is_field(b) || load == nullptr || load->scalar != Scalar::U8 || !is_field(load->operands[1]))
      return false;
    const FixedAddress address = cells_.fixed(load->operands[0]);
    const int64_t offset = address.offset + load->operands[1].bits;
    if (address.base != Op::Signal || !fits_field(offset)) return false;
    absorb(a, Op::Load);
    add({handler, result, static_cast<int32_t>(address.ref), static_cast<int32_t>(b.bits),
         static_cast<int32_t>(offset)});
    return true;
  }

  void dispatch(const Instruction& in) {
    std::map<int64_t, uint32_t> cases;
    for (size_t i = 1; i < in.operands.size(); ++i) cases.emplace(in.operands[i].bits, block_->targets[i]);
    if (cases.empty()) return jump(block_->targets[0]);
    const int64_t low = cases.begin()->first;
    const uint64_t spread = static_cast<uint64_t>(cases.rbegin()->first) - static_cast<uint64_t>(low);
    const bool is_dense = spread < 4 * cases.size() + 16;
    std::vector<uint32_t> targets(is_dense ? spread + 2 : cases.size() + 1, block_->targets[0]);
    std::vector<int64_t> keys;
    for (const auto& [key, target] : cases) {
      targets[is_dense ? key - low : keys.size()] = target;
      keys.push_back(key);
    }
    const auto first = static_cast<int32_t>(program_->lists.size());
    program_->lists.resize(first + targets.size());
    for (size_t i = 0; i < targets.size(); ++i) note_jump(targets[i], first + static_cast<int32_t>(i));
    add({is_dense ? table_switch_handler() : search_switch_handler(), first, cells_.of(in.operands[0]),
         is_dense ? cells_.constant(low) : cells_.constants(keys), static_cast<int32_t>(targets.size() - 1)});
  }

  [[nodiscard]] uint32_t place_of(uint32_t block) const {
    return static_cast<uint32_t>(program_->steps.size()) - starts_[block];
  }

  void resolve_jumps() {
    std::vector<Step>& steps = program_->steps;
    if (!fits_field(std::ssize(steps) * int64_t{sizeof(Step)}))
      throw Error("'" + body_.name + "' is too large to interpret");
    for (const Jump& jump : jumps_) {
      int32_t& distance = jump.list_entry < 0 ? steps[jump.step - 1].to : program_->lists[jump.list_entry];
      distance = (static_cast<int32_t>(jump.step) - static_cast<int32_t>(starts_[jump.block])) *
                 int32_t{sizeof(Step)};
    }
    std::ranges::reverse(steps);
  }

  Machine& machine_;
  const Body& body_;
  const std::vector<uint32_t> order_;
  Cells cells_;
  std::unique_ptr<Program> program_ = std::make_unique<Program>();
  std::vector<uint32_t> starts_;  ///< For each block, how many steps there are from its first to the end.
  std::vector<bool> is_loop_;
  std::vector<bool> is_latch_;  ///< The step that ends the block before it does its work.
  std::vector<Jump> jumps_;
  std::map<uint32_t, int32_t> positions_;  ///< The wait position of each resume point.
  const Block* block_ = nullptr;
  size_t remaining_ = 0;  ///< How many of its instructions come before the present one.
};

}  // namespace

std::unique_ptr<Program> translate(Machine& machine, const Body& body) {
  return Translator(machine, body).run();
}

}  // namespace vcomp::ivf::interpreter
