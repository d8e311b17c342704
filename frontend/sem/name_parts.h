// Takes an analysed name apart, for analysis and lowering alike.
#pragma once

#include "frontend/sem/expr.h"

namespace vcomp::sem {

/// The prefix of an indexed, sliced or selected name; null for anything else.
inline const Expr* prefix_of(const Expr* name) {
  switch (name->kind) {
    case ExprKind::Index:
      return name->as<Index>().prefix;
    case ExprKind::Slice:
      return name->as<Slice>().prefix;
    case ExprKind::Select:
      return name->as<Select>().prefix;
    default:
      return nullptr;
  }
}

inline bool is_implicit_signal(const Expr* expr) {
  const auto* attribute = expr->to<Attribute>();
  return attribute && attribute->which >= Predefined::Delayed && attribute->which <= Predefined::Transaction;
}

}  // namespace vcomp::sem
