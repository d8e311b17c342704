#include "codegen/toolchain/cache.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <vector>

#include "codegen/hash.h"
#include "codegen/toolchain/files.h"
#include "ivf/error.h"

namespace vcomp::codegen {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kCacheVersion = "vcomp-code-1";

/// The file `added` has one byte for each so many that were stored since the cache was last measured.
constexpr uint64_t kTallyUnit = 4096;
/// A workspace is locked just after it is made.
constexpr time_t kSecondsToLock = 60;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::string default_cache_folder() {
  if (std::string folder = variable("VCOMP_CACHE"); !folder.empty()) return folder;
  if (const std::string folder = variable("XDG_CACHE_HOME"); folder.starts_with('/'))
    return folder + "/vcomp";
  const std::string home = variable("HOME");
  return home.empty() ? "" : home + "/.cache/vcomp";
}

/// Linkers and loaders ignore what follows the last section of an ELF file.
std::string seal_of(std::string_view bytes) { return std::string(kCacheVersion) + hash_of(bytes); }

bool is_sealed(std::string_view bytes) {
  const size_t seal_size = kCacheVersion.size() + kHashLength;
  return bytes.size() > seal_size && bytes.ends_with(seal_of(bytes.substr(0, bytes.size() - seal_size)));
}

std::vector<std::string> paths_in(const std::string& folder) {
  std::vector<std::string> paths;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    paths.push_back(entry->path());
  }
  return paths;
}

}  // namespace

Cache::Cache(const std::string& folder, std::string recipe, uint64_t limit)
    : recipe_(std::move(recipe)), limit_(limit) {
  std::error_code error;
  const std::string chosen = folder.empty() ? default_cache_folder() : folder;
  if (!chosen.empty()) {
    root_ = fs::absolute(chosen, error) / kCacheVersion;
    if (!error) fs::create_directories(root_ + "/entries", error);
    if (!error) fs::create_directory(root_ + "/work", error);
    if (!error && open_workspace(root_ + "/work")) return;
    root_.clear();
  }
  if (open_workspace(fs::absolute(variable("TMPDIR"), error)) || open_workspace("/tmp")) return;
  throw ivf::Error("cannot make a folder to compile in; set VCOMP_CACHE to a folder that can be written");
}

Cache::~Cache() {
  std::error_code ignored;
  fs::remove_all(workspace_, ignored);
  close(workspace_lock_);
}

uint64_t Cache::limit_from_environment() {
  const std::string text = variable("VCOMP_CACHE_SIZE");
  if (text.empty()) return kDefaultLimit;
  uint64_t count = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  const std::string_view unit = rest;
  const int shift = unit.empty() ? 0 : unit == "K" ? 10 : unit == "M" ? 20 : unit == "G" ? 30 : -1;
  if (error != std::errc() || shift < 0 || count > UINT64_MAX >> shift) {
    throw ivf::Error("VCOMP_CACHE_SIZE takes a size such as 500M or 2G, not '" + text + "'");
  }
  return count << shift;
}

bool Cache::open_workspace(const std::string& parent) {
  workspace_ = parent + "/vcomp-XXXXXX";
  if (parent.empty() || mkdtemp(workspace_.data()) == nullptr) return false;
  workspace_lock_ = open(workspace_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  flock(workspace_lock_, LOCK_EX | LOCK_NB);
  return true;
}

std::string Cache::entry_of(const std::string& symbol) const {
  return root_ + "/entries/" + hash_of(recipe_ + '\n' + symbol);
}

std::string Cache::fetch(const std::string& symbol) {
  const std::string entry = entry_of(symbol);
  struct stat status {};
  if (root_.empty() || stat(entry.c_str(), &status) != 0) return "";
  const std::scoped_lock lock(mutex_);
  if (const auto known = fetched_.find(status.st_ino); known != fetched_.end()) return known->second;

  // The link keeps the file, whatever other builds evict or replace.
  std::string name = "cached" + std::to_string(names_made_++) + ".o";
  const std::string path = workspace_ + "/" + name;
  if (link(entry.c_str(), path.c_str()) != 0 || stat(path.c_str(), &status) != 0) return "";
  if (!S_ISREG(status.st_mode) || access(path.c_str(), R_OK) != 0 || !is_sealed(read_bytes(path)))
    name.clear();
  utimensat(AT_FDCWD, path.c_str(), nullptr, 0);
  return fetched_[status.st_ino] = name;
}

void Cache::store(const std::string& file, std::span<const std::string> symbols) {
  if (root_.empty()) return;
  const std::string path = workspace_ + "/" + file;
  const std::string bytes = read_bytes(path);
  append_bytes(path, seal_of(bytes));
  const std::string spare = path + ".entry";
  for (const std::string& symbol : symbols) {
    const std::string entry = entry_of(symbol);
    if (link(path.c_str(), entry.c_str()) == 0) continue;
    if (link(path.c_str(), spare.c_str()) == 0) rename(spare.c_str(), entry.c_str());
    unlink(spare.c_str());
  }

  const std::scoped_lock lock(mutex_);
  remove_abandoned_workspaces();
  const std::string tally = root_ + "/added";
  append_bytes(tally, std::string(bytes.size() / kTallyUnit + 1, '.'));
  struct stat status {};
  if (stat(tally.c_str(), &status) == 0 && status.st_size * kTallyUnit < limit_ / 8) return;
  unlink(tally.c_str());
  trim();
}

void Cache::remove_abandoned_workspaces() const {
  for (const std::string& path : paths_in(root_ + "/work")) {
    const int folder = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0) continue;
    struct stat status {};
    if (fstat(folder, &status) == 0 && status.st_mtime + kSecondsToLock < std::time(nullptr) &&
        flock(folder, LOCK_EX | LOCK_NB) == 0) {
      std::error_code ignored;
      fs::remove_all(path, ignored);
    }
    close(folder);
  }
}

// Leaves room for what may be stored before the next time.
void Cache::trim() const {
  struct File {
    uint64_t size = 0;
    std::vector<std::string> entries;
  };
  std::map<std::tuple<time_t, int64_t, ino_t>, File> by_last_use;
  uint64_t total = 0;
  for (std::string& entry : paths_in(root_ + "/entries")) {
    struct stat status {};
    if (lstat(entry.c_str(), &status) != 0) continue;
    File& file = by_last_use[{status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_ino}];
    if (file.entries.empty()) total += file.size = status.st_size;
    file.entries.push_back(std::move(entry));
  }
  for (const auto& [last_use, file] : by_last_use) {
    if (total <= limit_ - limit_ / 8) break;
    for (const std::string& entry : file.entries) unlink(entry.c_str());
    total -= file.size;
  }
}

}  // namespace vcomp::codegen
