// Leads each census, commits the output, decides when and how the run ends, and sums up.
#pragma once

#include <mutex>

#include "runtime/parallel/account.h"
#include "runtime/parallel/collector.h"
#include "runtime/parallel/post.h"
#include "runtime/statistics.h"

namespace vcomp::runtime {

/// It lives on the thread of partition kCoordinator. Only `abandon` may be called from another.
class Coordinator {
 public:
  /// Throws ivf::Error if the waveform file cannot be opened.
  Coordinator(const Setup& setup, Terminal& terminal, Statistics& statistics);

  /// Of the kinds Request, Report, Interrupt, Abort and Account.
  void on_message(Post& post, uint32_t from, Message kind, ByteReader& body);
  /// The simulation is timed from here.
  void start() { watch_.lap(); }
  /// Several times a second.
  void on_tick(Post& post);
  /// Every partition has given its account.
  [[nodiscard]] bool is_done() const { return accounts_.size() == setup_.partitions; }

  /// Once done: completes the outputs, and gives the exit code.
  int collect();
  /// When a partition does not answer: completes what has been committed, and prints the message.
  void abandon(const std::string& reason);

 private:
  void start_census(Post& post);
  void end_census(Post& post);
  void stop(Post& post, const std::optional<Stamp>& last);
  void attempt(const std::function<void()>& step);
  void end(const Ending& ending);
  [[nodiscard]] Time end_time(Time Account::*latest_of) const;
  void sum_accounts();

  const Setup& setup_;
  Terminal& terminal_;
  Statistics& statistics_;
  std::mutex mutex_;
  Collector collector_;
  Stopwatch watch_;

  uint64_t round_ = 0;
  uint32_t awaited_ = 0;
  bool is_requested_ = false;
  Standing standing_;
  Moment committed_;

  int signal_ = 0;
  bool has_stopped_ = false;
  bool has_aborted_ = false;
  std::optional<Stamp> last_;  ///< Where the run was ended, unless it ran out.
  int exit_code_ = 0;
  std::vector<Account> accounts_;
};

}  // namespace vcomp::runtime
