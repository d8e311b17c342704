// Reads vector files, as people, scripts and spreadsheets write them.
#pragma once

#include <stdexcept>

#include "runtime/vectors/ports.h"

namespace vcomp::runtime {

/// Its text is a whole diagnostic: the place, the message, the line and a caret.
class VectorError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The vectors one after the other, Ports::vector_size bytes each, from a file's bytes. There must be an
/// input. Throws VectorError.
std::vector<uint8_t> parse_vectors(const Ports& ports, const std::string& file_name, std::string bytes);

}  // namespace vcomp::runtime
