// The elaborated design before it is flattened. Instances with equal generics and port bounds share a Unit.
#pragma once

#include <deque>
#include <map>
#include <set>

#include "frontend/lower/value.h"
#include "ivf/model.h"

namespace vcomp::lower {

class Env;
struct Unit;

struct SignalDef {
  Unit* owner = nullptr;
  uint32_t index = 0;  ///< In its owner.
  uint32_t scope = 0;
  std::string_view name;  ///< Empty for one that elaboration made up.
  Loc loc;
  Value initial;  ///< A constant, with the signal's shape.
  sem::Mode mode = sem::Mode::None;
  sem::SignalKind kind = sem::SignalKind::Ordinary;
  bool shows_variable = false;
  Env* env = nullptr;  ///< Where its resolution functions are visible.
  std::vector<std::pair<Extent, int64_t>> disconnections;

  /// For an external name: it stands for `target`, in the instance that these child numbers lead to.
  const SignalDef* target = nullptr;
  std::vector<uint32_t> path;

  [[nodiscard]] const ShapeRef& shape() const { return initial.shape; }
  [[nodiscard]] int64_t size() const { return initial.shape->size.bits; }
  /// Its drivers hold a flag for each byte after the value, set while they are disconnected.
  [[nodiscard]] bool is_guarded() const { return kind != sem::SignalKind::Ordinary; }
  [[nodiscard]] Extent whole() { return {this, 0, size()}; }
  [[nodiscard]] Value value();
};

struct SlotDef {
  SignalDef* signal = nullptr;
  View view = View::Effective;
  int64_t offset = 0;
  uint8_t net_flags = 0;
};

struct Use {
  Extent extent;
  ivf::Connection::Role role = ivf::Connection::Role::Read;
  View view = View::Effective;
};

/// The handles of the shared variables that some code names, and kFiles if it uses a file.
using SharedState = std::set<int64_t>;
inline constexpr int64_t kFiles = 0;

struct ProcessDef {
  ivf::Process::Kind kind = ivf::Process::Kind::Ordinary;
  bool has_prologue = false;
  bool passes_activity = false;  ///< A relay whose output is active whenever its input is.
  uint32_t body = 0;
  uint32_t scope = 0;
  std::string_view name;
  Loc loc;
  std::vector<SlotDef> slots;
  std::vector<Use> uses;
  SharedState shared;

  /// The slot for this view of the signal; a new one points at `offset`.
  uint32_t slot(SignalDef* signal, View view, int64_t offset);
  void use(const Extent& extent, ivf::Connection::Role role, View view = View::Effective);
  /// Sorts the uses and joins those that touch.
  void merge_uses();
};

/// Connects part of a child's port.
struct PortLink {
  uint32_t port = 0;
  int64_t offset = 0;
  Extent read;   ///< Where its effective value comes from, if anywhere.
  Extent drive;  ///< What it is a source of, if anything.
  Loc loc;
};

struct Child {
  Unit* unit = nullptr;
  std::string_view name;  ///< Empty for the entity inside a component instance.
  uint32_t scope = 0;
  uint32_t processes_before = 0;
  std::vector<PortLink> links;
};

struct ScopeDef {
  uint32_t parent = ivf::kNone;
  std::string name;
  Env* env = nullptr;
};

/// A design entity, a component instance or a block with ports; or the root, which holds the packages and
/// has the top as its child. Its first signals are its ports, and its first scope is itself.
struct Unit {
  enum class Kind : uint8_t { Root, Entity, Component, Block };
  Kind kind = Kind::Root;
  const sem::Architecture* architecture = nullptr;
  std::vector<std::unique_ptr<SignalDef>> signals;
  std::vector<ProcessDef> processes;
  std::vector<Child> children;
  std::vector<ScopeDef> scopes;
  std::map<std::vector<int64_t>, SignalDef*> derived_signals;
  int64_t instance_count = 1;  ///< Itself and all below it.
  bool has_external_names = false;

  /// False once it depends on where it is, or its elaboration has had an effect.
  bool shareable = true;
  Unit* parent = nullptr;  ///< Of its first instance, which is the only one unless it is shareable.
  uint32_t child_index = 0;

  SignalDef* add_signal(SignalDef signal);
  void make_unique();
};

/// A region of the design hierarchy.
struct Region {
  Unit* unit = nullptr;
  uint32_t scope = 0;
};

}  // namespace vcomp::lower
