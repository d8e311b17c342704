// Where a model stands in its files, and the way back there.
#pragma once

#include "ivf/files.h"

namespace vcomp::runtime {

struct FileState {
  bool declared = false;
  bool is_text = false;
  bool is_open = false;
  ivf::FileMode mode = ivf::FileMode::Read;
  std::string name;
  int64_t position = 0;  ///< How much has been read, or the length so far of a file that is written.
};

/// Flushes them first.
std::vector<FileState> capture_files(ivf::FileTable& files);
/// A file that is written is cut back to its length, or started afresh if it is gone. Throws ivf::Error,
/// before it has changed any, if one that is read is missing or too short.
void restore_files(ivf::FileTable& files, const std::vector<FileState>& states);

}  // namespace vcomp::runtime
