#include "ivf/staging.h"

#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "ivf/checksum.h"

namespace vcomp::ivf {
namespace {

std::string contents_of(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

std::string plain_path(const std::string& path) { return std::filesystem::path(path).lexically_normal(); }

}  // namespace

uint64_t hash_of_file(const std::string& path) {
  if (access(path.c_str(), R_OK) != 0) return 0;
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) ? checksum(contents_of(path)) : 1;
}

int Staging::create(const std::string& path, bool append) {
  if (path.empty()) return ENOENT;
  if (access(path.c_str(), W_OK) != 0) {
    if (errno != ENOENT) return errno;
    const std::filesystem::path folder = std::filesystem::path(path).parent_path() / ".";
    if (access(folder.c_str(), W_OK) != 0) return errno;
  }
  Written& file = written_.try_emplace(plain_path(path), Written{.extends_disk = true}).first->second;
  if (!append) file = {};
  return 0;
}

void Staging::append(const std::string& path, std::string_view bytes) {
  written_[plain_path(path)].bytes += bytes;
}

FILE* Staging::open(const std::string& path) {
  const auto found = written_.find(plain_path(path));
  const bool on_disk = found == written_.end() || found->second.extends_disk;
  if (on_disk && !inputs_.contains(path)) inputs_[path] = hash_of_file(path);
  if (found == written_.end()) return std::fopen(path.c_str(), "rbe");
  std::string& bytes = snapshots_.emplace_back((on_disk ? contents_of(path) : "") + found->second.bytes);
  return fmemopen(bytes.data(), bytes.size(), "r");
}

std::vector<InputFile> Staging::inputs() const {
  std::vector<InputFile> files;
  for (const auto& [path, hash] : inputs_) files.push_back({path, hash});
  return files;
}

}  // namespace vcomp::ivf
