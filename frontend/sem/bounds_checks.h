// Reports at analysis the failures that evaluation is certain to meet. Code that may never run, such as a
// branch or a subprogram, is left to the checks at run time.
#pragma once

#include "frontend/sem/fold.h"

namespace vcomp::sem {

/// Reports a value that does not belong to `subtype`.
void check_static_value(const Scope& scope, const Expr* value, const Type* subtype);
/// Likewise for a range, unless it is null.
void check_static_range(const Scope& scope, const Range* range, const Type* subtype);
void check_static_index(const Scope& scope, const Index& element);
void check_static_slice(const Scope& scope, const Slice& slice);
/// Division by zero, and a negative power of an integer.
void check_static_operation(const Scope& scope, const Call& call);
void check_static_waveform(const Scope& scope, const Drive& drive);
/// Checks one dimension of an array aggregate against its subtype.
void check_static_aggregate(const Scope& scope, const Aggregate& aggregate, unsigned dimension);

/// While it lives, what is analysed in `scope` may never be evaluated.
class Uncertain {
 public:
  explicit Uncertain(Scope& scope) : scope_(scope) { ++scope.uncertainty; }
  Uncertain(const Uncertain&) = delete;
  Uncertain& operator=(const Uncertain&) = delete;
  ~Uncertain() { --scope_.uncertainty; }

 private:
  Scope& scope_;
};

}  // namespace vcomp::sem
