#include "runtime/partition/methods/bisection.h"

#include <numeric>
#include <utility>

namespace vcomp::runtime {
namespace {

constexpr int kMostPasses = 8;
/// A pass gives up after this many moves, and a fiftieth of the vertices, that find no better cut.
constexpr size_t kFruitlessMoves = 100;

}  // namespace

Bisection::Bisection(const Graph& graph, Step step)
    : graph_(graph),
      step_(step),
      parts_(graph.size()),
      sides_(graph.size(), kOutside),
      gains_(graph.size()),
      marked_(graph.size()) {}

Parts Bisection::divide(const Graph& graph, uint32_t count, Step step) {
  Bisection bisection(graph, step);
  std::vector<uint32_t> all(graph.size());
  std::iota(all.begin(), all.end(), 0);
  bisection.split(std::move(all), 0, count);
  return std::move(bisection.parts_);
}

void Bisection::split(std::vector<uint32_t> members, uint32_t first, uint32_t count) {
  if (count == 1 || members.size() < 2) {
    for (const uint32_t vertex : members) parts_[vertex] = first;
    return;
  }
  uint64_t weight = 0;
  for (const uint32_t vertex : members) weight += graph_.weights[vertex];
  tolerance_ = static_cast<int64_t>(weight / 200 + weight / members.size());
  grow_first_side(members, weight * (count / 2) / count);
  for (int pass = 0; pass < kMostPasses && refine(members);) ++pass;
  std::array<std::vector<uint32_t>, 2> halves;
  for (const uint32_t vertex : members) halves[std::exchange(sides_[vertex], kOutside)].push_back(vertex);
  members = {};
  split(std::move(halves[0]), first, count / 2);
  split(std::move(halves[1]), first + count / 2, count - count / 2);
}

/// From a vertex at the rim, which is the last that a search from anywhere reaches.
void Bisection::grow_first_side(std::span<const uint32_t> members, uint64_t wanted) {
  for (const uint32_t vertex : members) sides_[vertex] = 1;
  excess_ = -static_cast<int64_t>(wanted);
  for (const uint32_t vertex : breadth_first(members, breadth_first(members, members.front()).back())) {
    const auto weight = static_cast<int64_t>(graph_.weights[vertex]);
    if (excess_ + weight / 2 >= 0) continue;
    sides_[vertex] = 0;
    excess_ += weight;
  }
}

std::vector<uint32_t> Bisection::breadth_first(std::span<const uint32_t> members, uint32_t start) {
  for (const uint32_t vertex : members) marked_[vertex] = false;
  std::vector<uint32_t> order;
  const auto reach = [&](uint32_t vertex) {
    if (sides_[vertex] == kOutside || marked_[vertex]) return;
    marked_[vertex] = true;
    order.push_back(vertex);
  };
  reach(start);
  for (size_t done = 0, next_root = 0; done < members.size(); ++done) {
    while (done == order.size()) reach(members[next_root++]);
    for (const Edge& edge : graph_.both.of(order[done])) reach(edge.to);
  }
  return order;
}

bool Bisection::refine(std::span<const uint32_t> members) {
  candidates_ = {};
  for (const uint32_t vertex : members) {
    marked_[vertex] = false;
    gains_[vertex] = 0;
    bool at_cut = false;
    for (const auto [to, weight] : graph_.both.of(vertex)) {
      if (sides_[to] == kOutside) continue;
      at_cut |= sides_[to] != sides_[vertex];
      gains_[vertex] += sides_[to] != sides_[vertex] ? weight : -int64_t{weight};
    }
    if (at_cut) offer(vertex);
  }
  moves_.clear();
  gained_ = 0;
  int64_t most = 0;
  size_t kept = 0;
  while (moves_.size() - kept < kFruitlessMoves + members.size() / 50 && step_(*this)) {
    if (gained_ <= most) continue;
    most = gained_;
    kept = moves_.size();
  }
  for (const uint32_t vertex : std::span(moves_).subspan(kept)) flip(vertex);
  return most > 0;
}

uint32_t Bisection::best(int side) {
  for (auto& queue = candidates_[side]; !queue.empty(); queue.pop()) {
    const auto [gain, vertex] = queue.top();
    if (!marked_[vertex] && gain == gains_[vertex]) return vertex;
  }
  return ivf::kNone;
}

bool Bisection::allows(int64_t weight) const {
  return std::abs(excess_ - weight) <= std::max(tolerance_, std::abs(excess_));
}

void Bisection::flip(uint32_t vertex) {
  const auto weight = static_cast<int64_t>(graph_.weights[vertex]);
  excess_ += sides_[vertex] == 0 ? -weight : weight;
  sides_[vertex] ^= 1;
}

void Bisection::move(uint32_t vertex) {
  gained_ += gains_[vertex];
  marked_[vertex] = true;
  moves_.push_back(vertex);
  flip(vertex);
  for (const auto [to, weight] : graph_.both.of(vertex)) {
    if (sides_[to] == kOutside || marked_[to]) continue;
    gains_[to] += (sides_[to] == sides_[vertex] ? -2 : 2) * int64_t{weight};
    offer(to);
  }
}

}  // namespace vcomp::runtime
