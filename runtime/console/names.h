// Finds scopes, signals and parts of signals by the names that a user types.
#pragma once

#include <optional>
#include <stdexcept>

#include "ivf/model.h"

namespace vcomp::runtime {

/// A command that cannot be obeyed. It has changed nothing.
class CommandError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A signal, a traced variable, or a part of one.
struct Named {
  std::string path;
  ivf::Type type;
  ivf::NetRange range;
  bool is_variable = false;
};

/// A name starts in the current scope, or else at the top or in a package. Letter case does not matter.
class Names {
 public:
  explicit Names(const ivf::Model& model);

  // These throw CommandError.
  [[nodiscard]] uint32_t scope(std::string_view name) const;
  [[nodiscard]] Named signal(std::string_view name) const;
  /// With `*` or `?` in the last part, all the signals of one scope that match.
  [[nodiscard]] std::vector<Named> signals(std::string_view pattern) const;

  [[nodiscard]] Named whole(uint32_t signal) const;
  /// The outermost signal that holds a byte.
  [[nodiscard]] std::optional<Named> holder(uint32_t net, uint32_t offset) const;
  [[nodiscard]] const std::vector<uint32_t>& children(uint32_t scope) const { return children_[scope]; }
  [[nodiscard]] const std::vector<uint32_t>& signals_in(uint32_t scope) const { return signals_[scope]; }
  /// The names that could finish `start`.
  [[nodiscard]] std::vector<std::string> complete(std::string_view start) const;

  uint32_t current = 0;

 private:
  /// Follows as many scopes as `rest` names, and removes them from it.
  uint32_t descend(std::string_view& rest) const;
  bool enter(uint32_t& scope, std::string_view& rest) const;
  void select(Named& named, std::string_view& rest) const;

  const ivf::Model& model_;
  std::vector<std::vector<uint32_t>> children_;  ///< The last row holds the top and the packages.
  std::vector<std::vector<uint32_t>> signals_;
  std::vector<std::vector<uint32_t>> signals_by_net_;
};

}  // namespace vcomp::runtime
