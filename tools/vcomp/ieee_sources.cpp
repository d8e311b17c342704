#include "tools/vcomp/ieee_sources.h"

#include <unistd.h>

namespace vcomp::driver {
namespace {

constexpr const char* kInstalledFolders[] = {"/usr/lib/ghdl/src", "/usr/local/lib/ghdl/src",
                                             "/usr/lib64/ghdl/src"};

void add_if_present(std::vector<std::string>& files, const std::string& stem) {
  for (const char* extension : {".vhdl", ".vhd"}) {
    if (access((stem + extension).c_str(), F_OK) != 0) continue;
    files.push_back(stem + extension);
    return;
  }
}

}  // namespace

std::vector<std::string> find_ieee_sources(std::string_view unit, const std::string& folder) {
  if (unit.starts_with('\\')) return {};
  std::vector<std::string> folders;
  if (folder.empty()) {
    for (const char* installed : kInstalledFolders) folders.push_back(std::string(installed) + "/ieee2008");
  } else {
    folders = {folder, folder + "/ieee2008", folder + "/ieee"};
  }
  std::vector<std::string> files;
  for (const std::string& candidate : folders) {
    const std::string stem = candidate + "/" + std::string(unit);
    add_if_present(files, stem);
    if (files.empty()) continue;
    add_if_present(files, stem + "-body");
    break;
  }
  return files;
}

}  // namespace vcomp::driver
