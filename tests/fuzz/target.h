// What the fuzz targets share. A target fails by crashing, by hanging or by calling require(false).
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "ivf/verify.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace vcomp::fuzz {

inline std::string text_of(const uint8_t* data, size_t size) { return {data, data + size}; }

inline void discard(std::string_view /*message*/) {}

inline void require(bool holds, const std::string& fault) {
  if (holds) return;
  std::fprintf(stderr, "%s\n", fault.c_str());
  std::abort();
}

inline void require_valid(const ivf::Model& model) {
  const std::string fault = ivf::verify(model);
  require(fault.empty(), fault);
}

}  // namespace vcomp::fuzz
