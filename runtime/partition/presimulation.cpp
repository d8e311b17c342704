#include "runtime/partition/presimulation.h"

#include "ivf/files.h"
#include "ivf/netlist/tables.h"
#include "ivf/staging.h"
#include "runtime/reporter.h"

namespace vcomp::runtime {
namespace {

class EventCounter final : public Observer {
 public:
  void on_start(const Layout& layout, const uint8_t* /*values*/) override {
    layout_ = &layout;
    counts_ = Zeroed<uint32_t>(layout.size);
  }
  void on_change(const Change& change) override {
    for (Mask mask = change.bytes; mask != 0; mask &= mask - 1) {
      ++counts_[change.chunk * kChunkSize + std::countr_zero(mask)];
    }
  }

  /// Of the busiest byte, among the first of a long range.
  [[nodiscard]] uint64_t events(const ivf::NetRange& range) const {
    constexpr uint32_t kSampledBytes = 256;
    if (layout_ == nullptr || range.size == 0) return 0;
    const uint32_t* const first = counts_.data() + layout_->addresses[range.net] + range.offset;
    return *std::max_element(first, first + std::min(range.size, kSampledBytes));
  }

 private:
  const Layout* layout_ = nullptr;
  Zeroed<uint32_t> counts_;
};

void run_silently(Kernel& kernel, Time end, std::optional<Stimulus>& stimulus) {
  if (!stimulus) {
    kernel.run(end);
    return;
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> nowhere(std::fopen("/dev/null", "we"), std::fclose);
  if (!nowhere) return;
  Terminal terminal(nowhere.get(), nowhere.get());
  stimulus->drive(kernel, terminal,
                  [&](Time limit) { return kernel.run(std::min(limit, end)) && limit < end; });
}

}  // namespace

Activity presimulate(const ivf::Model& model, const Wiring& wiring, const Options& options,
                     const Environment& environment, std::optional<Stimulus> stimulus) {
  Reporter reporter(model, options, [](std::string_view) {});
  ivf::Staging staging;
  ivf::Machine machine(model, reporter);
  machine.files().stage(staging);
  if (environment.compiled != nullptr) machine.install(*environment.compiled);
  EventCounter counter;
  Kernel kernel(machine, {.delta_limit = options.stop_delta, .observers = {&counter}});
  reporter.attach(kernel);
  try {
    machine.start();
    run_silently(kernel, std::min(options.presimulate, options.stop_time), stimulus);
  } catch (const Finished&) {
    // What was counted until then serves.
  } catch (const std::runtime_error&) {
    // Likewise: the real run will meet the error, and report it.
  }

  Activity activity;
  for (const ivf::Process& process : model.processes) {
    uint64_t& activations = activity.activations.emplace_back();
    for (const auto& [range, role] : ivf::connections_of(model, process)) {
      if (role == ivf::Connection::Role::Trigger) activations += counter.events(range);
    }
  }
  for (uint32_t net = 0; net < model.nets.size(); ++net) {
    for (const auto [offset, end, process] : wiring.of(net)) {
      activity.events.push_back(counter.events({net, offset, end - offset}));
      // A process that wakes by timeouts ran about as often as its outputs changed.
      activity.activations[process] = std::max(activity.activations[process], activity.events.back());
    }
  }
  return activity;
}

}  // namespace vcomp::runtime
