// The ports of the top level, as the scalars that vectors drive and print.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ivf/model.h"

namespace vcomp::runtime {

struct Port {
  struct Scalar {
    uint32_t type;
    uint32_t offset;  ///< In the port's net.
  };
  std::string name;
  uint32_t net = 0;
  std::vector<Scalar> scalars;
  size_t start = 0;  ///< Of an input: where its scalars' bytes lie, one after the other, in a vector.
};

class Ports {
 public:
  explicit Ports(const ivf::Model& model);

  [[nodiscard]] const ivf::Model& model() const { return model_; }
  /// A character for each value of a type that is written so; otherwise empty.
  [[nodiscard]] const std::string& letters(uint32_t type) const { return letters_[type]; }
  /// The line for the outputs' values, given the address of each net.
  [[nodiscard]] std::string format_outputs(const uint8_t* values,
                                           const std::vector<uint32_t>& addresses) const;

  std::vector<Port> inputs;
  std::vector<Port> outputs;  ///< With the inout ports.
  std::optional<Port> clock;
  size_t vector_size = 0;  ///< Bytes.

 private:
  void add_scalars(Port& port, uint32_t type, uint32_t offset) const;
  [[nodiscard]] bool is_clock(const Port& port) const;

  const ivf::Model& model_;
  std::vector<std::string> letters_;
};

}  // namespace vcomp::runtime
