// What a subprogram or process may do, found from its text before it is lowered.
#pragma once

#include <unordered_map>

#include "frontend/sem/analyser.h"

namespace vcomp::lower {

struct Summary {
  // With everything that it calls.
  bool waits = false;
  bool names_signals = false;
  bool names_externals = false;

  // Of its own text.
  bool has_loop = false;
  bool has_nested_bodies = false;
  int size = 0;  ///< Statements and calls.
  int wait_count = 0;
  int listening_wait_count = 0;
  bool calls_waiting = false;
  std::vector<const sem::Subprogram*> callees;  ///< Procedures and impure functions.
};

class Summaries {
 public:
  explicit Summaries(sem::Analyser& analyser) : analyser_(analyser) {}

  const Summary& of(const sem::Subprogram& subprogram);
  const Summary& of(const sem::Process& process);

 private:
  const Summary& own_text(const sem::Subprogram& subprogram);
  Summary with_callees(Summary summary);

  sem::Analyser& analyser_;
  std::unordered_map<const sem::Subprogram*, Summary> own_;
  std::unordered_map<const void*, Summary> whole_;
};

}  // namespace vcomp::lower
