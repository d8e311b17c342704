// The background half of a tiered run: threads that find or compile code for the hottest bodies.
#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>
#include <unordered_map>
#include <vector>

#include "codegen/build.h"
#include "codegen/toolchain/cache.h"
#include "codegen/toolchain/toolchain.h"
#include "codegen/units.h"

namespace vcomp::codegen {

class TierCompiler {
 public:
  struct Ready {
    uint32_t body;
    Entry entry;
    ivf::Code code;
  };

  /// Throws ivf::Error if there is nothing to compile with. The code that it gives is never unloaded.
  TierCompiler(const ivf::Model& model, const Options& options);
  /// Kills any compiler at once.
  ~TierCompiler();

  /// Takes the interpreter's count for each body, and gives the code that has come since the last call.
  std::vector<Ready> exchange(std::vector<uint64_t> heat);

 private:
  /// A function, with the bodies that have run and share it.
  struct Candidate {
    Function function;
    Entry entry = Entry::Call;
    std::vector<uint32_t> bodies;
    ivf::Code code = nullptr;
    bool is_taken = false;
  };
  using Batch = std::vector<Candidate*>;

  void spawn(void (TierCompiler::*loop)());
  void scout();
  void compile();
  bool is_stopping();
  std::vector<uint32_t> take_stuck_bodies();
  void meet(uint32_t body, Entry entry);
  Batch choose_batch();
  void compile_batch(const Batch& batch);
  ivf::Code load(const std::string& file, const std::string& symbol) const;
  void publish(Candidate& candidate, ivf::Code code);

  const ivf::Model& model_;
  Options options_;
  Toolchain toolchain_;
  Cache cache_;
  Commands commands_;

  std::mutex mutex_;  ///< Guards all that follows, and the candidates.
  std::condition_variable changed_;
  std::vector<uint64_t> heat_;
  uint64_t heat_version_ = 0;
  std::unordered_map<std::string, Candidate> candidates_;  ///< By the hash of their text.
  std::vector<Ready> ready_;
  /// The bodies that have been given code, with their heat at that time, until they are found to be stuck.
  std::vector<std::pair<uint32_t, uint64_t>> swapped_;
  size_t batches_ = 0;
  bool has_failed_ = false;
  bool is_stopping_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace vcomp::codegen
