// The readable text form of a model. It copes with invalid models, since it serves to debug them.
#pragma once

#include <string>

#include "ivf/model.h"

namespace vcomp::ivf {

std::string dump(const Model& model);
std::string dump_body(const Model& model, uint32_t body);
std::string dump_instruction(const Model& model, const Body& body, const Block& block,
                             const Instruction& instruction);

}  // namespace vcomp::ivf
