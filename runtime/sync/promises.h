// The frame of the asynchronous protocols: each channel has a clock, before which it will carry nothing more,
// and a partition's horizon is the earliest clock of its inputs.
#pragma once

#include "runtime/sync/protocol.h"

namespace vcomp::runtime {

class ChannelProtocol : public Protocol {
 public:
  explicit ChannelProtocol(const Site& site) : Protocol(site), clocks_(partition_.input_count()) {
    if (clocks_.empty()) raise_horizon(Horizon::at(kNoMoment));
  }

  void receive_events(uint32_t input, Moment moment, std::string_view events) override {
    Protocol::receive_events(input, moment, events);
    advance_clock(input, Horizon::at(successor(moment)));
  }

 protected:
  [[nodiscard]] Moment clock(uint32_t input) const { return std::max(clocks_[input].all, floor_); }
  void advance_clock(uint32_t input, const Horizon& promise) {
    clocks_[input].raise(promise);
    Horizon earliest = clocks_[input];
    for (const Horizon& clock : clocks_) earliest.lower(clock);
    raise_horizon(earliest);
  }
  /// No input will carry anything more before this. False if that was known.
  bool raise_floor(Moment moment) {
    raise_horizon(Horizon::at(moment));
    return std::exchange(floor_, std::max(floor_, moment)) < moment;
  }
  [[nodiscard]] Moment floor() const { return floor_; }
  void flush_outputs() {
    for (uint32_t output = 0; output < partition_.output_count(); ++output)
      post_.flush(partition_.receiver(output));
  }

 private:
  std::vector<Horizon> clocks_;
  Moment floor_;
};

/// Senders move the clocks, by promising silence. Around a cycle such promises would creep through idle time
/// one lookahead, or one delta, at a time; so after a few that let it do nothing, a partition stops making
/// them and has a census find the next event.
class PromisingProtocol : public ChannelProtocol {
 public:
  explicit PromisingProtocol(const Site& site) : ChannelProtocol(site), outlets_(partition_.output_count()) {}

  void send_events(uint32_t output, Moment moment, std::string_view events) override {
    Protocol::send_events(output, moment, events);
    outlets_[output].promised.raise(Horizon::at(successor(moment)));
  }
  void on_census(const Findings& all) override {
    if (raise_floor(all.standing.unsent)) note_progress();
  }

 protected:
  void note_progress() { ++progress_; }
  /// What the receiver knows, or will when its batch is flushed.
  [[nodiscard]] Horizon promised(uint32_t output) const {
    Horizon known = outlets_[output].promised;
    known.raise(Horizon::at(floor()));
    return known;
  }
  [[nodiscard]] Horizon best_promise(uint32_t output) const {
    Horizon promise = partition_.earliest_export(output);
    promise.lower(partition_.reaction(output).to(horizon_.waking));
    return partition_.within_run(promise);
  }
  /// Whether the promise is new and worth sending. If so, the caller must send it.
  bool commit_to(uint32_t output, const Horizon& promise) {
    Outlet& outlet = outlets_[output];
    if (promised(output).covers(promise)) return false;
    if (std::exchange(outlet.progress, progress_) != progress_) outlet.idle_promises = 0;
    if (partition_.is_on_cycle() && promise.all != kNoMoment && outlet.idle_promises == kMostIdlePromises) {
      census_.request();
      return false;
    }
    ++outlet.idle_promises;
    outlet.promised.raise(promise);
    return true;
  }

 private:
  static constexpr uint32_t kMostIdlePromises = 4;
  struct Outlet {
    Horizon promised;
    uint64_t progress = 0;
    uint32_t idle_promises = 0;
  };

  std::vector<Outlet> outlets_;
  uint64_t progress_ = 0;
};

}  // namespace vcomp::runtime
