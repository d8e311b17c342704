// The frame of the synchronous protocols: when a partition can go no further it tells all the others how soon
// it could next send an event, and the least of those moments is everyone's new horizon.
#pragma once

#include <array>

#include "runtime/sync/protocol.h"

namespace vcomp::runtime {

class RoundProtocol : public Protocol {
 public:
  explicit RoundProtocol(const Site& site) : Protocol(site) {
    if (post_.partitions() == 1) raise_horizon(Horizon::at(kNoMoment));
  }

  void send_events(uint32_t output, Moment moment, std::string_view events) final {
    Protocol::send_events(output, moment, events);
    if (has_waking_event(events)) first_sent_ = std::min(first_sent_, moment);
  }

  /// Sampled wires leave a sender free to go on, so it must not keep quiet until it blocks.
  void on_step() final {
    const Tally& tally = tallies_[counts_.rounds % 2];
    if (tally.bids != 0 && !has_spoken_ && partition_.standing().unsent > tally.least.awaited)
      speak(kNoMoment);
  }

  /// The last bid of a round may be this partition's own, and then no message will come to wake it.
  void on_blocked() final {
    const Moment next = partition_.next();
    const Moment awaited =
        partition_.is_open() && next < horizon_.waking && next >= horizon_.all ? next : kNoMoment;
    for (const Horizon before = horizon_; !has_spoken_ && horizon_ == before && horizon_.all != kNoMoment;)
      speak(awaited);
  }

  void on_message(uint32_t /*from*/, ByteReader& body) final {
    const auto parity = body.get<uint8_t>();
    count(parity, body.get<Bid>());
  }

 protected:
  struct Bid {
    Horizon own = Horizon::at(kNoMoment);  ///< How soon the partition could send an event, if it got no more.
    Reaction reaction;
    Moment sent = kNoMoment;     ///< Of its first waking event since the last round.
    Moment awaited = kNoMoment;  ///< The moment at which it waits only for sampled wires.
  };

  /// With `own` and `reaction`.
  [[nodiscard]] virtual Bid bid() const = 0;

 private:
  struct Tally {
    Bid least;
    uint32_t bids = 0;
  };

  void speak(Moment awaited) {
    Bid own = bid();
    own.sent = std::exchange(first_sent_, kNoMoment);
    own.awaited = awaited;
    const auto parity = static_cast<uint8_t>(counts_.rounds % 2);
    for (uint32_t to = 0; to < post_.partitions(); ++to) {
      if (to != post_.self()) tell(to, parity, own);
    }
    has_spoken_ = true;
    count(parity, own);
  }

  void count(uint8_t parity, const Bid& bid) {
    auto& [least, bids] = tallies_[parity];
    least.own.lower(bid.own);
    least.reaction.lower(bid.reaction);
    least.sent = std::min(least.sent, bid.sent);
    least.awaited = std::min(least.awaited, bid.awaited);
    if (++bids < post_.partitions()) return;
    least.own.lower(least.reaction.to(std::min(least.sent, least.own.waking)));
    raise_horizon(least.own);
    tallies_[parity] = {};
    has_spoken_ = false;
    ++counts_.rounds;
  }

  std::array<Tally, 2> tallies_;  ///< Another partition may be one round ahead.
  Moment first_sent_ = kNoMoment;
  bool has_spoken_ = false;
};

}  // namespace vcomp::runtime
