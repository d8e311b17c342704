#include <csignal>
#include <thread>

#include "runtime/text.h"
#include "tests/runtime/harness.h"

namespace vcomp::runtime {
namespace {

constexpr const char* kInverter = "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n";
/// Oscillates, with an event every 2 ns, once its input has been 0 and then 1.
constexpr const char* kRing = "INPUT(a)\nOUTPUT(y)\ny = NAND(a, y)\n";

TEST(Waveform, HoldsEachChangeAndTheEndTime) {
  const ScratchFile vectors("v.txt", "0\nH\n");
  const ScratchFile wave("w.vcd");
  ASSERT_EQ(run_model(model_of_bench(kInverter), {"--vectors", vectors.path, "--wave", wave.path}).exit_code,
            0);
  EXPECT_EQ(wave.text(),
            "$version vcomp $end\n$timescale 1 fs $end\n$scope module top $end\n$var reg 1 % a $end\n"
            "$var reg 1 & y $end\n$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n0%\nx&\n$end\n"
            "#2000000\n1&\n#100000000\n1%\n#102000000\n0&\n#200000000\n");
}

TEST(Waveform, LosesNothingWhenItsRingWrapsRound) {
  const ScratchFile vectors("v.txt", "0\n1\n");
  const ScratchFile wave("w.vcd");
  run_model(model_of_bench(kRing),
            {"--vectors", vectors.path, "--period=200us", "--wave", wave.path, "--wave-include=/TOP/y"});
  std::string expected = "$end\n#2000000\n1%\n";
  for (int64_t step = 100'001; step < 200'000; ++step) {
    expected += "#" + std::to_string(step * 2'000'000) + (step % 2 == 0 ? "\n1%\n" : "\n0%\n");
  }
  EXPECT_TRUE(wave.text().ends_with(expected + "#400000000000\n"));
}

TEST(Waveform, KeepsAnOldFileIfAPatternIsWrong) {
  const ScratchFile wave("w.vcd", "old");
  const RunOutcome outcome =
      run_model(model_of_bench(kInverter), {"--wave", wave.path, "--wave-include=top.z*"});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_TRUE(contains(outcome.err, "top.z* matches no signal")) << outcome.err;
  EXPECT_EQ(wave.text(), "old");
}

TEST(Waveform, EndsTheRunWhenTheDiskIsFull) {
  const ScratchFile vectors("v.txt", "0\n1\n");
  const ScratchFile wave("w.vcd");
  std::filesystem::create_symlink("/dev/full", wave.path);
  const RunOutcome outcome =
      run_model(model_of_bench(kRing), {"--vectors", vectors.path, "--period=1hr", "--wave", wave.path});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_EQ(outcome.err, "vcomp: error: cannot write " + wave.path + ": No space left on device\n");
}

TEST(Interrupt, LeavesAWholeWaveform) {
  const ScratchFile vectors("v.txt", "0\n1\n");
  const ScratchFile wave("w.vcd");
  std::thread user([&] {
    std::error_code missing;
    while (std::filesystem::file_size(wave.path, missing) < 10'000 || missing) std::this_thread::yield();
    std::raise(SIGTERM);
  });
  const RunOutcome outcome =
      run_model(model_of_bench(kRing), {"--vectors", vectors.path, "--period=1hr", "--wave", wave.path});
  user.join();
  EXPECT_EQ(outcome.exit_code, 128 + SIGTERM);
  const std::string text = wave.text();
  const int64_t last_time = std::stoll(text.substr(text.rfind('#') + 1));
  EXPECT_EQ(outcome.err, "vcomp: interrupted at " + format_time(last_time) + "\n");
  EXPECT_TRUE(text.ends_with("&\n"));
}

}  // namespace
}  // namespace vcomp::runtime
