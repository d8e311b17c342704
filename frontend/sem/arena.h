// Memory for nodes that live as long as the analyser.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace vcomp::sem {

class Arena {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() {
    for (const Cleanup& cleanup : cleanups_) cleanup.destroy(cleanup.object);
  }

  template <class T, class... Args>
  T& make(Args&&... args) {
    static_assert(alignof(T) <= kAlignment && sizeof(T) <= kBlockSize);
    T* object = new (allocate(sizeof(T))) T(std::forward<Args>(args)...);
    if constexpr (!std::is_trivially_destructible_v<T>) {
      cleanups_.push_back({object, [](void* memory) { static_cast<T*>(memory)->~T(); }});
    }
    return *object;
  }

 private:
  static constexpr size_t kAlignment = 8;
  static constexpr size_t kBlockSize = size_t{64} * 1024;
  struct Block {
    alignas(kAlignment) std::byte bytes[kBlockSize];
  };
  struct Cleanup {
    void* object;
    void (*destroy)(void*);
  };

  void* allocate(size_t size) {
    size = (size + kAlignment - 1) / kAlignment * kAlignment;
    if (used_ + size > kBlockSize) {
      blocks_.push_back(std::make_unique_for_overwrite<Block>());
      used_ = 0;
    }
    return blocks_.back()->bytes + std::exchange(used_, used_ + size);
  }

  std::vector<std::unique_ptr<Block>> blocks_;
  size_t used_ = kBlockSize;
  std::vector<Cleanup> cleanups_;
};

}  // namespace vcomp::sem
