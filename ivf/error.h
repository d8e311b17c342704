// Errors of the intermediate form and of running code, and their text.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

/// One line with no place in the source: a damaged file, an invalid model, a limit.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A failed check in running code.
class RunError : public Error {
 public:
  RunError(const std::string& message, std::vector<Site> where) : Error(message), trace(std::move(where)) {}
  std::vector<Site> trace;  ///< Where, then the calls that led there, inlined ones included. Never empty.
};

/// "file:line:column"
std::string format_place(const Model& model, const Site& site);

/// A scalar as VHDL writes it. With `type` kNone, a plain integer.
std::string format_scalar(const Model& model, uint32_t type, int64_t bits);
std::string format_scalar(const Model& model, const Type& row, int64_t bits);

/// The site's text with the values in place. `reals` has a bit set for each value that is a double.
std::string format_message(const Model& model, const Site& site, std::span<const int64_t> values,
                           uint32_t reals);

/// A line "file:line:column: note: in NAME, called from here" for each call of a RunError's trace; the middle
/// of a long one is left out.
std::string format_calls(const Model& model, std::span<const Site> trace);

}  // namespace vcomp::ivf
