#include "ivf/flow.h"

#include <algorithm>

namespace vcomp::ivf {

std::vector<uint32_t> reverse_postorder(const Body& body) {
  struct Visit {
    uint32_t block;
    size_t remaining;
  };
  std::vector<uint32_t> order;
  std::vector<bool> seen(body.blocks.size());
  std::vector<Visit> stack;
  const auto enter = [&](uint32_t block) {
    if (!seen[block]) stack.push_back({block, successors(body.blocks[block]).size()});
    seen[block] = true;
  };
  const auto search = [&](uint32_t root) {
    for (enter(root); !stack.empty();) {
      Visit& visit = stack.back();
      if (visit.remaining > 0) {
        // Last target first, so that the first comes straight after its block.
        enter(body.blocks[visit.block].targets[--visit.remaining]);
      } else {
        order.push_back(visit.block);
        stack.pop_back();
      }
    }
  };
  std::for_each(body.resume_points.rbegin(), body.resume_points.rend(), search);
  search(0);
  std::ranges::reverse(order);
  return order;
}

std::vector<uint32_t> loop_heads(const Body& body) {
  std::vector<uint32_t> heads;
  std::vector<bool> is_passed(body.blocks.size());
  for (const uint32_t block : reverse_postorder(body)) {
    is_passed[block] = true;
    for (const uint32_t target : successors(body.blocks[block])) {
      if (is_passed[target]) heads.push_back(target);
    }
  }
  std::ranges::sort(heads);
  heads.erase(std::unique(heads.begin(), heads.end()), heads.end());
  return heads;
}

}  // namespace vcomp::ivf
