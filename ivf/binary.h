// The binary IVF file: versioned, checksummed and compact.
#pragma once

#include <string>
#include <string_view>

#include "ivf/model.h"

namespace vcomp::ivf {

std::string to_binary(const Model& model);

/// Throws Error, one line, if the bytes are not a whole file of a known version. Does not verify the model.
Model from_binary(std::string_view bytes);

/// Reads and verifies a file. Throws Error, one line that names the path.
Model read_model(const std::string& path);

/// Replaces the file in one step. Throws Error and leaves the old one in place.
void write_model(const Model& model, const std::string& path);

}  // namespace vcomp::ivf
