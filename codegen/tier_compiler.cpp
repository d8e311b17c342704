#include "codegen/tier_compiler.h"

#include <dlfcn.h>

#include <algorithm>
#include <csignal>
#include <utility>

#include "codegen/emit/text.h"
#include "codegen/hash.h"
#include "codegen/toolchain/files.h"

namespace vcomp::codegen {
namespace {

// Heat is counted in interpreted instructions, and size in bytes of C++.

/// Less than this does not repay emitting a body in order to look for it in the cache.
constexpr uint64_t kLeastHeatToMeet = 2'000;
/// A batch has had at least this much heat, so a run of less than about a tenth of a second starts no
/// compiler.
constexpr uint64_t kLeastBatchHeat = 25'000'000;
/// A function is worth compiling once the interpreter has spent about a twentieth of what that takes.
constexpr uint64_t kLeastHeatPerByte = 200;
/// This much heat after a body was given code shows that one call of it goes on and on.
constexpr uint64_t kLeastHeatWhenStuck = 4'000'000;
/// The first batch is small, to bring the hottest code soon. Later ones grow, to start fewer compilers.
constexpr size_t kFirstBatchSize = 24 << 10;
constexpr size_t kLargestBatchSize = 96 << 10;

}  // namespace

TierCompiler::TierCompiler(const ivf::Model& model, const Options& options)
    : model_(model),
      options_(options),
      toolchain_(options, Toolchain::Product::SharedObject),
      cache_(options.cache, toolchain_.recipe()),
      commands_(cache_.workspace(), Commands::Place::Background) {
  spawn(&TierCompiler::scout);
  // One processor is the simulation's.
  const unsigned compilers = options.jobs != 0 ? options.jobs : std::clamp(job_count(options) - 1, 1U, 8U);
  for (unsigned i = 0; i < compilers; ++i) spawn(&TierCompiler::compile);
}

TierCompiler::~TierCompiler() {
  {
    const std::scoped_lock lock(mutex_);
    is_stopping_ = true;
  }
  changed_.notify_all();
  commands_.cancel();
  for (std::thread& thread : threads_) thread.join();
}

std::vector<TierCompiler::Ready> TierCompiler::exchange(std::vector<uint64_t> heat) {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return {};
  heat_ = std::move(heat);
  ++heat_version_;
  changed_.notify_all();
  for (const Ready& ready : ready_) {
    if (ready.entry == Entry::Call) swapped_.emplace_back(ready.body, heat_[ready.body]);
  }
  return std::exchange(ready_, {});
}

void TierCompiler::spawn(void (TierCompiler::*loop)()) {
  // Signals are for the simulation's thread.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  try {
    threads_.emplace_back([this, loop] {
      try {
        (this->*loop)();
      } catch (const std::exception&) {
        const std::scoped_lock lock(mutex_);
        has_failed_ = true;
      }
    });
  } catch (const std::system_error&) {
    // With no thread to spare, the bodies stay interpreted.
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

bool TierCompiler::is_stopping() {
  const std::scoped_lock lock(mutex_);
  return is_stopping_;
}

// Emits each body once it has run, and takes what the cache has without waiting for a compiler.
void TierCompiler::scout() {
  std::vector<bool> is_met(model_.bodies.size());
  for (uint64_t seen = 0;;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return is_stopping_ || heat_version_ != seen; });
    if (is_stopping_) return;
    seen = heat_version_;
    const std::vector<uint64_t> heat = heat_;
    const std::vector<uint32_t> stuck = take_stuck_bodies();
    lock.unlock();
    for (const uint32_t body : stuck) meet(body, Entry::Takeover);

    std::vector<uint32_t> bodies;
    for (uint32_t body = 0; body < heat.size(); ++body) {
      if (!is_met[body] && heat[body] >= kLeastHeatToMeet) bodies.push_back(body);
    }
    std::ranges::sort(bodies, std::greater(), [&](uint32_t body) { return heat[body]; });
    for (const uint32_t body : bodies) {
      if (is_stopping()) return;
      is_met[body] = true;
      meet(body, Entry::Call);
    }
  }
}

// A body that has code and is still being interpreted is in a long call.
std::vector<uint32_t> TierCompiler::take_stuck_bodies() {
  std::vector<uint32_t> stuck;
  std::erase_if(swapped_, [&](const auto& swap) {
    const bool is_stuck = heat_[swap.first] - swap.second >= kLeastHeatWhenStuck;
    if (is_stuck) stuck.push_back(swap.first);
    return is_stuck;
  });
  return stuck;
}

void TierCompiler::meet(uint32_t body, Entry entry) {
  Function function = emit_function(model_, body, options_.debug, entry);
  // Which of the bodies that share a function comes first depends on timing, so its name must not count.
  function.symbol = "body_" + hash_of(function.text);
  const std::string file = cache_.fetch(function.symbol);
  const ivf::Code cached = file.empty() ? nullptr : load(file, function.symbol);

  const std::scoped_lock lock(mutex_);
  Candidate& candidate = candidates_[function.symbol];
  if (candidate.bodies.empty()) candidate.function = std::move(function);
  candidate.entry = entry;
  candidate.bodies.push_back(body);
  if (candidate.code != nullptr) return ready_.push_back({body, entry, candidate.code});
  if (cached != nullptr) publish(candidate, cached);
}

void TierCompiler::compile() {
  for (uint64_t seen = 0;;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return is_stopping_ || heat_version_ != seen; });
    if (is_stopping_ || has_failed_) return;
    seen = heat_version_;
    const Batch batch = choose_batch();
    lock.unlock();
    if (!batch.empty()) compile_batch(batch);
  }
}

TierCompiler::Batch TierCompiler::choose_batch() {
  struct Choice {
    Candidate* candidate;
    uint64_t heat;
    size_t size;
  };
  std::vector<Choice> choices;
  uint64_t total_heat = 0;
  for (auto& [symbol, candidate] : candidates_) {
    if (candidate.is_taken) continue;
    Choice choice{&candidate, 0, candidate.function.text.size()};
    for (const uint32_t body : candidate.bodies) choice.heat += heat_[body];
    if (choice.heat / choice.size < kLeastHeatPerByte) continue;
    choices.push_back(choice);
    total_heat += choice.heat;
  }
  if (total_heat < kLeastBatchHeat) return {};

  std::ranges::sort(choices, std::greater(), [](const Choice& choice) { return choice.heat / choice.size; });
  const size_t room = std::min(kFirstBatchSize * ++batches_, kLargestBatchSize);
  Batch batch;
  size_t size = 0;
  for (const Choice& choice : choices) {
    size += choice.size;
    if (size > room && !batch.empty()) break;
    choice.candidate->is_taken = true;
    batch.push_back(choice.candidate);
  }
  return batch;
}

void TierCompiler::compile_batch(const Batch& batch) {
  Unit unit;
  for (const Candidate* candidate : batch) unit.push_back(&candidate->function);
  const std::string& name = unit.front()->symbol;
  append_bytes(concat(cache_.workspace(), "/", name, ".cpp"), unit_text(unit));
  commands_.run(toolchain_.compile(name));
  commands_.run_either(toolchain_.link_shared_object(name));
  cache_.store(name + ".so", symbols_of(unit));
  for (Candidate* candidate : batch) {
    const ivf::Code code = load(name + ".so", candidate->function.symbol);
    if (code == nullptr) throw ivf::Error("cannot load compiled code");
    const std::scoped_lock lock(mutex_);
    publish(*candidate, code);
  }
}

ivf::Code TierCompiler::load(const std::string& file, const std::string& symbol) const {
  void* library = dlopen((cache_.workspace() + "/" + file).c_str(), RTLD_NOW | RTLD_LOCAL);
  return library == nullptr ? nullptr : reinterpret_cast<ivf::Code>(dlsym(library, symbol.c_str()));
}

void TierCompiler::publish(Candidate& candidate, ivf::Code code) {
  candidate.code = code;
  candidate.is_taken = true;
  for (const uint32_t body : candidate.bodies) ready_.push_back({body, candidate.entry, code});
}

}  // namespace vcomp::codegen
