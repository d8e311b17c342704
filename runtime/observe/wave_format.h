// The file formats of waveforms.
#pragma once

#include <cstdio>
#include <memory>

#include "runtime/observe/traces.h"

namespace vcomp::runtime {

/// Writes to an open file, whose error flag tells of any failure.
class WaveFormat {
 public:
  virtual ~WaveFormat() = default;
  /// Times increase. At the first, every trace has a change.
  virtual void set_time(uint64_t femtoseconds) = 0;
  /// The bytes of the trace's range.
  virtual void change(uint32_t trace, const uint8_t* value) = 0;
  virtual void finish() = 0;
};

/// The traces must outlive the result; the declarations need not. Both write their headers at once.
std::unique_ptr<WaveFormat> make_vcd(std::FILE* file, const TraceList& list);
std::unique_ptr<WaveFormat> make_fst(std::FILE* file, const TraceList& list);

}  // namespace vcomp::runtime
