// Which bytes of a private object may still be read, at each point of a body.
#pragma once

#include "ivf/passes/pointers.h"

namespace vcomp::ivf::passes {

class ObjectLiveness {
 public:
  explicit ObjectLiveness(Unit& unit);

  /// False if the object is live in too many blocks to be worth following.
  bool analyse(const Pointers::Object& object, std::span<const Touch> touches);
  /// Whether an activation may read what the object held when it began.
  [[nodiscard]] bool outlasts_activation() const { return outlasts_; }
  /// The writes that nothing reads.
  [[nodiscard]] std::vector<const Touch*> dead_writes() const;

 private:
  /// The object is cut into at most 64 pieces, and a mask has a bit for each.
  using Mask = uint64_t;
  struct State {
    Mask killed = 0;
    Mask on_entry = 0;
    Mask on_exit = 0;
  };

  void cut(const Pointers::Object& object);
  [[nodiscard]] Mask touched(const Access& access) const;
  [[nodiscard]] Mask covered(const Access& access) const;
  /// What is live before the touch, given what is live after it.
  [[nodiscard]] Mask before(const Touch& touch, Mask after) const;
  void reach(uint32_t block, Mask live);

  const Graph& graph_;
  Lists<> waiters_;  ///< By resume point.
  std::vector<State> states_;
  std::vector<uint32_t> visited_;
  std::vector<uint32_t> pending_;
  std::span<const Touch> touches_;
  std::vector<int64_t> cuts_;
  bool outlasts_ = false;
};

}  // namespace vcomp::ivf::passes
