#include "runtime/partition/body_facts.h"

#include <algorithm>
#include <utility>

#include "ivf/netlist/tables.h"

namespace vcomp::runtime {
namespace {

/// These bound the search for a delay's least value, which a loop would make endless.
constexpr int kDeepestDefinition = 5;
constexpr size_t kMostDefinitions = 8;

}  // namespace

BodyFacts::BodyFacts(const ivf::Model& model)
    : model_(model),
      summaries_(model.bodies.size()),
      definitions_(model.bodies.size()),
      visited_from_(model.bodies.size(), ivf::kNone) {}

const BodyFacts::Summary& BodyFacts::of(const ivf::Process& process) {
  std::optional<Summary>& summary = summaries_[process.body];
  if (!summary) summary = summarise(process.body);
  return *summary;
}

BodyFacts::Summary BodyFacts::summarise(uint32_t root) {
  using ivf::Op;
  Summary summary;
  std::vector<uint32_t> pending{root};
  visited_from_[root] = root;
  while (!pending.empty()) {
    const uint32_t body = pending.back();
    pending.pop_back();
    for (const ivf::Block& block : model_.bodies[body].blocks) {
      summary.instructions += block.instructions.size();
      for (const ivf::Instruction& instruction : block.instructions) {
        const Op op = instruction.op;
        summary.has_effects |= op == Op::Host || op == Op::New || op == Op::Free;
        summary.allocates |= op == Op::New;
        summary.has_timeout |= op == Op::SetTimeout;
        summary.has_zero_delay |= op == Op::Drive || op == Op::DriveBytes;
        if (op == Op::Schedule) summary.delays.emplace_back(body, instruction.operands[3]);
        if (op == Op::Call && std::exchange(visited_from_[instruction.ref], root) != root) {
          pending.push_back(instruction.ref);
        }
      }
    }
  }
  return summary;
}

Time BodyFacts::least_delay(const ivf::Process& process) {
  const Summary& summary = of(process);
  if (summary.has_zero_delay) return 0;
  Time least = kNever;
  for (const auto& [body, delay] : summary.delays) {
    const Query query{process, model_.bodies[body], definitions_of(body)};
    least = std::min<Time>(least, std::max<int64_t>(lower_bound(query, delay, 0).value_or(0), 0));
  }
  return least;
}

const BodyFacts::Definitions& BodyFacts::definitions_of(uint32_t body) {
  Definitions& definitions = definitions_[body];
  if (!definitions.empty()) return definitions;
  definitions.resize(model_.bodies[body].registers.size());
  for (const ivf::Block& block : model_.bodies[body].blocks) {
    for (const ivf::Instruction& instruction : block.instructions) {
      if (instruction.result != ivf::kNone) definitions[instruction.result].push_back(&instruction);
    }
  }
  return definitions;
}

std::optional<int64_t> BodyFacts::lower_bound(const Query& query, ivf::Operand operand, int depth) const {
  if (!operand.is_register()) return operand.bits;
  const auto& definitions = query.definitions[operand.bits];
  if (depth == kDeepestDefinition || operand.bits < query.body.parameter_count || definitions.empty() ||
      definitions.size() > kMostDefinitions) {
    return std::nullopt;
  }
  std::optional<int64_t> least = INT64_MAX;
  // An empty optional is less than any value.
  for (const ivf::Instruction* definition : definitions) {
    if (least) least = std::min(least, lower_bound(query, *definition, depth + 1));
  }
  return least;
}

std::optional<int64_t> BodyFacts::lower_bound(const Query& query, const ivf::Instruction& instruction,
                                              int depth) const {
  using ivf::Op;
  const auto bound = [&](size_t index) { return lower_bound(query, instruction.operands[index], depth); };
  switch (instruction.op) {
    case Op::Move:
      return bound(0);
    case Op::Select:
      return std::min(bound(1), bound(2));
    case Op::Parameter:
      return ivf::slots_of(model_, query.process)[instruction.ref].offset;
    case Op::Add:
    case Op::AddChecked:
    case Op::Mul:
    case Op::MulChecked: {
      const int64_t a = bound(0).value_or(-1);
      const int64_t b = bound(1).value_or(-1);
      const bool adds = instruction.op == Op::Add || instruction.op == Op::AddChecked;
      int64_t result = 0;
      if (a < 0 || b < 0 ||
          (adds ? __builtin_add_overflow(a, b, &result) : __builtin_mul_overflow(a, b, &result))) {
        return std::nullopt;
      }
      return result;
    }
    default:
      return std::nullopt;
  }
}

}  // namespace vcomp::runtime
