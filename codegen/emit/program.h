// The distinct functions of a model, and the C++ files that hold them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "codegen/emit/function.h"
#include "ivf/model.h"

namespace vcomp::codegen {

struct Function {
  std::string symbol;  ///< The body's name and a hash of the text: equal symbols mean equal code.
  std::string text;    ///< All that follows the symbol in its definition.
};

Function emit_function(const ivf::Model& model, uint32_t body, bool debug, Entry entry = Entry::Call);

struct Program {
  std::vector<Function> functions;
  std::vector<uint32_t> function_of;  ///< For each body; kNone if it is left without code.
};

Program emit_program(const ivf::Model& model, bool debug);

/// A translation unit that defines the functions.
std::string unit_text(std::span<const Function* const> functions);

/// Defines `vcomp_compiled_model`, taking the model's bytes from the file `model.ivf` of the current folder.
std::string table_text(const Program& program, uint64_t ivf_size, bool needs_avx2, const std::string& symbol);

}  // namespace vcomp::codegen
