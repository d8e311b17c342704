#include "codegen/emit/text.h"

#include <gtest/gtest.h>

#include <set>

#include "codegen/hash.h"
#include "codegen/units.h"

namespace vcomp::codegen {
namespace {

TEST(Text, IdentifiersKeepOnlyLettersAndDigits) {
  EXPECT_EQ(identifier_from("alu_core"), "alu_core");
  EXPECT_EQ(identifier_from("\\1 a*/ \xe9__b\\"), "a_b");
  EXPECT_EQ(identifier_from("\"+\""), "body");
  EXPECT_EQ(identifier_from(std::string(1000, 'x')).size(), 48);
}

TEST(Text, StringsCannotEndEarly) {
  EXPECT_EQ(string_literal("a\"b\\\n"), R"("a\42b\134\12")");
  EXPECT_EQ(string_literal(std::string_view("\0\2"
                                            "7\xff?",
                                            5)),
            R"("\0\0027\377\77")");
}

TEST(Text, NumbersAreExact) {
  EXPECT_EQ(integer_literal(-1), "(-1L)");
  EXPECT_EQ(integer_literal(INT64_MIN), "INT64_MIN");
  EXPECT_EQ(real_literal(std::bit_cast<int64_t>(3.0)), "3.0");
  EXPECT_EQ(real_literal(std::bit_cast<int64_t>(0.1)), "0.1");
  EXPECT_EQ(real_literal(std::bit_cast<int64_t>(-0.0)), "(-0.0)");
  EXPECT_EQ(real_literal(1), "real_of(1L)");
}

TEST(Hash, SeesEveryBitAndTheLength) {
  std::set<std::string> halves;
  size_t count = 0;
  for (size_t size = 1; size < 20; ++size) {
    for (size_t bit = 0; bit <= 8 * size; ++bit, count += 2) {
      std::string bytes(size, '\0');
      if (bit < 8 * size) bytes[bit / 8] = static_cast<char>(1 << bit % 8);
      halves.insert({hash_of(bytes).substr(0, kHashLength / 2), hash_of(bytes).substr(kHashLength / 2)});
    }
  }
  EXPECT_EQ(halves.size(), count);
}

TEST(Units, AreBalancedAndHoldEachFunctionOnce) {
  std::vector<Function> functions;
  for (size_t i = 1; i <= 100; ++i) functions.push_back({std::to_string(i), std::string(100 * i, ' ')});
  Unit all;
  for (const Function& function : functions) all.push_back(&function);

  const std::vector<Unit> units = make_units(all, 4);
  ASSERT_EQ(units.size(), 4);
  Unit found;
  for (const Unit& unit : units) {
    size_t size = 0;
    for (const Function* function : unit) size += function->text.size();
    EXPECT_NEAR(size, 505'000 / 4.0, 1000);
    found.insert(found.end(), unit.begin(), unit.end());
  }
  std::sort(found.begin(), found.end());
  EXPECT_EQ(found, all);
  EXPECT_EQ(make_units({all[0], all[1]}, 4).size(), 1);
  EXPECT_TRUE(make_units({}, 4).empty());
}

}  // namespace
}  // namespace vcomp::codegen
