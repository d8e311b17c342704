// Gives generics new values in a compiled model, or in a checkpoint of it, before a run.
#pragma once

#include "runtime/run.h"

namespace vcomp::runtime {

/// Null if the top level has none of that name.
const ivf::Generic* find_generic(const ivf::Model& model, const std::string& name);

/// Throws UsageError unless a run can give the generic each of these values, from `environment.start` if
/// there is one. Warns if that checkpoint keeps some state that came from another value.
void check_generic(const ivf::Model& model, const std::string& name, std::span<const std::string> values,
                   const Environment& environment);

/// Sets generics that have passed the check, and works out again all that elaboration derived from them.
/// With `environment.start`, that takes effect from the checkpoint on. Throws ivf::Error, or ivf::RunError
/// if a derivation fails. Call it on a large stack.
void set_generics(ivf::Model& model, std::span<const GenericSetting> settings,
                  const Environment& environment);

/// Whether code that was compiled for `model` suits `other`, which may have had its generics set.
bool has_same_code(const ivf::Model& model, const ivf::Model& other);

}  // namespace vcomp::runtime
