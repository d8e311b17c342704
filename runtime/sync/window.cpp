// All partitions advance through a window in which, by the lookahead, no event can cross the cut.
#include "runtime/sync/rounds.h"

namespace vcomp::runtime {
namespace {

class Window final : public RoundProtocol {
 public:
  using RoundProtocol::RoundProtocol;

 private:
  [[nodiscard]] Bid bid() const override {
    Bid least;
    for (uint32_t output = 0; output < partition_.output_count(); ++output) {
      least.own.lower(partition_.earliest_export(output));
      least.reaction.lower(partition_.reaction(output));
    }
    return least;
  }
};

}  // namespace

const ProtocolKind window_protocol{"window", [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
                                     return std::make_unique<Window>(site);
                                   }};

}  // namespace vcomp::runtime
