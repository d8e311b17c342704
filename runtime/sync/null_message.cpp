// Chandy, Misra and Bryant's protocol: events leave at once, and null messages promise silence.
#include "runtime/sync/promises.h"

namespace vcomp::runtime {
namespace {

/// Makes each promise as soon as it can.
class EagerNulls final : public PromisingProtocol {
 public:
  using PromisingProtocol::PromisingProtocol;

  void on_step() override {
    note_progress();
    if (partition_.is_open()) promise_all();
  }
  void on_blocked() override { promise_all(); }
  void on_message(uint32_t from, ByteReader& body) override {
    advance_clock(partition_.input_from(from), body.get<Horizon>());
  }

 private:
  void promise_all() {
    for (uint32_t output = 0; output < partition_.output_count(); ++output) {
      if (const Horizon promise = best_promise(output); commit_to(output, promise)) {
        ++counts_.null_messages;
        tell(partition_.receiver(output), promise);
      }
    }
    flush_outputs();
  }
};

/// A blocked partition asks the senders that hold it back, and those that cannot answer ask theirs.
class RequestedNulls final : public PromisingProtocol {
 public:
  explicit RequestedNulls(const Site& site)
      : PromisingProtocol(site), wanted_(partition_.output_count()), asked_(partition_.input_count()) {}

  void on_step() override {
    note_progress();
    if (partition_.is_open()) answer(false);
    flush_outputs();
  }

  void on_blocked() override {
    answer(true);
    Moment needed = partition_.is_open() ? successor(partition_.next()) : partition_.next();
    // An idle partition needs nothing for itself.
    bool has_need = partition_.next() != kNoMoment;
    for (uint32_t output = 0; output < wanted_.size(); ++output) {
      if (wanted_[output] <= promised(output).all) continue;
      needed = std::min(needed, wanted_[output]);
      has_need = true;
    }
    for (uint32_t input = 0; has_need && input < asked_.size(); ++input) {
      // An earlier request stands until the clock has reached it.
      if (clock(input) >= needed || (asked_[input] > clock(input) && asked_[input] <= needed)) continue;
      tell(partition_.sender(input), Kind::Request, asked_[input] = needed);
    }
  }

  void on_message(uint32_t from, ByteReader& body) override {
    if (body.get<Kind>() == Kind::Null)
      return advance_clock(partition_.input_from(from), body.get<Horizon>());
    wanted_[partition_.output_to(from)] = body.get<Moment>();
  }

 private:
  enum class Kind : uint8_t { Null, Request };

  /// Part of what was asked for is worth sending only when this partition can do no better.
  void answer(bool in_part) {
    for (uint32_t output = 0; output < wanted_.size(); ++output) {
      if (wanted_[output] <= promised(output).all) continue;
      const Horizon promise = best_promise(output);
      if ((!in_part && promise.all < wanted_[output]) || !commit_to(output, promise)) continue;
      ++counts_.null_messages;
      tell(partition_.receiver(output), Kind::Null, promise);
    }
  }

  std::vector<Moment> wanted_;  ///< By the receiver of each output.
  std::vector<Moment> asked_;   ///< Of the sender of each input.
};

}  // namespace

const ProtocolKind null_message_protocol{"null-message",
                                         [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
                                           if (site.options.nulls == Nulls::OnRequest)
                                             return std::make_unique<RequestedNulls>(site);
                                           return std::make_unique<EagerNulls>(site);
                                         }};

}  // namespace vcomp::runtime
