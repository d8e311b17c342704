// Builds the user's C and C++ code, for foreign subprograms.
#pragma once

#include "codegen/toolchain/toolchain.h"

namespace vcomp::codegen {

struct ForeignObjects {
  std::vector<std::string> objects;    ///< Absolute paths.
  std::vector<std::string> libraries;  ///< Arguments for the linker.
  std::vector<std::string> files_read;
};

/// Compiles the sources in the folder where `commands` run.
ForeignObjects compile_foreign(const ForeignCode& code, const Toolchain& toolchain, Commands& commands,
                               const std::string& folder);

/// The C functions that the model calls and whose library it does not name.
std::vector<std::string> linked_functions(const ivf::Model& model);

/// C++ that makes those functions known to the runtime when the program starts.
std::string registration_text(const std::vector<std::string>& functions);

}  // namespace vcomp::codegen
