// Finds the native kernels by name, for the IVF verifier, the interpreter and the C++ emitter.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace vcomp::native {

struct Entry {
  // The C++ name in vcomp::native; VHDL declares it with the prefix "native_".
  std::string_view name;
  // The result's letter, then one for each C++ parameter:
  // v void, i int64_t, r double, c const uint8_t*, p uint8_t*.
  std::string_view signature;
  // Arguments and result are 64-bit cells; pointers and doubles are bit-cast.
  int64_t (*call)(const int64_t* arguments);
};

// Null when no kernel has this name.
const Entry* find(std::string_view name);

std::span<const Entry> entries();

}  // namespace vcomp::native
