// Leads each census, commits the output, and decides when and how a leg ends.
//
// For a pause it has every partition hold at the end of the time step that it is in. The latest of those
// times becomes the end of the leg, and each partition's account then brings its piece of the image.
#pragma once

#include <mutex>

#include "runtime/parallel/collector.h"
#include "runtime/parallel/fence.h"
#include "runtime/parallel/image_pieces.h"
#include "runtime/parallel/post.h"
#include "runtime/parallel/steward.h"
#include "runtime/parallel/totals.h"

namespace vcomp::runtime {

/// The body of Message::Result.
struct CensusResult {
  Findings all;
  Moment committed;  ///< All before this has been shown, and did not end the run.
  Time fence;        ///< The last time that may run.
};

/// The body of Message::Stop.
struct StopOrder {
  std::optional<Stamp> last;  ///< Where the run was ended, unless the leg ran out.
  std::optional<Time> pause;
};

struct LegOutcome {
  std::optional<Handover> handover;  ///< Nothing if the run is over.
  std::vector<float> profile;        ///< If the steward asked: the seconds of each process.
};

/// It lives on the thread of partition kCoordinator. Only `abandon` may be called from another meanwhile.
class Coordinator {
 public:
  /// Either pointer may be null.
  Coordinator(const Setup& setup, Proceedings& proceedings, const Handover* start, Steward* steward);

  /// Of the kinds Request, Report, Held, Interrupt, Abort and Account.
  void on_message(Post& post, uint32_t from, Message kind, ByteReader& body);
  /// Several times a second.
  void on_tick(Post& post);
  /// Where partition 0 leaves its files at a pause.
  ivf::FileTable& files() { return files_; }
  /// Every partition has given its account.
  [[nodiscard]] bool is_done() const { return accounts_.size() == setup_.terms.partitions; }

  /// Once done.
  LegOutcome collect(Totals& totals);
  /// When a partition does not answer: completes what has been committed, and prints the message.
  void abandon(const std::string& reason);

 private:
  void start_census(Post& post);
  void end_census(Post& post);
  void consult_steward(Post& post, Time reached);
  void on_held(Post& post, Time time);
  void on_account(uint32_t from, ByteReader& body);
  void stop(Post& post, const StopOrder& order);
  [[nodiscard]] Time end_time(Time Account::*latest_of) const;

  const Setup& setup_;
  Proceedings& proceedings_;
  Steward* steward_;
  std::mutex mutex_;
  Collector collector_;

  uint64_t round_ = 0;
  uint32_t awaited_ = 0;
  bool is_requested_ = false;
  Findings findings_;
  std::vector<Effort> efforts_;
  Moment committed_;
  Fence fence_;

  bool has_held_ = false;
  uint32_t unheld_ = 0;
  Time latest_held_ = 0;
  std::optional<Time> pause_;
  std::string start_heap_;
  std::optional<ImageJoiner> joiner_;
  ivf::FileTable files_{{}};
  std::vector<float> profile_;

  int signal_ = 0;
  bool has_aborted_ = false;
  std::optional<StopOrder> stopped_;
  std::vector<Account> accounts_;
};

}  // namespace vcomp::runtime
