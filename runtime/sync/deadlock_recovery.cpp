// No promises: only events move the clocks. Partitions block, find out that they have, and release the
// earliest event.
#include <map>

#include "runtime/sync/promises.h"

namespace vcomp::runtime {
namespace {

/// A token goes round all the partitions, and only a blocked one passes it on. Two waves that count the same
/// steps and messages, with none under way, have seen a deadlock.
class GlobalDetection final : public ChannelProtocol {
 public:
  explicit GlobalDetection(const Site& site) : ChannelProtocol(site) {
    if (post_.self() == 0) token_ = Wave{};
  }

  void send_events(uint32_t output, Moment moment, std::string_view events) override {
    Protocol::send_events(output, moment, events);
    ++own_.sent;
  }
  void receive_events(uint32_t input, Moment moment, std::string_view events) override {
    ChannelProtocol::receive_events(input, moment, events);
    ++own_.received;
  }
  void on_step() override {
    ++own_.steps;
    flush_outputs();
  }

  void on_blocked() override {
    if (!token_) return;
    Wave wave = *std::exchange(token_, std::nullopt);
    wave = {wave.steps + own_.steps, wave.sent + own_.sent, wave.received + own_.received,
            std::min(wave.unsent, partition_.standing().unsent)};
    tell((post_.self() + 1) % post_.partitions(), Kind::Token, wave);
  }

  void on_message(uint32_t /*from*/, ByteReader& body) override {
    if (body.get<Kind>() == Kind::Release) {
      raise_floor(body.get<Moment>());
      return;
    }
    token_ = body.get<Wave>();
    if (post_.self() != 0) return;
    const Wave wave = *std::exchange(token_, Wave{});
    if (std::exchange(last_wave_, wave) != wave || wave.sent != wave.received || !raise_floor(wave.unsent))
      return;
    for (uint32_t to = 1; to < post_.partitions(); ++to) tell(to, Kind::Release, wave.unsent);
    if (wave.unsent == kNoMoment) {
      token_.reset();
    } else {
      ++counts_.deadlocks;
    }
  }

 private:
  enum class Kind : uint8_t { Token, Release };
  struct Wave {
    uint64_t steps = 0;
    uint64_t sent = 0;
    uint64_t received = 0;
    Moment unsent = kNoMoment;
    bool operator==(const Wave&) const = default;
  };

  Wave own_;
  std::optional<Wave> token_;
  std::optional<Wave> last_wave_;
};

/// A blocked partition queries its senders, and they theirs; a busy one answers when it has blocked. The
/// replies bring the earliest moment at which anything upstream could send. They follow the events in each
/// channel, so no event under way is missed. Partitions that cannot affect the asker take no part.
class LocalDetection final : public ChannelProtocol {
 public:
  using ChannelProtocol::ChannelProtocol;

  void receive_events(uint32_t input, Moment moment, std::string_view events) override {
    ChannelProtocol::receive_events(input, moment, events);
    for (auto& [asker, search] : searches_) search.unsent = std::min(search.unsent, successor(moment));
  }
  void on_step() override { flush_outputs(); }

  void on_blocked() override {
    for (const auto& [from, query] : std::exchange(deferred_, {})) answer(from, query);
    Search& own = searches_[post_.self()];
    if (own.awaited == 0 && partition_.next() != kNoMoment && !partition_.can_step(horizon_)) {
      engage(post_.self(), {post_.self(), own.number + 1});
    }
  }

  void on_message(uint32_t from, ByteReader& body) override {
    const auto kind = body.get<Kind>();
    const auto query = body.get<Query>();
    if (kind == Kind::Query) {
      deferred_.emplace_back(from, query);
      return;
    }
    Search& search = searches_[query.asker];
    search.unsent = std::min(search.unsent, body.get<Moment>());
    if (--search.awaited == 0) conclude(query);
  }

 private:
  enum class Kind : uint8_t { Query, Reply };
  struct Query {
    uint64_t asker;
    uint64_t number;
  };
  struct Search {
    uint64_t number = 0;
    uint32_t parent = 0;  ///< Whose query came first.
    uint32_t awaited = 0;
    Moment unsent;
  };

  void answer(uint32_t from, const Query& query) {
    if (searches_[query.asker].number < query.number) return engage(from, query);
    tell(from, Kind::Reply, query, kNoMoment);
  }

  void engage(uint32_t parent, const Query& query) {
    searches_[query.asker] = {query.number, parent, partition_.input_count(), partition_.standing().unsent};
    for (uint32_t input = 0; input < partition_.input_count(); ++input)
      tell(partition_.sender(input), Kind::Query, query);
    if (partition_.input_count() == 0) conclude(query);
  }

  void conclude(const Query& query) {
    const Search& search = searches_[query.asker];
    if (query.asker != post_.self()) return tell(search.parent, Kind::Reply, query, search.unsent);
    counts_.deadlocks += search.unsent > horizon_.all ? 1 : 0;
    raise_floor(search.unsent);
  }

  std::map<uint64_t, Search> searches_;  ///< The latest of each asker.
  std::vector<std::pair<uint32_t, Query>> deferred_;
};

}  // namespace

const ProtocolKind deadlock_recovery_protocol{"deadlock-recovery",
                                              [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
                                                if (site.options.deadlock == Detection::Local)
                                                  return std::make_unique<LocalDetection>(site);
                                                return std::make_unique<GlobalDetection>(site);
                                              }};

}  // namespace vcomp::runtime
