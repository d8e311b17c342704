// Saves and restores a run that has one kernel.
#pragma once

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/observe/digest.h"

namespace vcomp::runtime {

class Keeper {
 public:
  /// `model` is the machine's as binary IVF. `digest` may be null.
  Keeper(std::string model, ivf::Machine& machine, Kernel& kernel, Digest* digest)
      : model_(std::move(model)), machine_(machine), kernel_(kernel), digest_(digest) {}

  /// Every cycle up to `time` has run, and none after it. Throws ivf::Error.
  void save(Time time, const std::string& path) const {
    write_checkpoint({model_, Kernel::Imager(kernel_).capture(time), capture_files(machine_.files()),
                      digest_ != nullptr ? std::optional(digest_->sum()) : std::nullopt},
                     path);
  }

  /// Into a kernel that has not started. The checkpoint's model must be this one.
  void restore(const Checkpoint& checkpoint) const {
    restore_files(machine_.files(), checkpoint.files);
    Kernel::Imager(kernel_).resume(checkpoint.image);
    if (digest_ != nullptr) digest_->set_sum(checkpoint.digest.value_or(0));
  }

  [[nodiscard]] const std::string& model() const { return model_; }

 private:
  std::string model_;
  ivf::Machine& machine_;
  Kernel& kernel_;
  Digest* digest_;
};

}  // namespace vcomp::runtime
