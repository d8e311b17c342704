// Puts a body into single-assignment form (Cytron and others, 1991), propagating copies as it goes.
#include <algorithm>

#include "ivf/flow.h"
#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

/// Gives the entry and the resume points blocks that nothing jumps to.
void isolate_roots(Unit& unit) {
  Body& body = unit.body;
  const Graph& graph = unit.graph();
  std::vector<uint32_t> moved(body.blocks.size(), kNone);
  bool any = false;
  const auto isolate = [&](uint32_t root, bool always) {
    if (moved[root] != kNone || (graph.predecessors(root).empty() && !always)) return;
    Block contents = std::exchange(body.blocks[root], jump_to(root));
    moved[root] = add_block(body, std::move(contents));
    any = true;
  };
  for (const uint32_t point : body.resume_points) isolate(point, point == 0);
  isolate(0, false);
  if (!any) return;
  const uint32_t in_place_of_entry = add_block(body, jump_to(0));
  for (Block& block : body.blocks) {
    for (uint32_t& target : block.targets) {
      if (block.instructions.back().op == Op::Wait) {
        if (target == 0) target = in_place_of_entry;
      } else if (moved[target] != kNone) {
        target = moved[target];
      }
    }
  }
  unit.flow_changed();
}

/// Keeps these registers in a new local instead.
void demote(Body& body, const std::vector<bool>& crowd) {
  std::vector<int64_t> homes(crowd.size());
  int64_t size = 0;
  for (size_t reg = 0; reg < crowd.size(); ++reg)
    homes[reg] = std::exchange(size, size + (crowd[reg] ? 8 : 0));
  const uint32_t local = add_local(body, size);
  Insertions added;
  for (uint32_t block = 0; block < body.blocks.size(); ++block) {
    const auto access = [&](const Instruction& place, Op op, uint32_t reg) {
      const uint32_t address = add_register(body, Class::Ptr);
      const uint32_t value = add_register(body, body.registers[reg]);
      Instruction transfer{.op = op,
                           .scalar = body.registers[reg] == Class::Real ? Scalar::F64 : Scalar::I64,
                           .result = op == Op::Load ? value : kNone,
                           .operands = {Operand::reg(address), Operand::integer(homes[reg])}};
      if (op == Op::Store) transfer.operands.push_back(Operand::reg(value));
      added.before(block, place, {.op = Op::Local, .result = address, .ref = local});
      added.before(block, place, std::move(transfer));
      return value;
    };
    for (Instruction& in : body.blocks[block].instructions) {
      for (Operand& operand : in.operands) {
        if (operand.is_register() && crowd[operand.bits])
          operand.bits = access(in, Op::Load, index_of(operand));
      }
      if (in.result != kNone && crowd[in.result]) in.result = access(*(&in + 1), Op::Store, in.result);
    }
  }
  added.apply(body);
}

class Renamer {
 public:
  explicit Renamer(Unit& unit)
      : body_(unit.body), graph_(unit.graph()), log_(graph_), registers_(body_.registers.size()) {}

  /// Changes nothing, and gives the variables that are too many, if their joins would outgrow the body.
  std::vector<bool> run(bool may_refuse) {
    survey();
    if (std::vector<bool> crowd = place_joins(may_refuse); !crowd.empty()) return crowd;
    for (const uint32_t block : graph_.order()) rename_block(block);
    add_live_joins();
    return {};
  }

 private:
  struct Register {
    uint32_t definitions = 0;
    uint32_t block = kNone;    ///< Of the latest definition that the survey has seen.
    bool is_exposed = false;   ///< Some block uses it before setting it.
    bool is_variable = false;  ///< It is no value as it stands.
    Operand current;
  };
  struct Join {
    uint32_t variable;
    uint32_t block;
    uint32_t value;
  };

  void survey() {
    for (uint32_t reg = 0; reg < registers_.size(); ++reg) {
      const bool is_parameter = reg < body_.parameter_count;
      registers_[reg].current = is_parameter ? Operand::reg(reg) : constant_of(body_.registers[reg], 0);
      if (is_parameter) registers_[reg].definitions = 1, registers_[reg].block = graph_.root();
    }
    for (const uint32_t block : graph_.order()) {
      for (const Instruction& instruction : body_.blocks[block].instructions) {
        for (const Operand& operand : instruction.operands) {
          if (!operand.is_register() || registers_[operand.bits].block == block) continue;
          Register& used = registers_[operand.bits];
          used.is_exposed = true;
          used.is_variable |= used.block == kNone || !graph_.dominates(used.block, block);
        }
        if (instruction.result == kNone) continue;
        Register& set = registers_[instruction.result];
        set.is_variable |= ++set.definitions > 1;
        if (set.block != block) writers_.add(instruction.result, block);
        set.block = block;
      }
    }
    writers_.seal(registers_.size());
  }

  std::vector<bool> place_joins(bool may_refuse) {
    const size_t most_inputs = 10'000 + 4 * instruction_count(body_);
    size_t inputs = 0;
    std::vector<bool> crowd;
    first_join_value_ = static_cast<uint32_t>(body_.registers.size());
    for (uint32_t reg = 0; reg < registers_.size(); ++reg) {
      if (!registers_[reg].is_variable || !registers_[reg].is_exposed) continue;
      const std::vector<uint32_t>& meetings = graph_.meeting_points(writers_[reg]);
      for (const uint32_t block : meetings) inputs += graph_.predecessors(block).size();
      if (may_refuse && inputs > most_inputs && !meetings.empty() && reg >= body_.parameter_count &&
          body_.registers[reg] != Class::Ptr) {
        crowd.resize(registers_.size());
        crowd[reg] = true;
        continue;
      }
      for (const uint32_t block : meetings) {
        joins_at_.add(block, static_cast<uint32_t>(joins_.size()));
        joins_.push_back({reg, block, add_register(body_, body_.registers[reg])});
      }
    }
    joins_at_.seal(body_.blocks.size());
    is_live_.resize(joins_.size());
    last_source_.resize(body_.blocks.size(), kNone);
    return crowd;
  }

  void set(uint32_t reg, Operand value) {
    if (registers_[reg].is_variable) log_.note({reg, registers_[reg].current});
    registers_[reg].current = value;
  }

  void note_use(const Operand& operand) {
    if (!operand.is_register()) return;
    const uint32_t join = index_of(operand) - first_join_value_;
    if (join >= joins_.size() || is_live_[join]) return;
    is_live_[join] = true;
    live_.push_back(join);
  }

  void rename_block(uint32_t block) {
    log_.enter(block, [&](const auto& old) { registers_[old.first].current = old.second; });
    for (const uint32_t join : joins_at_[block]) set(joins_[join].variable, Operand::reg(joins_[join].value));
    for (Instruction& instruction : body_.blocks[block].instructions) {
      for (Operand& operand : instruction.operands) {
        if (operand.is_register()) operand = registers_[operand.bits].current;
        if (instruction.op != Op::Move) note_use(operand);
      }
      const uint32_t reg = instruction.result;
      if (reg == kNone) continue;
      if (instruction.op == Op::Move) {
        set(reg, instruction.operands[0]);
        erase(instruction);
      } else {
        if (registers_[reg].is_variable) instruction.result = add_register(body_, body_.registers[reg]);
        set(reg, Operand::reg(instruction.result));
      }
    }
    for (const uint32_t target : successors(body_.blocks[block])) {
      if (std::exchange(last_source_[target], block) == block) continue;
      for (const uint32_t join : joins_at_[target])
        inputs_.add(join, {block, registers_[joins_[join].variable].current});
    }
  }

  void add_live_joins() {
    inputs_.seal(joins_.size());
    for (size_t next = 0; next < live_.size(); ++next) {
      for (const auto& input : inputs_[live_[next]]) note_use(input.second);
    }
    Insertions added;
    std::vector<uint32_t> carriers;
    for (const uint32_t live : live_) {
      const Join& join = joins_[live];
      carriers.push_back(add_register(body_, body_.registers[join.value]));
      added.before(join.block, body_.blocks[join.block].instructions.front(),
                   move_of(join.value, Operand::reg(carriers.back())));
    }
    for (size_t i = 0; i < live_.size(); ++i) {
      for (const auto& [block, value] : inputs_[live_[i]])
        added.before(block, body_.blocks[block].instructions.back(), move_of(carriers[i], value));
    }
    added.apply(body_);
  }

  Body& body_;
  const Graph& graph_;
  UndoLog<std::pair<uint32_t, Operand>> log_;
  std::vector<Register> registers_;
  Lists<> writers_;
  std::vector<Join> joins_;
  uint32_t first_join_value_ = 0;
  Lists<> joins_at_;
  Lists<std::pair<uint32_t, Operand>> inputs_;
  std::vector<uint32_t> last_source_;
  std::vector<bool> is_live_;
  std::vector<uint32_t> live_;
};

}  // namespace

bool rename(Unit& unit) {
  isolate_roots(unit);
  if (const std::vector<bool> crowd = Renamer(unit).run(true); !crowd.empty()) {
    demote(unit.body, crowd);
    unit.is_crowded = true;
    Renamer(unit).run(false);
  }
  unit.is_single_assignment = true;
  return false;
}

}  // namespace vcomp::ivf::passes
