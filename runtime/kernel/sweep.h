// The inner loops of the signal update, for chunks whose changes matter only to their readers.
#pragma once

#include <span>

#include "runtime/kernel/readers.h"

namespace vcomp::runtime {

/// Makes next values current, and readies the readers of the bytes that change.
class Sweep {
 public:
  /// What a sweep works on.
  struct Tables {
    uint8_t* planes;
    const ReaderTable& readers;
    ReadySet& ready;
  };

  Sweep() = default;
  /// Uses AVX2 if the processor has it, unless `portable`.
  Sweep(const ReaderTable& readers, bool portable);

  /// Chunks may repeat. One that differs and has any of the `special` flags is left as it is, and listed.
  void scattered(const Tables& tables, std::span<const uint32_t> chunks, const uint8_t* flags,
                 uint8_t special, std::vector<uint32_t>& left) {
    scattered_(tables, chunks, flags, special, left, woken_.data());
  }
  /// The chunks from `first` to before `end`.
  void run(const Tables& tables, uint32_t first, uint32_t end) const { run_(tables, first, end); }

 private:
  void (*scattered_)(const Tables&, std::span<const uint32_t>, const uint8_t*, uint8_t,
                     std::vector<uint32_t>&, Target*) = nullptr;
  void (*run_)(const Tables&, uint32_t, uint32_t) = nullptr;
  std::vector<Target> woken_;
};

}  // namespace vcomp::runtime
