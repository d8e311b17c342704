// Signal assignments, force and release, and waits.
#include <algorithm>

#include "frontend/lower/lowerer.h"
#include "frontend/lower/walk.h"

namespace vcomp::lower {

using ivf::Net;
using ivf::Op;
using Role = ivf::Connection::Role;

namespace {

/// The kind of all the scalars in the shape, if they are of one kind and no padding lies between them.
std::optional<ivf::Scalar> uniform_scalar(const Shape& shape) {
  if (!shape.is_composite()) return scalar_of(*shape.type);
  const auto first = uniform_scalar(*shape.parts.front());
  const auto is_same = [&](const ShapeRef& part) { return uniform_scalar(*part) == first; };
  return std::all_of(shape.parts.begin() + 1, shape.parts.end(), is_same) ? first : std::nullopt;
}

}  // namespace

Ptr Lowerer::view_of(const Value& signal, View view, uint8_t net_flags) {
  if (process_ == nullptr) throw Failure{loc_, "signals cannot be used during elaboration"};
  Ptr ptr = signal.ptr;
  ptr.view = view;
  if (net_flags != 0)
    process_->slots[process_->slot(ptr.signal, view, signal.extent.offset)].net_flags |= net_flags;
  return ptr;
}

Val Lowerer::signal_query(Op op, const Value& signal, uint8_t net_flag) {
  const Val address = pointer(view_of(signal, View::Effective, net_flag));
  process_->use(signal.extent, Role::Read);
  return compute(ivf::Class::Int, op, {address, signal.shape->size});
}

Value Lowerer::bytes_at(const Extent& extent) {
  Value bytes = extent.signal->value();
  bytes.shape = with_bounds(*shape_of(*standard().string), {1, extent.size, 0, extent.size});
  bytes.ptr.offset = extent.offset;
  bytes.extent = extent;
  return bytes;
}

bool Lowerer::drives(const Extent& extent) const {
  return std::ranges::any_of(process_->uses, [&](const Use& use) {
    return use.role == Role::Drive && use.view == View::Driver && use.extent.signal == extent.signal &&
           use.extent.offset < extent.offset + extent.size &&
           extent.offset < use.extent.offset + use.extent.size;
  });
}

void Lowerer::drive_value(const Value& target, const Value& value) {
  const Ptr driver = view_of(target, target.ptr.view == View::Effective ? View::Driver : target.ptr.view);
  if (!target.shape->is_composite()) return drive(driver, scalar_of(*target.shape->type), read(value));
  const Val& size = target.shape->size;
  if (size.is(0)) return;
  if (size.is(1)) return drive(driver, ivf::Scalar::U8, load(value.ptr, ivf::Scalar::U8));
  Ptr source = value.ptr;
  if (source.base == Ptr::Base::Pattern) {
    source = temporary(size, loc_);
    copy(source, value.ptr, size);
  }
  emit(Op::DriveBytes, {pointer(driver), pointer(source), size},
       {.scalar = uniform_scalar(*target.shape).value_or(ivf::Scalar::U8)});
}

void Lowerer::drive_whole(const Value& target, const Value& value) {
  process_->use(target.extent, Role::Drive, View::Driver);
  drive_value(target, value);
}

void Lowerer::schedule(const Ptr& driver, const Value& value, const Val& delay, const Val& reject) {
  const Shape& shape = *value.shape;
  if (const auto scalar = uniform_scalar(shape)) {
    if (shape.size.is(0)) return;
    return emit(Op::Schedule, {pointer(driver), pointer(address_of(value)), shape.size, delay, reject},
                {.scalar = *scalar});
  }
  if (shape.is_array()) {
    return for_each_index(shape.bounds->length, [&](const Val& i) {
      schedule(advance(driver, mul(i, shape.element()->size)), element_at(value, i), delay, reject);
    });
  }
  for (size_t i = 0; i < shape.parts.size(); ++i)
    schedule(advance(driver, shape.offsets[i]), field_of(value, i), delay, reject);
}

void Lowerer::transaction(const Value& target, const std::optional<Value>& value, const Val& delay,
                          const Val& reject, bool first) {
  const bool immediate = first && delay.is(0);
  const Ptr driver = view_of(target, View::Driver, immediate ? 0 : Net::kDelayed);
  if (!drives(target.extent)) process_->use(target.extent, Role::Drive, View::Driver);
  const SignalDef& signal = *target.ptr.signal;
  if (!value && !signal.is_guarded()) return fail({loc_, "a null transaction needs a guarded signal"});
  if (signal.is_guarded()) process_->use(target.extent, Role::Read, View::Driver);
  // A null transaction repeats the driving value, so that it preempts like any other.
  const Value data = value ? *value : Value::at(target.shape, driver);
  if (immediate) {
    drive_value(target, data);
  } else {
    schedule(driver, data, delay, reject);
  }
  if (!signal.is_guarded()) return;
  const Val& size = target.shape->size;
  const Ptr flags = temporary(size, loc_);
  emit(Op::Fill, {pointer(flags), size, value ? 0 : 1});
  const Val at = pointer(advance(driver, signal.size()));
  if (immediate) return emit(Op::DriveBytes, {at, pointer(flags), size});
  emit(Op::Schedule, {at, pointer(flags), size, delay, reject});
}

void Lowerer::disconnect(const Value& target) {
  const auto& specified = target.ptr.signal->disconnections;
  const Extent& whole = target.extent;
  const auto delay_of = [&](const Extent& part) {
    const auto found = std::ranges::find_if(specified, [&](const auto& entry) {
      return entry.first.offset <= part.offset &&
             part.offset + part.size <= entry.first.offset + entry.first.size;
    });
    return found == specified.end() ? std::nullopt : std::optional(found->second);
  };
  const std::optional<int64_t> delay = delay_of(whole);
  if (delay || specified.empty() || !target.shape->is_composite()) {
    return transaction(target, std::nullopt, delay.value_or(0), delay.value_or(0), true);
  }
  const int64_t count = target.shape->is_array() ? target.shape->bounds->length.bits
                                                 : static_cast<int64_t>(target.shape->parts.size());
  for (int64_t i = 0; i < count; ++i)
    disconnect(target.shape->is_array() ? element_at(target, i) : field_of(target, i));
}

void Lowerer::signal_assignment(const sem::Drive& stmt) {
  const auto* names = stmt.target->to<sem::Aggregate>();
  std::vector<Value> targets;
  const std::function<void(const sem::Expr&)> collect = [&](const sem::Expr& name) {
    if (const auto* parts = name.to<sem::Aggregate>()) {
      for (const auto& element : parts->elements) collect(*element.value);
    } else {
      targets.push_back(place(name));
    }
  };
  collect(*stmt.target);
  if (stmt.disconnect) {
    for (const Value& target : targets) disconnect(target);
    return;
  }
  const sem::Type* time = standard().time;
  std::optional<Val> previous;
  for (const sem::Drive::Element& element : stmt.waveform) {
    std::vector<std::pair<Value, Value>> values;
    if (element.value != nullptr && names != nullptr) {
      values = split_over(*names, *element.value);
    } else if (element.value != nullptr) {
      const ShapeRef& shape = targets.front().shape;
      values.emplace_back(targets.front(), convert(value(*element.value, shape), shape, stmt.loc));
    }
    const Scoped fixing(fixing_, for_speed(is_sensitive_));
    const Val delay = element.delay != nullptr ? scalar(*element.delay) : 0;
    check(le(0, delay), {stmt.loc, "the delay {0} is negative", time}, {delay});
    if (previous)
      check(lt(*previous, delay), {stmt.loc, "the delay {1} does not come after {0}", time},
            {*previous, delay});
    Val reject = previous || stmt.transport ? 0 : delay;
    if (!previous && stmt.reject != nullptr) {
      reject = check_range(scalar(*stmt.reject), 0, delay,
                           {stmt.loc, "the rejection limit {0} is outside {1} to {2}", time});
    }
    for (size_t i = 0; i < targets.size(); ++i) {
      transaction(targets[i], values.empty() ? std::nullopt : std::optional(values[i].second), delay, reject,
                  !previous);
    }
    previous = delay;
  }
}

// A forced value lies in a net of its own, followed by a flag for each byte that is forced.
void Lowerer::force(const sem::Force& stmt) {
  Value target = signal_part(*stmt.target);
  const View view = stmt.driving ? View::ForcedDriving : View::ForcedEffective;
  target.ptr = view_of(target, view);
  const int64_t size = target.ptr.signal->size();
  process_->use(target.extent, Role::Drive, view);
  process_->use({target.extent.signal, target.extent.offset + size, target.extent.size}, Role::Drive, view);
  if (stmt.value != nullptr) drive_value(target, value_as(*stmt.value, target.shape));
  const Ptr flags = temporary(target.shape->size, stmt.loc);
  emit(Op::Fill, {pointer(flags), target.shape->size, stmt.value != nullptr ? 1 : 0});
  emit(Op::DriveBytes, {pointer(advance(target.ptr, size)), pointer(flags), target.shape->size});
}

void Lowerer::wait_statement(const sem::Wait& stmt) {
  if (purpose_ != Purpose::Resumable || !activation_->persistent) {
    return fail({stmt.loc, "a function or a protected method has reached a wait statement"});
  }
  std::vector<Extent> signals;
  for (const sem::Expr* name : stmt.signals) signals.push_back(signal_part(*name).extent);
  if (stmt.signals.empty() && stmt.condition != nullptr) signals = signals_read(*stmt.condition);
  wait_on(signals, stmt.condition, stmt.timeout);
}

void Lowerer::wait_on(const std::vector<Extent>& signals, const sem::Expr* until, const sem::Expr* timeout) {
  show_variables();
  if (timeout != nullptr) {
    const Val delay = condition(*timeout);
    check(le(0, delay), {timeout->loc, "the timeout {0} is negative", standard().time}, {delay});
    emit(Op::SetTimeout, {delay});
  }
  if (signals.empty() && timeout != nullptr) return suspend(0);
  const Label again = label();
  const Label done = label();
  jump(again);
  start(again);
  suspend(signals.empty() ? 0 : 1);
  const auto unless = [&](const Val& truth, Label otherwise) {
    if (truth.is(1)) return;
    const Label next = label();
    branch(truth, next, otherwise);
    start(next);
  };
  if (timeout != nullptr) unless(negation(within(compute(ivf::Class::Int, Op::TimedOut, {}), 0, 1)), done);
  Val woken = filters_waits_ || signals.empty() ? 0 : 1;
  for (const Extent& signal : signals) {
    trigger_on(signal);
    if (filters_waits_ && signal.size > 0)
      woken = either(woken, within(signal_query(Op::Event, bytes_at(signal), Net::kEvent), 0, 1));
  }
  unless(woken, again);
  if (until != nullptr && reachable()) unless(condition(*until), again);
  if (timeout != nullptr) emit(Op::SetTimeout, {-1});
  jump(done);
  start(done);
}

}  // namespace vcomp::lower
