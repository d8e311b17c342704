#include "runtime/steering/moves.h"

#include <gtest/gtest.h>

namespace vcomp::runtime {
namespace {

Graph path_graph(uint32_t size) {
  std::vector<Arc> arcs;
  for (uint32_t vertex = 1; vertex < size; ++vertex) arcs.push_back({vertex - 1, {vertex, 1}});
  return {std::vector<uint64_t>(size, 1), arcs};
}

TEST(Moves, TakeTheBorderFirst) {
  Parts parts{0, 0, 0, 0, 0, 0, 1, 1};
  EXPECT_DOUBLE_EQ(even_out(path_graph(8), std::vector<double>(8, 1), ivf::kNone, 2, parts), 4.0 / 6);
  EXPECT_EQ(parts, (Parts{0, 0, 0, 0, 1, 1, 1, 1}));
}

TEST(Moves, LeaveAnEvenLoadAlone) {
  Parts parts{0, 0, 0, 1};
  EXPECT_DOUBLE_EQ(even_out(path_graph(4), std::vector<double>{1, 1, 1, 3}, ivf::kNone, 2, parts), 1);
  EXPECT_EQ(parts, (Parts{0, 0, 0, 1}));
}

TEST(Moves, GainNothingFromOneHeavyVertex) {
  Parts parts{0, 0, 1};
  EXPECT_DOUBLE_EQ(even_out(path_graph(3), std::vector<double>{0, 9, 0}, ivf::kNone, 2, parts), 1);
  EXPECT_EQ(parts[1], 0U);
}

TEST(Moves, SpareThePinnedVertex) {
  Parts parts{0, 0, 1};
  EXPECT_DOUBLE_EQ(even_out(path_graph(3), std::vector<double>{5, 5, 0}, 1, 2, parts), 0.5);
  EXPECT_EQ(parts, (Parts{1, 0, 1}));
}

TEST(Moves, FillEveryLightPartition) {
  Parts parts(12, 0);
  EXPECT_DOUBLE_EQ(even_out(path_graph(12), std::vector<double>(12, 1), ivf::kNone, 4, parts), 0.25);
}

}  // namespace

}  // namespace vcomp::runtime
