#include "runtime/options.h"

#include <gtest/gtest.h>

#include "runtime/observe/traces.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

std::string refusal(const std::vector<std::string>& arguments) {
  try {
    parse_options(arguments);
  } catch (const UsageError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Options, TakeBothFormsOfAValue) {
  const std::vector<std::string> arguments{
      "--stop-time",    "2 us",           "m.ivf", "--assert-level=ERROR", "--digest",
      "--wave=a=b.fst", "--wave-include", "x",     "--threads=1",          "--",
      "--odd"};
  const Options options = parse_options(arguments);
  EXPECT_EQ(options.stop_time, 2'000'000'000);
  EXPECT_EQ(options.assert_level, 2);
  EXPECT_TRUE(options.digest);
  EXPECT_EQ(options.wave, "a=b.fst");
  EXPECT_EQ(options.wave_includes, std::vector<std::string>{"x"});
  EXPECT_EQ(options.operands, (std::vector<std::string>{"m.ivf", "--odd"}));
}

TEST(Options, SayWhatIsWrong) {
  EXPECT_EQ(refusal({"--stop-tim=1ns"}), "unknown option '--stop-tim'; did you mean --stop-time?");
  EXPECT_EQ(refusal({"--stats", "--digest"}), "--stats needs a value: --stats=FILE.json");
  EXPECT_EQ(refusal({"--digest=1"}), "--digest takes no value");
  EXPECT_EQ(refusal({"--wave=tb.vhd"}), "--wave takes a file name that ends in .vcd or .fst, not 'tb.vhd'");
  EXPECT_EQ(refusal({"--wave-include=x"}), "--wave-include needs --wave");
  EXPECT_EQ(refusal({"--vectors=a", "--random-vectors=1"}),
            "--vectors and --random-vectors exclude each other");
  for (const char* bad :
       {"--stop-time=10", "--period=1fs", "--seed=-1", "--stop-delta=0", "--random-vectors=1e3"}) {
    EXPECT_NE(refusal({bad}).find(" takes a "), std::string::npos) << bad;
  }
}

TEST(Options, KeepTheLastValueOfAGeneric) {
  const std::vector<std::string> arguments{"-gSeed=1", "-gname=a=b", "-gSEED=2"};
  const std::vector<GenericSetting> generics = parse_options(arguments).sweep.generics;
  ASSERT_EQ(generics.size(), 2);
  EXPECT_EQ(generics[0].value, "a=b");
  EXPECT_EQ(generics[1].value, "2");
}

TEST(Options, ExpandTheValuesOfASweep) {
  const auto values = [](const std::string& list) {
    return parse_options(std::vector{"--sweep=n=" + list}).sweep.axes.at(0).values;
  };
  using Strings = std::vector<std::string>;
  EXPECT_EQ(values("-1..1, 0,8..13:4"), (Strings{"-1", "0", "1", "8", "12"}));
  EXPECT_EQ(values("../a,\"b, c\",1.5"), (Strings{"../a", "\"b, c\"", "1.5"}));
  EXPECT_EQ(values("9223372036854775807..9223372036854775807"), Strings{"9223372036854775807"});
}

TEST(Times, AreReadExactly) {
  EXPECT_EQ(parse_time("0"), 0);
  EXPECT_EQ(parse_time("1.5NS"), 1'500'000);
  EXPECT_EQ(parse_time("1_000 ps"), 1'000'000);
  EXPECT_EQ(parse_time(".25min"), 15'000'000'000'000'000);
  EXPECT_EQ(parse_time("9223372036854775807fs"), INT64_MAX);
  for (const char* bad :
       {"", "ns", "1", "-1ns", "1.5fs", "1.2.3ns", "9224sec", "9223372036854775808fs", "1 ns x"}) {
    EXPECT_EQ(parse_time(bad), std::nullopt) << bad;
  }
}

TEST(Times, ArePrintedInTheLargestWholeUnit) {
  EXPECT_EQ(format_time(0), "0ms");
  EXPECT_EQ(format_time(1'500'000), "1500ps");
  EXPECT_EQ(format_time(2'000'000'000'000'000), "2000ms");
}

TEST(Globs, MatchWholePaths) {
  EXPECT_TRUE(matches_glob("tb.*.q", "tb.a.q.b.q"));
  EXPECT_TRUE(matches_glob("t?.u(1)*", "tb.u(1)"));
  EXPECT_FALSE(matches_glob("tb.*.q", "tb.a.qq"));
  EXPECT_FALSE(matches_glob("tb", "tb.a"));
}

}  // namespace
}  // namespace vcomp::runtime
