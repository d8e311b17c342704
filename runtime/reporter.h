// Prints what a design reports, and ends the run when the design asks for that.
#pragma once

#include "runtime/kernel/kernel.h"
#include "runtime/options.h"

namespace vcomp::runtime {

/// Thrown for std.env.finish and std.env.stop.
struct Finished {
  int exit_code;
};

class Reporter final : public ivf::Host {
 public:
  using Print = std::function<void(std::string_view)>;

  Reporter(const ivf::Model& model, const Options& options, Print print)
      : model_(model), options_(options), print_(std::move(print)) {}

  /// Until then the time is 0.
  void attach(Kernel& kernel) { kernel_ = &kernel; }

  /// Throws ivf::RunError for a severity that stops the run.
  void report(const ivf::Site& site, int64_t severity, std::string_view text) override;
  void finish(const ivf::Site& site, int64_t status, bool has_status, bool is_stop) override;
  void output(std::string_view text) override { print_(text); }

  /// These give whole lines, with the time and the process that was running.
  [[nodiscard]] std::string describe(const ivf::RunError& error) const;
  [[nodiscard]] std::string describe(const EndlessDeltas& error, const std::string& program) const;

 private:
  [[nodiscard]] Time now() const { return kernel_ == nullptr ? 0 : kernel_->moment().time; }

  const ivf::Model& model_;
  const Options& options_;
  Print print_;
  Kernel* kernel_ = nullptr;
};

}  // namespace vcomp::runtime
