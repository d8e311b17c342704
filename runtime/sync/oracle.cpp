// Swope and Fujimoto's oracle: the log of an earlier run tells a partition which messages are still to come,
// so it waits for those alone, and nothing but events is sent.
//
// The log is not trusted. A message that it lacks is seen before any census can commit what followed it, and
// a census shows that one which it has will never come. Either ends the run.
#include <deque>

#include "runtime/analysis/oracle/log_reader.h"
#include "runtime/ending.h"
#include "runtime/sync/protocol.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

std::string describe(Moment moment) {
  const bool has_delta = moment.delta != 0 && moment.delta != Moment::kPostponed;
  return format_time(moment.time) + (has_delta ? ", delta " + std::to_string(moment.delta) : "");
}

class Oracle final : public Protocol {
 public:
  Oracle(const Site& site, const std::string& folder, const OracleHeader& header)
      : Protocol(site),
        path_(header.path_in(folder)),
        log_(folder, header),
        waking_log_(folder, header),
        senders_(header.partitions) {
    // A damaged log is refused before anything runs.
    OracleReader whole(folder, header);
    while (whole.next()) continue;
    end_ = whole.end();
    due_ = log_.next();
    due_waking_ = waking_log_.next();
    advance();
  }

  void send_events(uint32_t output, Moment moment, std::string_view events) override {
    Protocol::send_events(output, moment, events);
    post_.flush(partition_.receiver(output));
  }

  void receive_events(uint32_t input, Moment moment, std::string_view events) override {
    const Arrival arrival{moment, partition_.sender(input), has_waking_event(events)};
    if (moment < (arrival.wakes ? horizon_.waking : horizon_.all)) depart(arrival, "that the log lacks");
    Protocol::receive_events(input, moment, events);
    senders_[arrival.sender].unmatched.push_back(arrival);
    senders_[arrival.sender].heard_until = successor(moment);
    advance();
  }

  void on_message(uint32_t /*from*/, ByteReader& /*body*/) override {}
  void on_blocked() override {}

  void on_census(const Findings& findings) override {
    const Standing& all = findings.standing;
    if (due_ && due_->moment < std::min(all.unsent, partition_.end())) depart(*due_, "that did not come");
    if (all.unfinished >= end_ && all.unfinished < partition_.end()) {
      throw InputError(path_ + ": error: the run goes on at " + describe(all.unfinished) +
                       ", where the one in the oracle log had ended\n");
    }
  }

  void on_stop(const std::optional<Stamp>& last) override {
    if (!last && due_ && due_->moment < partition_.end()) depart(*due_, "that did not come");
  }

 private:
  struct Sender {
    std::deque<Arrival> unmatched;  ///< It has run ahead of a sender that comes first in the log.
    Moment heard_until;
  };

  void advance() {
    for (; due_ && !senders_[due_->sender].unmatched.empty(); due_ = log_.next()) {
      std::deque<Arrival>& unmatched = senders_[due_->sender].unmatched;
      if (unmatched.front().moment > due_->moment) depart(*due_, "that did not come");
      if (unmatched.front() != *due_) depart(unmatched.front(), "that the log lacks");
      unmatched.pop_front();
    }
    while (due_waking_ &&
           (!due_waking_->wakes || due_waking_->moment < senders_[due_waking_->sender].heard_until))
      due_waking_ = waking_log_.next();
    raise_horizon({due_waking_ ? due_waking_->moment : end_, due_ ? due_->moment : end_});
    for (uint32_t input = 0; input < partition_.input_count(); ++input) {
      const std::deque<Arrival>& unmatched = senders_[partition_.sender(input)].unmatched;
      if (!unmatched.empty() && unmatched.front().moment < horizon_.all)
        depart(unmatched.front(), "that the log lacks");
    }
  }

  [[noreturn]] void depart(const Arrival& arrival, const std::string& fault) const {
    throw InputError(path_ + ": error: the run departs from the oracle log at " + describe(arrival.moment) +
                     ", with a message from partition " + std::to_string(arrival.sender) + " " + fault +
                     "; give it the vectors, seed, generics and files of the run that was recorded\n");
  }

  std::string path_;
  // The next waking message may lie any distance beyond the next of all, so each has a reader.
  OracleReader log_;
  OracleReader waking_log_;
  std::optional<Arrival> due_;
  std::optional<Arrival> due_waking_;
  Moment end_;
  std::vector<Sender> senders_;  ///< For each partition.
};

}  // namespace

const ProtocolKind oracle_protocol{
    "oracle", [](const Protocol::Site& site) -> std::unique_ptr<Protocol> {
      const std::string& folder = site.options.analysis.oracle;
      if (folder.empty())
        throw UsageError("this model was compiled with --protocol=oracle, and needs --oracle=DIR");
      const Setup& setup = site.partition.setup();
      return std::make_unique<Oracle>(site, folder,
                                      OracleHeader::of(setup.model, *setup.cut, site.post.self()));
    }};

}  // namespace vcomp::runtime
