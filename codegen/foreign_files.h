// The user's code for foreign subprograms, as a command line gives it.
#pragma once

#include <string>
#include <vector>

namespace vcomp::codegen {

struct ForeignCode {
  std::vector<std::string> files;  ///< Sources, objects and libraries.
  std::vector<std::string> compile_flags;
  std::vector<std::string> link_flags;

  /// False unless it is named like such a file.
  bool add_file(const std::string& path);
  /// `kind` is I, D, L or l, as for a C compiler.
  void add_flag(char kind, const std::string& value);
};

}  // namespace vcomp::codegen
