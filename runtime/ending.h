// Turns whatever ends a run early into a message and an exit code.
#pragma once

#include <string>

#include "runtime/reporter.h"

namespace vcomp::runtime {

struct Ending {
  static constexpr int kFailedRun = 1;

  int exit_code = 0;
  std::string message;  ///< Whole lines for standard error, or nothing.
};

/// A fault in a file that the user gave. what() is a whole diagnostic line, with its place.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Of the exception that is being handled.
Ending current_ending(const Reporter& reporter, const std::string& program);

Ending interrupted(int signal, Time time, const std::string& program);

}  // namespace vcomp::runtime
