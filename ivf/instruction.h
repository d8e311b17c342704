// The code of IVF: processes and subprograms as basic blocks over typed, mutable registers.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <vector>

namespace vcomp::ivf {

/// What a register holds: a signed 64-bit integer, a double, or a machine address.
enum class Class : uint8_t { Int, Real, Ptr };

/// How a scalar lies in memory. Scalars are naturally aligned; padding is zero.
enum class Scalar : uint8_t { U8, I32, I64, F64 };

constexpr uint32_t size_of(Scalar scalar) { return scalar == Scalar::U8 ? 1 : scalar == Scalar::I32 ? 4 : 8; }

inline constexpr uint32_t kNone = UINT32_MAX;

struct Operand {
  enum class Kind : uint8_t { Register, Int, Real };
  Kind kind = Kind::Int;
  int64_t bits = 0;

  static Operand reg(uint32_t index) { return {Kind::Register, index}; }
  static Operand integer(int64_t value) { return {Kind::Int, value}; }
  static Operand real(double value) { return {Kind::Real, std::bit_cast<int64_t>(value)}; }
  [[nodiscard]] bool is_register() const { return kind == Kind::Register; }
  bool operator==(const Operand&) const = default;
};

/// Each line gives the operands, then what `ref` indexes. Truth values are 0 and 1. Every size is in bytes,
/// may be a register, and may be 0. A `site` is where the operation reports or fails.
enum class Op : uint8_t {
  Move,    // a (any class)
  Select,  // condition, a, b (any class)

  // Integers wrap. The divisor is never 0, and the quotient never overflows: checks come first.
  Add,
  Sub,
  Mul,
  Div,
  Mod,
  Rem,
  And,
  Or,
  Xor,
  Min,
  Max,
  Eq,
  Ne,
  Lt,
  Le,
  AddChecked,
  SubChecked,
  MulChecked,  // a, b; site: fails if the result needs more than 64 bits
  Pow,         // a, b >= 0; site: likewise

  FAdd,
  FSub,
  FMul,
  FDiv,
  FEq,
  FNe,
  FLt,
  FLe,
  FPow,    // real, integer
  ToReal,  // integer
  Round,   // real; site: to the nearest integer, halves away from zero; fails past 64 bits

  // Addresses.
  Local,      // ref: Body::locals. Lasts until the body returns or waits; starts undefined.
  Constant,   // ref: Model::constants. Read-only.
  Self,       // the frame of the running process
  Offset,     // pointer, bytes; ref, if any: all access through the result stays in this many bytes
  Address,    // handle: a handle is an offset into the model's memory, and 0 is null
  Handle,     // pointer: the inverse. Only handles are ever stored in memory.
  Signal,     // ref: slot of the running process. Loads through it give the signal's current value.
  Parameter,  // ref: slot of the running process, as a 32-bit signed integer

  // Memory.
  Load,     // pointer, constant offset; scalar
  Store,    // pointer, constant offset, value; scalar, which the value fits
  Copy,     // to, from, size; the two may overlap
  Fill,     // to, size, byte
  Repeat,   // to, size, pattern, pattern size: size is a multiple of the pattern's
  Same,     // a, b, size: whether the bytes are equal
  Compare,  // a, a's size, b, b's size: -1, 0 or 1, by bytes in dictionary order
  Pack,     // pointer, constant size <= 8: the bytes as a little-endian integer
  New,      // size; site: the handle of zeroed heap memory
  Free,     // handle; site: null is allowed
  Scratch,  // size; site: memory on the scratch stack, which is emptied whenever a process waits
  Mark,     // the top of the scratch stack, as an integer
  Release,  // mark

  // Checks. The operands are the values in the site's message.
  CheckRange,  // value, low, high; site. All Int or all Real.
  CheckEqual,  // a, b; site
  Check,       // condition, values...; site

  Call,    // arguments...; ref: Model::bodies; site
  Native,  // arguments...; ref: Model::natives
  Host,    // as Service says; ref: a Service; site

  // Signals. A driver is a pointer into a net that the running process alone drives.
  Drive,       // driver, constant offset, value; scalar: a zero-delay assignment
  DriveBytes,  // driver, from, size; scalar: likewise
  /// driver, from, size, delay, reject; scalar. One element of a waveform, applied to each scalar in turn
  /// (LRM 10.5.2.2); reject is 0 for transport and for all but the first element. The net is kDelayed.
  Schedule,
  Event,       // signal, size. The net has kEvent.
  LastValue,   // signal: a pointer to its 'last_value. The net has kLastValue.
  Active,      // signal, size. The net has kActivity, as for the next two.
  LastEvent,   // signal, size: the time since, or the greatest time if there was none
  LastActive,  // signal, size
  Now,
  /// delay: the coming wait ends after this time. A timeout stays set across resumptions until it expires
  /// or is replaced; a negative delay cancels it.
  SetTimeout,
  TimedOut,  // whether the timeout expired in this cycle

  // Terminators.
  Jump,    // targets: one
  Branch,  // condition; targets: if true, if false
  Switch,  // value, constants...; targets: the default, then one per constant
  Return,  // the result, if the body has one
  /// listens; targets: where the body resumes. Only in a resumable body. No register, local or scratch
  /// memory survives it. `listens` is a constant: if 1, any trigger of the process resumes it; if 0, only
  /// its timeout does; if 2, a callee has just waited, and its choice stands.
  Wait,
  Fail,  // values...; site
};

/// What Host asks of the simulator. A file is an integer from FileDeclare; a text is a pointer and a size.
enum class Service : uint8_t {
  Report,       // severity, text, size. The site says whether it is an assertion.
  Finish,       // status, has status, is stop
  FileDeclare,  // is text -> file, still closed
  /// file, name, size, mode (read, write, append), wants status -> file_open_status.
  /// Without `wants status`, anything but open_ok is an error.
  FileOpen,
  FileClose,    // file
  FileForget,   // file: closes it and ends its life
  FileRead,     // file, to, size: the end of the file is an error
  FileWrite,    // file, from, size
  FileFlush,    // file
  FileAtEnd,    // file -> truth
  LineLength,   // file -> the length of the next line, which it reads into the file's buffer
  LineTake,     // file, to, size: copies that buffer
  ForeignPut,   // Passing (ivf/foreign.h), from, size: the next argument of the coming call
  ForeignCall,  // Passing of the result -> its bits. The site's text names the function.
  ForeignTake,  // position, to, size: what the call left in an argument
};

struct Instruction {
  Op op = Op::Move;
  Scalar scalar = Scalar::U8;
  /// On Drive and DriveBytes, set by a pass: in every instance the net needs none of the kernel's slow path.
  bool direct = false;
  uint32_t result = kNone;  ///< A register.
  uint32_t ref = kNone;
  uint32_t site = kNone;  ///< Indexes Body::sites.
  std::vector<Operand> operands;
  bool operator==(const Instruction&) const = default;
};

struct Block {
  std::vector<Instruction> instructions;  ///< The last, and only the last, is a terminator.
  std::vector<uint32_t> targets;
  bool operator==(const Block&) const = default;
};

/// A place in the source, with what to say there.
struct Site {
  enum class Kind : uint8_t { Error, Call, Report, Assertion };
  Kind kind = Kind::Error;
  bool in_ieee = false;  ///< --ieee-asserts applies.
  uint32_t file = 0;     ///< Model::strings.
  uint32_t line = 0;
  uint32_t column = 0;
  /// Model::strings. For an error, a message in which {0}, {1}... stand for the operands, and {{ for a
  /// brace; for a call, the callee's name.
  uint32_t text = 0;
  uint32_t type = kNone;    ///< Model::types: how to print integer operands, if not as numbers.
  uint32_t caller = kNone;  ///< The call, an earlier site of this body, that this code was inlined at.
  bool operator==(const Site&) const = default;
};

/// Where a frame's variables start, after its wait position.
inline constexpr int64_t kFirstVariable = 8;

/// A process or a subprogram.
///
/// A resumable body has one parameter, its frame, whose first four bytes are its wait position: 0 at first,
/// then the index into `resume_points` plus one. Wait stores the position and gives the caller 1; Return
/// gives 0. A process is a resumable body that never returns. A caller keeps its callee's frame on the heap.
struct Body {
  std::string name;
  uint32_t parameter_count = 0;  ///< The first registers.
  bool has_result = false;       ///< False for a resumable body, though a Call of one has an Int result.
  Class result = Class::Int;
  bool resumable = false;
  uint32_t frame_size = 0;              ///< A frame starts as zeros, aligned to 8.
  std::vector<uint32_t> resume_points;  ///< Blocks; each is the target of a Wait.
  std::vector<Class> registers;
  std::vector<uint32_t> locals;  ///< Sizes; each is aligned to 8.
  std::vector<Block> blocks;     ///< The first is the entry.
  std::vector<Site> sites;       ///< The first is the body's own place.
  bool operator==(const Body&) const = default;
};

}  // namespace vcomp::ivf
