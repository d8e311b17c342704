// Checks that a model keeps the rules of ivf/model.h and ivf/instruction.h.
#pragma once

#include <string>

#include "ivf/model.h"

namespace vcomp::ivf {

/// The first broken rule, in one line, or nothing if the model is valid.
std::string verify(const Model& model);

/// Likewise for one body, against the tables and the callees' signatures as they stand. It may have strays.
std::string verify_body(const Model& model, uint32_t body);

}  // namespace vcomp::ivf
