// The frame of the synchronous protocols: when a partition can go no further it tells all the others how soon
// it could next send an event, and the least of those moments is everyone's new horizon.
#pragma once

#include <array>

#include "runtime/sync/protocol.h"

namespace vcomp::runtime {

class RoundProtocol : public Protocol {
 public:
  explicit RoundProtocol(const Site& site) : Protocol(site) {
    if (post_.partitions() == 1) raise_horizon(kNoMoment);
  }

  void send_events(uint32_t output, Moment moment, std::string_view events) final {
    Protocol::send_events(output, moment, events);
    first_sent_ = std::min(first_sent_, moment);
  }

  /// The last bid of a round may be this partition's own, and then no message will come to wake it.
  void on_blocked() final {
    for (const Moment before = horizon_; !has_spoken_ && horizon_ == before && horizon_ != kNoMoment;)
      speak();
  }

  void on_message(uint32_t /*from*/, ByteReader& body) final {
    const auto parity = body.get<uint8_t>();
    count(parity, body.get<Bid>());
  }

 protected:
  /// The horizon is the least `own`, or the least `sent` plus the least `reaction` if that is earlier.
  struct Bid {
    Moment own = kNoMoment;  ///< How soon the partition could send an event, if it got no more.
    Moment sent = kNoMoment;
    Time reaction = kNever;  ///< How soon after getting an event it could send one.
  };

  /// `sent` is the moment of the first event since the last round.
  [[nodiscard]] virtual Bid bid(Moment sent) const = 0;

 private:
  struct Tally {
    Bid least;
    uint32_t bids = 0;
  };

  void speak() {
    const Bid own = bid(std::exchange(first_sent_, kNoMoment));
    const auto parity = static_cast<uint8_t>(counts_.rounds % 2);
    for (uint32_t to = 0; to < post_.partitions(); ++to) {
      if (to != post_.self()) tell(to, parity, own);
    }
    has_spoken_ = true;
    count(parity, own);
  }

  void count(uint8_t parity, const Bid& bid) {
    auto& [least, bids] = tallies_[parity];
    least = {std::min(least.own, bid.own), std::min(least.sent, bid.sent),
             std::min(least.reaction, bid.reaction)};
    if (++bids < post_.partitions()) return;
    raise_horizon(std::min(least.own, after(least.sent, least.reaction)));
    tallies_[parity] = {};
    has_spoken_ = false;
    ++counts_.rounds;
  }

  std::array<Tally, 2> tallies_;  ///< Another partition may be one round ahead.
  Moment first_sent_ = kNoMoment;
  bool has_spoken_ = false;
};

}  // namespace vcomp::runtime
