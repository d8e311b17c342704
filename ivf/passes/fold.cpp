// The rules for scalars, checks and branches.
#include "ivf/passes/fold.h"

#include <functional>

#include "ivf/arithmetic.h"

namespace vcomp::ivf::passes {
namespace {

bool commutes(Op op) { return op == Op::Add || op == Op::Mul || (op >= Op::And && op <= Op::Ne); }

Operand computed(Op op, int64_t a, int64_t b) { return Operand::integer(compute(op, a, b)); }

bool is_at_most(const Operand& a, const Operand& b) {
  return compute(is_integer(a) ? Op::Le : Op::FLe, a.bits, b.bits) != 0;
}

}  // namespace

uint32_t chosen_target(const Block& block, int64_t selector) {
  const Instruction& last = block.instructions.back();
  if (last.op == Op::Branch) return block.targets[selector != 0 ? 0 : 1];
  for (size_t i = 1; i < last.operands.size(); ++i) {
    if (last.operands[i].bits == selector) return block.targets[i];
  }
  return block.targets[0];
}

bool Folder::fold(uint32_t block, Instruction& in) {
  block_ = block;
  if (in.op == Op::Move) return false;
  if (in.op == Op::Select) return select(in);
  if (in.op == Op::Branch || in.op == Op::Switch) return choice(in);
  if (in.op >= Op::CheckRange && in.op <= Op::Check) return check(in);
  if (in.op >= Op::Local) return memory(in);
  if (!in.operands.front().is_register() && !in.operands.back().is_register()) return constants(in);
  if (in.op > Op::Le) return false;
  Operand& a = in.operands[0];
  Operand& b = in.operands[1];
  if (commutes(in.op) && (!a.is_register() || (b.is_register() && b.bits < a.bits))) std::swap(a, b);
  if (in.op == Op::Add || in.op == Op::Sub) return sum(in);
  return identity(in) || ((in.op == Op::Eq || in.op == Op::Ne) && equality(in));
}

bool Folder::constants(Instruction& in) {
  const int64_t a = in.operands.front().bits;
  const int64_t b = in.operands.back().bits;
  if (info(in.op).action == Action::Check) {
    const std::optional<int64_t> result = compute_checked(in.op, a, b);
    return result && become(in, Operand::integer(*result));
  }
  // Such a division lies behind a check that fails.
  if (in.op >= Op::Div && in.op <= Op::Rem && (b == 0 || (a == INT64_MIN && b == -1))) return false;
  return become(in, constant_of(unit_.body.registers[in.result], compute(in.op, a, b)));
}

std::pair<Operand, int64_t> Folder::split_sum(const Operand& operand) const {
  const Instruction* add = definitions_.of(operand, Op::Add);
  if (add == nullptr || !is_integer(add->operands[1])) return {operand, 0};
  return {add->operands[0], add->operands[1].bits};
}

bool Folder::sum(Instruction& in) {
  const Operand a = in.operands[0];
  const Operand b = in.operands[1];
  const auto [x, x_more] = split_sum(a);
  const auto [y, y_more] = split_sum(b);
  if (in.op == Op::Sub) {
    if (is_integer(b)) return become(in, Op::Add, {a, computed(Op::Sub, 0, b.bits)});
    if (x == y) return become(in, computed(Op::Sub, x_more, y_more));
    if (is_integer(a) && y != b) return become(in, Op::Sub, {computed(Op::Sub, a.bits, y_more), y});
    if (const Instruction* add = definitions_.of(a, Op::Add); add != nullptr) {
      if (add->operands[0] == b) return become(in, add->operands[1]);
      if (add->operands[1] == b) return become(in, add->operands[0]);
    }
    const Instruction* sub = definitions_.of(b, Op::Sub);
    if (sub == nullptr) return false;
    if (sub->operands[0] == a) return become(in, sub->operands[1]);
    return is_integer(a) && is_integer(sub->operands[0]) &&
           become(in, Op::Add, {sub->operands[1], computed(Op::Sub, a.bits, sub->operands[0].bits)});
  }
  if (is_integer(b, 0)) return become(in, a);
  if (is_integer(b) && x != a) return become(in, Op::Add, {x, computed(Op::Add, x_more, b.bits)});
  for (const auto& [difference, other] : {std::pair(a, b), std::pair(b, a)}) {
    const Instruction* sub = definitions_.of(difference, Op::Sub);
    if (sub == nullptr) continue;
    if (sub->operands[1] == other) return become(in, sub->operands[0]);
    if (is_integer(other) && is_integer(sub->operands[0]))
      return become(in, Op::Sub, {computed(Op::Add, sub->operands[0].bits, other.bits), sub->operands[1]});
  }
  return false;
}

bool Folder::identity(Instruction& in) {
  const Operand a = in.operands[0];
  const Operand b = in.operands[1];
  const Operand zero = Operand::integer(0);
  const bool is_one = is_integer(b, 1);
  switch (in.op) {
    case Op::Mul:
      return (is_one && become(in, a)) || (b == zero && become(in, zero));
    case Op::Div:
      return is_one && become(in, a);
    case Op::Mod:
      if (is_integer(b) && b.bits > 0 && std::has_single_bit(static_cast<uint64_t>(b.bits)))
        return become(in, Op::And, {a, Operand::integer(b.bits - 1)});
      return false;
    case Op::Rem:
      return is_one && become(in, zero);
    case Op::And:
      if (b == zero) return become(in, zero);
      return (a == b || (is_one && is_truth(a))) && become(in, a);
    case Op::Or:
      if (is_one && is_truth(a)) return become(in, b);
      return (a == b || b == zero) && become(in, a);
    case Op::Xor:
      if (a == b) return become(in, zero);
      return (b == zero && become(in, a)) || (is_one && negation(in, a));
    case Op::Min:
    case Op::Max:
      return a == b && become(in, a);
    default:
      return a == b && become(in, computed(in.op, 0, 0));
  }
}

bool Folder::is_truth(const Operand& operand, int depth) const {
  if (!operand.is_register()) return operand.bits == 0 || operand.bits == 1;
  const Instruction* in = definitions_.of(operand);
  if (in == nullptr || depth > 3) return false;
  if (in->op >= Op::And && in->op <= Op::Xor)
    return is_truth(in->operands[0], depth + 1) && is_truth(in->operands[1], depth + 1);
  return (in->op >= Op::Eq && in->op <= Op::Le) || (in->op >= Op::FEq && in->op <= Op::FLe) ||
         in->op == Op::Same || in->op == Op::Event || in->op == Op::Active || in->op == Op::TimedOut;
}

bool Folder::negation(Instruction& in, const Operand& truth) {
  const Instruction* test = definitions_.of(truth);
  if (test == nullptr || test->operands.size() != 2) return false;
  const Operand a = test->operands[0];
  const Operand b = test->operands[1];
  if (test->op == Op::Eq || test->op == Op::Ne)
    return become(in, test->op == Op::Eq ? Op::Ne : Op::Eq, {a, b});
  if (test->op == Op::Lt || test->op == Op::Le)
    return become(in, test->op == Op::Lt ? Op::Le : Op::Lt, {b, a});
  return test->op == Op::Xor && is_integer(b, 1) && is_truth(a) && become(in, a);
}

bool Folder::equality(Instruction& in) {
  const Operand a = in.operands[0];
  const Operand b = in.operands[1];
  if (!is_integer(b)) return false;
  if (const auto [x, more] = split_sum(a); x != a)
    return become(in, in.op, {x, computed(Op::Sub, b.bits, more)});
  if (is_truth(a) && is_truth(b)) return compute(in.op, 1, b.bits) != 0 ? become(in, a) : negation(in, a);
  const Instruction* pick = definitions_.of(a, Op::Select);
  if (pick == nullptr || !is_integer(pick->operands[1]) || !is_integer(pick->operands[2])) return false;
  return become(in, Op::Select,
                {pick->operands[0], computed(in.op, pick->operands[1].bits, b.bits),
                 computed(in.op, pick->operands[2].bits, b.bits)});
}

bool Folder::select(Instruction& in) {
  const Operand condition = in.operands[0];
  const Operand a = in.operands[1];
  const Operand b = in.operands[2];
  if (!condition.is_register()) return become(in, condition.bits != 0 ? a : b);
  if (a == b) return become(in, a);
  for (const size_t arm : {1, 2}) {
    const Instruction* inner = definitions_.of(in.operands[arm], Op::Select);
    if (inner == nullptr || inner->operands[0] != condition) continue;
    in.operands[arm] = inner->operands[arm];
    return true;
  }
  if (is_integer(a, 1) && is_integer(b, 0)) return become(in, condition);
  return is_integer(a, 0) && is_integer(b, 1) && become(in, Op::Xor, {condition, b});
}

bool Folder::check(Instruction& in) {
  const std::vector<Operand>& operands = in.operands;
  if (in.op == Op::CheckEqual && operands[0] == operands[1] &&
      class_of(unit_.body, operands[0]) == Class::Int)
    return vanish(in);
  const size_t count = in.op == Op::Check ? 1 : operands.size();
  if (std::any_of(operands.data(), operands.data() + count, std::mem_fn(&Operand::is_register))) return false;
  const bool holds = in.op == Op::Check
                         ? operands[0].bits != 0
                         : is_at_most(operands[1], operands[0]) && is_at_most(operands[0], operands.back());
  if (holds) return vanish(in);
  fail_at(unit_.body.blocks[block_], in);
  return true;
}

bool Folder::choice(Instruction& in) {
  Block& block = unit_.body.blocks[block_];
  const Operand selector = in.operands[0];
  if (!selector.is_register()) {
    set_jump(block, chosen_target(block, selector.bits));
    return true;
  }
  if (in.op == Op::Switch) {
    if (in.operands.size() != 2) return false;
    const Operand test = compute_before(in, Class::Int, {.op = Op::Eq, .operands = in.operands});
    std::swap(block.targets[0], block.targets[1]);
    return become(in, Op::Branch, {test});
  }
  const Instruction* inverse = definitions_.of(selector, Op::Xor);
  if (inverse == nullptr || !is_integer(inverse->operands[1], 1)) return false;
  std::swap(block.targets[0], block.targets[1]);
  return become(in, Op::Branch, {inverse->operands[0]});
}

Operand Folder::compute_before(const Instruction& place, Class cls, Instruction added) {
  const uint32_t result = added.result = add_register(unit_.body, cls);
  insertions_.before(block_, place, std::move(added));
  return Operand::reg(result);
}

}  // namespace vcomp::ivf::passes
