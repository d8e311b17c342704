// Turns a model into C++, and that into an executable. Failures throw ivf::Error.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "codegen/foreign_files.h"
#include "ivf/machine.h"
#include "ivf/model.h"

namespace vcomp::codegen {

struct Options {
  int optimisation = 2;           ///< 0 or 2.
  unsigned jobs = 0;              ///< 0 for one per processor.
  bool portable = false;          ///< Uses no more than the baseline instruction set.
  bool debug = false;             ///< Keeps line tables that lead to the VHDL source.
  std::string compiler;           ///< If empty, VCOMP_CXX, or else clang++, or else g++.
  std::string cache;              ///< If empty, VCOMP_CACHE, or else the user's cache folder.
  std::string protocol = "auto";  ///< The only one to link; with auto, all.
  ForeignCode foreign;
};

// In all of these, the model has been through ivf::optimise and the netlist passes.

/// All of the model's code as one C++ file.
std::string emit_cpp(const ivf::Model& model);

struct Built {
  std::string bytes;
  std::vector<std::string> files_read;  ///< Of the foreign code, with its headers.
};

Built build_executable(const ivf::Model& model, const Options& options);
/// A static archive for vcomp/simulation.h. `name` is an identifier.
Built build_library(const ivf::Model& model, const std::string& name, const Options& options);

/// Builds the foreign code and loads it into this program, for a run.
void load_foreign_code(const ivf::Model& model, const Options& options);

/// For the runtime: compiles hot bodies in the background and swaps them in. It never fails a run: with no
/// working compiler, the bodies stay interpreted.
std::unique_ptr<ivf::Accelerator> make_accelerator(const Options& options);

}  // namespace vcomp::codegen
