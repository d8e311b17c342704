// The foreground half of a tiered run: at each of the interpreter's turns, trades heat for code.
#include <utility>

#include "codegen/build.h"
#include "codegen/tier_compiler.h"

namespace vcomp::codegen {
namespace {

class TieredAccelerator final : public ivf::Accelerator {
 public:
  explicit TieredAccelerator(Options options) : options_(std::move(options)) {}

  [[nodiscard]] std::unique_ptr<ivf::Accelerator> another() const override {
    return make_accelerator(options_);
  }

  void attach(ivf::Machine& machine) override {
    machine_ = &machine;
    machine.set_turn([this] { take_turn(); });
  }

  void detach() override {
    if (machine_ != nullptr) machine_->set_turn({});
    machine_ = nullptr;
    compiler_.reset();
    has_started_ = false;
  }

 private:
  // A run too short for one turn touches neither the compiler nor the cache.
  void take_turn() {
    if (!std::exchange(has_started_, true)) start();
    if (!compiler_) return;
    std::vector<uint64_t> heat(machine_->model().bodies.size());
    for (uint32_t body = 0; body < heat.size(); ++body) heat[body] = machine_->heat(body);
    for (const auto& [body, entry, code] : compiler_->exchange(std::move(heat))) {
      entry == Entry::Call ? machine_->install(body, code) : machine_->install_takeover(body, code);
    }
  }

  void start() {
    try {
      compiler_.emplace(machine_->model(), options_);
    } catch (const std::runtime_error&) {
      // The interpreter gives the same results.
    }
  }

  Options options_;
  ivf::Machine* machine_ = nullptr;
  bool has_started_ = false;
  std::optional<TierCompiler> compiler_;
};

}  // namespace

std::unique_ptr<ivf::Accelerator> make_accelerator(const Options& options) {
  return std::make_unique<TieredAccelerator>(options);
}

}  // namespace vcomp::codegen
