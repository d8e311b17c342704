// Decides, from its body and never from a name, the cheapest exact way to run each process.
#pragma once

#include <memory>

#include "ivf/netlist/edge_filter.h"
#include "ivf/netlist/twins.h"

namespace vcomp::ivf {

struct GateInstance {
  const GateTable* table = nullptr;
  Pins pins;
  NetRange output;
  GateDelays delays{};  ///< In place of the table's.
};

/// A process that only copies bytes from one net to another, with no delay, whenever they change.
struct CopyInstance {
  NetRange from;
  NetRange to;
};

struct ClockedInstance {
  const EdgeFilter* filter = nullptr;
  Pins pins;
  /// An edge may be skipped if nothing that the process reads has changed since the last such edge, and that
  /// activation changed no variable, scheduled no transaction and reported nothing.
  bool skippable = false;
};

/// The greatest frame that is worth comparing in order to skip an activation.
inline constexpr uint32_t kMaxSkippableFrame = 1024;

/// What the analysis of one body has shown, for each way in which it is connected. It holds in any model that
/// has the same bodies.
struct BodyLore {
  template <typename Result>
  struct Variant {
    Premises premises;
    std::optional<Result> result;
  };
  template <typename Result>
  using Variants = std::vector<std::unique_ptr<Variant<Result>>>;

  Variants<GateTable> gates;
  Variants<Path> copies;
  Variants<EdgeFilter> filters;
  bool repeatable_known = false;
  std::optional<Repeatable> repeatable;
};
/// For each body.
using Lore = std::vector<BodyLore>;

/// Each body is analysed once for each way in which it is connected. Results point into the classifier, or
/// into `earlier`.
class Classifier {
 public:
  /// The variants in `earlier` are not probed again.
  explicit Classifier(const Model& model, const Lore* earlier = nullptr);

  std::optional<GateInstance> as_gate(const Process& process);
  std::optional<CopyInstance> as_copy(const Process& process);
  std::optional<ClockedInstance> as_clocked(const Process& process);

  /// Last of all.
  Lore take_lore() { return std::move(lore_); }

 private:
  template <typename Result, typename Find>
  const Result* look_up(BodyLore::Variants<Result> BodyLore::*kind, Process process, const Pins& pins,
                        Find find);
  bool add_pin(Pins& pins, uint32_t net, uint32_t offset, bool is_trigger) const;
  void order_pins(const Process& process, Pins& pins) const;
  [[nodiscard]] std::optional<NetRange> place(const Process& process, SlotPlace at, int64_t size) const;
  bool is_skippable(const Process& process, const Pin& clock);

  const Model& model_;
  std::vector<uint8_t> flags_;
  Twins twins_;
  const Lore* earlier_;
  Lore lore_;
  std::vector<NetRange> scanned_;
};

}  // namespace vcomp::ivf
