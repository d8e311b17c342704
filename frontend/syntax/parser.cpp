#include "frontend/syntax/parser.h"

#include "VhdlParser.h"

namespace vcomp::syntax {

Tree parse(const Sources& sources, FileId file, const ParseOptions& options, Diagnostics& diagnostics) {
  const size_t errors_before = diagnostics.error_count();
  generated::VhdlParser parser(nullptr);
  parser.start(sources, file, options, diagnostics);
  while (parser.more_units()) parser.designUnit();
  Tree tree = parser.finish();
  if (tree.units().empty() && diagnostics.error_count() == errors_before && !diagnostics.limit_reached() &&
      !options.relaxed) {
    diagnostics.error({file, 0}, "this file has no design unit (--relaxed allows this)");
  }
  return tree;
}

}  // namespace vcomp::syntax
