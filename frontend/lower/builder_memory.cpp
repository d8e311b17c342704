// Addresses, loads and stores, and the frames that nested bodies share.
#include <algorithm>
#include <cstring>

#include "frontend/lower/builder.h"
#include "frontend/lower/limits.h"

namespace vcomp::lower {

using ivf::Class;
using ivf::Op;
using ivf::Scalar;

namespace {

constexpr int64_t kLargestLocal = 2048;
constexpr int64_t kLargestExpandedPattern = 256;

Val decode_scalar(const std::string& bytes, Scalar scalar) {
  int64_t bits = 0;
  std::memcpy(&bits, bytes.data(), bytes.size());
  if (scalar == Scalar::F64) return Val::real(std::bit_cast<double>(bits));
  return scalar == Scalar::I32 ? static_cast<int32_t>(bits) : bits;
}

Scalar storage_of(Class cls) { return cls == Class::Real ? Scalar::F64 : Scalar::I64; }

}  // namespace

std::string Builder::bytes_of(const Val& constant, Scalar scalar) {
  std::string bytes(ivf::size_of(scalar), '\0');
  std::memcpy(bytes.data(), &constant.bits, bytes.size());
  return bytes;
}

Ptr Builder::constant(std::string bytes) {
  return {.base = Ptr::Base::Constant, .origin = tables_.constant(std::move(bytes))};
}

Ptr Builder::pattern(std::string unit, int64_t size) {
  if (unit.empty()) return constant("");
  if (unit.find_first_not_of(unit.front()) == std::string::npos) unit.resize(1);
  const Ptr repeated{.base = Ptr::Base::Pattern, .origin = tables_.constant(std::move(unit)), .extent = size};
  return size > kLargestExpandedPattern ? repeated : constant(tables_.bytes(repeated, size));
}

Ptr Builder::scratch(const Val& size, Loc loc) {
  uses_scratch_ = true;
  return {.base = Ptr::Base::Scratch,
          .origin = compute(Class::Ptr, Op::Scratch, {size}, {.site = error_site(loc)})};
}

Ptr Builder::temporary(const Val& size, Loc loc) {
  if (!size.is_constant() || size.bits > kLargestLocal) return scratch(size, loc);
  body_.locals.push_back(static_cast<uint32_t>(std::max<int64_t>(size.bits, 1)));
  return {.base = Ptr::Base::Local, .origin = static_cast<int64_t>(body_.locals.size() - 1)};
}

Ptr Builder::frame_memory(int64_t size, Loc loc) {
  Ptr ptr{.base = Ptr::Base::Frame, .origin = frame_->size, .offset = frame_->size, .extent = size};
  ptr.origin.frame = frame_;
  if (size > kMaxObjectBytes - frame_->size) {
    throw Failure{loc, "the variables of one process or subprogram may take 1 GiB at most"};
  }
  frame_->size += (size + 7) / 8 * 8;
  return ptr;
}

Ptr Builder::advance(Ptr ptr, const Val& bytes) {
  ptr.offset = add(ptr.offset, bytes);
  return ptr;
}

Val Builder::base_pointer(const Ptr& ptr, int64_t& offset) {
  const auto ref = static_cast<uint32_t>(ptr.origin.bits);
  switch (ptr.base) {
    case Ptr::Base::Register:
    case Ptr::Base::Scratch:
      return ptr.origin;
    case Ptr::Base::Local:
      return shared(Class::Ptr, Op::Local, {}, {.ref = ref}, false);
    case Ptr::Base::Constant:
      return shared(Class::Ptr, Op::Constant, {}, {.ref = ref}, false);
    case Ptr::Base::Pattern: {
      Ptr start = ptr;
      start.offset = 0;
      return base_pointer(constant(tables_.bytes(start, ptr.extent)), offset);
    }
    case Ptr::Base::Heap:
      return shared(Class::Ptr, Op::Address, {ptr.origin}, {}, false);
    case Ptr::Base::Frame:
      if (ptr.extent == 0) return frame_pointer(ptr.origin.frame);
      offset -= ptr.origin.bits;
      return shared(Class::Ptr, Op::Offset, {frame_pointer(ptr.origin.frame), ptr.origin.bits},
                    {.ref = static_cast<uint32_t>(ptr.extent)}, false);
    case Ptr::Base::Signal:
      break;
  }
  if (process_ == nullptr) throw Failure{loc_, "a signal has no value during elaboration"};
  uses_process_ = true;
  const uint32_t slot = process_->slot(ptr.signal, ptr.view, offset);
  offset -= process_->slots[slot].offset;
  return shared(Class::Ptr, Op::Signal, {}, {.ref = slot}, false);
}

std::pair<Val, int64_t> Builder::split(const Ptr& ptr) {
  Val varying = ptr.offset;
  int64_t fixed = varying.is_constant() ? varying.bits : std::exchange(varying.addend, 0);
  // An addend need not be a valid offset by itself, and could carry the base far out of its object.
  if (!varying.is_constant() && (fixed < 0 || fixed > INT32_MAX)) varying.addend = std::exchange(fixed, 0);
  Val base = base_pointer(ptr, fixed);
  if (!varying.is_constant()) base = shared(Class::Ptr, Op::Offset, {base, varying}, {}, false);
  return {base, fixed};
}

Val Builder::pointer(const Ptr& ptr) {
  const auto [base, offset] = split(ptr);
  return offset == 0 ? base : shared(Class::Ptr, Op::Offset, {base, offset}, {}, false);
}

Val Builder::load(const Ptr& ptr, Scalar scalar) {
  if (ptr.is_constant()) return decode_scalar(tables_.bytes(ptr, ivf::size_of(scalar)), scalar);
  const auto [base, offset] = split(ptr);
  const Val value = shared(scalar == Scalar::F64 ? Class::Real : Class::Int, Op::Load, {base, offset},
                           {.scalar = scalar}, ptr.base != Ptr::Base::Signal);
  if (scalar == Scalar::U8) return within(value, 0, UINT8_MAX);
  return scalar == Scalar::I32 ? within(value, INT32_MIN, INT32_MAX) : value;
}

void Builder::store(const Ptr& ptr, Scalar scalar, const Val& value) {
  const auto [base, offset] = split(ptr);
  emit(Op::Store, {base, offset, value}, {.scalar = scalar});
}

void Builder::drive(const Ptr& driver, Scalar scalar, const Val& value) {
  const auto [base, offset] = split(driver);
  append(Op::Drive, ivf::kNone, {base, offset, value}, {.scalar = scalar});
}

void Builder::copy(const Ptr& to, const Ptr& from, const Val& size) {
  if (size.is(0)) return;
  if (from.base == Ptr::Base::Pattern && from.is_constant() && size.is_constant()) {
    const auto period = static_cast<int64_t>(tables_.model().constants[from.origin.bits].size());
    if (size.bits % period == 0) return repeat(to, size, constant(tables_.bytes(from, period)), period);
  }
  emit(Op::Copy, {pointer(to), pointer(from), size});
}

void Builder::repeat(const Ptr& to, const Val& size, const Ptr& unit, const Val& unit_size) {
  if (size.is(0) || unit_size.is(0)) return;
  if (unit_size.is(1)) return emit(Op::Fill, {pointer(to), size, load(unit, Scalar::U8)});
  if (unit.base == Ptr::Base::Pattern && unit.is_constant() && unit_size.is_constant()) {
    const auto period = static_cast<int64_t>(tables_.model().constants[unit.origin.bits].size());
    if (unit_size.bits % period == 0) return repeat(to, size, constant(tables_.bytes(unit, period)), period);
  }
  emit(Op::Repeat, {pointer(to), size, pointer(unit), unit_size});
}

Val Builder::same_bytes(const Ptr& a, const Ptr& b, const Val& size) {
  if (size.is(0)) return 1;
  if (size.is_constant() && a.is_constant() && b.is_constant()) {
    return tables_.bytes(a, size.bits) == tables_.bytes(b, size.bits) ? 1 : 0;
  }
  if (size.is_constant() && size.bits <= 8) return eq(pack(a, size.bits), pack(b, size.bits));
  return within(compute(Class::Int, Op::Same, {pointer(a), pointer(b), size}), 0, 1);
}

Val Builder::pack(const Ptr& ptr, int64_t size) {
  if (size == 1) return load(ptr, Scalar::U8);
  if (ptr.is_constant()) return decode_scalar(tables_.bytes(ptr, size), Scalar::I64);
  return shared(Class::Int, Op::Pack, {pointer(ptr), size}, {}, true);
}

void Builder::set_frame(Frame* frame, const std::optional<Val>& address) {
  frame_ = frame;
  frame_address_ = address;
  frame->size = 8;  // The wait position; it also keeps a frame from being empty.
  if (address) return;
  frame_local_ = static_cast<uint32_t>(body_.locals.size());
  body_.locals.push_back(0);
}

void Builder::set_link(const Frame* frame, const Val& address) {
  link_frame_ = frame;
  link_ = address;
  if (frame_ == nullptr) return;
  frame_->parent = frame;
  frame_->parent_offset = pin(address).bits;
}

Val Builder::frame_pointer(const Frame* frame) {
  if (frame == frame_ && frame_address_) return *frame_address_;
  if (frame == frame_) return shared(Class::Ptr, Op::Local, {}, {.ref = frame_local_}, false);
  if (frame->is_process && process_ != nullptr) {
    uses_process_ = true;
    return shared(Class::Ptr, Op::Self, {}, {}, false);
  }
  Val address = link_;
  for (const Frame* outer = link_frame_; outer != frame; outer = outer->parent) {
    if (outer == nullptr) throw Failure{loc_, "this value is not known during elaboration"};
    address = pointer(at_handle(load({.origin = address, .offset = outer->parent_offset}, Scalar::I64)));
  }
  return address;
}

Val Builder::reserve_pinned(Class cls) {
  Val pinned = frame_memory(8, loc_).offset;
  pinned.kind = Val::Kind::Pinned;
  pinned.cls = cls;
  pinned.frame = frame_;
  pinned.low = INT64_MIN;
  pinned.high = INT64_MAX;
  return pinned;
}

void Builder::store_pinned(const Ptr& frame, const Val& pinned, const Val& value) {
  store(advance(frame, pinned.bits), storage_of(value.cls),
        value.cls == Class::Ptr ? compute(Class::Int, Op::Handle, {value}) : value);
}

Val Builder::pin(const Val& value) {
  if (value.kind != Val::Kind::Register && !(value.kind == Val::Kind::Pinned && value.frame != frame_))
    return value;
  const Val pinned = within(reserve_pinned(value.cls), value.low, value.high);
  store_pinned({.origin = frame_pointer(frame_)}, pinned, value);
  return pinned;
}

Val Builder::unpin(const Val& value) {
  const Val stored =
      load({.origin = frame_pointer(value.frame), .offset = value.bits}, storage_of(value.cls));
  return value.cls == Class::Ptr ? pointer(at_handle(stored)) : stored;
}

}  // namespace vcomp::lower
