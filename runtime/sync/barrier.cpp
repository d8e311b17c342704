// All partitions step through each active moment together. It needs no lookahead.
#include "runtime/sync/rounds.h"

namespace vcomp::runtime {
namespace {

class Barrier final : public RoundProtocol {
 public:
  using RoundProtocol::RoundProtocol;

 private:
  [[nodiscard]] Bid bid() const override { return {Horizon::at(partition_.standing().unsent), {0, 0}}; }
};

}  // namespace

const ProtocolKind barrier_protocol{"barrier", [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
                                      return std::make_unique<Barrier>(site);
                                    }};

}  // namespace vcomp::runtime
