#include "codegen/tier/pool.h"

#include <dlfcn.h>

#include <algorithm>

#include "codegen/emit/text.h"
#include "codegen/hash.h"
#include "codegen/tier/worker.h"
#include "codegen/toolchain/files.h"

namespace vcomp::codegen {
namespace {

// Heat is counted in interpreted instructions, and size in bytes of C++.

/// A batch has had at least this much heat, so a run of a few hundredths of a second starts no compiler.
constexpr uint64_t kLeastBatchHeat = 25'000'000;
/// A function is worth compiling once the interpreter has spent about a twentieth of what that takes.
constexpr uint64_t kLeastHeatPerByte = 200;
/// The first batch is small, to bring the hottest code soon. Later ones grow, to start fewer compilers.
constexpr size_t kFirstBatchSize = 24 << 10;
constexpr size_t kLargestBatchSize = 96 << 10;

}  // namespace

CompilerPool::CompilerPool(const Options& options)
    : toolchain_(options, Toolchain::Product::SharedObject),
      cache_(options.cache, toolchain_.recipe()),
      commands_(cache_.workspace(), Commands::Place::Background) {
  // One processor is the simulation's.
  const unsigned compilers = options.jobs != 0 ? options.jobs : std::clamp(job_count(options) - 1, 1U, 8U);
  for (unsigned i = 0; i < compilers; ++i) threads_.push_back(start_worker([this] { work(); }));
}

CompilerPool::~CompilerPool() {
  {
    const std::scoped_lock lock(mutex_);
    is_stopping_ = true;
  }
  woken_.notify_all();
  commands_.cancel();
}

Candidate& CompilerPool::enter(std::string text) {
  // Which of the bodies that share a function comes first depends on timing, so its name must not count.
  const std::string symbol = "body_" + hash_of(text);
  const std::string file = cache_.fetch(symbol);
  const ivf::Code cached = file.empty() ? nullptr : load(file, symbol);

  const std::scoped_lock lock(mutex_);
  const auto [entry, is_new] = candidates_.try_emplace(symbol);
  Candidate& candidate = entry->second;
  if (!is_new) return candidate;
  candidate.code = cached;
  if (cached != nullptr) return candidate;
  candidate.function = {symbol, std::move(text)};
  waiting_.push_back(&candidate);
  return candidate;
}

// A call that comes too early to be seen is made up for by the next one.
void CompilerPool::wake() { woken_.notify_one(); }

void CompilerPool::work() {
  std::unique_lock lock(mutex_);
  while (!is_stopping_) {
    const Batch batch = choose_batch();
    if (batch.empty()) {
      woken_.wait(lock);
      continue;
    }
    lock.unlock();
    compile(batch);
    lock.lock();
  }
}

CompilerPool::Batch CompilerPool::choose_batch() {
  std::vector<std::pair<uint64_t, Candidate*>> by_worth;
  uint64_t total_heat = 0;
  for (Candidate* candidate : waiting_) {
    const uint64_t heat = candidate->heat;
    const uint64_t worth = heat / candidate->function.text.size();
    if (worth < kLeastHeatPerByte) continue;
    by_worth.emplace_back(worth, candidate);
    total_heat += heat;
  }
  if (total_heat < kLeastBatchHeat) return {};

  std::ranges::sort(by_worth, std::greater());
  const size_t room = std::min(kFirstBatchSize * ++batches_, kLargestBatchSize);
  Batch batch;
  size_t size = 0;
  for (const auto& [worth, candidate] : by_worth) {
    size += candidate->function.text.size();
    if (size > room && !batch.empty()) break;
    batch.push_back(candidate);
    std::erase(waiting_, candidate);
  }
  return batch;
}

void CompilerPool::compile(const Batch& batch) {
  Unit unit;
  for (const Candidate* candidate : batch) unit.push_back(&candidate->function);
  const std::string& name = unit.front()->symbol;
  append_bytes(concat(cache_.workspace(), "/", name, ".cpp"), unit_text(unit));
  commands_.run(toolchain_.compile(name));
  commands_.run_either(toolchain_.link_shared_object(name));
  cache_.store(name + ".so", symbols_of(unit));
  for (Candidate* candidate : batch) {
    candidate->code = load(name + ".so", candidate->function.symbol);
    if (candidate->code == nullptr) throw ivf::Error("cannot load compiled code");
  }
}

ivf::Code CompilerPool::load(const std::string& file, const std::string& symbol) const {
  void* library = dlopen((cache_.workspace() + "/" + file).c_str(), RTLD_NOW | RTLD_LOCAL);
  return library == nullptr ? nullptr : reinterpret_cast<ivf::Code>(dlsym(library, symbol.c_str()));
}

}  // namespace vcomp::codegen
