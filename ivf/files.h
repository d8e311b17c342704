// The file objects of a running model (LRM 5.5).
#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <queue>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ivf/error.h"

namespace vcomp::ivf {

class Staging;

enum class FileMode : uint8_t { Read, Write, Append };
enum class OpenStatus : uint8_t { Ok, StatusError, NameError, ModeError };

/// A misuse of a file, or a failure of the system. The machine gives it a place.
class FileError : public Error {
 public:
  using Error::Error;
};

/// Files are numbered from 1, and `declare` gives the lowest free number. Methods throw FileError.
class FileTable {
 public:
  struct File {
    struct Closer {
      void operator()(FILE* stream) const;
    };
    bool declared = false;
    bool is_text = false;
    bool is_open = false;
    FileMode mode = FileMode::Read;
    std::string name;
    std::unique_ptr<FILE, Closer> stream;  ///< Null for STD_OUTPUT, and for a staged file that is written.
    int64_t position = 0;                  ///< How many bytes have been read.
    std::string line;
  };

  /// Hears of each change to the disk before it is made.
  class Watcher {
   public:
    virtual ~Watcher() = default;
    virtual void before_create(const std::string& path, bool append) = 0;
    virtual void before_write(const std::string& path, FILE* stream) = 0;
  };

  /// Stands between the model and its files while what the model does may be taken back. Any method may
  /// throw.
  class Censor {
   public:
    virtual ~Censor() = default;
    /// Before a file is declared, opened, flushed, closed or forgotten.
    virtual void before_change() = 0;
    virtual void before_read(const File& file) = 0;
    /// False if the censor keeps the bytes back.
    virtual bool lets_write(int64_t id, std::string_view bytes) = 0;
  };

  /// `output` takes what is written to STD_OUTPUT.
  explicit FileTable(std::function<void(std::string_view)> output) : output_(std::move(output)) {}

  /// From now on, what is written goes to `staging` and not to the disk.
  void stage(Staging& staging) { staging_ = &staging; }
  void watch(Watcher& watcher) { watcher_ = &watcher; }
  /// Gives the one before. Either may be null.
  Censor* set_censor(Censor* censor) { return std::exchange(censor_, censor); }
  /// Exchanges the files, open ones included.
  void swap_files(FileTable& other) {
    files_.swap(other.files_);
    free_ids_.swap(other.free_ids_);
  }
  [[nodiscard]] const std::vector<File>& all() const { return files_; }
  File& at(int64_t id);

  int64_t declare(bool is_text);
  void forget(int64_t id);
  /// Without `wants_status`, throws in place of any status but Ok.
  OpenStatus open(int64_t id, std::string_view name, FileMode mode, bool wants_status);
  void close(int64_t id);

  void read(int64_t id, uint8_t* to, int64_t size);
  void skip(int64_t id, int64_t size);
  /// Of a regular file that is being read.
  void seek(int64_t id, int64_t position);
  bool at_end(int64_t id);
  /// Reads the next line, without its LF or CR LF, into File::line.
  const std::string& read_line(int64_t id);

  void write(int64_t id, std::string_view bytes);
  void flush(int64_t id);
  void flush_all();

 private:
  File& opened(int64_t id);
  File& readable(int64_t id);
  File& writable(int64_t id);
  void before_change();
  /// 0, or the system's error number.
  int connect(File& file);

  std::function<void(std::string_view)> output_;
  Staging* staging_ = nullptr;
  Watcher* watcher_ = nullptr;
  Censor* censor_ = nullptr;
  std::vector<File> files_;
  std::priority_queue<int64_t, std::vector<int64_t>, std::greater<>> free_ids_;
};

}  // namespace vcomp::ivf
