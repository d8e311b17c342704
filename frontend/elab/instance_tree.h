// The units of a design expanded into instances, with a number for each signal, scope and process.
#pragma once

#include "frontend/lower/session.h"

namespace vcomp::elab {

/// A signal of one instance.
using Node = uint32_t;

struct Instance {
  const lower::Unit* unit = nullptr;
  const lower::Child* statement = nullptr;  ///< Null for the root.
  uint32_t parent = ivf::kNone;
  Node first_node = 0;
  uint32_t scope = 0;       ///< In the model, for the unit's scope 0...
  uint32_t next_scope = 0;  ///< ...and for its scope 1, which the rest follow.
};

struct ProcessInstance {
  const lower::ProcessDef* definition = nullptr;
  uint32_t instance = 0;
};

/// Instances are in depth-first order from the root, so the node of an actual comes before its port's.
class InstanceTree {
 public:
  /// Adds the scopes to the model.
  explicit InstanceTree(lower::Session& session);

  [[nodiscard]] const std::vector<Instance>& instances() const { return instances_; }
  /// In order of execution.
  [[nodiscard]] const std::vector<ProcessInstance>& processes() const { return processes_; }
  [[nodiscard]] Node node_count() const { return node_count_; }

  /// The signal as that instance sees it.
  Node node(uint32_t instance, const lower::SignalDef& signal);
  [[nodiscard]] const Instance& owner(Node node) const;
  [[nodiscard]] const lower::SignalDef& signal(Node node) const;
  [[nodiscard]] uint32_t scope(uint32_t instance, uint32_t scope) const;

 private:
  void expand(const lower::Unit& unit, const lower::Child* statement, uint32_t parent);
  void add_scopes(Instance& instance);
  void add_package_scopes();
  [[nodiscard]] uint32_t follow(const std::vector<uint32_t>& path) const;

  lower::Session& session_;
  std::vector<Instance> instances_;
  std::vector<ProcessInstance> processes_;
  std::vector<uint32_t> package_scopes_;
  std::unordered_map<const lower::SignalDef*, Node> external_targets_;
  Node node_count_ = 0;
};

}  // namespace vcomp::elab
