#include "runtime/checkpoint/open_files.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "ivf/input_folder.h"

namespace vcomp::runtime {
namespace {

/// Negative for anything but a regular file.
int64_t length_on_disk(const std::string& name) {
  struct stat status {};
  const bool is_stream = name == "STD_INPUT" || name == "STD_OUTPUT";
  return !is_stream && stat(name.c_str(), &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : -1;
}

void reopen(ivf::FileTable& files, int64_t id, const FileState& state) {
  if (state.mode == ivf::FileMode::Read) {
    files.open(id, state.name, state.mode, false);
    if (state.name != "STD_INPUT") files.skip(id, state.position);
    return;
  }
  if (state.position >= 0 && length_on_disk(state.name) > state.position &&
      truncate(state.name.c_str(), state.position) != 0) {
    throw ivf::Error("cannot cut back '" + state.name + "': " + std::strerror(errno));
  }
  files.open(id, state.name, ivf::FileMode::Append, false);
}

}  // namespace

std::vector<FileState> capture_files(ivf::FileTable& files) {
  files.flush_all();
  std::vector<FileState> states;
  for (const ivf::FileTable::File& file : files.all()) {
    const bool is_written = file.is_open && file.mode != ivf::FileMode::Read;
    states.push_back({file.declared, file.is_text, file.is_open, file.mode, file.name,
                      is_written ? length_on_disk(file.name) : file.position});
  }
  return states;
}

void restore_files(ivf::FileTable& files, const std::vector<FileState>& states) {
  for (const FileState& state : states) {
    if (!state.is_open || state.mode != ivf::FileMode::Read || state.name == "STD_INPUT") continue;
    if (length_on_disk(ivf::input_path(state.name)) < state.position) {
      throw ivf::Error("the design was reading '" + state.name + "', which is now missing or shorter");
    }
  }
  for (int64_t id = 1; id <= std::ssize(files.all()); ++id) {
    if (files.all()[id - 1].declared) files.forget(id);
  }
  for (const FileState& state : states) files.declare(state.is_text);
  for (int64_t id = 1; id <= std::ssize(states); ++id) {
    const FileState& state = states[id - 1];
    if (!state.declared) files.forget(id);
    if (state.declared && state.is_open) reopen(files, id, state);
  }
}

}  // namespace vcomp::runtime
