// Finds the C++ compiler and the files that models are built from, and words the commands.
#pragma once

#include <string>
#include <vector>

#include "codegen/build.h"
#include "codegen/toolchain/commands.h"

namespace vcomp::codegen {

class Toolchain {
 public:
  enum class Product : uint8_t { Executable, SharedObject };

  /// Starts no program. Throws ivf::Error, one line, if the compiler or vcomp's own files are missing.
  Toolchain(const Options& options, Product product);

  /// All that decides what a unit compiles to, besides its text.
  [[nodiscard]] std::string recipe() const;
  [[nodiscard]] bool uses_avx2() const { return uses_avx2_; }

  /// From NAME.cpp to NAME.o.
  [[nodiscard]] Command compile(const std::string& name) const;
  /// From the user's C or C++ source to NAME.o, with its headers listed in NAME.d.
  [[nodiscard]] Command compile_foreign(const std::string& source, const std::vector<std::string>& flags,
                                        const std::string& name) const;

  // Clang takes ten times as long to start as the GNU tools. So unless the user has named a compiler, these
  // give a quick command first, where there is one, and then the same job for the compiler itself.

  /// As `compile`, for a file that has only data.
  [[nodiscard]] std::vector<Command> compile_table(const std::string& name) const;
  /// From the objects that a file lists, one on each line, and the user's.
  [[nodiscard]] std::vector<Command> link_executable(const std::string& object_list,
                                                     const std::vector<std::string>& objects,
                                                     const std::vector<std::string>& libraries,
                                                     const std::string& product) const;
  /// From NAME.o to NAME.so, which takes the out-of-line kernels from the program that loads it.
  [[nodiscard]] std::vector<Command> link_shared_object(const std::string& name) const;

  [[nodiscard]] Command link(std::vector<std::string> arguments, const std::string& product) const;
  /// With the runtime of the C++ API.
  [[nodiscard]] Command archive(const std::string& object_list, const std::vector<std::string>& objects,
                                const std::string& product) const;

 private:
  [[nodiscard]] std::vector<Command> prefer(const char* program, std::vector<std::string> arguments,
                                            const Command& command) const;

  bool is_named_;
  std::string compiler_;
  std::string support_;
  std::string runtime_;
  bool uses_avx2_;
  bool debug_;
  std::vector<std::string> flags_;
};

/// Options::jobs, or else the number of processors that this process may use.
unsigned job_count(const Options& options);

}  // namespace vcomp::codegen
