// Reads a file by bytes or by lines, and holds one block of it at a time.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace vcomp::runtime {

/// Its methods throw ivf::Error if the file cannot be read.
class BlockReader {
 public:
  BlockReader(std::string path, size_t block_size);

  /// What is left of the block.
  [[nodiscard]] std::string_view ahead() const { return std::string_view(block_).substr(taken_); }
  void skip(size_t size) { taken_ += size; }
  std::optional<uint8_t> byte() {
    if (taken_ == block_.size() && !read_block()) return {};
    return block_[taken_++];
  }

  /// Before the first line. Text in UTF-16 or UTF-32 is converted, and so held, all at once.
  void expect_text();
  /// Without its LF, CR LF or CR, and cut off at the size of a block. False at the end of the file.
  bool line(std::string& text);

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  bool read_block();
  [[noreturn]] void fail(const std::string& reason) const;

  std::string path_;
  size_t block_size_;
  std::unique_ptr<std::FILE, Closer> file_;  ///< Null once all of it has been read.
  std::string block_;
  size_t taken_ = 0;
  bool follows_return_ = false;
};

}  // namespace vcomp::runtime
