// What all lowering of one design shares.
#pragma once

#include <unordered_set>

#include "frontend/lower/env.h"
#include "frontend/lower/summary.h"
#include "frontend/lower/tables.h"
#include "ivf/evaluator.h"

namespace vcomp::lower {

struct Session {
  Session(sem::Analyser& analyser, const Sources& sources, Diagnostics& diagnostics, ivf::Model& model,
          GenericPlan& plan);

  /// Elaborates a library-level package, after those that it depends on, unless that has been done.
  void require(const sem::Package& package);
  void require_dependencies(const sem::DesignUnit& unit);
  /// Ends the current work if analysis, which runs on demand, has reported an error.
  void stop_on_errors() const;
  /// Runs a body now; its errors become a Failure at `loc`.
  int64_t run(uint32_t body, std::span<const int64_t> arguments, Loc loc);
  /// Elaboration has done something that each instance of the current unit must do for itself.
  void note_effect() const {
    if (current != nullptr) current->make_unique();
  }
  /// Throws Reelaboration instead while generics are open, since they may be the cause.
  void report(const Failure& failure);
  Env* new_env(Env* parent, const Region& region) { return &envs.emplace_back(parent, region); }

  sem::Analyser& analyser;
  const Sources& sources;
  Diagnostics& diagnostics;
  Tables tables;
  ivf::Evaluator evaluator;
  Summaries summaries;
  OpenGenerics generics;

  std::deque<Unit> units;
  std::deque<Env> envs;
  std::deque<Frame> frames;
  std::deque<Specialisation> specialisations;
  /// Shared variables that are declared before the body of their protected type, by that type.
  std::multimap<const sem::Type*, const sem::Object*> awaiting_body;
  Unit* root = nullptr;
  Unit* current = nullptr;  ///< The unit being elaborated, unless a package is.
  Env* global = nullptr;    ///< Holds the declarations of every library-level package.
  std::unordered_map<const sem::Type*, ShapeRef> base_shapes;
  int64_t process_count = 0;
  bool shows_variables = false;
  int evaluation_depth = 0;
  /// The current evaluation has lowered code that names an object which is still to be elaborated.
  bool premature = false;

 private:
  std::unordered_set<const sem::Package*> packages_;
  size_t own_errors_ = 0;
};

}  // namespace vcomp::lower
