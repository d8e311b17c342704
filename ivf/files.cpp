#include "ivf/files.h"

#include <sys/stat.h>

#include <cerrno>
#include <cstring>

#include "ivf/input_folder.h"
#include "ivf/staging.h"

namespace vcomp::ivf {
namespace {

constexpr size_t kLongestLine = size_t{1} << 30;

/// A name as part of a one-line message.
std::string quoted_name(std::string_view name) {
  std::string text = "'";
  for (const char c : name) text += static_cast<unsigned char>(c) < ' ' ? '?' : c;
  return text + "'";
}

[[noreturn]] void throw_system_error(const char* verb, std::string_view name, int number) {
  throw FileError(std::string("cannot ") + verb + " " + quoted_name(name) + ": " + std::strerror(number));
}

[[noreturn]] void throw_short_read(const FileTable::File& file) {
  if (std::ferror(file.stream.get()) != 0) throw_system_error("read", file.name, errno);
  throw FileError("read past the end of the file " + quoted_name(file.name));
}

void flush_stream(const FileTable::File& file) {
  if (!file.stream || file.mode == FileMode::Read) return;
  if (std::fflush(file.stream.get()) != 0) throw_system_error("write", file.name, errno);
}

bool is_folder(const std::string& name) {
  struct stat status {};
  return stat(name.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace

void FileTable::File::Closer::operator()(FILE* stream) const {
  if (stream != stdin) std::fclose(stream);
}

FileTable::File& FileTable::at(int64_t id) {
  if (id < 1 || id > std::ssize(files_) || !files_[id - 1].declared)
    throw FileError("this file no longer exists");
  return files_[id - 1];
}

FileTable::File& FileTable::opened(int64_t id) {
  File& file = at(id);
  if (!file.is_open) throw FileError("the file is not open");
  return file;
}

FileTable::File& FileTable::readable(int64_t id) {
  File& file = opened(id);
  if (file.mode != FileMode::Read)
    throw FileError("the file " + quoted_name(file.name) + " is not open for reading");
  if (staging_ != nullptr && file.stream.get() == stdin) {
    throw FileError("reading STD_INPUT during elaboration is not supported");
  }
  if (censor_ != nullptr) censor_->before_read(file);
  return file;
}

FileTable::File& FileTable::writable(int64_t id) {
  File& file = opened(id);
  if (file.mode == FileMode::Read)
    throw FileError("the file " + quoted_name(file.name) + " is not open for writing");
  return file;
}

void FileTable::before_change() {
  if (censor_ != nullptr) censor_->before_change();
}

int64_t FileTable::declare(bool is_text) {
  before_change();
  if (free_ids_.empty()) {
    files_.emplace_back();
    free_ids_.push(std::ssize(files_));
  }
  const int64_t id = free_ids_.top();
  free_ids_.pop();
  files_[id - 1] = {.declared = true, .is_text = is_text};
  return id;
}

void FileTable::forget(int64_t id) {
  close(id);
  at(id) = {};
  free_ids_.push(id);
}

int FileTable::connect(File& file) {
  const bool reads = file.mode == FileMode::Read;
  if (file.name == "STD_OUTPUT") return reads ? EACCES : 0;
  if (file.name == "STD_INPUT") {
    if (reads) file.stream.reset(stdin);
    return reads ? 0 : EACCES;
  }
  if (file.name.find('\0') != std::string::npos) return EINVAL;
  if (!reads) mirror_folder_of(file.name);
  const std::string path = reads ? input_path(file.name) : file.name;
  if (is_folder(path)) return EISDIR;
  if (staging_ != nullptr && !reads) return staging_->create(file.name, file.mode == FileMode::Append);
  // The model may have written this very file through another file object.
  flush_all();
  if (watcher_ != nullptr && !reads) watcher_->before_create(file.name, file.mode == FileMode::Append);
  const char* flags = reads ? "rbe" : file.mode == FileMode::Write ? "wbe" : "abe";
  file.stream.reset(staging_ != nullptr ? staging_->open(file.name) : std::fopen(path.c_str(), flags));
  return file.stream ? 0 : errno;
}

OpenStatus FileTable::open(int64_t id, std::string_view name, FileMode mode, bool wants_status) {
  before_change();
  File& file = at(id);
  if (file.is_open) {
    if (wants_status) return OpenStatus::StatusError;
    throw FileError("cannot open " + quoted_name(name) + ": the file is already open, as " +
                    quoted_name(file.name));
  }
  file.name = name;
  file.mode = mode;
  file.position = 0;
  const int number = connect(file);
  file.is_open = number == 0;
  if (file.is_open) return OpenStatus::Ok;
  if (!wants_status) throw_system_error("open", name, number);
  return number == EACCES || number == EROFS ? OpenStatus::ModeError : OpenStatus::NameError;
}

void FileTable::close(int64_t id) {
  before_change();
  File& file = at(id);
  flush_stream(file);
  file.stream.reset();
  file.is_open = false;
}

void FileTable::read(int64_t id, uint8_t* to, int64_t size) {
  File& file = readable(id);
  // A system call would not wake a page that is protected in order to notice writes.
  if (censor_ != nullptr && size > 0) std::memset(to, 0, size);
  if (size > 0 && std::fread(to, size, 1, file.stream.get()) != 1) throw_short_read(file);
  file.position += size;
}

void FileTable::skip(int64_t id, int64_t size) {
  File& file = readable(id);
  if (fseeko(file.stream.get(), size, SEEK_CUR) != 0) throw_system_error("read", file.name, errno);
  file.position += size;
}

void FileTable::seek(int64_t id, int64_t position) {
  File& file = at(id);
  if (fseeko(file.stream.get(), position, SEEK_SET) != 0) throw_system_error("read", file.name, errno);
  file.position = position;
}

bool FileTable::at_end(int64_t id) {
  // LRM 5.5.2: ENDFILE is true of a file that is open for writing.
  if (opened(id).mode != FileMode::Read) return true;
  const File& file = readable(id);
  const int next = getc_unlocked(file.stream.get());
  if (next != EOF) std::ungetc(next, file.stream.get());
  if (std::ferror(file.stream.get()) != 0) throw_short_read(file);
  return next == EOF;
}

const std::string& FileTable::read_line(int64_t id) {
  File& file = readable(id);
  file.line.clear();
  int next = 0;
  while ((next = getc_unlocked(file.stream.get())) != EOF && next != '\n') {
    if (file.line.size() == kLongestLine)
      throw FileError("a line of " + quoted_name(file.name) + " is longer than 1 GiB");
    file.line += static_cast<char>(next);
  }
  if (next == EOF && (file.line.empty() || std::ferror(file.stream.get()) != 0)) throw_short_read(file);
  file.position += std::ssize(file.line) + (next == EOF ? 0 : 1);
  if (file.line.ends_with('\r')) file.line.pop_back();
  return file.line;
}

void FileTable::write(int64_t id, std::string_view bytes) {
  const File& file = writable(id);
  if (bytes.empty()) return;
  if (file.stream) {
    if (censor_ != nullptr && !censor_->lets_write(id, bytes)) return;
    if (watcher_ != nullptr) watcher_->before_write(file.name, file.stream.get());
    if (std::fwrite(bytes.data(), bytes.size(), 1, file.stream.get()) != 1)
      throw_system_error("write", file.name, errno);
  } else if (file.name == "STD_OUTPUT") {
    output_(bytes);
  } else {
    staging_->append(file.name, bytes);
  }
}

void FileTable::flush(int64_t id) {
  const File& file = writable(id);
  if (file.stream) before_change();
  flush_stream(file);
}

void FileTable::flush_all() {
  for (const File& file : files_) flush_stream(file);
}

}  // namespace vcomp::ivf
