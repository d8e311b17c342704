#include "runtime/sweep/run_folder.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <mutex>
#include <set>

#include "ivf/input_folder.h"
#include "runtime/checkpoint/checkpoint.h"

namespace vcomp::runtime {
namespace {

namespace fs = std::filesystem;

constexpr const char* kInputList = ".inputs";

/// On disk at once, since the run may crash.
class InputRecorder {
 public:
  void note(const std::string& path) {
    const std::lock_guard lock(mutex_);
    if (seen_.insert(path).second)
      std::ofstream(kInputList, std::ios::app) << stamp_of_file(path) << ' ' << path << '\0';
  }

 private:
  std::mutex mutex_;
  std::set<std::string> seen_;
};

void redirect(const char* path, int flags, std::initializer_list<int> streams) {
  const int file = open(path, flags, 0666);
  if (file < 0) throw ivf::Error(std::string("cannot open '") + path + "': " + std::strerror(errno));
  for (const int stream : streams) dup2(file, stream);
  if (file > STDERR_FILENO) close(file);
}

/// The position is negative for a device or the standard output.
bool is_written_on_disk(const FileState& file) {
  return file.is_open && file.mode != ivf::FileMode::Read && file.position >= 0;
}

}  // namespace

void check_open_files(const Checkpoint& start) {
  for (const FileState& file : start.files) {
    if (is_written_on_disk(file) && ivf::leaves_working_folder(file.name)) {
      throw UsageError(
          "the checkpoint has '" + file.name +
          "' open for writing, which all runs would share; give that file a name inside the run's folder");
    }
  }
}

void enter_run_folder(const fs::path& folder, Options& options, const Checkpoint* start) {
  const fs::path home = fs::current_path();
  fs::current_path(folder);
  redirect(kRunLog, O_WRONLY | O_CREAT | O_APPEND, {STDOUT_FILENO, STDERR_FILENO});
  redirect("/dev/null", O_RDONLY, {STDIN_FILENO});
  // To the rest of the program, this run is no rank of anything.
  unsetenv("OMPI_COMM_WORLD_RANK");
  unsetenv("OMPI_COMM_WORLD_SIZE");

  for (std::string* path :
       {&options.vectors, &options.commands, &options.analysis.oracle, &options.analysis.costs}) {
    if (!path->empty()) *path = home / *path;
  }
  if (constexpr std::string_view kFile = "file:"; options.partitioner.starts_with(kFile))
    options.partitioner = std::string(kFile) + (home / options.partitioner.substr(kFile.size())).string();
  ivf::set_input_folder(home, [recorder = std::make_shared<InputRecorder>()](const std::string& path) {
    recorder->note(path);
  });
  for (const std::string& output :
       {options.wave, options.stats, options.save, options.write_partition, options.analysis.report,
        options.analysis.trace, options.analysis.record_oracle})
    ivf::mirror_folder_of(output);
  if (start == nullptr) return;
  for (const FileState& file : start->files) {
    if (!is_written_on_disk(file) || !fs::is_regular_file(home / file.name)) continue;
    ivf::mirror_folder_of(file.name);
    fs::copy_file(home / file.name, file.name, fs::copy_options::overwrite_existing);
  }
}

std::vector<InputStamp> take_inputs(const fs::path& folder) {
  std::vector<InputStamp> inputs;
  std::ifstream list(folder / kInputList);
  for (InputStamp input; list >> input.stamp && std::getline(list.ignore(), input.path, '\0');)
    inputs.push_back(input);
  std::error_code error;
  fs::remove(folder / kInputList, error);
  return inputs;
}

}  // namespace vcomp::runtime
