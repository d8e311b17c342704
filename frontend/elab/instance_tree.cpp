#include "frontend/elab/instance_tree.h"

#include <algorithm>

#include "frontend/lower/limits.h"

namespace vcomp::elab {

using lower::Child;
using lower::Failure;
using lower::SignalDef;
using lower::Unit;

InstanceTree::InstanceTree(lower::Session& session) : session_(session) {
  instances_.reserve(static_cast<size_t>(session.root->instance_count));
  expand(*session.root, nullptr, ivf::kNone);
  add_package_scopes();
}

void InstanceTree::add_scopes(Instance& instance) {
  std::vector<ivf::Scope>& scopes = session_.tables.model().scopes;
  const Instance& parent = instances_[instance.parent];
  if (parent.unit->kind == Unit::Kind::Component) {
    instance.scope = parent.scope;
  } else {
    instance.scope = static_cast<uint32_t>(scopes.size());
    scopes.push_back({instance.parent == 0 ? ivf::kNone : scope(instance.parent, instance.statement->scope),
                      session_.tables.string(instance.statement->name)});
  }
  instance.next_scope = static_cast<uint32_t>(scopes.size());
  for (size_t i = 1; i < instance.unit->scopes.size(); ++i) {
    const lower::ScopeDef& inner = instance.unit->scopes[i];
    scopes.push_back({inner.parent == 0 ? instance.scope : instance.next_scope + inner.parent - 1,
                      session_.tables.string(inner.name)});
  }
}

void InstanceTree::add_package_scopes() {
  const Unit& root = *session_.root;
  std::vector<ivf::Scope>& scopes = session_.tables.model().scopes;
  package_scopes_.resize(root.scopes.size());
  for (const auto& signal : root.signals) {
    if (signal->scope == 0 || package_scopes_[signal->scope] != 0) continue;
    package_scopes_[signal->scope] = static_cast<uint32_t>(scopes.size());
    scopes.push_back({ivf::kNone, session_.tables.string(root.scopes[signal->scope].name)});
  }
}

void InstanceTree::expand(const Unit& unit, const Child* statement, uint32_t parent) {
  const auto self = static_cast<uint32_t>(instances_.size());
  instances_.push_back({&unit, statement, parent, node_count_});
  node_count_ += static_cast<Node>(unit.signals.size());
  if (node_count_ + processes_.size() + session_.tables.model().scopes.size() > lower::kMaxDesignItems) {
    const Loc loc = unit.architecture != nullptr ? unit.architecture->loc : Loc();
    throw Failure{loc, "the design passes the limit of " + std::to_string(lower::kMaxDesignItems) +
                           " signals, ports, processes and blocks"};
  }
  if (statement != nullptr) add_scopes(instances_.back());
  size_t next = 0;
  const auto add_processes = [&](size_t end) {
    for (; next < end; ++next) processes_.push_back({&unit.processes[next], self});
  };
  for (const Child& child : unit.children) {
    add_processes(child.processes_before);
    expand(*child.unit, &child, self);
  }
  add_processes(unit.processes.size());
}

uint32_t InstanceTree::scope(uint32_t instance, uint32_t scope) const {
  if (instance == 0) return package_scopes_[scope];
  return scope == 0 ? instances_[instance].scope : instances_[instance].next_scope + scope - 1;
}

uint32_t InstanceTree::follow(const std::vector<uint32_t>& path) const {
  uint32_t instance = 0;
  for (const uint32_t step : path) {
    const std::vector<Child>& children = instances_[instance++].unit->children;
    for (uint32_t i = 0; i < step; ++i) instance += static_cast<uint32_t>(children[i].unit->instance_count);
  }
  return instance;
}

Node InstanceTree::node(uint32_t instance, const SignalDef& signal) {
  if (signal.target != nullptr) {
    if (const auto known = external_targets_.find(&signal); known != external_targets_.end())
      return known->second;
    const Node target = node(follow(signal.path), *signal.target);
    return external_targets_[&signal] = target;
  }
  while (instances_[instance].unit != signal.owner) {
    instance = instances_[instance].parent;
    if (instance == ivf::kNone)
      throw Failure{signal.loc, "using this signal from outside its own instance is not supported"};
  }
  return instances_[instance].first_node + signal.index;
}

const Instance& InstanceTree::owner(Node node) const {
  return *std::prev(std::ranges::upper_bound(instances_, node, {}, &Instance::first_node));
}

const SignalDef& InstanceTree::signal(Node node) const {
  const Instance& instance = owner(node);
  return *instance.unit->signals[node - instance.first_node];
}

}  // namespace vcomp::elab
