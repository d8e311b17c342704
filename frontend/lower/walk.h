// Visits every statement, declaration and expression below a node of the analysed tree.
#pragma once

#include "frontend/sem/name_parts.h"
#include "frontend/sem/stmt.h"

namespace vcomp::lower {

class Walker {
 public:
  Walker() = default;
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;
  virtual ~Walker() = default;

  // An override calls the base to go on below the node.
  virtual void visit(const sem::Expr& expr);
  virtual void visit(const sem::Stmt& stmt);
  /// Does not enter the body of a subprogram.
  virtual void visit(const sem::Decl& decl);

  void walk(const sem::Expr* expr) {
    if (expr != nullptr) visit(*expr);
  }
  void walk(const sem::Range* range);
  void walk(const std::vector<sem::Choice>& choices);
  template <class Node>
  void walk(const std::vector<const Node*>& nodes) {
    for (const Node* node : nodes) visit(*node);
  }
  /// The expressions that choose part of an object in a name, or in an aggregate of names.
  void walk_indices(const sem::Expr& name);
};

/// What remains of a name without its indices, slices and fields. Unlike sem::root_of, it stops at an alias.
const sem::Expr& root_of(const sem::Expr& name);
bool is_signal_name(const sem::Expr& expr);
/// Whether the attribute asks only for the bounds of its prefix.
bool is_bounds_attribute(const sem::Attribute& attribute);

}  // namespace vcomp::lower
