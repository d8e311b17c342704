// The growing memory of a syntax tree.
#pragma once

#include <cstring>
#include <new>
#include <span>
#include <string>
#include <vector>

#include "frontend/syntax/tree.h"

namespace vcomp::syntax {

// A node in an Arena; the default is null. It stays valid as the arena grows, which a Node* does not.
struct NodeRef {
  uint32_t word = 0;
  uint32_t depth = 0;
};

struct NodeFields {
  Loc loc;
  uint16_t flags = 0;
  ObjectClass object_class = ObjectClass::None;
  Mode mode = Mode::None;
};

class Arena {
 public:
  explicit Arena(size_t expected_words) {
    words_.reserve(expected_words + 1);
    words_.push_back(0);  // so that no node lies at 0
  }

  NodeRef add(Kind kind, const NodeFields& fields, std::string_view text, std::span<const NodeRef> children) {
    const size_t start = words_.size();
    const size_t slots = start + sizeof(Node) / sizeof(uint32_t);
    const size_t end = slots + children.size() + (text.size() + 3) / 4;
    if (end > UINT32_MAX) throw std::bad_alloc();
    words_.resize(end);

    Node* node = new (&words_[start]) Node;
    node->kind_ = kind;
    node->class_and_mode_ =
        static_cast<uint8_t>(static_cast<int>(fields.object_class) << 4 | static_cast<int>(fields.mode));
    node->flags_ = fields.flags;
    node->loc_ = fields.loc;
    node->size_ = static_cast<uint32_t>(children.size());
    node->text_size_ = static_cast<uint32_t>(text.size());

    uint32_t depth = 0;
    auto slot = static_cast<uint32_t>(slots);
    for (const NodeRef child : children) {
      if (child.word != 0) words_[slot] = slot - child.word;
      if (child.depth > depth) depth = child.depth;
      ++slot;
    }
    if (!text.empty()) std::memcpy(&words_[slot], text.data(), text.size());
    return {static_cast<uint32_t>(start), depth + 1};
  }

  // Valid until the next add().
  const Node* get(NodeRef ref) const {
    return ref.word == 0 ? nullptr : reinterpret_cast<const Node*>(&words_[ref.word]);
  }
  NodeRef child(NodeRef parent, size_t i) const {
    const auto* address = reinterpret_cast<const uint32_t*>(get(parent)->child(i));
    return address ? NodeRef{static_cast<uint32_t>(address - words_.data()), parent.depth - 1} : NodeRef{};
  }

  Tree finish(NodeRef root) { return {std::move(words_), root.word}; }

 private:
  std::vector<uint32_t> words_;
};

}  // namespace vcomp::syntax
