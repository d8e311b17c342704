// Parses VHDL source text into syntax trees.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/source/source.h"
#include "frontend/syntax/tree.h"

namespace vcomp::syntax {

// Parentheses, statements and declarations nest at most this deep.
inline constexpr size_t kMaxNesting = 1000;
// No tree is deeper than this, long chains such as a & b & c & ... included. A recursive consumer on the
// driver's 1 GiB stack may so use 16 KiB for each level.
inline constexpr size_t kMaxTreeDepth = 50000;

struct ParseOptions {
  Standard standard = Standard::Vhdl08;
  bool relaxed = false;
};

// Reports syntax errors to `diagnostics`. The tree holds only the design units that are free of them, so
// every node has the layout that tree.h gives. It refers to neither argument.
Tree parse(const Sources& sources, FileId file, const ParseOptions& options, Diagnostics& diagnostics);

}  // namespace vcomp::syntax
