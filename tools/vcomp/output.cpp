#include "tools/vcomp/output.h"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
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

void check_is_no_input(const std::string& path, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    if (is_same_file(path, input)) throw UsageError("will not write to " + path + ", which is an input");
  }
}

void write_text(const std::string& text, const std::string& path) {
  if (path == "-") return print_output(text);
  ivf::replace_file(path, text);
}

// The NAME of libNAME.a.
std::string library_name(const std::string& path) {
  std::string name = std::filesystem::path(path).stem();
  if (name.starts_with("lib")) name.erase(0, 3);
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

codegen::Built build(const ivf::Model& model, const std::string& path, const Options& options) {
  switch (options.emit) {
    case Emit::Executable:
      return codegen::build_executable(model, codegen_options(options));
    case Emit::Library:
      return codegen::build_library(model, library_name(path), codegen_options(options));
    case Emit::IvfText:
      return {ivf::dump(model)};
    case Emit::Cpp:
      return {codegen::emit_cpp(model)};
    default:
      return {ivf::to_binary(model)};
  }
}

}  // namespace

void write_outputs(const Design& design, const Options& options) {
  const std::string path = !options.output.empty()         ? options.output
                           : options.emit == Emit::Ivf     ? design.name + ".ivf"
                           : options.emit == Emit::Library ? "lib" + design.name + ".a"
                                                           : design.name;
  std::vector<std::string> inputs = design.files;
  const codegen::Built built = build(design.model, path, options);
  inputs.insert(inputs.end(), built.files_read.begin(), built.files_read.end());
  check_is_no_input(path, inputs);
  if (!options.dependency_file.empty()) {
    check_is_no_input(options.dependency_file, inputs);
    if (is_same_file(path, options.dependency_file)) throw UsageError("-MF and -o name the same file");
    // First, so that make never sees a new output beside old dependencies.
    write_text(dependency_rules(path, inputs), options.dependency_file);
  }
  if (options.emit == Emit::Executable) return ivf::replace_file(path, built.bytes, /*is_program=*/true);
  write_text(built.bytes, path);
}

codegen::Options codegen_options(const Options& options) {
  return {.optimisation = options.optimisation,
          .jobs = options.jobs,
          .portable = options.portable,
          .debug = options.debug,
          .protocol = options.protocol,
          .foreign = options.foreign};
}

void print_output(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

}  // namespace vcomp::driver
