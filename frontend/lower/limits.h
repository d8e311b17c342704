// The limits of elaboration, far above real use. docs/language.md lists them.
#pragma once

#include <cstdint>

namespace vcomp::lower {

inline constexpr int64_t kMaxObjectBytes = int64_t{1} << 30;
inline constexpr int64_t kMaxInstances = 20'000'000;
inline constexpr uint64_t kMaxDesignItems = 50'000'000;  ///< Signals, ports, processes and blocks.
inline constexpr int64_t kMaxGenerateIterations = 2'000'000;
inline constexpr int kMaxHierarchyDepth = 1000;

}  // namespace vcomp::lower
