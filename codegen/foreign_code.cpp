#include "codegen/foreign_code.h"

#include <dlfcn.h>

#include <algorithm>
#include <filesystem>

#include "codegen/emit/text.h"
#include "codegen/toolchain/cache.h"
#include "codegen/toolchain/files.h"
#include "ivf/error.h"
#include "ivf/foreign.h"

namespace vcomp::codegen {
namespace {

/// The prerequisites of the one rule that -MMD writes.
std::vector<std::string> prerequisites_in(std::string_view rule) {
  std::vector<std::string> paths(1);
  for (size_t i = rule.find(':') + 1; i < rule.size(); ++i) {
    const std::string_view pair = rule.substr(i, 2);
    if (pair == "\\ " || pair == "\\#" || pair == "$$") {
      paths.back() += rule[++i];
    } else if (rule[i] == ' ' || rule[i] == '\n' || pair == "\\\n") {
      paths.emplace_back();
    } else {
      paths.back() += rule[i];
    }
  }
  std::erase(paths, "");
  return paths;
}

}  // namespace

bool ForeignCode::add_file(const std::string& path) {
  const std::string extension = std::filesystem::path(path).extension();
  if (std::string_view(" .c .cc .cpp .cxx .o .a .so ").find(" " + extension + " ") == std::string_view::npos)
    return false;
  files.push_back(path);
  return true;
}

void ForeignCode::add_flag(char kind, const std::string& value) {
  // The compiler runs in a folder of its own.
  const std::string text = kind == 'I' || kind == 'L' ? std::filesystem::absolute(value).string() : value;
  (kind == 'I' || kind == 'D' ? compile_flags : link_flags).push_back(std::string{'-', kind} + text);
  if (kind == 'L') link_flags.insert(link_flags.end(), {"-Xlinker", "-rpath=" + text});
}

ForeignObjects compile_foreign(const ForeignCode& code, const Toolchain& toolchain, Commands& commands,
                               const std::string& folder) {
  ForeignObjects result;
  for (const std::string& file : code.files) {
    const std::filesystem::path path = std::filesystem::absolute(file);
    if (!std::filesystem::is_regular_file(path)) throw ivf::Error("cannot read '" + file + "'");
    result.files_read.push_back(file);
    if (path.extension() == ".a" || path.extension() == ".so") {
      result.libraries.push_back(path);
    } else if (path.extension() == ".o") {
      result.objects.push_back(path);
    } else {
      const std::string name = concat("foreign", result.objects.size());
      commands.run(toolchain.compile_foreign(path, code.compile_flags, name));
      result.objects.push_back(concat(folder, "/", name, ".o"));
      std::ranges::move(prerequisites_in(read_bytes(concat(folder, "/", name, ".d"))),
                        std::back_inserter(result.files_read));
    }
  }
  result.libraries.insert(result.libraries.end(), code.link_flags.begin(), code.link_flags.end());
  return result;
}

std::vector<std::string> linked_functions(const ivf::Model& model) {
  std::vector<std::string> names = ivf::foreign_targets(model);
  // This also keeps the text of a damaged model file out of C++.
  std::erase_if(names, [](const std::string& name) {
    return name.empty() ||
           !std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
  });
  return names;
}

std::string registration_text(const std::vector<std::string>& functions) {
  if (functions.empty()) return {};
  std::string text = "\nnamespace vcomp::ivf {\nbool register_foreign(const char*, void (*)());\n}\n";
  for (size_t i = 0; i < functions.size(); ++i) {
    text +=
        concat("void foreign_", functions[i], "() asm(\"", functions[i], "\");\nstatic const bool registered",
               i, " = register_foreign(\"", functions[i], "\", foreign_", functions[i], ");\n");
  }
  return text;
}

void load_foreign_code(const ivf::Model& model, const Options& options) {
  if (options.foreign.files.empty() && options.foreign.link_flags.empty()) return;
  const Toolchain toolchain(options, Toolchain::Product::SharedObject);
  const Cache cache(options.cache, toolchain.recipe());
  Commands commands(cache.workspace(), Commands::Place::Foreground);
  const ForeignObjects built = compile_foreign(options.foreign, toolchain, commands, cache.workspace());
  const std::vector<std::string> functions = linked_functions(model);
  std::vector<std::string> arguments{"-shared", "-Wl,-Bsymbolic", "-Wl,--no-as-needed"};
  for (const std::string& name : functions) arguments.push_back("-Wl,--undefined=" + name);
  arguments.insert(arguments.end(), built.objects.begin(), built.objects.end());
  arguments.insert(arguments.end(), built.libraries.begin(), built.libraries.end());
  commands.run(toolchain.link(std::move(arguments), "foreign.so"));
  void* const library = dlopen((cache.workspace() + "/foreign.so").c_str(), RTLD_NOW);
  if (library == nullptr) {
    const std::string reason = dlerror();
    throw ivf::Error("cannot load the foreign code: " + reason.substr(reason.starts_with(cache.workspace())
                                                                          ? reason.find("foreign.so: ") + 12
                                                                          : 0));
  }
  for (const std::string& name : functions) {
    if (void* function = dlsym(library, name.c_str()))
      ivf::register_foreign(name.c_str(), reinterpret_cast<void (*)()>(function));
  }
}

}  // namespace vcomp::codegen
