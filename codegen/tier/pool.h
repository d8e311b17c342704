// The compilers of a tiered run, which all of its machines share: they work on the hottest functions first.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <vector>

#include "codegen/build.h"
#include "codegen/toolchain/cache.h"
#include "codegen/toolchain/toolchain.h"
#include "codegen/units.h"

namespace vcomp::codegen {

/// A function that some body could run as.
struct Candidate {
  Function function;
  std::atomic<uint64_t> heat = 0;         ///< The instructions that have been interpreted for want of it.
  std::atomic<ivf::Code> code = nullptr;  ///< Never unloaded.
};

class CompilerPool {
 public:
  /// Throws ivf::Error if there is nothing to compile with.
  explicit CompilerPool(const Options& options);
  /// Kills any compiler at once.
  ~CompilerPool();

  /// The one candidate with this text, which has its code already if the cache had it.
  Candidate& enter(std::string text);
  /// Has an idle compiler look at the candidates' heat again. Never waits.
  void wake();

 private:
  using Batch = std::vector<Candidate*>;

  void work();
  Batch choose_batch();
  void compile(const Batch& batch);
  [[nodiscard]] ivf::Code load(const std::string& file, const std::string& symbol) const;

  Toolchain toolchain_;
  Cache cache_;
  Commands commands_;

  std::mutex mutex_;  ///< Guards all that follows.
  std::condition_variable woken_;
  std::unordered_map<std::string, Candidate> candidates_;  ///< By symbol.
  std::vector<Candidate*> waiting_;
  size_t batches_ = 0;
  bool is_stopping_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace vcomp::codegen
