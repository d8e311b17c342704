#include "lib/native/shift.h"

namespace vcomp::native {

void general::shift(uint8_t* result, const uint8_t* value, int64_t length, int64_t count, uint8_t left_fill) {
  moves::shift_by_copying(result, value, length, moves::clamp(count, length), left_fill);
}

void general::rotate(uint8_t* result, const uint8_t* value, int64_t length, int64_t count) {
  count = moves::wrap(count, length);
  bytes::copy(result, value + count, length - count);
  bytes::copy(result + length - count, value, count);
}

}  // namespace vcomp::native
