#include "codegen/tier/scout.h"

#include <utility>

#include "codegen/tier/worker.h"

namespace vcomp::codegen {

Scout::Scout(const ivf::Model& model, CompilerPool& pool, bool debug)
    : model_(model), pool_(pool), debug_(debug), thread_(start_worker([this] { work(); })) {}

Scout::~Scout() {
  const std::scoped_lock lock(mutex_);
  is_stopping_ = true;
  woken_.notify_one();
}

std::vector<Scout::Errand> Scout::exchange(const std::vector<Errand>& errands) {
  const std::scoped_lock lock(mutex_);
  pending_.insert(pending_.end(), errands.begin(), errands.end());
  if (!errands.empty()) woken_.notify_one();
  return std::exchange(done_, {});
}

void Scout::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    woken_.wait(lock, [&] { return is_stopping_ || !pending_.empty(); });
    if (is_stopping_) return;
    Errand errand = pending_.front();
    pending_.pop_front();
    lock.unlock();
    errand.candidate = &pool_.enter(function_text(model_, model_.bodies[errand.body], debug_, errand.entry));
    lock.lock();
    done_.push_back(errand);
  }
}

}  // namespace vcomp::codegen
