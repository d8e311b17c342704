#include "codegen/toolchain/files.h"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "ivf/error.h"

namespace vcomp::codegen {

std::string read_bytes(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "rbe");
  if (file == nullptr) throw ivf::Error("cannot read " + path + ": " + std::strerror(errno));
  std::string bytes;
  char buffer[1 << 16];
  while (const size_t count = std::fread(buffer, 1, sizeof buffer, file)) bytes.append(buffer, count);
  const bool failed = std::ferror(file) != 0;
  std::fclose(file);
  if (failed) throw ivf::Error("cannot read " + path);
  return bytes;
}

void append_bytes(const std::string& path, std::string_view bytes) {
  std::FILE* file = std::fopen(path.c_str(), "abe");
  const bool written = file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (file == nullptr || std::fclose(file) != 0 || !written) {
    throw ivf::Error("cannot write " + path + ": " + std::strerror(errno));
  }
}

}  // namespace vcomp::codegen
