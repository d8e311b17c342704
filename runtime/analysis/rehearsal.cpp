#include "runtime/analysis/rehearsal.h"

#include <future>

#include "ivf/files.h"
#include "ivf/staging.h"
#include "runtime/reporter.h"
#include "runtime/vectors/stimulus.h"

namespace vcomp::runtime {
namespace {

constexpr std::chrono::seconds kLongestRehearsal{2};

/// Sets a flag when the time is up.
class Alarm {
 public:
  Alarm()
      : waiter_(std::async(std::launch::async, [this, cancelled = cancel_.get_future()] {
          cancelled.wait_for(kLongestRehearsal);
          has_rung = true;
        })) {}
  ~Alarm() { cancel_.set_value(); }
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;

  std::atomic<bool> has_rung{false};

 private:
  std::promise<void> cancel_;
  std::future<void> waiter_;
};

void run_until_alarm(Kernel& kernel, const ivf::Model& model, const Options& options, Time end,
                     const Alarm& alarm) {
  const auto advance = [&](Time limit) {
    return kernel.run(std::min(limit, end), &alarm.has_rung) && limit < end;
  };
  if (options.vectors.empty() && options.random_vectors < 0) {
    advance(end);
    return;
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> nowhere(std::fopen("/dev/null", "we"), std::fclose);
  if (!nowhere) return;
  Terminal terminal(nowhere.get(), nowhere.get());
  Stimulus(model, options).drive(kernel, terminal, advance);
}

}  // namespace

Survey rehearse(const ivf::Model& model, const Wiring& wiring, const Options& options,
                const Environment& environment, Time end) {
  Reporter reporter(model, options, [](std::string_view) {});
  ivf::Staging staging;
  ivf::Machine machine(model, reporter);
  machine.files().stage(staging);
  if (environment.compiled != nullptr) machine.install(*environment.compiled);
  Kernel kernel(machine, {.plain = options.plain_kernel, .delta_limit = options.stop_delta});
  reporter.attach(kernel);
  const auto detach = [](ivf::Accelerator* accelerator) {
    accelerator->detach();
    delete accelerator;
  };
  std::unique_ptr<ivf::Accelerator, decltype(detach)> accelerator(nullptr, detach);
  if (environment.accelerator != nullptr) {
    std::unique_ptr<ivf::Accelerator> another = environment.accelerator->another();
    another->attach(machine);
    accelerator.reset(another.release());
  }
  Surveyor surveyor(kernel, model, wiring);
  const Alarm alarm;
  try {
    machine.start();
    run_until_alarm(kernel, model, options, end, alarm);
  } catch (const Finished&) {
    // What was seen until then serves.
  } catch (const std::runtime_error&) {
    // Likewise: the real run has reported any error.
  }
  Survey survey = surveyor.finish();
  survey.is_cut_short = alarm.has_rung;
  return survey;
}

}  // namespace vcomp::runtime
