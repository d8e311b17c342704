// Finds the signal slot that each pointer register of a body derives from.
#pragma once

#include <vector>

#include "ivf/instruction.h"

namespace vcomp::ivf {

struct Origin {
  enum class Kind : uint8_t {
    Unset,
    Exact,   ///< Always `offset` bytes from the slot.
    Within,  ///< Somewhere in the slot's net.
    Other,
  };
  Kind kind = Kind::Unset;
  uint32_t slot = 0;
  int64_t offset = 0;

  [[nodiscard]] bool is_signal() const { return kind == Kind::Exact || kind == Kind::Within; }
  bool operator==(const Origin&) const = default;
};

/// Holds on every path, as it merges all the assignments to a register.
class Origins {
 public:
  explicit Origins(const Body& body);
  [[nodiscard]] Origin of(const Operand& operand) const;

 private:
  [[nodiscard]] Origin result_of(const Instruction& instruction) const;

  std::vector<Origin> registers_;
};

}  // namespace vcomp::ivf
