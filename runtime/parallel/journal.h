// All that a partition has shown the outside world, in order, until the coordinator commits it.
#pragma once

#include "ivf/error.h"
#include "runtime/parallel/moments.h"
#include "runtime/transport/bytes.h"

namespace vcomp::runtime {

class Journal {
 public:
  enum class Kind : uint32_t {
    Text,       ///< For standard output.
    Digest,     ///< A sum to add.
    Wave,       ///< Runs of bytes: an address in the waveform's gathering, a size, and the values.
    SampleMap,  ///< For each byte of this partition's samples, its address in the outputs' gathering.
    Sample,     ///< Its part of the top level's outputs, at the end of a vector.
    Ending,     ///< An exit code and a message.
    Endless,    ///< The count and the list of changing bytes, then the resuming processes.
  };
  struct Header {
    Stamp stamp;
    Kind kind;
    uint32_t size;
  };

  template <typename... Values>
  void add(const Stamp& stamp, Kind kind, std::string_view tail, const Values&... values) {
    if (kind == Kind::Text && bytes_.size() + tail.size() > kMostText) {
      throw ivf::Error("a process prints more than 1 GiB without waiting, which a parallel run cannot hold");
    }
    last_ = std::max(last_, stamp);
    const auto size = static_cast<uint32_t>((tail.size() + ... + sizeof values));
    bytes_.put(Header{last_, kind, size}, values...);
    bytes_.append(tail);
    total_ += sizeof(Header) + size;
  }

  [[nodiscard]] std::string_view unshipped() const { return bytes_.view(); }
  void mark_shipped() { bytes_.clear(); }
  /// The bytes ever added.
  [[nodiscard]] uint64_t total() const { return total_; }

 private:
  static constexpr size_t kMostText = size_t{1} << 30;

  ByteWriter bytes_;
  Stamp last_;
  uint64_t total_ = 0;
};

}  // namespace vcomp::runtime
