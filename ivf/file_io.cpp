#include "ivf/file_io.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "ivf/error.h"

namespace vcomp::ivf {
namespace {

/// 0, or the system's error number.
int write_whole_file(const std::string& path, std::string_view bytes, mode_t mode) {
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, mode);
  if (file < 0) return errno;
  ssize_t count = 0;
  while (!bytes.empty() && (count = write(file, bytes.data(), bytes.size())) >= 0) bytes.remove_prefix(count);
  const int number = count < 0 ? errno : 0;
  return close(file) != 0 && number == 0 ? errno : number;
}

int replace_whole_file(const std::string& path, std::string_view bytes, mode_t mode) {
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  // A device or a pipe is written to, never replaced; a link keeps pointing to the new file.
  if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status))
    return write_whole_file(path, bytes, mode);
  const std::string real = std::filesystem::canonical(path, error);
  const std::string& target = error ? path : real;
  const std::string draft = target + "." + std::to_string(getpid()) + ".tmp";
  int number = write_whole_file(draft, bytes, mode);
  if (number == 0 && std::rename(draft.c_str(), target.c_str()) != 0) number = errno;
  if (number != 0) unlink(draft.c_str());
  return number;
}

}  // namespace

void replace_file(const std::string& path, std::string_view bytes, bool is_program) {
  const int number = replace_whole_file(path, bytes, is_program ? 0777 : 0666);
  if (number != 0) throw Error("cannot write '" + path + "': " + std::strerror(number));
}

}  // namespace vcomp::ivf
