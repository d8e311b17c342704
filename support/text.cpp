#include "support/text.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace vcomp {
namespace {

using namespace std::string_view_literals;

constexpr size_t kMaxFileSize = size_t{1} << 31;
constexpr uint32_t kReplacement = 0xFFFD;

struct Encoding {
  size_t unit = 1;  // bytes per code unit
  bool big_endian = false;
  size_t mark = 0;  // bytes of byte-order mark
};

// Without a mark, wide text shows by its first characters being ASCII: one byte of each is not zero.
bool starts_with_wide_ascii(std::string_view bytes, Encoding encoding) {
  if (bytes.empty() || bytes.size() % encoding.unit != 0) return false;
  const size_t low = encoding.big_endian ? encoding.unit - 1 : 0;
  for (size_t i = 0; i < std::min(bytes.size(), 2 * encoding.unit); ++i) {
    if ((bytes[i] != 0) != (i % encoding.unit == low)) return false;
  }
  return true;
}

Encoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return {1, false, 3};
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (bytes.starts_with("\xFF\xFE")) return {2, false, 2};
  if (bytes.starts_with("\xFE\xFF")) return {2, true, 2};
  for (const Encoding wide : {Encoding{4, false}, Encoding{4, true}, Encoding{2, false}, Encoding{2, true}}) {
    if (starts_with_wide_ascii(bytes, wide)) return wide;
  }
  return {};
}

void append_utf8(std::string& out, uint32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = kReplacement;
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) out += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::string wide_to_utf8(std::string_view bytes, Encoding encoding) {
  const size_t count = bytes.size() / encoding.unit;
  const auto unit_at = [&](size_t index) {
    uint32_t value = 0;
    for (size_t i = 0; i < encoding.unit; ++i) {
      const size_t byte = encoding.big_endian ? i : encoding.unit - 1 - i;
      value = value << 8 | static_cast<uint8_t>(bytes[index * encoding.unit + byte]);
    }
    return value;
  };
  std::string out;
  out.reserve(count);
  for (size_t i = 0; i < count; ++i) {
    uint32_t code = unit_at(i);
    if (code >> 10 == 0xD800 >> 10 && i + 1 < count && unit_at(i + 1) >> 10 == 0xDC00 >> 10) {
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit_at(++i) & 0x3FF);
    }
    append_utf8(out, code);
  }
  if (bytes.size() % encoding.unit != 0) append_utf8(out, kReplacement);
  return out;
}

void normalise_line_ends(std::string& text) {
  size_t out = text.find('\r');
  if (out == std::string::npos) return;
  for (size_t in = out; in < text.size(); ++in) {
    if (text[in] != '\r') {
      text[out++] = text[in];
    } else if (text[in + 1] != '\n') {
      text[out++] = '\n';
    }
  }
  text.resize(out);
}

class ReadDescriptor {
 public:
  explicit ReadDescriptor(const std::string& path) : fd_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {}
  ReadDescriptor(const ReadDescriptor&) = delete;
  ReadDescriptor& operator=(const ReadDescriptor&) = delete;
  ~ReadDescriptor() {
    if (fd_ >= 0) ::close(fd_);
  }
  int get() const { return fd_; }

 private:
  int fd_;
};

}  // namespace

std::string decode_text(std::string bytes) {
  const Encoding encoding = detect_encoding(bytes);
  bytes.erase(0, encoding.mark);
  if (encoding.unit > 1) bytes = wide_to_utf8(bytes, encoding);
  normalise_line_ends(bytes);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end-of-file mark of DOS editors
  if (!bytes.empty() && bytes.back() != '\n') bytes += '\n';
  return bytes;
}

std::string read_file(const std::string& path) {
  const auto failure = [&](const char* why) { return FileError("cannot read " + path + ": " + why); };
  const ReadDescriptor file(path);
  struct stat status {};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) throw failure(std::strerror(errno));

  constexpr size_t kSlack = 4096;
  std::string bytes;
  size_t size = 0;
  for (auto known = static_cast<size_t>(status.st_size);; known = size) {
    if (known >= kMaxFileSize) throw failure("it is larger than 2 GiB");
    if (size == bytes.size()) bytes.resize(std::min(kMaxFileSize, std::max(known, 2 * size) + kSlack));
    const ssize_t count = ::read(file.get(), bytes.data() + size, bytes.size() - size);
    if (count == 0) break;
    if (count > 0) {
      size += static_cast<size_t>(count);
    } else if (errno != EINTR) {
      throw failure(std::strerror(errno));
    }
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace vcomp
