// How one step hands over to the next.
#pragma once

#include "ivf/interpreter/program.h"

#if __has_cpp_attribute(clang::musttail)
#define VCOMP_GO_ON(next) [[clang::musttail]] return (next)->run(next, cells, activation)
#else
#define VCOMP_GO_ON(next) return next
#endif

namespace vcomp::ivf::interpreter {

/// What the code of one step works with.
struct View {
  const Step& step;
  int64_t* cells;
  Activation& activation;

  [[nodiscard]] int64_t& to() const { return cells[step.to]; }
  [[nodiscard]] int64_t a() const { return cells[step.a]; }
  [[nodiscard]] int64_t b() const { return cells[step.b]; }
  [[nodiscard]] int64_t c() const { return cells[step.c]; }
  [[nodiscard]] uint8_t* pointer(int32_t cell) const { return std::bit_cast<uint8_t*>(cells[cell]); }
  [[nodiscard]] uint8_t* pointer_a() const { return pointer(step.a); }
  [[nodiscard]] uint8_t* pointer_b() const { return pointer(step.b); }
  [[nodiscard]] Context& context() const { return activation.context; }
  [[nodiscard]] uint8_t* signal_a() const { return signal(context(), context().frame, step.a); }
  [[nodiscard]] const int32_t* list(int32_t start) const { return activation.program.lists.data() + start; }
  void give(const uint8_t* address) const { to() = std::bit_cast<int64_t>(address); }
};

/// A step that does its work and goes on to the next.
template <auto work>
const Step* straight(const Step* step, int64_t* cells, Activation& activation) {
  work(View{*step, cells, activation});
  VCOMP_GO_ON(step + 1);
}

}  // namespace vcomp::ivf::interpreter
