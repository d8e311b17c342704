#include "runtime/analysis/oracle/block_reader.h"

#include <filesystem>
#include <utility>

#include "ivf/error.h"
#include "support/text.h"

namespace vcomp::runtime {

BlockReader::BlockReader(std::string path, size_t block_size)
    : path_(std::move(path)), block_size_(block_size) {
  // A pipe could not be read a second time.
  std::error_code error;
  if (!std::filesystem::is_regular_file(path_, error))
    fail(error ? error.message() : "it is not a regular file");
  file_.reset(std::fopen(path_.c_str(), "re"));
  if (!file_) fail(std::generic_category().message(errno));
  read_block();
}

void BlockReader::expect_text() {
  constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
  if (ahead().starts_with(kUtf8Mark)) return skip(kUtf8Mark.size());
  if (ahead().substr(0, 4).find('\0') == std::string_view::npos) return;
  block_ = decode_text(read_file(path_));
  file_.reset();
}

bool BlockReader::line(std::string& text) {
  text.clear();
  while (const std::optional<uint8_t> next = byte()) {
    if (std::exchange(follows_return_, *next == '\r') && *next == '\n') continue;
    if (*next == '\r' || *next == '\n') return true;
    if (text.size() < block_size_) text += static_cast<char>(*next);
  }
  return !text.empty();
}

bool BlockReader::read_block() {
  if (!file_) return false;
  block_.resize(block_size_);
  block_.resize(std::fread(block_.data(), 1, block_size_, file_.get()));
  taken_ = 0;
  if (std::ferror(file_.get()) != 0) fail(std::generic_category().message(errno));
  if (block_.size() < block_size_) file_.reset();
  return !block_.empty();
}

void BlockReader::fail(const std::string& reason) const {
  throw ivf::Error("cannot read " + path_ + ": " + reason);
}

}  // namespace vcomp::runtime
