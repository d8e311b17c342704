// The intermediate form of an elaborated design: bodies of code, and flat tables that instantiate them.
#pragma once

#include "ivf/instruction.h"

namespace vcomp::ivf {

/// A run of rows in another table.
struct Rows {
  uint32_t first = 0;
  uint32_t count = 0;
  bool operator==(const Rows&) const = default;
};

/// A fully constrained type, for waveforms, vectors and messages. Its parts come earlier in the table.
struct Type {
  enum class Kind : uint8_t { Enum, Integer, Real, Physical, Array, Record };
  struct Field {
    uint32_t name = 0;
    uint32_t type = 0;
    uint32_t offset = 0;
    bool operator==(const Field&) const = default;
  };
  Kind kind = Kind::Integer;
  uint32_t name = 0;  ///< Of the base type.
  uint32_t size = 0;
  std::vector<uint32_t> literals;  ///< Strings: an enumeration's images, or the primary unit.
  int64_t left = 0;                ///< Of an array, whose leftmost element comes first in memory. Further
  int64_t right = 0;               ///< dimensions are nested arrays. Of a discrete scalar, its range.
  bool descending = false;
  uint32_t element = kNone;
  std::vector<Field> fields;
  bool operator==(const Type&) const = default;
};

/// The storage of a signal, and of all the ports collapsed into it. Each byte has at most one driver:
/// resolution, conversions and implicit signals are relays between nets. It starts as zeros, aligned to 8
/// if it has kWide, then takes Model::initial_values.
struct Net {
  enum Flag : uint8_t {
    kEvent = 1,      ///< Op::Event reads it.
    kLastValue = 2,  ///< Op::LastValue reads it.
    kActivity = 4,   ///< Its transactions or times are observed.
    kDelayed = 8,    ///< Op::Schedule drives it.
    kHidden = 16,    ///< No named signal lives here: it is left out of the digest and the event count.
    kWide = 32,      ///< Some of its scalars have more than one byte.
  };
  uint32_t size = 0;
  uint32_t type = kNone;  ///< Its layout; set whenever it has kWide or is not hidden.
  uint8_t flags = 0;
  bool operator==(const Net&) const = default;
};

struct NetRange {
  uint32_t net = 0;
  uint32_t offset = 0;
  uint32_t size = 0;
  bool operator==(const NetRange&) const = default;
};

/// The constant, repeated to fill the range. Later rows override earlier ones.
struct InitialValue {
  NetRange range;
  uint32_t constant = 0;
  bool operator==(const InitialValue&) const = default;
};

/// What Op::Signal gives: a place in a net, from which the body may reach any other byte of that net.
/// With no net, what Op::Parameter gives.
struct Slot {
  uint32_t net = kNone;
  int32_t offset = 0;
  bool operator==(const Slot&) const = default;
};

/// How a process uses part of a net. The ranges of one process may overlap.
struct Connection {
  enum class Role : uint8_t {
    Trigger,          ///< An event here resumes it. A process that waits on less tests Op::Event itself.
    ActivityTrigger,  ///< Any transaction here runs this relay.
    Read,             ///< It may read this, besides its triggers.
    Drive,
  };
  NetRange range;
  Role role = Role::Trigger;
  bool operator==(const Connection&) const = default;
};

struct Process {
  enum class Kind : uint8_t {
    Ordinary,
    Postponed,
    /// Runs while signals are updated, in order of `rank`, and its Drive takes effect in that same cycle.
    /// Each relay also runs once before time 0, where it sets initial values and makes no events.
    Relay,
  };
  Kind kind = Kind::Ordinary;
  /// Its first activation only elaborates its declarations. These run in order before any process starts.
  bool has_prologue = false;
  uint32_t rank = 0;  ///< A relay's is above that of every relay that it reads from.
  uint32_t body = 0;
  uint32_t scope = 0;
  uint32_t name = 0;
  Rows slots;
  Rows connections;
  /// Equal among processes that share variables or protected objects, which must see each other's changes.
  /// Group 0 also holds all that use a file other than STD_OUTPUT. kNone if it shares nothing.
  uint32_t group = kNone;
  bool operator==(const Process&) const = default;
};

/// An instance, block, generate body or package. Scope 0 is the top; parents come first.
struct Scope {
  uint32_t parent = kNone;  ///< kNone for the top and for packages.
  uint32_t name = 0;
  bool operator==(const Scope&) const = default;
};

struct Signal {
  /// A Variable is a copy of one, which its process drives before each wait.
  enum class Mode : uint8_t { Internal, In, Out, Inout, Variable };
  uint32_t scope = 0;
  uint32_t name = 0;
  uint32_t type = 0;
  uint32_t net = 0;
  uint32_t offset = 0;
  Mode mode = Mode::Internal;  ///< No process drives an input of the top scope: vectors may.
  bool operator==(const Signal&) const = default;
};

/// A report or a file operation that elaboration asked for, which each run performs before it starts.
struct Effect {
  Service service = Service::Report;
  Site site;
  std::vector<int64_t> arguments;  ///< As for Op::Host, with 0 in place of a pointer.
  std::string text;                ///< What the pointer led to.
  bool operator==(const Effect&) const = default;
};

/// A file that elaboration read. A run refuses to start if it has changed.
struct InputFile {
  std::string path;
  uint64_t hash = 0;
  bool operator==(const InputFile&) const = default;
};

/// A value that a run may change before it starts. It lies on the heap; a String's place holds the handle of
/// its bounds and characters, laid out as by an allocator.
struct Cell {
  enum class Kind : uint8_t { Scalar, Composite, String };
  Kind kind = Kind::Scalar;
  int64_t handle = 0;
  uint32_t size = 0;
  bool operator==(const Cell&) const = default;
};

/// A generic of the top level.
struct Generic {
  std::string name;
  Cell cell;              ///< With no handle if the value is compiled in.
  uint32_t type = kNone;  ///< Of a cell that is no String.
  std::string fixed_by;   ///< Why the value is compiled in, and where.
  std::string starts;     ///< The place of a variable, signal or file that starts from it, if there is one.
  bool is_set = false;    ///< By a run, so that its default no longer follows other generics.
  bool operator==(const Generic&) const = default;
};

/// A part of elaboration that is done again, in order, when one of its generics is set.
struct Derivation {
  std::vector<uint32_t> generics;
  /// Gives a scalar or the address of a composite value, whose open bounds it stores through its parameter.
  uint32_t body = 0;
  Cell cell;
  std::vector<int64_t> bounds;  ///< What a Composite's must remain.
  bool operator==(const Derivation&) const = default;
};

/// A copy of a cell: from `offset` on as an initial value, or as the file name in an effect.
struct CellUse {
  Cell cell;
  uint32_t offset = 0;
  NetRange range;
  uint32_t effect = kNone;
  bool operator==(const CellUse&) const = default;
};

struct Model {
  std::vector<std::string> strings;
  std::vector<std::string> constants;  ///< Bytes; each is aligned to 8 in memory.
  std::vector<std::string> natives;    ///< Names in lib/native/table.h.
  std::vector<Type> types;
  std::vector<Body> bodies;

  std::vector<Net> nets;
  std::vector<InitialValue> initial_values;
  std::vector<Process> processes;  ///< Their order is the order of execution within a cycle.
  std::vector<Slot> slots;
  std::vector<Connection> connections;
  std::vector<Scope> scopes;
  std::vector<Signal> signals;

  std::string heap;  ///< The heap as elaboration left it, with shared variables and protected objects.
  std::vector<Effect> effects;
  std::vector<InputFile> input_files;
  std::vector<Generic> generics;
  std::vector<Derivation> derivations;
  std::vector<CellUse> cell_uses;
  uint64_t design = 0;  ///< A hash of the sources, the top and its generics: the same in every release.
  bool operator==(const Model&) const = default;
};

}  // namespace vcomp::ivf
