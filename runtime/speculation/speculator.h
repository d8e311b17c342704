// The frame of the optimistic protocols: a partition runs beyond its horizon, and rolls back if it was wrong.
//
// The horizon comes from promises and from the census, whose earliest unsent moment is the global virtual
// time. The state is *final* while no import beyond the horizon could change it. Such a partition saves
// nothing that it does not need, and promises as a conservative one does.
//
// A waking event is a straggler if it comes before `reach_`. A sampled one is only if it comes before
// `risk_end_`, just after the last moment in which a reader of sampled wires may have run or a doubtful event
// was taken.
#pragma once

#include "runtime/speculation/mail_log.h"
#include "runtime/speculation/optimism.h"
#include "runtime/speculation/reevaluation.h"
#include "runtime/speculation/saving_period.h"
#include "runtime/sync/promises.h"

namespace vcomp::runtime {

class Speculator : public PromisingProtocol, private FileCensor::Warrant {
 public:
  enum class Sending : uint8_t {
    AtOnce,    ///< Events leave when they are made, and anti-messages take them back.
    WhenSafe,  ///< Events wait until they are final, and the partition does not go beyond one that waits.
  };

  Speculator(const Site& site, Sending sending);

  bool may_step() final;
  void step(Time fence) final;
  [[nodiscard]] bool is_final() const final {
    return rollback_ == kNoMoment && reach_ <= horizon_.waking && risk_end_ <= horizon_.all;
  }
  [[nodiscard]] Findings findings() const final;
  void send_events(uint32_t output, Moment moment, std::string_view events) final;
  void receive_events(uint32_t input, Moment moment, std::string_view events) final;
  void on_message(uint32_t from, ByteReader& body) final;
  void on_step() final;
  void on_blocked() final;
  [[nodiscard]] std::chrono::microseconds patience() const final { return patience_; }
  void on_census(const Findings& all) final;
  void on_hold() final { reevaluation_.clear(); }
  void on_long_step() final;
  void on_stop(const std::optional<Stamp>& last) final;

 protected:
  /// At the end of a moment: saves the state if that is due.
  virtual void keep_history();
  /// Drops the saves that no rollback can need.
  virtual void prune_history();
  void save();
  /// To the newest save before the moment, or failing that the oldest.
  void restore(Moment before);
  /// Runs again through all that comes before the moment.
  void coast_to(Moment end);

  Partition::Rewinder rewinder_;
  History history_;

 private:
  enum class Kind : uint8_t { Promise, Cancel };
  struct Inbox {
    MailLog log;
    uint64_t applied = 0;    ///< The kernel has taken the entries before this index,
    uint64_t delivered = 0;  ///< and the partition has these. At most the last is of a moment still to come.
  };
  struct Outbox {
    MailLog log;
    uint64_t made = 0;  ///< Entries from this index on are of a run that was rolled back.
    uint64_t sent = 0;
  };

  // speculator.cpp
  [[nodiscard]] bool is_step_final() const final { return is_final(); }
  void make_step_irrevocable() final;
  void await_finality();
  [[nodiscard]] bool may_speculate(Moment next);
  void half_step();
  void begin(Moment moment);
  void finish(Moment moment);
  void sprint(Time fence);
  [[nodiscard]] Moment settled() const;
  void announce();
  void ask_for_census();

  // speculator_mail.cpp
  void feed();
  void note_applied_events();
  [[nodiscard]] bool takes_doubtful_event() const;
  void cancel_imports(uint32_t input, Moment from);
  void cancel_exports(uint32_t output, uint64_t from);
  void send_safe_events();
  [[nodiscard]] Moment first_doubtful_export(uint32_t output) const;
  void promise_all();
  void seek_mail(const Save& save);

  // speculator_history.cpp
  [[nodiscard]] bool wants_history() const;
  void roll_back();
  void adopt(const Save& save);
  void jump();
  void collect_fossils();
  void cancel_back();
  [[nodiscard]] uint64_t held_bytes() const;
  /// Speculation stops short of the budget, since events still arrive.
  [[nodiscard]] bool is_short_of_memory() const { return held_bytes() > budget_ / 4 * 3; }

  const Options& options_;
  Timesheet& timesheet_;
  decltype(Site::wait_until) wait_until_;
  Sending sending_;
  uint64_t budget_;
  FileCensor files_;
  Optimism optimism_;
  SavingPeriod period_;
  Reevaluation reevaluation_;
  std::vector<Inbox> inboxes_;
  std::vector<Outbox> outboxes_;

  Moment reach_;
  Moment risk_end_;
  Moment rollback_ = kNoMoment;  ///< All from here on must be taken back before the next step.
  bool is_cancelling_back_ = false;
  std::optional<Moment>
      cancelled_back_at_;  ///< The horizon then. It does not speculate again until that has moved.
  bool is_coasting_ = false;
  bool is_speculating_ = false;  ///< `may_step` has allowed that, and nothing has come in since.
  uint64_t moments_ = 0;
  uint64_t unsaved_moments_ = 0;
  Horizon collected_;
  uint64_t bytes_at_request_ = 0;
  Time asked_for_ = 0;  ///< Where it was when it last asked for a census ahead of need.
  double asked_at_ = 0;
  double wasted_seconds_ = 0;  ///< On rollbacks, and on what they took back.
  std::chrono::microseconds census_interval_{0};
  std::chrono::microseconds patience_ = kLongestWait;
};

}  // namespace vcomp::runtime
