#include "tools/vcomp/output.h"

#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "ivf/binary.h"
#include "ivf/dump.h"
#include "ivf/file_io.h"
#include "tools/vcomp/dependencies.h"

namespace vcomp::driver {
namespace {

bool is_same_file(const std::string& a, const std::string& b) {
  struct stat first {};
  struct stat second {};
  return a == b || (stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 &&
                    first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

void check_is_no_input(const std::string& path, const Design& design) {
  for (const std::string& input : design.files) {
    if (is_same_file(path, input)) throw UsageError("will not write to " + path + ", which is an input");
  }
}

void write_text(const std::string& text, const std::string& path) {
  if (path == "-") return print_output(text);
  ivf::replace_file(path, text);
}

void write_model_as(const ivf::Model& model, const std::string& path, const Options& options) {
  switch (options.emit) {
    case Emit::Ivf:
      return ivf::write_model(model, path);
    case Emit::IvfText:
      return write_text(ivf::dump(model), path);
    case Emit::Executable:
      return codegen::build_executable(model, path, codegen_options(options));
    case Emit::Cpp:
      return write_text(codegen::emit_cpp(model), path);
    case Emit::Nothing:
      return;
  }
}

}  // namespace

void write_outputs(const Design& design, const Options& options) {
  const std::string path = !options.output.empty()     ? options.output
                           : options.emit == Emit::Ivf ? design.name + ".ivf"
                                                       : design.name;
  check_is_no_input(path, design);
  if (options.dependency_file.empty()) return write_model_as(design.model, path, options);

  check_is_no_input(options.dependency_file, design);
  if (is_same_file(path, options.dependency_file)) throw UsageError("-MF and -o name the same file");
  // First, so that make never sees a new output beside old dependencies.
  write_text(dependency_rules(path, design.files), options.dependency_file);
  write_model_as(design.model, path, options);
}

codegen::Options codegen_options(const Options& options) {
  return {.optimisation = options.optimisation,
          .jobs = options.jobs,
          .portable = options.portable,
          .debug = options.debug,
          .protocol = options.protocol};
}

void print_output(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

}  // namespace vcomp::driver
