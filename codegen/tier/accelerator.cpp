// The foreground of a tiered run: at each of the interpreter's turns, reports heat and installs code.
#include <algorithm>
#include <optional>
#include <utility>

#include "codegen/build.h"
#include "codegen/tier/scout.h"

namespace vcomp::codegen {
namespace {

/// Fewer interpreted instructions do not repay emitting a body in order to look for it in the cache.
constexpr uint64_t kLeastHeatToEmit = 2'000;
/// This many after a body was given code show that one call of it goes on and on.
constexpr uint64_t kLeastHeatWhenStuck = 4'000'000;

/// What the accelerators of a run's partitions share. The pool lasts while one of them uses it.
class Family {
 public:
  explicit Family(Options options) : options_(std::move(options)) {}

  [[nodiscard]] const Options& options() const { return options_; }

  /// Null if there is nothing to compile with.
  std::shared_ptr<CompilerPool> pool() {
    const std::scoped_lock lock(mutex_);
    std::shared_ptr<CompilerPool> pool = pool_.lock();
    try {
      if (!pool) pool_ = pool = std::make_shared<CompilerPool>(options_);
    } catch (const std::runtime_error&) {
      return nullptr;
    }
    return pool;
  }

 private:
  Options options_;
  std::mutex mutex_;
  std::weak_ptr<CompilerPool> pool_;
};

/// Follows each body of one machine from the interpreter to its code.
class Promoter {
 public:
  Promoter(ivf::Machine& machine, std::shared_ptr<CompilerPool> pool, bool debug)
      : machine_(machine),
        pool_(std::move(pool)),
        scout_(machine.model(), *pool_, debug),
        watches_(machine.model().bodies.size()) {}

  void take_turn() {
    for (const Scout::Errand& errand : scout_.exchange(new_errands())) wishes_.push_back({errand});
    std::erase_if(wishes_, [this](Wish& wish) { return grant(wish); });
    pool_->wake();
  }

 private:
  /// The heat at which a body needs code next, and of which kind.
  struct Watch {
    uint64_t heat = kLeastHeatToEmit;
    Entry entry = Entry::Call;
  };
  struct Wish {
    Scout::Errand errand;
    uint64_t reported_heat = 0;
  };

  std::vector<Scout::Errand> new_errands() {
    std::vector<Scout::Errand> errands;
    for (uint32_t body = 0; body < watches_.size(); ++body) {
      if (machine_.heat(body) < watches_[body].heat) continue;
      errands.push_back({body, watches_[body].entry});
      watches_[body].heat = UINT64_MAX;
    }
    std::ranges::sort(errands, std::greater(),
                      [&](const Scout::Errand& errand) { return machine_.heat(errand.body); });
    return errands;
  }

  bool grant(Wish& wish) {
    const auto [body, entry, candidate] = wish.errand;
    const uint64_t heat = machine_.heat(body);
    const ivf::Code code = candidate->code;
    if (code == nullptr) {
      if (heat != wish.reported_heat) candidate->heat += heat - std::exchange(wish.reported_heat, heat);
      return false;
    }
    if (entry == Entry::Takeover) {
      machine_.install_takeover(body, code);
    } else {
      machine_.install(body, code);
      watches_[body] = {heat + kLeastHeatWhenStuck, Entry::Takeover};
    }
    return true;
  }

  ivf::Machine& machine_;
  std::shared_ptr<CompilerPool> pool_;
  Scout scout_;
  std::vector<Watch> watches_;
  std::vector<Wish> wishes_;
};

class TieredAccelerator final : public ivf::Accelerator {
 public:
  explicit TieredAccelerator(std::shared_ptr<Family> family) : family_(std::move(family)) {}

  [[nodiscard]] std::unique_ptr<ivf::Accelerator> another() const override {
    return std::make_unique<TieredAccelerator>(family_);
  }

  void attach(ivf::Machine& machine) override {
    machine_ = &machine;
    machine.set_turn([this] { take_turn(); });
  }

  void detach() override {
    if (machine_ != nullptr) machine_->set_turn({});
    machine_ = nullptr;
    promoter_.reset();
    has_started_ = false;
  }

 private:
  // A run too short for one turn touches neither the compiler nor the cache.
  void take_turn() {
    if (!std::exchange(has_started_, true)) {
      if (auto pool = family_->pool())
        promoter_.emplace(*machine_, std::move(pool), family_->options().debug);
    }
    if (promoter_) promoter_->take_turn();
  }

  std::shared_ptr<Family> family_;
  ivf::Machine* machine_ = nullptr;
  bool has_started_ = false;
  std::optional<Promoter> promoter_;
};

}  // namespace

std::unique_ptr<ivf::Accelerator> make_accelerator(const Options& options) {
  return std::make_unique<TieredAccelerator>(std::make_shared<Family>(options));
}

}  // namespace vcomp::codegen
