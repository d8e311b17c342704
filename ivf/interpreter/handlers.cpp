// Steps that go on to the next one.
#include "ivf/interpreter/handlers.h"

#include <array>
#include <cstring>

#include "ivf/arithmetic.h"
#include "ivf/interpreter/dispatch.h"

namespace vcomp::ivf::interpreter {
namespace {

[[gnu::noinline, gnu::cold]] void fail_step(Activation& activation, int32_t site, uint32_t reals, int64_t a,
                                            int64_t b, int64_t c = 0) {
  const std::array values{a, b, c};
  activation.context.services.fail(activation.context, activation.routine, site, values.data(), values.size(),
                                   reals);
}

template <Op op>
void arithmetic_step(View v) {
  v.to() = compute(op, v.a(), v.b());
}

template <Op op>
void checked_step(View v) {
  const std::optional<int64_t> result = compute_checked(op, v.a(), v.b());
  if (!result) return fail_step(v.activation, v.step.c, op == Op::Round ? 1 : 0, v.a(), v.b());
  v.to() = *result;
}

template <class T>
void check_range_step(View v) {
  const auto value = std::bit_cast<T>(v.a());
  if (value >= std::bit_cast<T>(v.b()) && value <= std::bit_cast<T>(v.c())) return;
  fail_step(v.activation, v.step.to, std::is_same_v<T, double> ? 7 : 0, v.a(), v.b(), v.c());
}

template <class T>
void check_equal_step(View v) {
  if (std::bit_cast<T>(v.a()) == std::bit_cast<T>(v.b())) return;
  fail_step(v.activation, v.step.to, std::is_same_v<T, double> ? 3 : 0, v.a(), v.b());
}

/// The operands of a step that keeps them in a list, gathered into an array.
struct Gathered {
  explicit Gathered(View v) {
    const int32_t* list = v.list(v.step.b);
    count = *list++;
    site = list[count];
    reals = list[count + 1];
    values = v.cells + list[count + 2];
    for (uint32_t i = 0; i < count; ++i) values[i] = v.cells[list[i]];
  }
  uint32_t count;
  uint32_t site;
  uint32_t reals;
  int64_t* values;
};

[[gnu::noinline, gnu::cold]] void fail_with_list(const Step& step, int64_t* cells, Activation& activation) {
  const Gathered list({step, cells, activation});
  activation.context.services.fail(activation.context, activation.routine, list.site, list.values, list.count,
                                   list.reals);
}

void check_step(View v) {
  if (v.a() == 0) fail_with_list(v.step, v.cells, v.activation);
}

/// Field c says whether the callee is resumable.
void call_step(View v) {
  const Gathered list(v);
  void* data = v.step.c != 0 ? std::bit_cast<void*>(list.values[0]) : list.values;
  v.to() = call(v.context(), v.activation.routine, list.site, *std::bit_cast<const Routine*>(v.a()), data);
}

void native_step(View v) { v.to() = std::bit_cast<int64_t (*)(const int64_t*)>(v.a())(Gathered(v).values); }

void host_step(View v) {
  const Gathered list(v);
  v.to() = v.context().services.host(v.context(), v.activation.routine, list.site, v.a(), list.values);
}

void scratch_step(View v) {
  Context& context = v.context();
  const auto size = static_cast<uint64_t>(v.a());
  if (size > static_cast<uint64_t>(context.scratch_end - context.scratch_top)) {
    context.services.overflow(context, v.activation.routine, v.step.c);
  }
  v.give(context.memory + context.scratch_top);
  context.scratch_top += static_cast<int64_t>((size + 7) / 8 * 8);
}

// An empty array may have a null address, which the C library does not allow even with a size of 0.

void copy_step(View v) {
  if (v.c() > 0) std::memmove(v.pointer_a(), v.pointer_b(), v.c());
}

void fill_step(View v) {
  if (v.b() > 0) std::memset(v.pointer_a(), static_cast<int>(v.c()), v.b());
}

void repeat_step(View v) {
  uint8_t* to = v.pointer_a();
  const int64_t size = v.b();
  int64_t done = std::min(size, v.to());
  if (done <= 0) return;
  std::memmove(to, v.pointer(v.step.c), done);
  for (; done < size; done *= 2) std::memcpy(to + done, to, std::min(done, size - done));
}

void same_step(View v) {
  v.to() = v.c() <= 0 || std::memcmp(v.pointer_a(), v.pointer_b(), v.c()) == 0 ? 1 : 0;
}

void compare_step(View v) {
  const int64_t* values = Gathered(v).values;
  const auto text = [&](int i) {
    return std::string_view(std::bit_cast<const char*>(values[i]), values[i + 1]);
  };
  const int order = text(0).compare(text(2));
  v.to() = order < 0 ? -1 : order > 0 ? 1 : 0;
}

template <class T>
T read_as(const uint8_t* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

/// Two loads that overlap cover the bytes without touching any beyond them.
void pack_step(View v) {
  const uint8_t* from = v.pointer_a();
  const int64_t size = v.b();
  uint64_t bits = 0;
  if (size >= 4) {
    bits = read_as<uint32_t>(from) | uint64_t{read_as<uint32_t>(from + size - 4)} << (size - 4) * 8;
  } else if (size >= 2) {
    bits = read_as<uint16_t>(from) | uint64_t{from[size - 1]} << (size - 1) * 8;
  } else if (size == 1) {
    bits = *from;
  }
  v.to() = static_cast<int64_t>(bits);
}

/// For sizes from `half` to twice that, or for any size if `half` is 0.
template <size_t half, int64_t plane>
void sized_copy_step(View v) {
  uint8_t* to = v.pointer_a() + plane;
  const uint8_t* from = v.pointer_b() + v.step.to;
  if constexpr (half == 0) {
    std::memmove(to, from, v.step.c);
  } else {
    using Half = std::array<uint8_t, half>;
    const size_t rest = v.step.c - half;
    const auto head = read_as<Half>(from);
    const auto tail = read_as<Half>(from + rest);
    std::memcpy(to, &head, half);
    std::memcpy(to + rest, &tail, half);
  }
}

template <int64_t plane>
Handler sized_copy_handler(int64_t size) {
  if (size > 32) return straight<sized_copy_step<0, plane>>;
  if (size >= 16) return straight<sized_copy_step<16, plane>>;
  if (size >= 8) return straight<sized_copy_step<8, plane>>;
  if (size >= 4) return straight<sized_copy_step<4, plane>>;
  return size >= 2 ? straight<sized_copy_step<2, plane>> : straight<sized_copy_step<1, plane>>;
}

template <Access access, Addressing addressing, class T>
void access_step(View v) {
  uint8_t* address = (addressing == Addressing::Signal ? v.signal_a() : v.pointer_a()) + v.step.c;
  if constexpr (addressing == Addressing::Indexed) address += v.b();
  const auto value = static_cast<T>(v.to());
  if constexpr (access == Access::Load) v.to() = read_as<T>(address);
  if constexpr (access == Access::Store) std::memcpy(address, &value, sizeof value);
  if constexpr (access == Access::Drive) drive(v.context(), address, value);
}

template <Access access, Addressing addressing>
Handler access_of_size(Scalar scalar) {
  if (scalar == Scalar::U8) return straight<access_step<access, addressing, uint8_t>>;
  if (scalar == Scalar::I32) return straight<access_step<access, addressing, int32_t>>;
  return straight<access_step<access, addressing, int64_t>>;
}

template <Access access>
Handler access_by(Addressing addressing, Scalar scalar) {
  if (addressing == Addressing::Plain) return access_of_size<access, Addressing::Plain>(scalar);
  if (addressing == Addressing::Indexed) return access_of_size<access, Addressing::Indexed>(scalar);
  return access_of_size<access, Addressing::Signal>(scalar);
}

void schedule_step(View v) {
  const int64_t* values = Gathered(v).values;
  schedule(v.context(), std::bit_cast<uint8_t*>(values[0]), std::bit_cast<uint8_t*>(values[1]), values[2],
           values[3], values[4]);
}

void multiply_add_step(View v) { v.to() = compute(Op::Add, compute(Op::Mul, v.a(), v.b()), v.c()); }

void logic_step(View v) { v.to() = v.pointer(v.step.c)[9 * v.a() + v.b()]; }

template <bool equal>
void signal_test_step(View v) {
  v.to() = (v.signal_a()[v.step.c] == v.step.b) == equal ? 1 : 0;
}

void signal_step(View v) { v.give(v.signal_a() + v.step.c); }

}  // namespace

#define VCOMP_TEMPLATE_CASE(step, op) \
  case Op::op:                        \
    return straight<step<Op::op>>
#define VCOMP_CASE(op, ...) \
  case Op::op:              \
    return straight<+[](View v) { __VA_ARGS__; }>

Handler handler_for(Op op) {
  switch (op) {
    VCOMP_TEMPLATE_CASE(arithmetic_step, Add);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Sub);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Mul);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Div);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Mod);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Rem);
    VCOMP_TEMPLATE_CASE(arithmetic_step, And);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Or);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Xor);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Min);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Max);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Eq);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Ne);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Lt);
    VCOMP_TEMPLATE_CASE(arithmetic_step, Le);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FAdd);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FSub);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FMul);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FDiv);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FEq);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FNe);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FLt);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FLe);
    VCOMP_TEMPLATE_CASE(arithmetic_step, FPow);
    VCOMP_TEMPLATE_CASE(arithmetic_step, ToReal);
    VCOMP_TEMPLATE_CASE(checked_step, AddChecked);
    VCOMP_TEMPLATE_CASE(checked_step, SubChecked);
    VCOMP_TEMPLATE_CASE(checked_step, MulChecked);
    VCOMP_TEMPLATE_CASE(checked_step, Pow);
    VCOMP_TEMPLATE_CASE(checked_step, Round);
    VCOMP_CASE(Move, v.to() = v.a());
    VCOMP_CASE(Select, v.to() = v.cells[v.a() != 0 ? v.step.b : v.step.c]);
    VCOMP_CASE(Self, v.give(v.context().frame));
    VCOMP_CASE(Offset, arithmetic_step<Op::Add>(v));
    VCOMP_CASE(Address, v.to() = compute(Op::Add, v.a(), std::bit_cast<int64_t>(v.context().memory)));
    VCOMP_CASE(Handle, v.to() = compute(Op::Sub, v.a(), std::bit_cast<int64_t>(v.context().memory)));
    VCOMP_CASE(Signal, signal_step(v));
    VCOMP_CASE(Parameter, v.to() = slot_value(v.context().frame, v.step.a));
    VCOMP_CASE(Copy, copy_step(v));
    VCOMP_CASE(Fill, fill_step(v));
    VCOMP_CASE(Repeat, repeat_step(v));
    VCOMP_CASE(Same, same_step(v));
    VCOMP_CASE(Compare, compare_step(v));
    VCOMP_CASE(Pack, pack_step(v));
    VCOMP_CASE(New,
               v.to() = v.context().services.allocate(v.context(), v.activation.routine, v.step.c, v.a()));
    VCOMP_CASE(Free, v.context().services.free(v.context(), v.activation.routine, v.step.to, v.a()));
    VCOMP_CASE(Scratch, scratch_step(v));
    VCOMP_CASE(Mark, v.to() = v.context().scratch_top - v.context().scratch_base);
    VCOMP_CASE(Release, v.context().scratch_top = v.context().scratch_base + v.a());
    VCOMP_CASE(CheckRange, check_range_step<int64_t>(v));
    VCOMP_CASE(CheckEqual, check_equal_step<int64_t>(v));
    VCOMP_CASE(Check, check_step(v));
    VCOMP_CASE(Fail, fail_with_list(v.step, v.cells, v.activation));
    VCOMP_CASE(Call, call_step(v));
    VCOMP_CASE(Native, native_step(v));
    VCOMP_CASE(Host, host_step(v));
    VCOMP_CASE(DriveBytes, drive_bytes(v.context(), v.pointer_a(), v.pointer_b(), v.c()));
    VCOMP_CASE(Schedule, schedule_step(v));
    VCOMP_CASE(Event, v.to() = event(v.pointer_a(), v.b()));
    VCOMP_CASE(LastValue, v.give(last_value(v.pointer_a())));
    VCOMP_CASE(Active, v.to() = active(v.context(), v.pointer_a(), v.b()));
    VCOMP_CASE(LastEvent, v.to() = last_event(v.context(), v.pointer_a(), v.b()));
    VCOMP_CASE(LastActive, v.to() = last_active(v.context(), v.pointer_a(), v.b()));
    VCOMP_CASE(Now, v.to() = now(v.context()));
    VCOMP_CASE(SetTimeout, set_timeout(v.context(), v.a()));
    VCOMP_CASE(TimedOut, v.to() = timed_out(v.context()));
    default:
      return nullptr;
  }
}

#undef VCOMP_CASE
#undef VCOMP_TEMPLATE_CASE

Handler access_handler(Access access, Addressing addressing, Scalar scalar) {
  if (access == Access::Load) return access_by<Access::Load>(addressing, scalar);
  if (access == Access::Store) return access_by<Access::Store>(addressing, scalar);
  return access_by<Access::Drive>(addressing, scalar);
}

Handler copy_handler(int64_t size, bool drives) {
  return drives ? sized_copy_handler<kNextPlane>(size) : sized_copy_handler<0>(size);
}
Handler multiply_add_handler() { return straight<multiply_add_step>; }
Handler logic_handler() { return straight<logic_step>; }
Handler signal_test_handler(bool equal) {
  return equal ? straight<signal_test_step<true>> : straight<signal_test_step<false>>;
}
Handler real_range_handler() { return straight<check_range_step<double>>; }
Handler real_equal_handler() { return straight<check_equal_step<double>>; }

}  // namespace vcomp::ivf::interpreter
