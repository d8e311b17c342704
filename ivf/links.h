// The order in which a body's code finds its constants and callees in Routine::links.
#pragma once

#include <unordered_map>
#include <vector>

#include "ivf/instruction.h"

namespace vcomp::ivf {

struct Link {
  enum class Kind : uint8_t {
    Constant,  ///< The link points to the bytes of Model::constants[ref].
    Callee,    ///< The link points to the Routine of Model::bodies[ref].
  };
  Kind kind = Kind::Constant;
  uint32_t ref = 0;
  bool operator==(const Link&) const = default;
};

/// Each constant and callee of a body once, by first use, with blocks and instructions in stored order.
class Links {
 public:
  explicit Links(const Body& body);

  [[nodiscard]] const std::vector<Link>& all() const { return links_; }
  /// The place in `all` of what an Op::Constant or Op::Call of this body refers to.
  [[nodiscard]] uint32_t index_of(const Instruction& instruction) const;

 private:
  std::vector<Link> links_;
  std::unordered_map<uint64_t, uint32_t> indices_;
};

}  // namespace vcomp::ivf
