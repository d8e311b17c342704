// Whether a saved run can still read a generic, or has long since done so for the last time.
#pragma once

#include "runtime/kernel/image.h"

namespace vcomp::runtime {

/// False only if no process can get from where it waits to a use of the generic, or of a value derived from
/// it.
bool may_still_read(const ivf::Model& model, const Image& image, uint32_t generic);

}  // namespace vcomp::runtime
