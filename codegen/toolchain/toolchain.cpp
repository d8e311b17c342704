#include "codegen/toolchain/toolchain.h"

#include <sched.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "codegen/config.h"
#include "codegen/emit/text.h"
#include "codegen/hash.h"
#include "codegen/toolchain/files.h"
#include "ivf/error.h"

namespace vcomp::codegen {
namespace {

std::string named_compiler(const Options& options) {
  const char* variable = std::getenv("VCOMP_CXX");
  return options.compiler.empty() && variable != nullptr ? variable : options.compiler;
}

std::string find_compiler(const std::string& name) {
  if (!name.empty()) {
    std::string path = find_program(name);
    if (path.empty()) throw ivf::Error("cannot find the C++ compiler '" + name + "' that VCOMP_CXX names");
    return path;
  }
  for (const char* candidate : {"clang++", "g++"}) {
    if (std::string path = find_program(candidate); !path.empty()) return path;
  }
  throw ivf::Error("no C++ compiler found: install clang++ or g++, name one in VCOMP_CXX, or use --run");
}

/// The build tree and an installed tree both have lib/vcomp beside bin. Tests are one folder deeper.
std::string find_support() {
  std::error_code error;
  const std::filesystem::path prefix =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path().parent_path();
  for (const std::filesystem::path& candidate : {prefix, prefix.parent_path()}) {
    if (std::filesystem::exists(candidate / "lib/vcomp/include/codegen/support.h", error))
      return candidate / "lib/vcomp";
  }
  throw ivf::Error("cannot find the runtime that models link: it belongs in " +
                   (prefix / "lib/vcomp").string());
}

bool processor_has_avx2() {
#ifdef __x86_64__
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
#else
  return false;
#endif
}

void add_words(std::vector<std::string>& words, std::string_view text) {
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (!word.empty()) words.emplace_back(word);
  }
}

}  // namespace

Toolchain::Toolchain(const Options& options, Product product)
    : is_named_(!named_compiler(options).empty()),
      compiler_(find_compiler(named_compiler(options))),
      support_(find_support()),
      runtime_(support_ + "/runtime-" + options.protocol + ".o"),
      uses_avx2_(!options.portable && processor_has_avx2()),
      debug_(options.debug) {
  // Integers wrap, as IVF's do. Errors are exceptions that pass through generated code, which has nothing to
  // clean up. Fused multiplications would round otherwise than the interpreter does.
  add_words(flags_,
            "-std=c++20 -w -pipe -fwrapv -fno-strict-aliasing -ffp-contract=off -fno-exceptions "
            "-fasynchronous-unwind-tables -fno-stack-protector -ffunction-sections");
  add_words(flags_, options.optimisation == 0 ? "-O0" : "-O2");
  add_words(flags_, product == Product::Executable ? "-fPIE" : "-fPIC");
  if (uses_avx2_) add_words(flags_, "-mavx2 -mbmi -mbmi2");
  if (debug_) add_words(flags_, "-g1");
}

std::string Toolchain::recipe() const {
  struct stat status {};
  stat(compiler_.c_str(), &status);
  std::string text = concat(compiler_, "\n", status.st_size, " ", status.st_mtime, "\n");
  for (const std::string& flag : flags_) text += flag + " ";
  std::vector<std::string> headers;
  add_words(headers, kSupportHeaders);
  for (const std::string& header : headers) text += read_bytes(concat(support_, "/include/", header));
  return hash_of(text);
}

Command Toolchain::compile(const std::string& name) const {
  Command command{compiler_, flags_, name + ".o"};
  command.arguments.insert(command.arguments.end(),
                           {"-I", support_ + "/include", "-c", name + ".cpp", "-o", command.product});
  return command;
}

Command Toolchain::compile_foreign(const std::string& source, const std::vector<std::string>& flags,
                                   const std::string& name) const {
  Command command{compiler_, flags, name + ".o"};
  add_words(command.arguments, source.ends_with(".c") ? "-x c" : "-std=gnu++20");
  add_words(command.arguments, debug_ ? "-fPIC -g" : "-fPIC -O2");
  command.arguments.insert(command.arguments.end(), {"-MMD", "-c", source, "-o", command.product});
  return command;
}

Command Toolchain::archive(const std::string& object_list, const std::vector<std::string>& objects,
                           const std::string& product) const {
  Command command{
      find_program("ar"), {"qcsD", product, "@" + object_list, support_ + "/runtime-library.o"}, product};
  if (command.program.empty()) throw ivf::Error("cannot find the program ar; install binutils");
  command.arguments.insert(command.arguments.end(), objects.begin(), objects.end());
  return command;
}

Command Toolchain::link(std::vector<std::string> arguments, const std::string& product) const {
  if (!find_program("ld.lld").empty()) arguments.emplace_back("-fuse-ld=lld");
  arguments.insert(arguments.end(), {"-o", product});
  return {compiler_, std::move(arguments), product};
}

std::vector<Command> Toolchain::prefer(const char* program, std::vector<std::string> arguments,
                                       const Command& command) const {
  const std::string path = is_named_ ? "" : find_program(program);
  if (path.empty() || path == command.program) return {command};
  return {{path, std::move(arguments), command.product}, command};
}

std::vector<Command> Toolchain::compile_table(const std::string& name) const {
  const Command command = compile(name);
  return prefer("g++",
                {"-std=c++20", "-w", "-pipe", "-fPIE", "-I", support_ + "/include", "-c", name + ".cpp", "-o",
                 command.product},
                command);
}

std::vector<Command> Toolchain::link_executable(const std::string& object_list,
                                                const std::vector<std::string>& objects,
                                                const std::vector<std::string>& libraries,
                                                const std::string& product) const {
  std::vector<std::string> arguments{"@" + object_list, runtime_, "-Wl,--gc-sections"};
  arguments.insert(arguments.end(), objects.begin(), objects.end());
  arguments.insert(arguments.end(), libraries.begin(), libraries.end());
  add_words(arguments, kModelLinkFlags);
  if (!debug_) arguments.emplace_back("-Wl,--strip-debug");
  Command command = link(std::move(arguments), product);
  if (kSanitizingCompiler.empty()) return prefer("g++", command.arguments, command);
  // Only the compiler that instrumented the runtime has the libraries that it calls.
  command.program = kSanitizingCompiler;
  return {command};
}

std::vector<Command> Toolchain::link_shared_object(const std::string& name) const {
  const Command command = link({"-shared", "-nostdlib", "-Wl,--eh-frame-hdr", name + ".o"}, name + ".so");
  return prefer("ld", {"-shared", "--eh-frame-hdr", name + ".o", "-o", command.product}, command);
}

unsigned job_count(const Options& options) {
  cpu_set_t allowed;
  if (options.jobs != 0) return options.jobs;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? std::max(CPU_COUNT(&allowed), 1) : 1;
}

}  // namespace vcomp::codegen
