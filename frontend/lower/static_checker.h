// Finds whether an expression is globally static (LRM 9.4.3), and which open generics it names.
#pragma once

#include "frontend/lower/env.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {

class StaticChecker : public Walker {
 public:
  explicit StaticChecker(Env& env) : env_(env) {}
  [[nodiscard]] bool is_static() const { return is_static_; }
  [[nodiscard]] const GenericSet& generics() const { return generics_; }

  void visit(const sem::Expr& expr) override;
  using Walker::visit;

 private:
  Env& env_;
  bool is_static_ = true;
  GenericSet generics_;
};

}  // namespace vcomp::lower
