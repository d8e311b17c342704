// Writes an oracle log in either form. It takes the place of an older one only once it is whole.
#pragma once

#include <cstdio>

#include "runtime/analysis/oracle/log.h"

namespace vcomp::runtime {

/// Its methods throw ivf::Error.
class OracleWriter {
 public:
  /// Makes the folder if need be.
  OracleWriter(const std::string& folder, const OracleHeader& header, bool as_text);
  OracleWriter(const OracleWriter&) = delete;
  OracleWriter& operator=(const OracleWriter&) = delete;
  ~OracleWriter();

  void add(const Arrival& arrival);
  /// Every arrival before `end` has been added.
  void finish(Moment end);

 private:
  void write_block();
  [[noreturn]] void fail(int error_number) const;

  std::string path_;
  std::string draft_;
  std::FILE* file_ = nullptr;
  bool as_text_;
  std::string block_;
  Time last_time_ = 0;
  OracleChecksum checksum_;
};

}  // namespace vcomp::runtime
