#include "runtime/parallel/totals.h"

namespace vcomp::runtime {

void Totals::add_leg(std::span<const Account> accounts, uint64_t censuses, Statistics& statistics) {
  using Counts = Kernel::Counts;
  using Own = ProtocolCounts;
  Counts& kernel = statistics.counts;
  kernel = {kernel.events, kernel.activations, kernel.cycles};
  uint64_t rounds = 0;
  uint64_t history = 0;
  for (const Account& account : accounts) {
    for (const auto count : {&Counts::events, &Counts::activations, &Counts::cycles, &Counts::gates,
                             &Counts::copies, &Counts::clocked, &Counts::skippable}) {
      kernel.*count += account.kernel.*count;
    }
    for (const auto count :
         {&Account::messages, &Account::exported_events, &Account::batches, &Account::stalls})
      sum_.*count += account.*count;
    for (const auto count :
         {&Own::null_messages, &Own::deadlocks, &Own::saves, &Own::saved_bytes, &Own::rollbacks,
          &Own::anti_messages, &Own::cancelled_messages, &Own::cancelbacks, &Own::jumps}) {
      sum_.protocol.*count += account.protocol.*count;
    }
    rounds = std::max(rounds, account.protocol.rounds);
    history += account.protocol.peak_history_bytes;
    sum_.peak_memory_bytes = std::max(sum_.peak_memory_bytes, account.peak_memory_bytes);
  }
  sum_.protocol.rounds += rounds;
  sum_.protocol.peak_history_bytes = std::max(sum_.protocol.peak_history_bytes, history);
  censuses_ += censuses;
  ++legs_;
}

void Totals::write(Statistics& statistics) const {
  const ProtocolCounts& protocol = sum_.protocol;
  for (const auto& [key, value] :
       {std::pair{"messages", sum_.messages},
        {"exported_events", sum_.exported_events},
        {"batches", sum_.batches},
        {"null_messages", protocol.null_messages},
        {"deadlocks", protocol.deadlocks},
        {"rounds", protocol.rounds},
        {"censuses", censuses_},
        {"stalls", sum_.stalls},
        {"state_saves", protocol.saves},
        {"saved_bytes", protocol.saved_bytes},
        {"rollbacks", protocol.rollbacks},
        {"anti_messages", protocol.anti_messages},
        {"cancelled_messages", protocol.cancelled_messages},
        {"cancelbacks", protocol.cancelbacks},
        {"jumps", protocol.jumps},
        {"peak_history_bytes", protocol.peak_history_bytes},
        {"legs", legs_},
        {"migrations", migrations_},
        {"peak_rank_memory_bytes", std::max(sum_.peak_memory_bytes, peak_memory_bytes())}}) {
    statistics.further.emplace_back(key, std::to_string(value));
  }
}

}  // namespace vcomp::runtime
