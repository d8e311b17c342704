// The cache of compiled functions, and the private folder in which one build works.
//
// An entry is a hard link, named after one function and how it was compiled, to a file that defines that
// function among others. So a build compiles only the functions that no earlier build has, however they were
// grouped. An entry appears in one step and its file ends in a checksum; no process waits for another.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <map>
#include <mutex>
#include <span>
#include <string>

namespace vcomp::codegen {

class Cache {
 public:
  static constexpr uint64_t kDefaultLimit = uint64_t{1} << 30;

  /// An empty `folder` means VCOMP_CACHE, or else the user's cache folder. If it cannot be used, the build
  /// works in a temporary folder and keeps nothing. `recipe` is all that decides the code, besides its text.
  Cache(const std::string& folder, std::string recipe, uint64_t limit = limit_from_environment());
  ~Cache();
  Cache(const Cache&) = delete;
  Cache& operator=(const Cache&) = delete;

  /// An absolute path. The folder goes with this object; those of killed builds go later.
  [[nodiscard]] const std::string& workspace() const { return workspace_; }

  /// The name in the workspace of an intact file that defines the function, or an empty string.
  std::string fetch(const std::string& symbol);
  /// Keeps a file of the workspace as the definition of these functions.
  void store(const std::string& file, std::span<const std::string> symbols);

  /// VCOMP_CACHE_SIZE, in bytes or with K, M or G. Throws ivf::Error if that is no size.
  static uint64_t limit_from_environment();

 private:
  bool open_workspace(const std::string& parent);
  [[nodiscard]] std::string entry_of(const std::string& symbol) const;
  void remove_abandoned_workspaces() const;
  void trim() const;

  std::string root_;  ///< Empty if nothing is kept.
  std::string recipe_;
  uint64_t limit_;
  std::string workspace_;
  int workspace_lock_ = -1;
  std::mutex mutex_;
  std::map<ino_t, std::string> fetched_;
  uint64_t names_made_ = 0;
};

}  // namespace vcomp::codegen
