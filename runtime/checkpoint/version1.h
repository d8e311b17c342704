// Brings a checkpoint of version 1 up to date.
#pragma once

#include "runtime/kernel/image.h"

namespace vcomp::runtime {

/// In version 1 no frame had an anchor. This changes each word of the frames and the heap that is a handle
/// into the old place of an anchored frame.
void anchor_frames(Image& image, const ivf::Model& model);

}  // namespace vcomp::runtime
