// The passes never change what random code does. VCOMP_SEEDS asks for more seeds than the usual.
#include <gtest/gtest.h>

#include <cstdlib>

#include "ivf/dump.h"
#include "ivf/passes/optimise.h"
#include "ivf/verify.h"
#include "tests/ivf/unit/assembler.h"
#include "tests/ivf/unit/random_model.h"

namespace vcomp::ivf::test {
namespace {

uint32_t seed_count() {
  const char* wanted = std::getenv("VCOMP_SEEDS");
  return wanted != nullptr ? std::stoul(wanted) : 600;
}

testing::AssertionResult is_preserved(uint32_t seed, const std::string& words) {
  const Model original = random_model(seed);
  Model model = original;
  optimise(model, PassOptions::parse("verify," + words));
  const std::string before = behaviour(original);
  const std::string after = verify(model) + behaviour(model);
  if (before == after) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "seed " << seed << ' ' << words << '\n'
                                     << dump(original) << before << '\n'
                                     << dump(model) << after;
}

TEST(Equivalence, AllPasses) {
  for (uint32_t seed = 0; seed < seed_count(); ++seed) ASSERT_TRUE(is_preserved(seed, ""));
}

TEST(Equivalence, NoPassCountsOnAnother) {
  const std::vector<std::string_view> names = pass_names();
  for (uint32_t seed = 0; seed < seed_count(); ++seed)
    ASSERT_TRUE(is_preserved(1'000'000 + seed, "-" + std::string(names[seed % names.size()])));
}

TEST(Equivalence, PassesMayRunTwice) {
  for (uint32_t seed = 0; seed < seed_count() / 4; ++seed) {
    Model model = random_model(2'000'000 + seed);
    const std::string before = behaviour(model);
    for (int time = 0; time < 2; ++time) optimise(model, PassOptions::parse("verify"));
    ASSERT_EQ(behaviour(model), before) << "seed " << seed;
  }
}

TEST(Equivalence, MostRandomModelsRunToTheEnd) {
  int failures = 0;
  for (uint32_t seed = 0; seed < 100; ++seed)
    failures += behaviour(random_model(seed)).find(" at ") != std::string::npos ? 1 : 0;
  EXPECT_GT(failures, 0);
  EXPECT_LT(failures, 50);
}

}  // namespace
}  // namespace vcomp::ivf::test
