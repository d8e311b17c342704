#include "codegen/emit/selection.h"

#include <algorithm>

#include "ivf/flow.h"
#include "ivf/ops.h"

namespace vcomp::codegen {
namespace {

using Edges = std::vector<std::vector<uint32_t>>;

/// Fewer instructions compile in about half a second.
constexpr size_t kLeastWorthLeavingOut = 2000;

/// Marks and gives the unmarked blocks that `pending` leads to.
std::vector<uint32_t> flood(std::vector<uint32_t> pending, std::vector<bool>& marked, const auto& edges_of) {
  std::vector<uint32_t> found;
  while (!pending.empty()) {
    const uint32_t block = pending.back();
    pending.pop_back();
    if (marked[block]) continue;
    marked[block] = true;
    found.push_back(block);
    for (const uint32_t next : edges_of(block)) pending.push_back(next);
  }
  return found;
}

/// Follows waits too.
std::vector<uint32_t> postorder(const ivf::Body& body) {
  std::vector<uint32_t> order;
  std::vector<bool> seen(body.blocks.size());
  std::vector<std::pair<uint32_t, size_t>> stack{{0, 0}};
  seen[0] = true;
  while (!stack.empty()) {
    auto& [block, followed] = stack.back();
    const std::vector<uint32_t>& targets = body.blocks[block].targets;
    if (followed == targets.size()) {
      order.push_back(block);
      stack.pop_back();
    } else if (const uint32_t target = targets[followed++]; !seen[target]) {
      seen[target] = true;
      stack.emplace_back(target, 0);
    }
  }
  return order;
}

/// Whether a cycle is no more than one `wait until`, or one call of a procedure that waits.
bool only_waits(const ivf::Model& model, const ivf::Body& body, const std::vector<uint32_t>& cycle) {
  size_t waits = 0;
  for (const uint32_t block : cycle) {
    for (const ivf::Instruction& instruction : body.blocks[block].instructions) {
      waits += instruction.op == ivf::Op::Wait ? 1 : 0;
      const bool resumes = instruction.op == ivf::Op::Call && model.bodies[instruction.ref].resumable;
      if (ivf::info(instruction.op).action == ivf::Action::Write && !resumes) return false;
    }
  }
  return waits == 1;
}

/// The strongly connected components, by Kosaraju's method, that do some work again and again.
std::vector<uint32_t> blocks_in_loops(const ivf::Model& model, const ivf::Body& body, const Edges& sources) {
  std::vector<uint32_t> blocks;
  std::vector<bool> placed(body.blocks.size());
  const std::vector<uint32_t> order = postorder(body);
  for (auto root = order.rbegin(); root != order.rend(); ++root) {
    const auto component = flood({*root}, placed, [&](uint32_t block) { return std::span(sources[block]); });
    const bool is_cycle =
        component.size() > 1 || (!component.empty() && std::ranges::count(sources[*root], *root) > 0);
    if (is_cycle && !only_waits(model, body, component))
      blocks.insert(blocks.end(), component.begin(), component.end());
  }
  return blocks;
}

size_t size_without(const ivf::Body& body, const std::vector<bool>& blocks) {
  size_t size = 0;
  for (size_t block = 0; block < blocks.size(); ++block)
    size += blocks[block] ? 0 : body.blocks[block].instructions.size();
  return size;
}

}  // namespace

std::vector<bool> blocks_reached(const ivf::Body& body, std::vector<uint32_t> starts) {
  std::vector<bool> reached(body.blocks.size());
  flood(std::move(starts), reached, [&](uint32_t block) { return ivf::successors(body.blocks[block]); });
  return reached;
}

std::vector<bool> blocks_worth_compiling(const ivf::Model& model, const ivf::Body& body) {
  const size_t count = body.blocks.size();
  std::vector<bool> all(count, true);
  std::vector<bool> leads_to_loop(count);
  if (!body.resumable || size_without(body, leads_to_loop) < kLeastWorthLeavingOut) return all;

  Edges sources(count);
  Edges direct_sources(count);
  for (uint32_t block = 0; block < count; ++block) {
    // A procedure may be called any number of times.
    if (body.blocks[block].instructions.back().op == ivf::Op::Return) return all;
    for (const uint32_t target : body.blocks[block].targets) sources[target].push_back(block);
    for (const uint32_t target : ivf::successors(body.blocks[block])) direct_sources[target].push_back(block);
  }
  flood(blocks_in_loops(model, body, sources), leads_to_loop,
        [&](uint32_t block) { return std::span(direct_sources[block]); });

  std::vector<uint32_t> entries = body.resume_points;
  entries.push_back(0);
  std::erase_if(entries, [&](uint32_t block) { return !leads_to_loop[block]; });
  std::vector<bool> chosen = blocks_reached(body, std::move(entries));
  return size_without(body, chosen) < kLeastWorthLeavingOut ? all : chosen;
}

}  // namespace vcomp::codegen
