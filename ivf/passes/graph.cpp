#include "ivf/passes/graph.h"

#include <algorithm>

#include "ivf/flow.h"

namespace vcomp::ivf::passes {

Graph::Graph(const Body& body) : root_(static_cast<uint32_t>(body.blocks.size())) {
  const std::vector<uint32_t> flow = reverse_postorder(body);
  std::vector<uint32_t> last(root_, kNone);
  // Latest first: the search for a common dominator then climbs a chain of `elsif` only once.
  for (auto block = flow.rbegin(); block != flow.rend(); ++block) {
    for (const uint32_t target : successors(body.blocks[*block])) {
      if (last[target] != *block) predecessors_.add(target, *block);
      last[target] = *block;
    }
  }
  predecessors_.seal(root_);
  find_dominators(body, flow);
  number_tree(flow);
}

// The iteration of Cooper, Harvey and Kennedy.
void Graph::find_dominators(const Body& body, const std::vector<uint32_t>& flow) {
  std::vector<uint32_t> rank(root_ + 1);
  for (uint32_t i = 0; i < flow.size(); ++i) rank[flow[i]] = i + 1;
  dominators_.assign(root_ + 1, kNone);
  dominators_[0] = root_;
  for (const uint32_t block : body.resume_points) dominators_[block] = root_;
  for (bool again = true; again;) {
    bool changed = false;
    bool has_loops = false;
    for (const uint32_t block : flow) {
      if (dominators_[block] == root_) continue;
      uint32_t common = kNone;
      for (uint32_t other : predecessors_[block]) {
        has_loops |= rank[other] >= rank[block];
        if (dominators_[other] == kNone) continue;
        if (common == kNone) common = other;
        while (common != other) {
          uint32_t& later = rank[common] > rank[other] ? common : other;
          later = dominators_[later];
        }
      }
      changed |= dominators_[block] != common;
      dominators_[block] = common;
    }
    again = changed && has_loops;
  }
}

void Graph::number_tree(const std::vector<uint32_t>& flow) {
  sizes_.assign(root_ + 1, 1);
  for (auto block = flow.rbegin(); block != flow.rend(); ++block)
    sizes_[dominators_[*block]] += sizes_[*block];
  places_.assign(root_ + 1, kNone - 1);
  places_[root_] = 0;
  std::vector<uint32_t> used(root_ + 1, 1);
  order_.resize(flow.size());
  for (const uint32_t block : flow) {
    const uint32_t parent = dominators_[block];
    places_[block] = places_[parent] + used[parent];
    used[parent] += sizes_[block];
    order_[places_[block] - 1] = block;
  }
}

bool Graph::is_loop_header(uint32_t block) const {
  return std::ranges::any_of(predecessors_[block], [&](uint32_t from) { return !precedes(from, block); });
}

uint32_t Graph::sole_entrance(uint32_t block) const {
  if (dominators_[block] == root_) return kNone;
  uint32_t entrance = kNone;
  for (const uint32_t from : predecessors_[block]) {
    if (dominates(block, from)) continue;
    if (entrance != kNone) return kNone;
    entrance = from;
  }
  return entrance;
}

void Graph::find_frontiers() const {
  frontiers_.emplace();
  std::vector<uint32_t> last(root_, kNone);
  for (const uint32_t block : order_) {
    for (uint32_t from : predecessors_[block]) {
      for (; from != dominators_[block] && last[from] != block; from = dominators_[from]) {
        last[from] = block;
        frontiers_->add(from, block);
      }
    }
  }
  frontiers_->seal(root_);
  is_met_.resize(root_);
}

const std::vector<uint32_t>& Graph::meeting_points(std::span<const uint32_t> blocks) const {
  if (!frontiers_) find_frontiers();
  for (const uint32_t block : met_) is_met_[block] = false;
  met_.clear();
  const auto spread = [&](uint32_t from) {
    for (const uint32_t block : (*frontiers_)[from]) {
      if (!is_met_[block]) met_.push_back(block);
      is_met_[block] = true;
    }
  };
  std::ranges::for_each(blocks, spread);
  for (size_t next = 0; next < met_.size(); ++next) spread(met_[next]);
  return met_;
}

// Strongly connected components, by Tarjan's method.
std::vector<bool> cyclic_blocks(const Body& body, bool across_waits) {
  struct Visit {
    uint32_t block;
    uint32_t number;
    size_t next = 0;
  };
  std::vector<bool> cyclic(body.blocks.size());
  std::vector<uint32_t> lowest(body.blocks.size());  // 0 before the visit, kNone once in a component.
  std::vector<uint32_t> open;
  std::vector<Visit> stack;
  uint32_t count = 0;
  const auto enter = [&](uint32_t block) {
    stack.push_back({block, lowest[block] = ++count});
    open.push_back(block);
  };
  for (uint32_t start = 0; start < body.blocks.size(); ++start) {
    if (lowest[start] == 0) enter(start);
    while (!stack.empty()) {
      auto& [block, number, next] = stack.back();
      const std::span<const uint32_t> targets =
          across_waits ? body.blocks[block].targets : successors(body.blocks[block]);
      if (next < targets.size() && lowest[targets[next]] == 0) {
        enter(targets[next]);
      } else if (next < targets.size()) {
        if (targets[next] == block) cyclic[block] = true;
        lowest[block] = std::min(lowest[block], lowest[targets[next++]]);
      } else {
        for (const bool is_head = lowest[block] == number; is_head && lowest[block] != kNone;
             open.pop_back()) {
          lowest[open.back()] = kNone;
          if (open.back() != block) cyclic[open.back()] = cyclic[block] = true;
        }
        stack.pop_back();
      }
    }
  }
  return cyclic;
}

}  // namespace vcomp::ivf::passes
