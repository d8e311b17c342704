// Connects the ports of an instance to their actuals (LRM 6.5.6.3, 14.3.5).
#pragma once

#include "frontend/lower/lowerer.h"

namespace vcomp::elab {

/// The subtype of an unconstrained port, with the bounds that its actuals in `outer` give it.
lower::ShapeRef shape_from_actuals(lower::Session& session, lower::Env* outer, const lower::ShapeRef& formal,
                                   std::span<const sem::Association> actuals);

/// Conversions, expressions and range checks add signals and processes to the unit of `outer`.
std::vector<lower::PortLink> connect_ports(lower::Session& session, lower::Env* outer, lower::Unit& child,
                                           const std::vector<sem::Association>& associations);

}  // namespace vcomp::elab
