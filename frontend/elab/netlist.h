// Flattens an elaborated hierarchy into the tables of the session's model.
#pragma once

#include "frontend/lower/session.h"

namespace vcomp::elab {

void write_netlist(lower::Session& session);

}  // namespace vcomp::elab
