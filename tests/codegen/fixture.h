// What tests need in order to run compiled functions on a machine.
#pragma once

#include <dlfcn.h>

#include "codegen/emit/program.h"
#include "codegen/toolchain/cache.h"
#include "codegen/toolchain/files.h"
#include "codegen/toolchain/toolchain.h"

namespace vcomp::codegen {

class SilentHost : public ivf::Host {
  void report(const ivf::Site&, int64_t, std::string_view) override {}
  void finish(const ivf::Site&, int64_t, bool, bool) override {}
  void output(std::string_view) override {}
};

inline std::vector<ivf::Code> compile_and_load(const std::vector<Function>& functions,
                                               const Options& options) {
  std::vector<const Function*> unit;
  for (const Function& function : functions) unit.push_back(&function);
  const Toolchain toolchain(options, Toolchain::Product::SharedObject);
  const Cache no_cache("/dev/null", "");
  Commands commands(no_cache.workspace(), Commands::Place::Foreground);
  append_bytes(no_cache.workspace() + "/unit.cpp", unit_text(unit));
  commands.run(toolchain.compile("unit"));
  commands.run_either(toolchain.link_shared_object("unit"));
  void* library = dlopen((no_cache.workspace() + "/unit.so").c_str(), RTLD_NOW);
  if (library == nullptr) throw ivf::Error(dlerror());
  std::vector<ivf::Code> codes;
  for (const Function& function : functions) {
    codes.push_back(reinterpret_cast<ivf::Code>(dlsym(library, function.symbol.c_str())));
  }
  return codes;
}

}  // namespace vcomp::codegen
