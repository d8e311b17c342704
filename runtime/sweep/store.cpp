// docs/file-formats.md describes the folder.
#include "runtime/sweep/store.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <sstream>
#include <utility>

#include "ivf/error.h"
#include "ivf/file_io.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

namespace fs = std::filesystem;
using Lock = LockedFile::Lock;

constexpr uint64_t kSweepVersion = 1;
constexpr const char* kStateFolder = ".state";
constexpr const char* kPresenceFile = "running";

[[noreturn]] void throw_file_failure(const char* verb, const std::string& path, const std::string& why) {
  throw ivf::Error(std::string("cannot ") + verb + " '" + path + "': " + why);
}

struct Manifest {
  uint64_t generation = 0;
  SweepIdentity identity;
};

std::string manifest_text(const Manifest& manifest) {
  std::ostringstream text;
  text << "vcomp-sweep " << kSweepVersion << std::hex << "\ngeneration " << manifest.generation << "\nmodel "
       << manifest.identity.model << "\ncheckpoint " << manifest.identity.checkpoint << "\noptions "
       << manifest.identity.options << "\n";
  return text.str();
}

/// Why these results cannot be resumed; empty if they can.
std::string read_manifest(const std::string& stored, const SweepIdentity& wanted, Manifest& manifest) {
  std::istringstream text(stored);
  std::string key;
  uint64_t version = 0;
  if (text >> key >> version && version != kSweepVersion)
    return "in version " + std::to_string(version) + " of the format";
  SweepIdentity& own = manifest.identity;
  text >> std::hex >> key >> manifest.generation >> key >> own.model >> key >> own.checkpoint >> key >>
      own.options;
  if (manifest_text(manifest) != stored) return "whose state is damaged";
  if (own.checkpoint != wanted.checkpoint) return "from another checkpoint";
  if (own.model != wanted.model) return "of another model";
  return own.options != wanted.options ? "with other options" : "";
}

}  // namespace

std::optional<LockedFile> LockedFile::lock(const std::string& path, Lock kind) {
  LockedFile file(path, open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (file.descriptor_ < 0) throw_file_failure("open", path, std::strerror(errno));
  const int operation = kind == Lock::Shared ? LOCK_SH : kind == Lock::WhenFree ? LOCK_EX : LOCK_EX | LOCK_NB;
  if (flock(file.descriptor_, operation) == 0) return file;
  if (errno != EWOULDBLOCK) throw_file_failure("lock", path, std::strerror(errno));
  return std::nullopt;
}

LockedFile::LockedFile(LockedFile&& other) noexcept
    : path_(std::move(other.path_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

LockedFile::~LockedFile() {
  if (descriptor_ < 0) return;
  // Runs that started meanwhile have inherited the descriptor, so closing it would not unlock.
  flock(descriptor_, LOCK_UN);
  close(descriptor_);
}

std::string LockedFile::read() const {
  std::string bytes(static_cast<size_t>(std::max<off_t>(lseek(descriptor_, 0, SEEK_END), 0)), '\0');
  if (pread(descriptor_, bytes.data(), bytes.size(), 0) < 0)
    throw_file_failure("read", path_, std::strerror(errno));
  return bytes;
}

void LockedFile::write(std::string_view bytes) const {
  errno = ENOSPC;
  if (pwrite(descriptor_, bytes.data(), bytes.size(), 0) != std::ssize(bytes) ||
      ftruncate(descriptor_, std::ssize(bytes)) != 0) {
    throw_file_failure("write", path_, std::strerror(errno));
  }
}

SweepStore::SweepStore(const std::string& folder, const SweepIdentity& identity, bool fresh, uint64_t launch)
    : folder_(fs::absolute(folder)) {
  const fs::path state = folder_ / kStateFolder;
  std::error_code error;
  // In this order, since another rank may be making the folder right now.
  if (fs::exists(folder_, error) && !(fs::is_directory(folder_, error) && fs::is_empty(folder_, error)) &&
      !fs::exists(state, error)) {
    throw UsageError("'" + folder +
                     "' is not the folder of a sweep, and not empty; name another with --sweep-dir");
  }
  fs::create_directories(state, error);
  if (error) throw_file_failure("create", folder, error.message());

  const std::optional<LockedFile> guard = LockedFile::lock(state / "lock", Lock::WhenFree);
  const fs::path path = state / "manifest";
  bool resumes = false;
  if (fs::exists(path, error)) {
    Manifest manifest;
    const std::string fault = read_manifest(read_file(path), identity, manifest);
    if (!fault.empty() && !fresh) {
      throw UsageError("'" + folder + "' holds a sweep " + fault +
                       "; discard that with --fresh, or name another folder with --sweep-dir");
    }
    generation_ = manifest.generation;
    // Under mpirun, the rank that comes first starts afresh for all.
    resumes = fault.empty() && (!fresh || generation_ == launch);
  }
  if (!resumes) {
    discard_runs(folder);
    generation_ = launch;
    ivf::replace_file(path, manifest_text({generation_, identity}));
  }
  if (std::optional<LockedFile> presence = LockedFile::lock(state / kPresenceFile, Lock::Shared))
    presence_.emplace(std::move(*presence));
}

void SweepStore::discard_runs(const std::string& shown_name) const {
  const fs::path state = folder_ / kStateFolder;
  if (!LockedFile::lock(state / kPresenceFile, Lock::IfFree))
    throw UsageError("another sweep is running in '" + shown_name + "'");
  for (const fs::directory_entry& record : fs::directory_iterator(state)) {
    const std::string name = record.path().filename();
    if (name.find_first_of("=~") == std::string::npos) continue;
    fs::remove_all(folder_ / name);
    fs::remove(record.path());
  }
}

std::optional<LockedFile> SweepStore::claim(const std::string& run) const {
  return LockedFile::lock(folder_ / kStateFolder / run, Lock::IfFree);
}

fs::path SweepStore::clear_folder(const std::string& run) const {
  fs::path path = folder_ / run;
  std::error_code error;
  fs::remove_all(path, error);
  if (!error) fs::create_directory(path, error);
  if (error) throw_file_failure("empty", path, error.message());
  return path;
}

}  // namespace vcomp::runtime
