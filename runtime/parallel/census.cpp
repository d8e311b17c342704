#include "runtime/parallel/census.h"

namespace vcomp::runtime {

void Census::on_poll(uint64_t round) {
  if (round <= round_) return;
  round_ = round;
  has_requested_ = false;
  standing_ = partition_.standing();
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
  const Standing standing{partition_.within_run(standing_.unfinished),
                          partition_.within_run(standing_.unsent)};
  post_.send(kCoordinator, Message::Report, partition_.journal().unshipped(), standing);
  partition_.journal().mark_shipped();
}

}  // namespace vcomp::runtime
