// Instances with different generics often get bodies of one shape. Sharing one keeps the code in cache.
#include <algorithm>
#include <map>
#include <unordered_map>

#include "ivf/passes/editing.h"
#include "ivf/passes/passes.h"

namespace vcomp::ivf::passes {
namespace {

/// The netlist analyses look at a body once for each set of parameters, up to a limit.
constexpr size_t kMostVariants = 128;
constexpr size_t kMostParameters = 16;
/// A parameter costs a load, so a pair of bodies is merged only if nothing differs.
constexpr size_t kFewestVariants = 4;

/// Whether the code is about as fast when this operand is not a constant.
bool may_vary(const Instruction& in, size_t operand) {
  if (!is_small(in.operands[operand])) return false;
  if (in.op == Op::Store || in.op == Op::Drive) return operand == 2;
  return in.op == Op::Move || in.op == Op::Select || in.op == Op::Add || in.op == Op::Sub ||
         in.op == Op::Offset || (in.op >= Op::Eq && in.op <= Op::Le);
}

void for_each_variable(Body& body, auto visit) {
  for (uint32_t block = 0; block < body.blocks.size(); ++block) {
    for (Instruction& in : body.blocks[block].instructions) {
      if (in.result != kNone && body.registers[in.result] == Class::Ptr && in.op != Op::Offset) continue;
      for (size_t i = in.op == Op::Offset ? 1 : 0; i < in.operands.size(); ++i) {
        if (may_vary(in, i)) visit(block, in, in.operands[i]);
      }
    }
  }
}

using Values = std::vector<int32_t>;

Values take_values(Body& body) {
  Values values;
  for_each_variable(body, [&](uint32_t, Instruction&, Operand& operand) {
    values.push_back(static_cast<int32_t>(std::exchange(operand.bits, 0)));
  });
  return values;
}

void restore_values(Body& body, const Values& values) {
  auto next = values.begin();
  for_each_variable(body, [&](uint32_t, Instruction&, Operand& operand) { operand.bits = *next++; });
}

uint64_t shape_hash(const Body& body) {
  uint64_t hash = 0;
  const auto mix = [&](uint64_t word) { hash = (std::rotl(hash, 23) ^ word) * 0x9E3779B97F4A7C15; };
  mix(std::hash<std::string>()(body.name));
  mix(body.frame_size);
  for (const Site& site : body.sites)
    mix(site.file), mix(site.line), mix(site.column), mix(site.text), mix(site.type);
  for (const uint32_t size : body.locals) mix(size);
  for (const Block& block : body.blocks) {
    for (const Instruction& in : block.instructions) {
      mix(static_cast<uint64_t>(in.op) << 32 | in.ref);
      for (const Operand& operand : in.operands) mix(operand.bits);
    }
  }
  return hash;
}

class Merger {
 public:
  explicit Merger(Model& model) : model_(model), members_(model.bodies.size()) {}

  void run() {
    // Parameters follow the slots that a process has, so those must be equally many.
    for (const Process& process : model_.processes) {
      uint32_t& count = members_[process.body].slot_count;
      count = std::max(count == kNone ? 0 : count, process.slots.count);
    }
    const Workspace workspace(model_);
    std::unordered_map<uint64_t, std::vector<uint32_t>> shapes;
    std::vector<std::vector<uint32_t>*> groups;
    for (uint32_t body = 0; body < members_.size(); ++body) {
      members_[body].leader = body;
      if (!workspace.facts[body].is_process) continue;
      members_[body].values = take_values(model_.bodies[body]);
      std::vector<uint32_t>& group = shapes[shape_hash(model_.bodies[body])];
      if (group.empty()) groups.push_back(&group);
      if (group.empty() || model_.bodies[group[0]] == model_.bodies[body]) group.push_back(body);
    }
    for (uint32_t body = 0; body < members_.size(); ++body) {
      if (workspace.facts[body].is_process) restore_values(model_.bodies[body], members_[body].values);
    }
    for (const std::vector<uint32_t>* group : groups) merge_group(*group);
    update_processes();
  }

 private:
  struct Member {
    uint32_t leader = 0;
    uint32_t slot_count = kNone;
    Values values;
    Values parameters;
  };

  void merge_group(const std::vector<uint32_t>& group) {
    if (group.size() == 1) return;
    std::map<Values, uint32_t> first_with;
    std::vector<uint32_t> variants;
    std::vector<std::pair<uint32_t, uint32_t>> twins;
    uint32_t slot_count = 0;
    for (const uint32_t body : group) {
      const auto [first, is_new] = first_with.try_emplace(members_[body].values, body);
      if (is_new) variants.push_back(body);
      twins.emplace_back(body, first->second);
      slot_count = std::max(slot_count, members_[body].slot_count);
    }
    for (size_t first = 0; first + kFewestVariants <= variants.size(); first += kMostVariants)
      parametrise(std::span(variants).subspan(first, std::min(kMostVariants, variants.size() - first)),
                  slot_count);
    for (const auto& [body, twin] : twins) members_[body] = Member(members_[twin]);
  }

  void parametrise(std::span<const uint32_t> variants, uint32_t slot_count) {
    // Operands that agree in every variant share a parameter.
    std::map<Values, uint32_t> columns;
    std::vector<uint32_t> slots(members_[variants[0]].values.size(), kNone);
    for (size_t i = 0; i < slots.size(); ++i) {
      Values column;
      for (const uint32_t body : variants) column.push_back(members_[body].values[i]);
      if (std::ranges::count(column, column[0]) == std::ssize(column)) continue;
      slots[i] = slot_count + columns.try_emplace(std::move(column), columns.size()).first->second;
      if (columns.size() > kMostParameters) return;
    }
    for (size_t row = 0; row < variants.size(); ++row) {
      Member& member = members_[variants[row]];
      member.leader = variants[0];
      member.slot_count = slot_count;
      member.parameters.resize(columns.size());
      for (const auto& [column, number] : columns) member.parameters[number] = column[row];
    }
    Body& body = model_.bodies[variants[0]];
    Insertions added;
    auto slot = slots.begin();
    for_each_variable(body, [&](uint32_t block, Instruction& in, Operand& operand) {
      const uint32_t ref = *slot++;
      if (ref == kNone) return;
      operand = Operand::reg(add_register(body, Class::Int));
      added.before(block, in, {.op = Op::Parameter, .result = index_of(operand), .ref = ref});
    });
    added.apply(body);
  }

  void update_processes() {
    const bool any =
        std::ranges::any_of(members_, [](const Member& member) { return !member.parameters.empty(); });
    std::vector<Slot> slots;
    for (Process& process : model_.processes) {
      const Member& member = members_[process.body];
      process.body = member.leader;
      if (!any) continue;
      const auto first = static_cast<uint32_t>(slots.size());
      std::copy_n(model_.slots.begin() + process.slots.first, process.slots.count, std::back_inserter(slots));
      if (!member.parameters.empty()) slots.resize(first + member.slot_count);
      for (const int32_t value : member.parameters) slots.push_back({kNone, value});
      process.slots = {first, static_cast<uint32_t>(slots.size()) - first};
    }
    if (any) model_.slots = std::move(slots);
  }

  Model& model_;
  std::vector<Member> members_;  ///< By body.
};

}  // namespace

void merge_bodies(Model& model) { Merger(model).run(); }

}  // namespace vcomp::ivf::passes
