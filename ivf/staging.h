// The file system as elaboration sees it. The compiler writes none of the design's files: each run does.
#pragma once

#include <cstdio>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

class Staging {
 public:
  /// Starts a file in memory. Gives 0, or the error number with which a run would fail to open it.
  int create(const std::string& path, bool append);
  void append(const std::string& path, std::string_view bytes);
  /// A stream that reads the file as it now stands; null, with errno set, if there is none.
  FILE* open(const std::string& path);

  /// The files on disk on which elaboration depends.
  [[nodiscard]] std::vector<InputFile> inputs() const;

 private:
  struct Written {
    bool extends_disk = false;
    std::string bytes;
  };

  std::map<std::string, Written> written_;
  std::map<std::string, uint64_t> inputs_;
  std::deque<std::string> snapshots_;  ///< What open streams read.
};

/// InputFile::hash of the file as it is now: 0 if it cannot be read, and 1 if it is not a regular file.
uint64_t hash_of_file(const std::string& path);

}  // namespace vcomp::ivf
