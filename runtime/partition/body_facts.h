// What partitioning and lookahead need to know of a process's code, its callees included.
#pragma once

#include <optional>
#include <vector>

#include "ivf/model.h"
#include "runtime/kernel/wheel.h"

namespace vcomp::runtime {

class BodyFacts {
 public:
  struct Summary {
    uint64_t instructions = 0;
    bool has_effects = false;  ///< It reports, or uses a file or the heap.
    bool allocates = false;
    bool has_timeout = false;
    bool has_zero_delay = false;
    /// Of each Op::Schedule: the body, and its delay.
    std::vector<std::pair<uint32_t, ivf::Operand>> delays;
  };

  explicit BodyFacts(const ivf::Model& model);

  const Summary& of(const ivf::Process& process);
  /// No assignment of the process has a shorter delay.
  Time least_delay(const ivf::Process& process);

 private:
  /// For each register, the instructions that assign it.
  using Definitions = std::vector<std::vector<const ivf::Instruction*>>;
  struct Query {
    const ivf::Process& process;
    const ivf::Body& body;
    const Definitions& definitions;
  };

  Summary summarise(uint32_t root);
  const Definitions& definitions_of(uint32_t body);
  [[nodiscard]] std::optional<int64_t> lower_bound(const Query& query, ivf::Operand operand, int depth) const;
  [[nodiscard]] std::optional<int64_t> lower_bound(const Query& query, const ivf::Instruction& instruction,
                                                   int depth) const;

  const ivf::Model& model_;
  std::vector<std::optional<Summary>> summaries_;
  std::vector<Definitions> definitions_;
  std::vector<uint32_t> visited_from_;
};

}  // namespace vcomp::runtime
