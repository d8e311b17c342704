// The passes that `optimise` runs. Each takes valid code to valid code with the same behaviour.
#pragma once

#include "ivf/passes/unit.h"

namespace vcomp::ivf::passes {

// Passes over one body. Each says whether it has made work for another round.
bool inline_calls(Unit& unit);
bool simplify_flow(Unit& unit);
bool thread_known_tests(Unit& unit);
bool rename(Unit& unit);
bool number_values(Unit& unit);
bool narrow_ranges(Unit& unit);
bool elide_copies(Unit& unit);
bool forward_memory(Unit& unit);
bool remove_dead_stores(Unit& unit);
bool localise(Unit& unit);
bool promote_locals(Unit& unit);
bool remove_dead_code(Unit& unit);
bool find_reductions(Unit& unit);
bool form_switches(Unit& unit);
bool cut_off_strays(Unit& unit);
bool coalesce(Unit& unit);
bool compact(Unit& unit);

/// Drops the bodies, constants and natives that nothing reaches. Those bodies need not be valid.
void drop_unreachable(Model& model);
/// Lets processes share a body if theirs differ only in a few integers, which become parameters.
void merge_bodies(Model& model);

}  // namespace vcomp::ivf::passes
