// Who must hear of a change to each byte of the signals.
#pragma once

#include <span>
#include <vector>

#include "runtime/kernel/chunk.h"
#include "runtime/kernel/ready_set.h"
#include "runtime/kernel/zeroed.h"

namespace vcomp::runtime {

struct Reader {
  Mask mask;
  Target target;
};

/// Readers listed chunk by chunk. Add them all, then seal the table.
class ReaderTable {
 public:
  void add(uint32_t address, uint32_t size, Target target);
  void seal(uint32_t chunks);

  [[nodiscard]] std::span<const Reader> of(uint32_t chunk) const {
    return {readers_.data() + rows_[chunk].first, rows_[chunk].count};
  }
  [[nodiscard]] size_t size() const { return readers_.size(); }

 private:
  struct Added {
    uint32_t chunk;
    Reader reader;
  };
  struct Row {
    uint32_t first;
    uint32_t count;
  };

  std::vector<Added> added_;
  std::vector<Reader> readers_;
  Zeroed<Row> rows_;
};

}  // namespace vcomp::runtime
