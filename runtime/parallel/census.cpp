#include "runtime/parallel/census.h"

namespace vcomp::runtime {

void Census::on_poll(uint64_t round) {
  if (round <= round_) return;
  round_ = round;
  has_requested_ = false;
  standing_ = witness_->findings().standing;
  awaited_ = partition_.input_count();
  for (uint32_t output = 0; output < partition_.output_count(); ++output) {
    post_.send(partition_.receiver(output), Message::Marker, {}, round);
  }
  if (awaited_ == 0) report();
}

void Census::on_marker(uint32_t input, uint64_t round) {
  on_poll(round);
  markers_[input] = round;
  if (--awaited_ == 0) report();
}

void Census::report() {
  Findings findings = witness_->findings();
  findings.standing = {partition_.within_run(standing_.unfinished), partition_.within_run(standing_.unsent)};
  const Kernel::Counts counts = partition_.counts();
  const Effort effort{counts.activations, counts.cycles, timesheet_.busy()};
  partition_.journal().ship(findings.settled, [&](std::string_view entries) {
    post_.send(kCoordinator, Message::Report, entries, findings, effort);
  });
}

}  // namespace vcomp::runtime
