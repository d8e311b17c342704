// What lasts from the start of a run to its end, whichever kernels do the work meanwhile.
#pragma once

#include "ivf/netlist/classify.h"
#include "runtime/analysis/analyst.h"
#include "runtime/checkpoint/checkpoint.h"
#include "runtime/ending.h"
#include "runtime/observe/digest.h"
#include "runtime/observe/waveform.h"
#include "runtime/vectors/stimulus.h"

namespace vcomp::runtime {

/// The whole model at the end of a time step, on its way from some kernels to others.
struct Handover {
  Image image;
  ivf::FileTable files{{}};
  double pace = 0;  ///< The simulated time that a second has lately brought, if that is known.
};

class Proceedings {
 public:
  Proceedings(ivf::Model& whole, const Options& given, const Environment& surroundings);

  /// Reads the inputs, and checks or opens the outputs. Throws.
  void open();
  /// Apart from the rest, since it empties an older file. Throws.
  void open_waveform();
  /// Of --restore, once. It cuts back the files that were being written. Throws ivf::Error.
  std::optional<Handover> restore();
  /// Completes the outputs, each even if another has failed, and gives the exit code.
  int close();

  /// Ends the run if `step` throws, and then gives false. `reporter` knows where the error is.
  bool attempt(const std::function<void()>& step, const Reporter* reporter = nullptr);
  void end(const Ending& ending);
  [[nodiscard]] int exit_code() const { return exit_code_; }

  /// Several times a second: flushes the output, and shows the progress. Throws ivf::Error.
  void attend(Time now);
  /// Since the run began.
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Logbook::Clock::now() - began).count();
  }

  /// The time of --save-at while that is to come, or kNever.
  [[nodiscard]] Time save_time() const { return save_time_; }
  /// That time, if the run reaches it.
  [[nodiscard]] Time time_to_pause() const {
    return stimulus && save_time_ >= stimulus->end() ? kNever : save_time_;
  }
  /// By --save-every.
  [[nodiscard]] bool is_save_due() const;
  /// Does nothing unless one of the two options asks for it. Throws ivf::Error.
  void save_if_due(Image& image, ivf::FileTable& files);
  /// As binary IVF, if the run saves, restores or has a console.
  [[nodiscard]] const std::string& stored_model() const { return stored_model_; }

  ivf::Model& model;
  const Options& options;
  const Environment& environment;
  const Logbook::Clock::time_point began = Logbook::Clock::now();
  Terminal terminal;
  Statistics statistics;
  Stopwatch watch;  ///< Each lap goes to a phase of the statistics.
  std::optional<Stimulus> stimulus;
  std::optional<Waveform> waveform;
  Digest digest;
  std::unique_ptr<Analyst> analyst;
  std::optional<ivf::Lore> lore;  ///< Of the kernel that has the whole model, if partitions may follow it.
  Time wave_end = 0;              ///< Unless a signal changes later.

 private:
  std::string stored_model_;
  Time start_time_;
  Time save_time_;
  double last_saved_ = 0;
  int exit_code_ = 0;
};

}  // namespace vcomp::runtime
