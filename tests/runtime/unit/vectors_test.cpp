#include "tests/runtime/harness.h"

namespace vcomp::runtime {
namespace {

constexpr const char* kTwoGates = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(n)\ny = AND(a, b)\nn = NOT(a)\n";

RunOutcome run_vectors(const std::string& text, const char* circuit = kTwoGates) {
  const ScratchFile file("v.txt", text);
  return run_model(model_of_bench(circuit), {"--vectors", file.path});
}

std::string as_utf16(std::string_view text) {
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide.append({c, '\0'});
  return wide;
}

TEST(Vectors, AreReadAsPeopleSaveThem) {
  for (const std::string& text :
       std::vector<std::string>{"01\n11\nX0\n", "0 1\r\n1\t1\r\nx,0", "0.0,1.0\n1.00,1\nX,0.0\n",
                                "\xEF\xBB\xBF# a title\n\n0;1; // first\n;;\n1_1 -- second\n-- third\nX0\n",
                                as_utf16("01\r\n11\r\nX0\r\n"), "sep=;\n\"B\";\"A\"\n\"1\";\"0\"\n1;1\n0;X\n",
                                "0\xC2\xA0"
                                "1\r'1' '1'\rX0\r"}) {
    const RunOutcome outcome = run_vectors(text);
    EXPECT_EQ(outcome.out + outcome.err, "0 1\n1 0\n0 X\n") << text;
  }
}

TEST(Vectors, MayBeAllDontCare) { EXPECT_EQ(run_vectors("--\n").out, "X X\n"); }

TEST(Vectors, AreCheckedBeforeAnyRuns) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"01\n0\n", ":2:2: error: the vector ends at input b, after 1 of its 2 values\n    0\n     ^\n"},
           {"01\n011\n", ":2:3: error: the vector has more than the 2 values"},
           {"01\n02\n", ":2:2: error: input b takes one of the characters UX01ZWLH-"},
           {"0,1\n#N/A,1\n", ":2:1: error: input a takes one of the characters UX01ZWLH-, not '#N/A'"},
           {"0.5,1\n", "not '.5'"},
           {"a,c\n01\n", ":1:3: error: 'c' is not an input"},
           {"a,a\n01\n", ":1:3: error: 'a' is named twice"},
           {"b\n01\n", "the header does not name input a"},
           {"# nothing\n", "holds no vector"}}) {
    const RunOutcome outcome = run_vectors(text);
    EXPECT_EQ(outcome.exit_code, 1);
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(contains(outcome.err, message)) << outcome.err;
  }
}

TEST(Vectors, GetOneClockEdgeEach) {
  EXPECT_EQ(run_vectors("1\n0\n0\n", "INPUT(d)\nOUTPUT(p)\nOUTPUT(q)\np = DFF(d)\nq = DFF(p)\n").out,
            "1 0\n0 1\n0 0\n");
}

TEST(Vectors, AreSampledBeforeTheEventsOfTheNextPeriod) {
  const ScratchFile file("v.txt", "00\n10\n10\n");
  EXPECT_EQ(run_model(model_of_bench(kTwoGates), {"--vectors", file.path, "--period=2ns"}).out,
            "U U\n0 1\n0 0\n");
}

// From state 0, SplitMix64 gives E220..., 6E78..., 06C4..., F88B...
TEST(RandomVectors, FollowTheDocumentedGenerator) {
  EXPECT_EQ(run_model(model_of_bench(kTwoGates), {"--random-vectors=2", "--seed=0"}).out, "0 0\n0 1\n");
}

TEST(RandomVectors, EndAtTheStopTime) {
  const RunOutcome outcome =
      run_model(model_of_bench(kTwoGates), {"--random-vectors=9", "--seed=0", "--stop-time=200ns"});
  EXPECT_EQ(outcome.out, "0 0\n0 1\n");
  EXPECT_EQ(outcome.exit_code, 0);
}

TEST(Statistics, CountEventsAndNameThePhases) {
  const ScratchFile vectors("v.txt", "00\n11\n");
  const ScratchFile stats("stats.json");
  for (const char* kernel : {"--digest", "--plain-kernel", "--seed=1"}) {
    ASSERT_EQ(run_model(model_of_bench(kTwoGates), {"--vectors", vectors.path, "--stats", stats.path, kernel})
                  .exit_code,
              0);
    for (const char* part :
         {"\"version\": 1,", "\"events\": 8,", "\"end_time_fs\": 200000000,", "\"simulate\": "}) {
      EXPECT_TRUE(contains(stats.text(), part)) << stats.text();
    }
  }
}

TEST(Statistics, NeedAWritablePathBeforeTheRunStarts) {
  const RunOutcome outcome =
      run_model(model_of_bench(kTwoGates), {"--random-vectors=1", "--stats=no/folder/s.json"});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_EQ(outcome.out + outcome.err,
            "vcomp: error: cannot write no/folder/s.json: No such file or directory\n");
}

TEST(Digest, DependsOnValuesTimesAndNamesButNotOnNumbering) {
  const auto digest = [](const char* circuit, const char* option) {
    const std::string out =
        run_model(model_of_bench(circuit), {"--random-vectors=9", "--digest", option}).out;
    return out.substr(out.find("digest "));
  };
  const std::string usual = digest(kTwoGates, "--seed=1");
  EXPECT_EQ(usual,
            digest("n = NOT(a)\ny = AND(b, a)\nINPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(n)\n", "--seed=1"));
  EXPECT_NE(usual, digest(kTwoGates, "--seed=2"));
  EXPECT_NE(usual, digest(kTwoGates, "--period=101ns"));
  EXPECT_NE(usual,
            digest("INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(m)\ny = AND(a, b)\nm = NOT(a)\n", "--seed=1"));
}

}  // namespace
}  // namespace vcomp::runtime
