// The folder of a sweep. Processes share out the runs by locking their records, so ranks need no messages,
// and whatever a killed process held is free again.
#pragma once

#include <filesystem>

#include "runtime/sweep/identity.h"
#include "runtime/sweep/result.h"

namespace vcomp::runtime {

/// A small file that is locked while this lives. Methods throw ivf::Error.
class LockedFile {
 public:
  enum class Lock : uint8_t { IfFree, WhenFree, Shared };

  /// Creates it if need be. Gives nothing only for IfFree, if another process has a lock.
  static std::optional<LockedFile> lock(const std::string& path, Lock kind);
  LockedFile(LockedFile&& other) noexcept;
  LockedFile& operator=(LockedFile&&) = delete;
  ~LockedFile();

  [[nodiscard]] std::string read() const;
  void write(std::string_view bytes) const;

 private:
  LockedFile(std::string path, int descriptor) : path_(std::move(path)), descriptor_(descriptor) {}

  std::string path_;
  int descriptor_;
};

class SweepStore {
 public:
  /// Throws UsageError if the folder holds another sweep, or something else, and ivf::Error.
  SweepStore(const std::string& folder, const SweepIdentity& identity, bool fresh, uint64_t launch);

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// Results of any other are void.
  [[nodiscard]] uint64_t generation() const { return generation_; }

  /// The record of a run; nothing while another process works on it.
  [[nodiscard]] std::optional<LockedFile> claim(const std::string& run) const;
  /// Gives the run's folder, emptied.
  [[nodiscard]] std::filesystem::path clear_folder(const std::string& run) const;

 private:
  void discard_runs(const std::string& shown_name) const;

  std::filesystem::path folder_;
  uint64_t generation_ = 0;
  std::optional<LockedFile> presence_;  ///< Keeps another command from discarding the results.
};

}  // namespace vcomp::runtime
