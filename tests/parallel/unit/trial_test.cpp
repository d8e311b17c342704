#include "runtime/steering/trial.h"

#include <gtest/gtest.h>

namespace vcomp::runtime {
namespace {

using Kind = Trial::Finding::Kind;

constexpr Pace kSolo{1e12, 1e8, 1e6};

/// Two partitions on a clock of their own, with a census each millisecond.
class Race {
 public:
  Race(double bar, double stake) : trial_({kSolo, bar, stake}, 0) {}

  /// Until the next finding. `work` scales the activations of a cycle.
  std::optional<Trial::Finding> run(double speed_up, double seconds, double second_busy = 1,
                                    double work = 1) {
    constexpr double kTick = 0.001;
    for (const double end = now + seconds; now < end;) {
      now += kTick;
      time_ += static_cast<Time>(kSolo.time * speed_up * kTick / work);
      for (Effort& effort : efforts_) {
        effort.activations += static_cast<uint64_t>(kSolo.activations * speed_up * kTick / 2);
        effort.cycles += static_cast<uint64_t>(kSolo.cycles * speed_up * kTick / work);
      }
      efforts_[0].busy_seconds += kTick;
      efforts_[1].busy_seconds += kTick * second_busy;
      if (const auto finding = trial_.observe({now, time_, efforts_})) return finding;
    }
    return std::nullopt;
  }

  double now = 0;

 private:
  Trial trial_;
  Time time_ = 0;
  std::array<Effort, 2> efforts_{};
};

TEST(Trial, PassesAFastLegSoonAndThenWatchesIt) {
  Race race(1.04, 0.001);
  const Trial::Finding verdict = race.run(1.5, 0.006).value();
  EXPECT_EQ(verdict.kind, Kind::Passed);
  EXPECT_NEAR(verdict.speed_up, 1.5, 0.01);
  const Trial::Finding later = race.run(0.75, 0.02).value();
  EXPECT_EQ(later.kind, Kind::Watched);
  EXPECT_NEAR(later.speed_up, 0.75, 0.01);
  EXPECT_FALSE(later.has_changed);
  EXPECT_TRUE(race.run(1.5, 0.02, 1, 4).value().has_changed);
}

TEST(Trial, EndsWhenTheStakeIsLost) {
  Race race(1.6, 0.01);
  const Trial::Finding verdict = race.run(1.2, 1).value();
  EXPECT_EQ(verdict.kind, Kind::Failed);
  EXPECT_NEAR(verdict.speed_up, 1.2, 0.01);
  EXPECT_NEAR(race.now, 0.01 / (1 - 1.2 / 1.6), 0.003);
}

TEST(Trial, ForgivesASlowStart) {
  Race race(1.4, 0.02);
  EXPECT_FALSE(race.run(0.9, 0.02));
  const Trial::Finding verdict = race.run(1.6, 0.08).value();
  EXPECT_EQ(verdict.kind, Kind::Passed);
}

TEST(Trial, GivesUpALopsidedLegThatLosesNothing) {
  Race race(1.04, 0.02);
  const Trial::Finding verdict = race.run(1.03, 0.012, 0.25).value();
  EXPECT_EQ(verdict.kind, Kind::Failed);
  EXPECT_NEAR(verdict.unevenness, 1.6, 0.01);
}

TEST(Trial, FailsALegThatStandsStill) {
  Race race(1.04, 0.001);
  const Trial::Finding verdict = race.run(0, 0.3).value();
  EXPECT_EQ(verdict.kind, Kind::Failed);
  EXPECT_EQ(verdict.speed_up, 0);
}

}  // namespace
}  // namespace vcomp::runtime
