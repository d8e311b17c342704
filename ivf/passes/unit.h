// What a pass works on: one body, and what is known of the rest of the model.
#pragma once

#include <unordered_map>

#include "ivf/model.h"
#include "ivf/passes/graph.h"
#include "lib/native/table.h"

namespace vcomp::ivf::passes {

/// What a call of a body may do. Until the body has been optimised, it is the worst.
struct Summary {
  struct Parameter {
    bool reads = false;
    bool writes = false;
    bool captures = false;  ///< Something other than this parameter may come to hold the pointer.
    int64_t fills = 0;      ///< Every call that returns has written this many bytes, from the first on.
    int64_t reach = 0;      ///< No access goes further; negative if that is not known.
  };
  bool is_known = false;
  /// Memory that it reaches other than through its parameters, constants and signals.
  bool reads_shared = true;
  bool writes_shared = true;
  bool uses_scratch = true;
  std::vector<Parameter> parameters;
};

/// The model while it is optimised.
class Workspace {
 public:
  explicit Workspace(Model& model);

  struct Facts {
    uint32_t calls = 0;       ///< How many instructions called it before any inlining.
    bool is_process = false;  ///< It is a process's body and nothing calls it.
    bool uses_self = false;   ///< It or a callee has Op::Self.
    Summary summary;
  };

  /// The bodies, each after its callees except in recursion.
  [[nodiscard]] std::vector<uint32_t> callees_first() const;
  /// The index of a constant with these bytes.
  uint32_t constant(std::string bytes);
  /// The index of a kernel in Model::natives.
  uint32_t native(std::string_view name);
  [[nodiscard]] const native::Entry& kernel(const Instruction& call) const { return *kernels_[call.ref]; }

  Model& model;
  std::vector<Facts> facts;

 private:
  Lists<> callees_;
  std::vector<const native::Entry*> kernels_;
  std::unordered_map<std::string, uint32_t> constants_;  ///< The short ones.
};

/// In *single-assignment form*, which is still valid IVF, a register is either a value, set once before all
/// its uses, or a *join*: each predecessor of a block moves a value into it, and that block moves it into a
/// value. Nothing jumps to the entry or to a resume point.
class Unit {
 public:
  Unit(Workspace& workspace, uint32_t index)
      : workspace(workspace), model(workspace.model), body(model.bodies[index]), index(index) {}

  [[nodiscard]] bool is_process() const { return workspace.facts[index].is_process; }
  const Graph& graph() { return graph_ ? *graph_ : graph_.emplace(body); }
  /// After a change to the blocks or their targets. Drops those that are no longer reached.
  void flow_changed();

  Workspace& workspace;
  Model& model;
  Body& body;
  const uint32_t index;
  bool is_single_assignment = false;
  bool is_crowded = false;  ///< It has too many variables to keep them all in registers.

 private:
  std::optional<Graph> graph_;
};

}  // namespace vcomp::ivf::passes
