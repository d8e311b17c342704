// Sequential and concurrent statements (LRM 10, 11).
#pragma once

#include "frontend/sem/session.h"

namespace vcomp::sem {

// sequential.cpp
void declare_sequential_labels(Scope& scope, Nodes statements);
Statements analyse_sequential(Scope& scope, Nodes statements);
const Stmt* analyse_assertion(Scope& scope, const Node& node);
std::vector<const Expr*> analyse_sensitivity(Scope& scope, Nodes names);

// assignments.cpp
/// Any assignment, force or release. A concurrent one may be guarded.
Statements analyse_assignment(Scope& scope, const Node& node, bool concurrent);

// choices.cpp
/// Analyses the selector and choices of a case statement, selected assignment or case generate.
class CaseChecker {
 public:
  CaseChecker(Scope& scope, const Node& selector, bool matching);
  [[nodiscard]] const Expr* selector() const { return selector_; }
  /// The choices of the next alternative.
  std::vector<Choice> add(Nodes choices, bool last);
  /// Reports values that are covered twice or not at all.
  void finish(Loc loc);

 private:
  struct Interval {
    int64_t low;
    int64_t high;
    Loc loc;
  };
  struct Pattern {
    std::vector<int64_t> elements;
    Loc loc;
  };

  void check_selector(const Node& node);
  Choice add_choice(const Node& node);
  void add_pattern(const Expr* value);
  void finish_scalar(Loc loc);
  void finish_array(Loc loc);
  void finish_matching();
  [[nodiscard]] const Type* covered_subtype() const;

  Scope& scope_;
  const Expr* selector_ = nullptr;
  const Type* type_ = nullptr;
  bool matching_;
  bool has_others_ = false;
  bool all_known_ = true;
  std::optional<int64_t> length_;
  std::vector<Interval> intervals_;
  std::vector<Pattern> patterns_;
};

// concurrent.cpp
/// The declarations and statements of an entity, architecture, block or generate body.
std::vector<const Concurrent*> analyse_block_body(Scope& scope, Nodes declarations, Nodes statements);

}  // namespace vcomp::sem
