// Emits a machine's bodies and enters them in the pool, off the simulation's thread.
#pragma once

#include <deque>

#include "codegen/tier/pool.h"

namespace vcomp::codegen {

class Scout {
 public:
  struct Errand {
    uint32_t body;
    Entry entry;
    Candidate* candidate = nullptr;  ///< Set once it is done.
  };

  Scout(const ivf::Model& model, CompilerPool& pool, bool debug);
  ~Scout();

  /// Takes more errands, and gives those that are done.
  std::vector<Errand> exchange(const std::vector<Errand>& errands);

 private:
  void work();

  const ivf::Model& model_;
  CompilerPool& pool_;
  bool debug_;

  std::mutex mutex_;  ///< Guards all that follows. It is never held for long.
  std::condition_variable woken_;
  std::deque<Errand> pending_;
  std::vector<Errand> done_;
  bool is_stopping_ = false;
  std::jthread thread_;
};

}  // namespace vcomp::codegen
