// The predefined operators on scalar values. Each gives nothing where the operation would fail.
#pragma once

#include <optional>

#include "frontend/sem/decl.h"

namespace vcomp::sem {

std::optional<int64_t> fold_integers(Builtin operation, int64_t a, int64_t b);
std::optional<double> fold_reals(Builtin operation, double a, double b);

template <class T>
std::optional<int64_t> fold_relation(Builtin operation, const T& a, const T& b) {
  switch (operation) {
    case Builtin::Equal:
      return a == b;
    case Builtin::NotEqual:
      return a != b;
    case Builtin::Less:
      return a < b;
    case Builtin::LessEqual:
      return a <= b;
    case Builtin::Greater:
      return a > b;
    case Builtin::GreaterEqual:
      return a >= b;
    default:
      return std::nullopt;
  }
}

/// A unary operation has its operand in both `a` and `b`.
}  // namespace vcomp::sem
