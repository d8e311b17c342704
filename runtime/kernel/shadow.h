// Finds the words of memory that have changed since they were last saved, and puts them back.
//
// The code that writes them knows nothing of it. Pages that have changed lately are compared with a copy. The
// other pages of a large block are protected, and have no copy until a write to them faults.
#pragma once

#include <span>
#include <vector>

#include "runtime/kernel/zeroed.h"

namespace vcomp::runtime {

/// A thread may have one, and no other thread may write its blocks.
class Shadow {
 public:
  struct Word {
    uint64_t place;  ///< Its block and its offset.
    uint64_t value;
  };
  using Words = std::vector<Word>;

  Shadow();
  ~Shadow();
  Shadow(const Shadow&) = delete;
  Shadow& operator=(const Shadow&) = delete;

  /// Gives its number. It is aligned to a word and is rounded up to one, and counts as saved as it is now.
  uint32_t add_block(void* start, size_t size);
  /// What the block gains was zeros at the last save.
  void grow_block(uint32_t block, size_t size);

  /// Gives the old values of the words that have changed; with `whole_pages`, of all that might have.
  Words save(bool whole_pages);
  /// Back to the last save.
  void revert();
  /// Right after either: exchanges the values with those in memory, which then counts as saved.
  void exchange(Words& words);
  [[nodiscard]] uint64_t read(uint64_t place) const;
  void write(const Word& word);

  /// For the handler of faults. False if the address is not one of its own.
  bool on_fault(const void* address);

 private:
  struct Block {
    uint8_t* first_page;
    size_t start;  ///< These two are offsets from the first page, as all others are.
    size_t end;
    Zeroed<uint8_t> copy;
    std::vector<uint8_t> ages;   ///< For each page, the saves since it last changed; or kCold.
    std::vector<uint32_t> warm;  ///< It has room for all the pages, so a fault allocates nothing.

    [[nodiscard]] std::pair<size_t, size_t> span_of(size_t page) const;
    [[nodiscard]] bool may_cool(size_t page) const;
    void wake(size_t page);
    bool protect(size_t first, size_t count, bool is_writable) const;
  };

  static void save_page(Block& block, uint64_t base, size_t page, bool is_whole, Words& old);

  std::vector<Block> blocks_;
};

}  // namespace vcomp::runtime
