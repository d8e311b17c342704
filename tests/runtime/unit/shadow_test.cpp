#include "runtime/kernel/shadow.h"

#include <gtest/gtest.h>

#include <random>

namespace vcomp::runtime {
namespace {

constexpr size_t kShadowedWords = 64 << 10;

TEST(Shadow, SavesOnlyTheWordsWritten) {
  Zeroed<uint64_t> memory(kShadowedWords);
  Shadow shadow;
  shadow.add_block(memory.data(), memory.size() * sizeof(uint64_t));
  memory[7] = memory[40'000] = 5;
  memory[20'000] = 0;
  EXPECT_EQ(shadow.save(false).size(), 2U);
  EXPECT_TRUE(shadow.save(false).empty());
}

TEST(Shadow, GoesBackAndForthThroughRandomWrites) {
  for (const bool whole_pages : {false, true}) {
    std::mt19937_64 random(1);
    Zeroed<uint64_t> memory(kShadowedWords);
    const auto contents = [&] { return std::vector(memory.data(), memory.data() + memory.size()); };
    const auto scribble = [&] {
      for (auto count = random() % 4; count > 0; --count) memory[random() % memory.size()] = random();
    };
    Shadow shadow;
    shadow.add_block(memory.data(), memory.size() * sizeof(uint64_t));
    // Enough saves for pages to cool, and be written again.
    for (int save = 0; save < 150; ++save) {
      scribble();
      shadow.save(whole_pages);
    }
    std::vector<std::vector<uint64_t>> states{contents()};
    std::vector<Shadow::Words> logs;
    for (int save = 0; save < 12; ++save) {
      scribble();
      logs.push_back(shadow.save(whole_pages));
      states.push_back(contents());
    }
    scribble();
    shadow.revert();
    for (size_t save = logs.size(); save-- > 0;) {
      shadow.exchange(logs[save]);
      ASSERT_TRUE(contents() == states[save]) << save;
    }
    for (Shadow::Words& log : logs) shadow.exchange(log);
    EXPECT_TRUE(contents() == states.back());
  }
}

}  // namespace

}  // namespace vcomp::runtime
