// How a partition spent its time.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <span>
#include <vector>

namespace vcomp::runtime {

/// Slices of equal length, which are joined in pairs whenever there would be too many.
class Logbook {
 public:
  using Clock = std::chrono::steady_clock;
  enum Use : uint8_t {
    kWork,
    kWaiting,
    kRollback,  ///< Saving and restoring states, and running again what was taken back.
    kLoading,
    kUses,
  };
  /// The seconds of each use.
  using Slice = std::array<double, kUses>;

  Logbook() = default;
  Logbook(double slice_seconds, std::vector<Slice> slices)
      : slice_seconds_(slice_seconds), slices_(std::move(slices)) {}

  /// `from` and `to` are seconds since the run began.
  void add(Use use, double from, double to);

  [[nodiscard]] double slice_seconds() const { return slice_seconds_; }
  [[nodiscard]] std::span<const Slice> slices() const { return slices_; }

 private:
  double slice_seconds_ = 1e-6;
  std::vector<Slice> slices_;
};

}  // namespace vcomp::runtime
