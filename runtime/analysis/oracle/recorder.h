// Keeps the oracle log of one partition, for --record-oracle.
#pragma once

#include <optional>
#include <queue>

#include "runtime/analysis/options.h"
#include "runtime/analysis/oracle/log_writer.h"
#include "runtime/parallel/moments.h"

namespace vcomp::runtime {

/// The messages of different senders come in any order, so each waits here until its moment is committed.
/// Its methods throw ivf::Error.
class OracleRecorder {
 public:
  OracleRecorder(const AnalysisOptions& options, const OracleHeader& header)
      : writer_(options.record_oracle, header, options.oracle_as_text.value_or(false)) {}

  void note(const Arrival& arrival) { waiting_.push(arrival); }
  /// Every message before this has come.
  void commit(Moment moment) {
    for (; !waiting_.empty() && waiting_.top().moment < moment; waiting_.pop()) writer_.add(waiting_.top());
  }
  /// `end` is the first moment that the options or the design keep the run from, and `last` where it was
  /// stopped, if it was. A run that was cut short, by Ctrl-C or a failed write, leaves an older log alone.
  void close(Moment end, const std::optional<Stamp>& last) {
    if (last && successor(last->moment) < end) return;
    commit(end);
    writer_.finish(end);
  }

 private:
  OracleWriter writer_;
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> waiting_;
};

}  // namespace vcomp::runtime
