// The limits of analysis, far above real use. docs/language.md lists them.
#pragma once

#include <cstddef>

namespace vcomp::sem {

inline constexpr size_t kMaxUnitDepth = 2000;        ///< Of design units that each depend on the next.
inline constexpr size_t kMaxTypeDepth = 1000;        ///< Of arrays and records within each other.
inline constexpr size_t kMaxTypeFields = 1'000'000;  ///< With those of the records within it.
// Packages, subprograms, components and entities are analysed afresh when their generics are bound.
inline constexpr size_t kMaxInstantiationDepth = 200;
inline constexpr size_t kMaxInstantiations = 100'000;

}  // namespace vcomp::sem
