#include "runtime/parallel/rank.h"

#include <malloc.h>

#include <condition_variable>

#include "runtime/launch.h"
#include "runtime/parallel/worker.h"
#include "runtime/partition/partition_file.h"
#include "runtime/partition/placement.h"
#include "runtime/text.h"
#include "runtime/watchdog.h"
#include "support/large_stack.h"

namespace vcomp::runtime {
namespace {

constexpr std::chrono::milliseconds kTickPeriod{50};
/// How many ticks an interrupt may take. mpirun kills its ranks a second after it has warned them.
constexpr int kTicksForThreads = 30;
constexpr int kTicksForRanks = 10;

/// Tells ranks that were started with different models or options.
using Fingerprint = std::array<uint64_t, 2>;

Fingerprint fingerprint_of(const ivf::Model& model, const Options& options, std::string_view protocol) {
  const auto mix = [](std::initializer_list<uint64_t> values) {
    uint64_t hash = 0;
    for (const uint64_t value : values) hash = scramble(hash + kGoldenRatio + value);
    return hash;
  };
  const std::hash<std::string_view> hash;
  uint64_t contents = hash(model.heap);
  for (const std::string& constant : model.constants) contents = mix({contents, hash(constant)});
  for (const auto& [range, role] : model.connections) contents = mix({contents, range.net, range.offset});
  return {
      mix({contents, model.processes.size(), model.nets.size(), model.bodies.size(), model.strings.size()}),
      mix({hash(protocol), options.threads, options.seed, uint64_t{options.digest},
           uint64_t{options.wave.empty()}, uint64_t{options.replicate},
           static_cast<uint64_t>(options.stop_time), static_cast<uint64_t>(options.random_vectors),
           static_cast<uint64_t>(options.period), static_cast<uint64_t>(options.nulls),
           static_cast<uint64_t>(options.deadlock)})};
}

class Rank {
 public:
  Rank(ivf::Model& model, const Options& options, const Environment& environment)
      : model_(model),
        options_(options),
        setup_{model, options, environment},
        terminal_(environment.out, environment.err) {}

  int run(std::span<const ProtocolKind* const> protocols) {
    const Launch launch = current_launch();
    try {
      kind_ = &choose_protocol(protocols, launch);
      check_partitioner(options_);
      transport_ =
          launch.ranks > 1 ? make_mpi_transport(options_.threads) : make_thread_transport(options_.threads);
      setup_.partitions = transport_->ranks() * options_.threads;
      statistics_.load_seconds = watch_.lap();
      if (!prepare()) return leave();
    } catch (...) {
      fail();
      return exit_code_;
    }
    Watchdog watchdog(setup_.environment.catch_interrupts, [] {});
    simulate(watchdog);
    if (coordinator_) exit_code_ = coordinator_->collect();
    return leave();
  }

 private:
  const ProtocolKind& choose_protocol(std::span<const ProtocolKind* const> protocols, const Launch& launch) {
    const bool is_alone = options_.threads == 1 && launch.ranks == 1;
    if (options_.protocol == "sequential" && !is_alone) {
      throw UsageError("--protocol=sequential has one partition, so it takes neither --threads nor mpirun");
    }
    if (options_.protocol == "sequential" || options_.protocol == "auto") {
      if (!is_alone) statistics_.protocol = protocols[0]->name;
      return *protocols[0];
    }
    statistics_.protocol = options_.protocol;
    for (const ProtocolKind* kind : protocols) {
      if (kind->name == options_.protocol) return *kind;
    }
    throw UsageError("this model was compiled with --protocol=" + std::string(protocols[0]->name) +
                     ", and has no other");
  }

  void fail() {
    Ending ending;
    try {
      throw;
    } catch (const PartitionFileError& error) {
      ending = {Ending::kFailedRun, error.what()};
    } catch (...) {
      ending = current_ending(Reporter(model_, options_, {}), setup_.environment.program);
    }
    let_first_rank_speak();
    terminal_.print_error(ending.message);
    exit_code_ = ending.exit_code;
  }

  int leave() {
    transport_->close();
    return exit_code_;
  }

  /// Rank 0 places the processes and tells the others. False if it has failed, and said why.
  bool prepare() {
    const Wiring& wiring = setup_.wiring.emplace(model_);
    Clusters clusters(model_, wiring);
    if (!options_.replicate) clusters.natures.assign(clusters.natures.size(), Nature::Unique);
    const Fingerprint fingerprint =
        transport_->ranks() == 1 ? Fingerprint{} : fingerprint_of(model_, options_, kind_->name);
    std::string plan;
    if (transport_->rank() == 0) {
      try {
        plan = lead(clusters, fingerprint);
      } catch (...) {
        fail();
      }
    }
    transport_->broadcast(plan);
    if (plan.empty()) return false;
    ByteReader reader(plan);
    if (const auto first = reader.get<Fingerprint>(); first != fingerprint) {
      throw ivf::Error("rank " + std::to_string(transport_->rank()) + " was started with " +
                       (first[0] != fingerprint[0] ? "another model" : "other options") + " than rank 0");
    }
    if (transport_->rank() != 0) read_inputs();
    std::vector<uint32_t> homes(model_.processes.size());
    for (uint32_t& home : homes) home = reader.get<uint32_t>();
    const Cut& cut = setup_.cut.emplace(model_, wiring, clusters, std::move(homes), setup_.partitions);
    statistics_.further.emplace_back("cut", std::to_string(cut.wire_count()));
    statistics_.further.emplace_back("replicas", std::to_string(cut.replicas));
    statistics_.distribute_seconds = watch_.lap();
    return true;
  }

  std::string lead(const Clusters& clusters, const Fingerprint& fingerprint) {
    if (!options_.stats.empty()) check_writable(options_.stats);
    statistics_.partition_seconds = watch_.lap();
    read_inputs();
    statistics_.load_seconds += setup_.environment.load_seconds + watch_.lap();
    const Placement placement = place_processes(model_, *setup_.wiring, clusters, setup_.partitions, options_,
                                                setup_.environment, setup_.stimulus);
    coordinator_.emplace(setup_, terminal_, statistics_);
    statistics_.partition_seconds += watch_.lap();
    statistics_.partitioner = placement.partitioner;
    statistics_.partitions = setup_.partitions;
    statistics_.processes = model_.processes.size();
    statistics_.nets = model_.nets.size();
    statistics_.further = {{"ranks", std::to_string(transport_->ranks())},
                           {"imbalance", std::to_string(placement.imbalance)},
                           {"partitioner_seconds", std::to_string(placement.method_seconds)}};
    ByteWriter plan;
    plan.put(fingerprint);
    plan.append(placement.homes.data(), placement.homes.size() * sizeof(uint32_t));
    return std::string(plan.view());
  }

  void read_inputs() {
    if (!options_.vectors.empty() || options_.random_vectors >= 0) {
      std::vector<ivf::NetRange> outputs;
      for (const Port& port : setup_.stimulus.emplace(model_, options_).ports().outputs) {
        for (const auto [type, offset] : port.scalars)
          outputs.push_back({port.net, offset, model_.types[type].size});
      }
      setup_.outputs.emplace(model_, std::move(outputs));
    }
    if (options_.wave.empty()) return;
    std::vector<ivf::NetRange> traced;
    for (const Trace& trace : choose_traces(model_, options_.wave_includes).traces)
      traced.push_back(trace.range);
    setup_.wave.emplace(model_, std::move(traced));
  }

  /// Once every partition here has its submodel.
  void release_model() {
    setup_.cut.reset();
    setup_.wiring.reset();
    model_.slots = std::vector<ivf::Slot>();
    model_.connections = std::vector<ivf::Connection>();
    model_.initial_values = std::vector<ivf::InitialValue>();
    if (!coordinator_) {
      model_.signals = std::vector<ivf::Signal>();
      model_.nets = std::vector<ivf::Net>();
    }
#ifdef __GLIBC__
    malloc_trim(0);
#endif
  }

  void simulate(Watchdog& watchdog) {
    for (uint32_t thread = 0; thread < options_.threads; ++thread) {
      const uint32_t index = transport_->rank() * options_.threads + thread;
      workers_.push_back(std::make_unique<Worker>(setup_, *kind_, index, transport_->endpoint(thread),
                                                  index == kCoordinator ? &*coordinator_ : nullptr));
    }
    if (coordinator_) coordinator_->start();
    loading_ = running_ = options_.threads;
    std::vector<std::thread> threads;
    try {
      for (const auto& worker : workers_) threads.emplace_back([this, &worker] { work(*worker); });
    } catch (...) {
      give_up();
    }
    supervise(watchdog);
    for (std::thread& thread : threads) thread.join();
  }

  void work(Worker& worker) {
    try {
      run_on_large_stack([&] {
        worker.run([&] {
          if (--loading_ == 0) release_model();
        });
      });
    } catch (...) {
      give_up();
    }
    const std::lock_guard lock(mutex_);
    --running_;
    finished_.notify_one();
  }

  /// A partition has no thread, or cannot even send its error. The others would wait for it for ever.
  [[noreturn]] void give_up() {
    mutex_.lock();
    fail();
    std::_Exit(exit_code_);
  }

  void supervise(Watchdog& watchdog) {
    int patience = transport_->ranks() == 1 ? kTicksForThreads : kTicksForRanks;
    std::unique_lock lock(mutex_);
    while (!finished_.wait_for(lock, kTickPeriod, [&] { return running_ == 0; })) {
      const int signal = watchdog.answer();
      workers_[0]->tick(signal);
      if (signal != 0 && --patience == 0) abandon(signal);
    }
  }

  /// A process never waits, or another rank is gone.
  void abandon(int signal) {
    // A second signal ends the program at once, should this block.
    std::signal(signal, SIG_DFL);
    std::string reason;
    for (const auto& worker : workers_) {
      const uint32_t process = worker->running_process();
      if (process != ivf::kNone) reason = " in " + process_path(model_, process) + ", which does not wait";
    }
    if (coordinator_) coordinator_->abandon(reason);
    let_first_rank_speak();
    std::raise(signal);
  }

  ivf::Model& model_;
  const Options& options_;
  Setup setup_;
  Terminal terminal_;
  Stopwatch watch_;
  Statistics statistics_;
  const ProtocolKind* kind_ = nullptr;
  std::unique_ptr<Transport> transport_;
  std::optional<Coordinator> coordinator_;
  std::vector<std::unique_ptr<Worker>> workers_;
  int exit_code_ = 0;

  std::atomic<uint32_t> loading_{0};
  std::mutex mutex_;
  std::condition_variable finished_;
  uint32_t running_ = 0;
};

}  // namespace

int run_in_partitions(ivf::Model& model, const Options& options, const Environment& environment,
                      std::span<const ProtocolKind* const> protocols) {
  return Rank(model, options, environment).run(protocols);
}

}  // namespace vcomp::runtime
