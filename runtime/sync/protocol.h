// What a synchronisation protocol decides: how far its partition may advance, and what happens to events on
// their way out and in. Each partition has an instance, which its thread alone calls.
#pragma once

#include <memory>

#include "runtime/parallel/account.h"
#include "runtime/parallel/census.h"

namespace vcomp::runtime {

inline constexpr std::chrono::microseconds kLongestWait{2000};

class Protocol : public Census::Witness {
 public:
  struct Site {
    Partition& partition;
    Post& post;
    Census& census;
    const Options& options;
    ProtocolCounts& counts;
    Timesheet& timesheet;
    /// For use within a step: takes in messages until the condition holds. Throws StepAbandoned if the leg
    /// ends.
    std::function<void(const std::function<bool()>&)> wait_until;
  };

  explicit Protocol(const Site& site)
      : partition_(site.partition), post_(site.post), census_(site.census), counts_(site.counts) {}

  /// All the imports before this have come, and none of them will be taken back.
  [[nodiscard]] const Horizon& horizon() const { return horizon_; }

  virtual bool may_step() { return partition_.can_step(horizon_); }
  /// Half a moment; or more, up to the fence, as long as the partition has no events to send.
  virtual void step(Time /*fence*/) { partition_.step(); }
  /// Whether nothing that the partition has done can be taken back.
  [[nodiscard]] virtual bool is_final() const { return true; }
  [[nodiscard]] Findings findings() const override { return {partition_.standing()}; }

  /// They leave with the next flush of the receiver's batch.
  virtual void send_events(uint32_t output, Moment moment, std::string_view events) {
    post_events(output, moment, events);
  }
  virtual void receive_events(uint32_t input, Moment moment, std::string_view events) {
    partition_.deliver(input, moment, events);
  }
  /// What another instance gave to `tell`.
  virtual void on_message(uint32_t from, ByteReader& body) = 0;
  /// After each half of a moment.
  virtual void on_step() {}
  /// Each time that the partition cannot step. It then waits for a message, unless the horizon has moved.
  virtual void on_blocked() = 0;
  /// The longest that it then waits.
  [[nodiscard]] virtual std::chrono::microseconds patience() const { return kLongestWait; }
  /// With where all the partitions stood. Only what comes before `all.standing.unfinished` is ever shown.
  virtual void on_census(const Findings& /*all*/) {}
  /// The partition must from now on go no further than it is.
  virtual void on_hold() {}
  /// Within a step that has taken long, if ProtocolKind::is_optimistic.
  virtual void on_long_step() {}
  /// When the leg ends, after `last` if there is one.
  virtual void on_stop(const std::optional<Stamp>& /*last*/) {}

 protected:
  void post_events(uint32_t output, Moment moment, std::string_view events) {
    post_.add(partition_.receiver(output), Message::Events, events, moment);
  }
  /// Sends the receiver's batch, with this at its end.
  template <typename... Values>
  void tell(uint32_t to, const Values&... values) {
    post_.send(to, Message::Protocol, {}, values...);
  }
  void raise_horizon(const Horizon& horizon) { horizon_.raise(horizon); }

  Partition& partition_;
  Post& post_;
  Census& census_;
  ProtocolCounts& counts_;
  Horizon horizon_;
};

struct ProtocolKind {
  std::string_view name;
  std::unique_ptr<Protocol> (*make)(const Protocol::Site&);
  bool is_optimistic = false;
};

// Each is a file and a library. CMakeLists.txt, all.cpp and runtime/protocol_names.h list them.
extern const ProtocolKind barrier_protocol, window_protocol, null_message_protocol,
    deadlock_recovery_protocol, interval_protocol, time_warp_protocol, time_buckets_protocol, oracle_protocol;

}  // namespace vcomp::runtime
