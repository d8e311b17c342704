#include <gtest/gtest.h>

#include "ivf/binary.h"
#include "runtime/kernel/kernel.h"

namespace vcomp::runtime {
namespace {

constexpr Time kNanosecond = 1'000'000;
constexpr Time kEnd = 400 * kNanosecond;

/// Logs the reports and the events of a run.
class LoggedRun final : ivf::Host, Observer {
 public:
  LoggedRun(bool plain, bool logs_events)
      : kernel_(machine_, {.plain = plain, .observers = std::vector<Observer*>(logs_events ? 1 : 0, this)}) {}

  Kernel& kernel() { return kernel_; }
  std::string run_until(Time time) {
    kernel_.run(time);
    return std::exchange(log_, {});
  }

 private:
  void report(const ivf::Site&, int64_t, std::string_view text) override {
    log_ += std::to_string(kernel_.moment().time) + " " + std::string(text) + "\n";
  }
  void finish(const ivf::Site&, int64_t, bool, bool) override {}
  void output(std::string_view) override {}
  void on_start(const Layout&, const uint8_t*) override {}
  void on_change(const Change& change) override {
    log_ += std::to_string(change.moment.time) + "+" + std::to_string(change.moment.delta) + " ";
    log_.append(change.values.bytes.begin(), change.values.bytes.end());
  }

  const ivf::Model model_ = ivf::read_model(BUSY_MODEL);
  ivf::Machine machine_{model_, *this};
  Kernel kernel_;
  std::string log_;
};

TEST(Snapshot, ReplaysTheSameFutureFromAnyTime) {
  for (const auto& [plain, logs_events] : {std::pair(false, false), {false, true}, {true, true}}) {
    const std::string whole = LoggedRun(plain, logs_events).run_until(kEnd);
    ASSERT_GT(std::count(whole.begin(), whole.end(), '\n'), 30);

    LoggedRun run(plain, logs_events);
    std::vector<std::pair<std::shared_ptr<const Kernel::Snapshot>, size_t>> saved{
        {run.kernel().snapshot(), 0}};
    std::string past;
    for (Time time = 0; time < kEnd; time += 13 * kNanosecond) {
      past += run.run_until(time);
      saved.emplace_back(run.kernel().snapshot(), past.size());
    }
    EXPECT_EQ(past + run.run_until(kEnd), whole);
    for (const auto& [snapshot, seen] : saved) {
      run.kernel().restore(*snapshot);
      EXPECT_EQ(run.run_until(kEnd), whole.substr(seen));
    }
  }
}

}  // namespace
}  // namespace vcomp::runtime
