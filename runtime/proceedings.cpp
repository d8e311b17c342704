#include "runtime/proceedings.h"

#include "ivf/binary.h"
#include "ivf/foreign.h"
#include "runtime/text.h"

namespace vcomp::runtime {

Proceedings::Proceedings(ivf::Model& whole, const Options& given, const Environment& surroundings)
    : model(whole),
      options(given),
      environment(surroundings),
      terminal(environment.out, environment.err),
      digest(model),
      start_time_(environment.start != nullptr ? environment.start->image.time : 0),
      save_time_(options.save_at < 0 ? kNever : static_cast<Time>(options.save_at)) {
  statistics.load_seconds = environment.load_seconds;
  statistics.processes = model.processes.size();
  statistics.nets = model.nets.size();
}

void Proceedings::open() {
  if (!options.stats.empty()) check_writable(options.stats);
  if (!options.vectors.empty() || options.random_vectors >= 0) stimulus.emplace(model, options);
  if (!options.save.empty() && !ivf::foreign_targets(model).empty()) {
    throw UsageError("--save cannot hold the state of the foreign subprograms that this design calls");
  }
  if (!options.save.empty()) check_writable(options.save);
  if (options.analysis.needs_analyst()) analyst = make_analyst(model, options, environment);
  const Checkpoint* const start = environment.start;
  if (!options.save.empty() || options.has_console())
    stored_model_ = start != nullptr ? start->model : ivf::to_binary(model);
}

void Proceedings::open_waveform() {
  if (options.wave.empty()) return;
  waveform.emplace(model, options);
  if (environment.start != nullptr) waveform->start_at(start_time_);
}

std::optional<Handover> Proceedings::restore() {
  if (environment.start == nullptr) return std::nullopt;
  Checkpoint start = std::move(*environment.start);
  Handover handover{std::move(start.image)};
  restore_files(handover.files, start.files);
  digest.set_sum(start.digest.value_or(0));
  statistics.end_time = handover.image.time;
  return handover;
}

int Proceedings::close() {
  if (save_time_ != kNever) {
    end({Ending::kFailedRun,
         environment.program + ": error: the run ended before --save-at, so nothing was saved then\n"});
  }
  if (waveform) attempt([&] { waveform->close(wave_end); });
  attempt([&] {
    if (options.digest) terminal.print("digest " + digest.text() + "\n");
    terminal.flush();
  });
  statistics.collect_seconds += watch.lap();
  if (analyst) {
    attempt([&] {
      analyst->conclude(statistics, terminal);
      terminal.flush();
    });
  }
  if (!options.stats.empty()) attempt([&] { write_statistics(statistics, options.stats); });
  return exit_code_;
}

bool Proceedings::attempt(const std::function<void()>& step, const Reporter* reporter) {
  try {
    step();
    return true;
  } catch (...) {
    end(current_ending(reporter != nullptr ? *reporter : Reporter(model, options, {}), environment.program));
    return false;
  }
}

void Proceedings::end(const Ending& ending) {
  if (!ending.message.empty()) terminal.print_error(ending.message);
  if (exit_code_ == 0) exit_code_ = ending.exit_code;
}

void Proceedings::attend(Time now) {
  terminal.flush();
  statistics.simulate_seconds += watch.lap();
  if (statistics.simulate_seconds >= Terminal::kSecondsBeforeProgress)
    terminal.show_progress(progress_text(now, options.stop_time));
}

bool Proceedings::is_save_due() const {
  return options.save_every != 0 &&
         statistics.simulate_seconds >= last_saved_ + static_cast<double>(options.save_every);
}

void Proceedings::save_if_due(Image& image, ivf::FileTable& files) {
  if (image.time != save_time_ && !is_save_due()) return;
  if (image.time == save_time_) save_time_ = kNever;
  // What was printed before the checkpoint must not be lost in a crash after it.
  terminal.flush();
  Checkpoint checkpoint{stored_model_, std::move(image), capture_files(files),
                        options.digest ? std::optional(digest.sum()) : std::nullopt};
  write_checkpoint(checkpoint, options.save);
  image = std::move(checkpoint.image);
  last_saved_ = statistics.simulate_seconds += watch.lap();
}

}  // namespace vcomp::runtime
