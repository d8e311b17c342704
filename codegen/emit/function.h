// Writes one body as a C++ function.
#pragma once

#include <string>

#include "ivf/model.h"

namespace vcomp::codegen {

enum class Entry : uint8_t {
  Call,      ///< At the body's start, or where it last waited.
  Takeover,  ///< At the head of a loop, with an ivf::Takeover.
};

/// The parameters and the braces: all but the name. For debugging, it has `#line` directives and leaves
/// nothing to the interpreter. Otherwise the text holds no index into the model and no place in the source,
/// so bodies with the same text can share one function.
std::string function_text(const ivf::Model& model, const ivf::Body& body, bool debug, Entry entry);

}  // namespace vcomp::codegen
