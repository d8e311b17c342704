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

  /// A place in the journal.
  struct Mark {
    uint64_t position = 0;
    Stamp last;
  };

  template <typename... Values>
  void add(const Stamp& stamp, Kind kind, std::string_view tail, const Values&... values) {
    if (kind == Kind::Text && bytes_.size() + tail.size() > kMostText) {
      throw ivf::Error("a process prints more than 1 GiB without waiting, which a parallel run cannot hold");
    }
    last_ = std::max(last_, stamp);
    // After a rollback, a partition may run again through what it has shipped.
    if (last_.moment < settled_) return;
    const auto size = static_cast<uint32_t>((tail.size() + ... + sizeof values));
    bytes_.put(Header{last_, kind, size}, values...);
    bytes_.append(tail);
    total_ += sizeof(Header) + size;
  }

  [[nodiscard]] std::string_view unshipped() const { return bytes_.view(); }
  /// Gives `send` the entries before the moment, which no rollback may reach from now on.
  template <typename Send>
  void ship(Moment settled, Send send) {
    size_t size = last_.moment < settled ? bytes_.size() : 0;
    while (size < bytes_.size()) {
      const auto header = ByteReader(bytes_.view().substr(size)).get<Header>();
      if (header.stamp.moment >= settled) break;
      size += sizeof header + header.size;
    }
    send(bytes_.view().substr(0, size));
    bytes_.drop_front(size);
    shipped_ += size;
    if (settled != kNoMoment) settled_ = std::max(settled_, settled);
  }
  /// The bytes ever added.
  [[nodiscard]] uint64_t total() const { return total_; }

  [[nodiscard]] Mark mark() const { return {shipped_ + bytes_.size(), last_}; }
  /// The entries between two marks that are not shipped.
  [[nodiscard]] std::string_view between(const Mark& from, const Mark& to) const {
    return bytes_.view().substr(offset_of(from), offset_of(to) - offset_of(from));
  }
  void rewind(const Mark& mark) {
    bytes_.truncate(offset_of(mark));
    last_ = mark.last;
  }
  /// Adds entries again that a rollback took. `last` is that of the mark at their end.
  void replay(std::string_view entries, const Stamp& last) {
    bytes_.append(entries);
    last_ = std::max(last_, last);
  }

 private:
  static constexpr size_t kMostText = size_t{1} << 30;

  [[nodiscard]] size_t offset_of(const Mark& mark) const {
    return std::max(mark.position, shipped_) - shipped_;
  }

  ByteWriter bytes_;
  Stamp last_;
  Moment settled_;
  uint64_t shipped_ = 0;
  uint64_t total_ = 0;
};

}  // namespace vcomp::runtime
