// Adds strings, constants, types and bodies to a model, each distinct one once.
#pragma once

#include <unordered_map>

#include "frontend/lower/value.h"
#include "ivf/model.h"

namespace vcomp::lower {

class Tables {
 public:
  explicit Tables(ivf::Model& model) : model_(model) { string(""); }

  uint32_t string(std::string_view text);
  uint32_t constant(std::string bytes);
  uint32_t native(std::string_view name);
  /// The shape is static and complete.
  uint32_t type(const Shape& shape);
  /// A value of the shape, followed by a flag byte for each of its bytes.
  uint32_t flagged_type(const Shape& shape);
  uint32_t body(ivf::Body body);
  /// A place for a body that is called before it is finished.
  uint32_t reserve_body();

  /// `size` bytes from a constant address; zeros past its end, which only unreachable code asks for.
  [[nodiscard]] std::string bytes(const Ptr& ptr, int64_t size) const;
  [[nodiscard]] ivf::Model& model() const { return model_; }

 private:
  using Index = std::unordered_multimap<size_t, uint32_t>;
  uint32_t add_type(ivf::Type type);

  ivf::Model& model_;
  Index strings_;
  Index constants_;
  Index natives_;
  Index types_;
  Index bodies_;
  std::unordered_map<const sem::Type*, std::vector<uint32_t>> literals_;
};

}  // namespace vcomp::lower
