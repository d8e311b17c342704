#include "runtime/simulation.h"

#include <malloc.h>

#include "runtime/kernel/stepper.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

struct Interrupted {
  int signal;
};

}  // namespace

Simulation::Simulation(Proceedings& proceedings, bool may_hand_over)
    : proceedings_(proceedings),
      options_(proceedings.options),
      may_hand_over_(may_hand_over),
      reporter_(proceedings.model, options_,
                [this](std::string_view text) {
                  if (!is_muted_) proceedings_.terminal.print(text);
                }),
      // The analyses add it by reckoning.
      event_cost_(options_.analysis.needs_one_kernel() ? 0 : options_.event_cost) {}

Simulation::~Simulation() {
  if (is_accelerated_) proceedings_.environment.accelerator->detach();
}

bool Simulation::load() {
  const Environment& environment = proceedings_.environment;
  ivf::Model& model = proceedings_.model;
  Analyst* const analyst = may_hand_over_ ? nullptr : proceedings_.analyst.get();
  const bool is_loaded = attempt([&] {
    Kernel::Settings settings{.plain = options_.plain_kernel || options_.has_console(),
                              .delta_limit = options_.stop_delta,
                              .count_events = !options_.stats.empty()};
    if (options_.digest) settings.observers.push_back(&proceedings_.digest);
    if (proceedings_.waveform) settings.observers.push_back(&*proceedings_.waveform);
    if (options_.has_console()) settings.observers.push_back(&event_log_);
    if (may_hand_over_) settings.new_lore = &proceedings_.lore.emplace();
    machine_.emplace(model, reporter_);
    if (environment.compiled != nullptr) machine_->install(*environment.compiled);
    if (analyst != nullptr) analyst->configure(settings);
    reporter_.attach(kernel_.emplace(*machine_, settings));
    if (analyst != nullptr) analyst->attach(*kernel_);
    if (environment.accelerator != nullptr) environment.accelerator->attach(*machine_);
    is_accelerated_ = environment.accelerator != nullptr;
  });
  if (!may_hand_over_ && !options_.has_console() && analyst == nullptr) {
    model.slots = std::vector<ivf::Slot>();
    model.connections = std::vector<ivf::Connection>();
    model.initial_values = std::vector<ivf::InitialValue>();
#ifdef __GLIBC__
    malloc_trim(0);
#endif
  }
  proceedings_.statistics.load_seconds += proceedings_.watch.lap();
  return is_loaded;
}

std::optional<Handover> Simulation::run(std::optional<Handover> start, Watchdog& watchdog,
                                        const Lookout& lookout) {
  watchdog_ = &watchdog;
  lookout_ = &lookout;
  const Kernel::Counts before = kernel_->counts();
  const bool ran_out = attempt([&] { simulate(std::move(start)); });
  sum_up(before);
  if (!handover_) finish(ran_out);
  return std::exchange(handover_, std::nullopt);
}

void Simulation::simulate(std::optional<Handover> start) {
  const Time first = start ? start->image.time + 1 : 0;
  if (start) {
    reached_ = start->image.time;
    machine_->files().swap_files(start->files);
    Kernel::Imager(*kernel_).resume(start->image);
    Kernel::Imager(*kernel_).start_observers();
    start.reset();
  } else {
    machine_->start();
  }
  if (proceedings_.stimulus) {
    proceedings_.stimulus->drive(
        *kernel_, proceedings_.terminal, [this](Time limit) { return advance(limit); }, first);
  } else {
    advance(kEndOfTime);
  }
}

void Simulation::converse() {
  std::optional<Waveform>& waveform = proceedings_.waveform;
  bool has_left_waveform = false;
  const auto leave_waveform = [&](Time end) {
    if (!waveform || std::exchange(has_left_waveform, true)) return;
    waveform->ignore_changes();
    waveform->close(end);
    proceedings_.terminal.print("the waveform ends at " + format_time(end) +
                                ", since its time cannot go back\n");
  };
  attempt([&] {
    Digest* const digest = options_.digest ? &proceedings_.digest : nullptr;
    const Keeper keeper(proceedings_.stored_model(), *machine_, *kernel_, digest);
    Console console({options_, proceedings_.environment.program, *machine_, *kernel_, keeper, digest,
                     event_log_, proceedings_.terminal, reporter_, is_muted_, leave_waveform,
                     [this] { abandon(); }});
    proceedings_.end({console.run(proceedings_.environment.start)});
    proceedings_.statistics.end_time = console.now();
  });
  sum_up({});
  finish(false);
}

/// False if the stop time or a handover comes first.
bool Simulation::advance(Time limit) {
  const auto stop_time = static_cast<Time>(options_.stop_time);
  if (const Time time = proceedings_.save_time(); time <= limit) {
    if (!run_through(time)) return false;
    save(time);
  }
  if (!run_through(std::min(limit, stop_time))) return false;
  if (limit != kEndOfTime || stop_time != kEndOfTime)
    proceedings_.statistics.end_time = reached_ = std::min(limit + 1, stop_time);
  return limit < stop_time;
}

/// Runs every time step up to `limit`, and attends to the user now and then. False after a handover.
bool Simulation::run_through(Time limit) {
  while (!run_kernel(limit)) {
    if (const int signal = watchdog_->answer()) throw Interrupted{signal};
    const Time now = std::max(reached_, kernel_->moment().time);
    proceedings_.attend(now);
    const bool hands_over = *lookout_ && (*lookout_)(now, kernel_->counts());
    if (!hands_over && !proceedings_.is_save_due()) continue;
    // This time step may be one that never ends.
    while (!kernel_->run(now, &watchdog_->pause())) {
      if (const int signal = watchdog_->answer()) throw Interrupted{signal};
    }
    if (proceedings_.is_save_due()) save(now);
    if (!hands_over) continue;
    handover_.emplace(Handover{Kernel::Imager(*kernel_).capture(now)}).files.swap_files(machine_->files());
    return false;
  }
  return true;
}

bool Simulation::run_kernel(Time limit) {
  if (!event_cost_) return kernel_->run(limit, &watchdog_->pause());
  for (Time time = kernel_->moment().time; time <= limit; time = Kernel::Stepper(*kernel_).earliest_entry()) {
    if (!kernel_->run(time, &watchdog_->pause())) return false;
    event_cost_.pay(kernel_->counts().activations);
  }
  return true;
}

void Simulation::save(Time time) {
  Image image = Kernel::Imager(*kernel_).capture(time);
  proceedings_.save_if_due(image, machine_->files());
}

void Simulation::sum_up(const Kernel::Counts& before) {
  Statistics& statistics = proceedings_.statistics;
  Kernel::Counts counts = kernel_->counts();
  for (const auto count : {&Kernel::Counts::events, &Kernel::Counts::activations, &Kernel::Counts::cycles})
    counts.*count += statistics.counts.*count - before.*count;
  statistics.counts = counts;
  statistics.simulate_seconds += proceedings_.watch.lap();
  proceedings_.wave_end = std::max(proceedings_.wave_end, kernel_->last_timeout());
}

void Simulation::finish(bool ran_out) {
  Time& end_time = proceedings_.statistics.end_time;
  proceedings_.wave_end = std::max({proceedings_.wave_end, end_time, ran_out ? 0 : kernel_->moment().time});
  end_time = std::max(end_time, kernel_->moment().time);
  attempt([&] { machine_->flush_files(); });
  if (!may_hand_over_ && proceedings_.analyst) attempt([&] { proceedings_.analyst->detach(); });
}

void Simulation::abandon() {
  const Environment& environment = proceedings_.environment;
  try {
    if (proceedings_.waveform) proceedings_.waveform->close(0);
  } catch (const std::exception& error) {
    std::fprintf(environment.err, "%s: error: %s\n", environment.program.c_str(), error.what());
  }
  std::fflush(environment.out);
  const uint32_t process = kernel_->running_process();
  const std::string culprit =
      process == ivf::kNone ? ""
                            : " in " + process_path(proceedings_.model, process) + ", which does not wait";
  std::fprintf(environment.err, "%s: interrupted at %s%s\n", environment.program.c_str(),
               format_time(kernel_->moment().time).c_str(), culprit.c_str());
}

bool Simulation::attempt(const std::function<void()>& step) {
  bool is_whole = false;
  proceedings_.attempt(
      [&] {
        try {
          step();
          is_whole = true;
        } catch (const Interrupted& interrupt) {
          proceedings_.end(
              interrupted(interrupt.signal, kernel_->moment().time, proceedings_.environment.program));
        }
      },
      &reporter_);
  return is_whole;
}

int run_in_one_kernel(ivf::Model& model, const Options& options, const Environment& environment) {
  Proceedings proceedings(model, options, environment);
  Simulation simulation(proceedings, false);
  const auto open = [&] {
    proceedings.open();
    proceedings.open_waveform();
  };
  if (!proceedings.attempt(open) || !simulation.load()) return proceedings.exit_code();
  if (options.has_console()) {
    simulation.converse();
    return proceedings.close();
  }
  Watchdog watchdog(environment.catch_interrupts, [&] { simulation.abandon(); });
  if (std::optional<Handover> start; proceedings.attempt([&] { start = proceedings.restore(); })) {
    simulation.run(std::move(start), watchdog);
  } else if (proceedings.analyst) {
    proceedings.analyst->detach();
  }
  return proceedings.close();
}

}  // namespace vcomp::runtime
