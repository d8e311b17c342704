#include "runtime/kernel/shadow.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <mutex>

namespace vcomp::runtime {
namespace {

constexpr uint8_t kCold = 255;
/// A fault and its two system calls cost about as much as this many comparisons of a page.
constexpr uint8_t kAgeToCool = 100;
/// With more warm pages than this, they cool at once: each may be a mapping, and the system limits those.
constexpr size_t kMostWarmPages = 4096;
constexpr size_t kFewestPagesToProtect = 8;
constexpr uint32_t kBlockShift = 48;
constexpr uint64_t kOffsetMask = (uint64_t{1} << kBlockShift) - 1;
constexpr size_t kWordSize = sizeof(uint64_t);

const size_t kPageSize = static_cast<size_t>(sysconf(_SC_PAGESIZE));

thread_local Shadow* own_shadow = nullptr;
struct sigaction earlier_fault_action;

void handle_fault(int /*signal*/, siginfo_t* info, void* /*context*/) {
  if (info->si_code == SEGV_ACCERR && own_shadow != nullptr && own_shadow->on_fault(info->si_addr)) return;
  // A real fault comes again by itself.
  sigaction(SIGSEGV, &earlier_fault_action, nullptr);
  if (info->si_code <= 0) std::raise(SIGSEGV);
}

uint64_t load_word(const uint8_t* from) {
  uint64_t value = 0;
  std::memcpy(&value, from, sizeof value);
  return value;
}

}  // namespace

Shadow::Shadow() {
  static std::once_flag once;
  std::call_once(once, [] {
    struct sigaction action {};
    action.sa_sigaction = handle_fault;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGSEGV, &action, &earlier_fault_action);
  });
  own_shadow = this;
}

Shadow::~Shadow() {
  for (const Block& block : blocks_) {
    if (block.warm.size() != block.ages.size()) block.protect(0, block.ages.size(), true);
  }
  own_shadow = nullptr;
}

std::pair<size_t, size_t> Shadow::Block::span_of(size_t page) const {
  return {std::max(start, page * kPageSize), std::min(end, (page + 1) * kPageSize)};
}

bool Shadow::Block::may_cool(size_t page) const {
  return ages.size() >= kFewestPagesToProtect && page != 0 && page + 1 != ages.size();
}

bool Shadow::Block::protect(size_t first, size_t count, bool is_writable) const {
  return mprotect(first_page + first * kPageSize, count * kPageSize,
                  is_writable ? PROT_READ | PROT_WRITE : PROT_READ) == 0;
}

void Shadow::Block::wake(size_t page) {
  const bool is_alone = protect(page, 1, true);
  if (!is_alone) protect(0, ages.size(), true);
  for (size_t each = is_alone ? page : 0; each < (is_alone ? page + 1 : ages.size()); ++each) {
    if (ages[each] != kCold) continue;
    copy_sparsely(&copy[each * kPageSize], first_page + each * kPageSize, kPageSize);
    ages[each] = 0;
    warm.push_back(static_cast<uint32_t>(each));
  }
}

uint32_t Shadow::add_block(void* start, size_t size) {
  const size_t skipped = reinterpret_cast<uintptr_t>(start) % kPageSize;
  const auto number = static_cast<uint32_t>(blocks_.size());
  Block& block = blocks_.emplace_back(Block{static_cast<uint8_t*>(start) - skipped, skipped, skipped});
  grow_block(number, size);
  const size_t pages = block.ages.size();
  if (pages >= kFewestPagesToProtect && block.protect(1, pages - 2, false)) {
    std::fill_n(&block.ages[1], pages - 2, kCold);
    std::erase_if(block.warm, [&](uint32_t page) { return block.ages[page] == kCold; });
  }
  for (const uint32_t page : block.warm) {
    const auto [from, to] = block.span_of(page);
    copy_sparsely(&block.copy[from], block.first_page + from, to - from);
  }
  return number;
}

void Shadow::grow_block(uint32_t number, size_t size) {
  Block& block = blocks_[number];
  const size_t end = block.start + (size + kWordSize - 1) / kWordSize * kWordSize;
  if (end <= block.end) return;
  if (end > block.copy.size()) {
    Zeroed<uint8_t> larger(std::max(end, 2 * block.copy.size()));
    for (const uint32_t page : block.warm) {
      const auto [from, to] = block.span_of(page);
      copy_sparsely(&larger[from], &block.copy[from], to - from);
    }
    block.copy = std::move(larger);
    block.warm.reserve(block.copy.size() / kPageSize + 1);
  }
  block.end = end;
  while (block.ages.size() * kPageSize < end) {
    block.warm.push_back(static_cast<uint32_t>(block.ages.size()));
    block.ages.push_back(0);
  }
}

bool Shadow::on_fault(const void* address) {
  for (Block& block : blocks_) {
    const size_t page =
        (reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(block.first_page)) / kPageSize;
    if (page >= block.ages.size() || block.ages[page] != kCold) continue;
    block.wake(page);
    return true;
  }
  return false;
}

void Shadow::save_page(Block& block, uint64_t base, size_t page, bool is_whole, Words& old) {
  constexpr size_t kStride = 512;
  const uint8_t* const memory = block.first_page;
  uint8_t* const copy = block.copy.data();
  const auto [from, to] = block.span_of(page);
  const bool has_changed = std::memcmp(memory + from, copy + from, to - from) != 0;
  block.ages[page] = has_changed ? 0 : std::min<uint8_t>(block.ages[page] + 1, kAgeToCool);
  if (!has_changed && !is_whole) return;
  std::array<Word, kStride / kWordSize> found;
  for (size_t at = from; at < to; at += kStride) {
    const size_t size = std::min(kStride, to - at);
    if (!is_whole && std::memcmp(memory + at, copy + at, size) == 0) continue;
    Word* next = found.data();
    for (size_t word = at; word < at + size; word += kWordSize) {
      *next = {base + word, load_word(copy + word)};
      next += is_whole || next->value != load_word(memory + word) ? 1 : 0;
    }
    old.insert(old.end(), found.data(), next);
    std::memcpy(copy + at, memory + at, size);
  }
}

Shadow::Words Shadow::save(bool whole_pages) {
  Words old;
  for (uint64_t number = 0; number < blocks_.size(); ++number) {
    Block& block = blocks_[number];
    const uint8_t age_to_cool = block.warm.size() > kMostWarmPages ? 1 : kAgeToCool;
    std::erase_if(block.warm, [&](uint32_t page) {
      save_page(block, number << kBlockShift, page, whole_pages, old);
      if (block.ages[page] < age_to_cool || !block.may_cool(page) || !block.protect(page, 1, false))
        return false;
      release_pages(&block.copy[page * kPageSize], kPageSize);
      block.ages[page] = kCold;
      return true;
    });
  }
  return old;
}

void Shadow::revert() {
  for (Block& block : blocks_) {
    for (const uint32_t page : block.warm) {
      const auto [from, to] = block.span_of(page);
      copy_sparsely(block.first_page + from, &block.copy[from], to - from);
    }
  }
}

void Shadow::exchange(Words& words) {
  for (Word& word : words) {
    const uint64_t present = read(word.place);
    write(word);
    std::memcpy(&blocks_[word.place >> kBlockShift].copy[word.place & kOffsetMask], &word.value, kWordSize);
    word.value = present;
  }
}

uint64_t Shadow::read(uint64_t place) const {
  return load_word(blocks_[place >> kBlockShift].first_page + (place & kOffsetMask));
}

void Shadow::write(const Word& word) {
  Block& block = blocks_[word.place >> kBlockShift];
  const size_t offset = word.place & kOffsetMask;
  if (block.ages[offset / kPageSize] == kCold) block.wake(offset / kPageSize);
  std::memcpy(block.first_page + offset, &word.value, kWordSize);
}

}  // namespace vcomp::runtime
