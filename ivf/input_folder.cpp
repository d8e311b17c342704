#include "ivf/input_folder.h"

#include <filesystem>

namespace vcomp::ivf {
namespace {

struct InputFolder {
  std::filesystem::path path;
  std::function<void(const std::string&)> on_read;
};

/// Like the working folder, it belongs to the process.
InputFolder& input_folder() {
  static InputFolder folder;
  return folder;
}

}  // namespace

bool leaves_working_folder(const std::string& name) {
  const std::filesystem::path path = std::filesystem::path(name).lexically_normal();
  return path.is_absolute() || (!path.empty() && *path.begin() == "..");
}

void set_input_folder(std::string folder, std::function<void(const std::string&)> on_read) {
  input_folder() = {std::move(folder), std::move(on_read)};
}

std::string input_path(const std::string& name) {
  const InputFolder& folder = input_folder();
  if (folder.path.empty()) return name;
  std::error_code error;
  if (!leaves_working_folder(name) && std::filesystem::exists(name, error)) return name;
  std::string outside = folder.path / name;
  folder.on_read(outside);
  return outside;
}

void mirror_folder_of(const std::string& name) {
  const std::filesystem::path parent = std::filesystem::path(name).parent_path();
  std::error_code error;
  if (!input_folder().path.empty() && !parent.empty() && !leaves_working_folder(name) &&
      std::filesystem::is_directory(input_folder().path / parent, error)) {
    std::filesystem::create_directories(parent, error);
  }
}

}  // namespace vcomp::ivf
