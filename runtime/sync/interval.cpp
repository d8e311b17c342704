// Each message describes a whole span of time, silence included: it starts where the last one ended, and
// holds all the events up to its own end. A longer span saves messages, but lets the receiver start later.
#include "runtime/sync/promises.h"

namespace vcomp::runtime {
namespace {

class Intervals final : public PromisingProtocol {
 public:
  explicit Intervals(const Site& site) : PromisingProtocol(site), batch_(site.options.interval_batch) {}

  void on_step() override {
    note_progress();
    if (partition_.is_open() && ++moments_ >= batch_) close_intervals();
  }
  void on_blocked() override { close_intervals(); }
  void on_message(uint32_t from, ByteReader& body) override {
    advance_clock(partition_.input_from(from), body.get<Horizon>());
  }

 private:
  void close_intervals() {
    moments_ = 0;
    for (uint32_t output = 0; output < partition_.output_count(); ++output) {
      const uint32_t receiver = partition_.receiver(output);
      const bool is_silent = post_.unflushed(receiver) == 0;
      if (!commit_to(output, best_promise(output)) && is_silent) continue;
      counts_.null_messages += is_silent ? 1 : 0;
      tell(receiver, promised(output));
    }
  }

  uint64_t batch_;
  uint64_t moments_ = 0;
};

}  // namespace

const ProtocolKind interval_protocol{"interval", [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
                                       return std::make_unique<Intervals>(site);
                                     }};

}  // namespace vcomp::runtime
