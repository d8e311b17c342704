// Fuzzes the reader of IVF files: a file is refused, or else its model can be dumped, stored and turned into
// C++.
#include <cstring>

#include "codegen/build.h"
#include "ivf/binary.h"
#include "ivf/checksum.h"
#include "ivf/dump.h"
#include "ivf/error.h"
#include "tests/fuzz/target.h"

namespace {

// Mutations would almost never get past the header's size and checksum.
std::string with_mended_header(std::string bytes) {
  constexpr size_t kSizeAt = 16;
  constexpr size_t kPayloadAt = 32;
  if (bytes.size() < kPayloadAt) return bytes;
  const std::string_view payload = std::string_view(bytes).substr(kPayloadAt);
  const uint64_t fields[] = {payload.size(), vcomp::ivf::checksum(payload)};
  std::memcpy(&bytes[kSizeAt], fields, sizeof fields);
  return bytes;
}

}  // namespace

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace vcomp;
  ivf::Model model;
  try {
    model = ivf::from_binary(with_mended_header(fuzz::text_of(data, size)));
  } catch (const ivf::Error&) {
    return 0;
  }
  if (!ivf::verify(model).empty()) return 0;
  fuzz::require(ivf::from_binary(ivf::to_binary(model)) == model, "the model changes when it is stored");
  fuzz::require(!ivf::dump(model).empty(), "the dump is empty");
  fuzz::require(!codegen::emit_cpp(model).empty(), "there is no C++");
  return 0;
}
