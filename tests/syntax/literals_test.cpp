#include "frontend/syntax/literals.h"

#include <gtest/gtest.h>

#include <cmath>

namespace vcomp::syntax {
namespace {

TEST(Literals, Integers) {
  EXPECT_EQ(integer_value("1e3"), 1000);
  EXPECT_EQ(integer_value("16#e#e+1"), 224);
  EXPECT_EQ(integer_value("2#1010#"), 10);
  EXPECT_EQ(integer_value("0e999999999999999999999"), 0);
  EXPECT_EQ(integer_value("9223372036854775807"), INT64_MAX);
  EXPECT_EQ(integer_value("9223372036854775808"), std::nullopt);
  EXPECT_EQ(integer_value("1e19"), std::nullopt);
}

TEST(Literals, Reals) {
  EXPECT_EQ(real_value("0.1"), 0.1);
  EXPECT_EQ(real_value("1.7976931348623157e308"), 1.7976931348623157e308);
  EXPECT_EQ(real_value("16#f.ff#e+2"), 4095.0);
  EXPECT_EQ(real_value("2#1.1#e-1"), 0.75);
  EXPECT_EQ(real_value("12"), 12.0);
  EXPECT_TRUE(std::isinf(real_value("1.0e309")));
  EXPECT_TRUE(std::isinf(real_value("16#1.0#e99999")));
}

TEST(Literals, BitStrings) {
  const std::pair<const char*, const char*> cases[] = {
      {"B\"1_0\"", "10"},
      {"o\"71\"", "111001"},
      {"X\"a-\"", "1010----"},
      {"x\"\"", ""},
      {"6x\"F\"", "001111"},
      {"6SX\"Z\"", "ZZZZZZ"},
      {"5ux\"1F\"", "11111"},
      {"3sx\"F\"", "111"},
      {"d\"10\"", "1010"},
      {"8D\"5\"", "00000101"},
      {"d\"4294967296\"", "100000000000000000000000000000000"}};
  for (const auto& [literal, characters] : cases) {
    EXPECT_EQ(expand_bit_string(literal).error, "") << literal;
    EXPECT_EQ(expand_bit_string(literal).characters, characters) << literal;
  }
  for (const char* literal :
       {"b\"2\"", "o\"8\"", "x\"_1\"", "d\"A\"", "3x\"8\"", "3sx\"7\"", "99999999999x\"0\""}) {
    EXPECT_NE(expand_bit_string(literal).error, "") << literal;
  }
}

}  // namespace
}  // namespace vcomp::syntax
