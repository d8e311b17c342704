// Divides the image of a whole model among partitions, and joins theirs into one.
#pragma once

#include "runtime/kernel/image.h"
#include "runtime/partition/submodel.h"
#include "runtime/transport/bytes.h"

namespace vcomp::runtime {

/// Where each net starts in the lists of an image.
class ImageOffsets {
 public:
  struct Offsets {
    size_t value = 0;
    size_t last_value = 0;
    size_t stamp = 0;
  };

  explicit ImageOffsets(const ivf::Model& model);

  /// Visits each list that has the range, as `visit(first byte, bytes)`.
  template <typename AnyImage, typename Visit>
  void for_each_list(AnyImage& image, const ivf::NetRange& range, Visit visit) const {
    const Offsets& at = offsets_[range.net];
    const Offsets& end = offsets_[range.net + 1];
    if (range.size == 0) return;
    visit(&image.values[at.value + range.offset], range.size);
    if (end.last_value != at.last_value) visit(&image.last_values[at.last_value + range.offset], range.size);
    if (end.stamp != at.stamp)
      visit(&image.stamps[at.stamp + size_t{2} * range.offset], 2 * sizeof(Time) * range.size);
  }
  /// With lists of the right sizes.
  [[nodiscard]] Image blank_image(Time time) const;

 private:
  std::vector<Offsets> offsets_;
};

/// All that the partition needs of the whole model's image, in the terms of its submodel.
Image local_image(const Image& whole, const ivf::Model& whole_model, const Submodel& part);

/// What the partition answers for in its own image, in the terms of the whole model.
void write_piece(const Image& local, const Submodel& part, ByteWriter& piece);

class ImageJoiner {
 public:
  /// `heap` is the one that the partitions started from.
  ImageJoiner(const ivf::Model& model, Time time, std::string heap);

  void add(std::string_view piece);
  Image take();

 private:
  ImageOffsets offsets_;
  Image image_;
  ivf::HeapMerger heap_;
};

}  // namespace vcomp::runtime
