// The design units of lib/std and lib/ieee, parsed when the tools were built (library vcomp_builtin).
#pragma once

#include <string_view>
#include <vector>

#include "frontend/source/source.h"
#include "frontend/syntax/tree.h"

namespace vcomp::syntax {

// The trees lie ready in read-only memory, so a look-up copies nothing. Names are in lower case.
class BuiltinLibraries {
 public:
  // Makes the built-in files known to `sources`, under names such as ieee/numeric_std.vhd.
  BuiltinLibraries(Sources& sources, Standard standard);

  bool has_library(std::string_view library) const;
  // The DesignUnit of a package, package instance or context, or null.
  const Node* primary_unit(std::string_view library, std::string_view name) const;
  // The DesignUnit of a package body, or null.
  const Node* package_body(std::string_view library, std::string_view name) const;
  // The names of a library's primary units.
  std::vector<std::string_view> unit_names(std::string_view library) const;

  static bool is_builtin(Loc loc) { return loc.file >= Sources::kFirstEmbedded; }

 private:
  const Node* find(std::string_view library, std::string_view name, bool body) const;

  Standard standard_;
};

}  // namespace vcomp::syntax
