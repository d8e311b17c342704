// Elaborates the design hierarchy into units (LRM 14.2, 14.3, 14.5).
#pragma once

#include "frontend/elab/elaborate.h"
#include "frontend/lower/lowerer.h"

namespace vcomp::elab {

using namespace lower;  // NOLINT(google-build-using-namespace): elaboration is lowering's only user.

/// A limit has been passed, and the error reported: nothing more is elaborated.
struct Refusal {};

/// The position of a generic as the command line names it. Throws Failure.
size_t find_generic(const sem::Entity& entity, const std::string& name);

class Hierarchy {
 public:
  explicit Hierarchy(Session& session) : session_(session) {}

  /// Makes the top the child of the session's root.
  void elaborate(const sem::Top& top, const Options& options);

 private:
  using Configuration = const sem::BlockConfiguration*;
  using Key = std::vector<int64_t>;

  /// An entity, component or block, with the actuals that one instance gives it.
  struct Instantiation {
    Unit::Kind kind;
    const sem::Interface& interface;
    const sem::Maps& maps;
    Env* outer;     ///< Where the actuals are.
    Env* declarer;  ///< What the interface and the contents can see.
    std::string_view name;
    Loc loc;
    Key key;  ///< Tells its contents apart from any other's; empty if they cannot be shared.
  };
  /// A process that may name what is elaborated after it.
  struct Deferred {
    Env* env;
    size_t index;
    const sem::Process* process;
  };

  // hierarchy.cpp
  sem::Maps top_maps(const sem::Entity& entity, const Options& options);
  void statements(const std::vector<const sem::Concurrent*>& list, Env* env, Configuration configuration);
  void statement(const sem::Concurrent& stmt, Env* env, Configuration configuration);
  void process(const sem::Process& process, Env* env);
  void block(const sem::Block& block, Env* env, Configuration configuration);
  void block_contents(const sem::Block& block, Env* env, Configuration configuration);
  void guard(const sem::Object& guard, Env* env);
  void for_generate(const sem::Generate& generate, Env* env, Configuration configuration);
  void chosen_generate(const sem::Generate& generate, Env* env, Configuration configuration);
  Env* open_scope(Env* env, std::string name);
  Configuration configuration_of(const sem::Block& block, Configuration outer, Env* env,
                                 const Value* iteration = nullptr);
  void attempt(const std::function<void()>& work);
  [[noreturn]] void refuse(Loc loc, const std::string& message);

  // instances.cpp
  void instance(const sem::Instance& instance, Env* env, Configuration configuration);
  void bind(const sem::Binding& binding, Env* env, std::string_view name, Configuration configuration);
  void design_entity(const sem::Architecture& architecture, Configuration configuration,
                     const sem::Maps& maps, Env* outer, std::string_view name, Loc loc);
  const sem::ComponentConfiguration* configuration_of(const sem::Instance& instance, Configuration outer);
  void instantiate(Instantiation what, const std::function<void(Env*)>& contents);
  void bind_generics(Instantiation& what, Env* env);
  std::vector<ShapeRef> port_shapes(Instantiation& what, Env* env);
  Unit* new_unit(const Instantiation& what, Env* env, const std::vector<ShapeRef>& ports,
                 const std::function<void(Env*)>& contents);

  Session& session_;
  std::map<Key, Unit*> shared_units_;
  std::vector<Deferred> deferred_;
  std::unordered_map<Configuration,
                     std::unordered_map<const sem::Concurrent*, const sem::ComponentConfiguration*>>
      component_configurations_;
  int depth_ = 0;
  int64_t generate_bodies_ = 0;
};

}  // namespace vcomp::elab
