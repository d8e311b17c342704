#include "frontend/elab/resolution.h"

#include <algorithm>

namespace vcomp::elab {

using lower::Shape;
using lower::ShapeRef;

namespace {

bool is_resolved(const Shape& shape) {
  if (shape.resolution != nullptr || shape.size.is(0)) return true;
  return shape.is_composite() &&
         std::ranges::all_of(shape.parts, [](const ShapeRef& part) { return is_resolved(*part); });
}

class Splitter {
 public:
  explicit Splitter(std::span<const Coverage> sources) : sources_(sources) {}
  std::vector<Run> take() { return std::move(runs_); }

  /// Offsets only grow from one call to the next, so one sweep over the sources serves them all.
  void split(const ShapeRef& shape, int64_t count, int64_t offset) {
    const int64_t size = shape->size.bits;
    for (const int64_t end = offset + count * size; offset < end;) {
      const int64_t whole = (std::min(end, advance_to(offset)) - offset) / size;
      if (whole > 0) {
        add_run(shape, whole, offset);
      } else {
        split_one(*shape, offset);
      }
      offset += std::max<int64_t>(whole, 1) * size;
    }
  }

 private:
  /// Finds the sources of this byte, and gives the next byte that has others.
  int64_t advance_to(int64_t offset) {
    for (; next_ < sources_.size() && sources_[next_].begin <= offset; ++next_) active_.push_back(next_);
    std::erase_if(active_, [&](uint32_t source) { return sources_[source].end <= offset; });
    int64_t change = next_ < sources_.size() ? sources_[next_].begin : INT64_MAX;
    for (const uint32_t source : active_) change = std::min(change, sources_[source].end);
    return change;
  }

  void add_run(const ShapeRef& shape, int64_t count, int64_t offset) {
    if (active_.empty()) return;
    if (active_.size() > 1 && !is_resolved(*shape)) throw SourceConflict{active_[0], active_[1]};
    runs_.push_back({shape, count, offset, active_});
  }

  void split_one(const Shape& shape, int64_t offset) {
    if (shape.resolution != nullptr || !shape.is_composite()) {
      const auto partial = std::ranges::find_if(
          active_, [&](uint32_t source) { return sources_[source].end < offset + shape.size.bits; });
      throw SourceConflict{partial != active_.end() ? *partial : next_};
    }
    if (shape.is_array()) return split(shape.element(), shape.bounds->length.bits, offset);
    for (size_t i = 0; i < shape.parts.size(); ++i) split(shape.parts[i], 1, offset + shape.offsets[i].bits);
  }

  std::span<const Coverage> sources_;
  std::vector<uint32_t> active_;
  uint32_t next_ = 0;
  std::vector<Run> runs_;
};

}  // namespace

bool resolves_single_source(const Shape& shape) {
  // The one function of the built-in libraries, std_logic's, gives a single source's value unchanged.
  if (shape.resolution != nullptr)
    return !lower::is_built_in(shape.resolution->loc) || shape.resolution->name != "resolved";
  return std::ranges::any_of(shape.parts, [](const ShapeRef& part) { return resolves_single_source(*part); });
}

std::vector<Run> split_by_sources(const ShapeRef& shape, std::span<const Coverage> sources) {
  Splitter splitter(sources);
  splitter.split(shape, 1, 0);
  return splitter.take();
}

}  // namespace vcomp::elab
