// Calls C functions by the VHPIDIRECT convention.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ivf/model.h"

namespace vcomp::ivf {

/// How the bytes of Service::ForeignPut reach the function, and what Service::ForeignCall gives.
enum class Passing : uint8_t {
  Integer,    ///< 64 bits, by value.
  Real,       ///< By value.
  Access,     ///< A handle, which the function knows as an address.
  Reference,  ///< The address of a copy.
  Bounds,     ///< Of the array that is put next. The function gets the address of the two addresses.
};

/// The most parameters of a foreign subprogram that are reals passed by value, and the most others.
inline constexpr size_t kMaxForeignReals = 8;
inline constexpr size_t kMaxForeignWords = 24;

/// The targets of the model's foreign calls, once each: "FUNCTION", or "LIBRARY FUNCTION".
std::vector<std::string> foreign_targets(const Model& model);

/// Makes a function of this program known. Otherwise it is sought among the shared libraries that are loaded.
bool register_foreign(const char* name, void (*function)());

/// The arguments are copies, so a call changes only what is taken back and what access values lead to.
class ForeignCaller {
 public:
  explicit ForeignCaller(uint8_t* memory) : memory_(memory) {}

  void put(Passing passing, std::string_view bytes);
  /// Throws FileError if there is no such function.
  int64_t call(const Model& model, const Site& site, Passing result);
  /// What the last call left in the argument that was put at this position.
  void take(size_t position, uint8_t* to, size_t size) const;

 private:
  struct Argument {
    Passing passing = Passing::Integer;
    std::vector<uint8_t> bytes;
    const void* array_and_bounds[2] = {};
  };
  void* function_at(const Model& model, const Site& site);

  uint8_t* memory_;
  std::vector<Argument> arguments_;  ///< Only grows, so that buffers are reused.
  size_t count_ = 0;
  std::vector<void*> functions_;  ///< By the index of the target in Model::strings.
};

}  // namespace vcomp::ivf
