// Splits a signal into the runs that have one set of sources.
#pragma once

#include <functional>
#include <span>

#include "frontend/lower/value.h"

namespace vcomp::elab {

/// The bytes of a signal that one source gives.
struct Coverage {
  int64_t begin = 0;
  int64_t end = 0;
};

/// `count` values of `shape` from `offset`, all of which have the sources with these numbers.
struct Run {
  lower::ShapeRef shape;
  int64_t count = 1;
  int64_t offset = 0;
  std::vector<uint32_t> sources;
};

/// Two sources of an unresolved subelement; or one, which gives only a part of a resolved subelement.
struct SourceConflict {
  uint32_t first = 0;
  std::optional<uint32_t> second;
};

/// Whether a value from a single source can differ once it is resolved.
bool resolves_single_source(const lower::Shape& shape);

/// `sources` are sorted by their beginnings. Throws SourceConflict.
std::vector<Run> split_by_sources(const lower::ShapeRef& shape, std::span<const Coverage> sources);

}  // namespace vcomp::elab
