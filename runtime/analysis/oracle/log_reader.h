// Reads an oracle log of either form, a block at a time, and checks it on the way.
#pragma once

#include "runtime/analysis/oracle/block_reader.h"
#include "runtime/analysis/oracle/log.h"

namespace vcomp::runtime {

/// Its methods throw InputError for a fault in the log, and ivf::Error if that cannot be read.
class OracleReader {
 public:
  /// Opens the log of the header's partition, which must have that same header.
  OracleReader(const std::string& folder, const OracleHeader& wanted);

  /// Nothing at the end of the log; do not ask again then.
  std::optional<Arrival> next();
  /// Once `next` has given nothing: the log has every arrival before this.
  [[nodiscard]] Moment end() const { return end_; }

 private:
  OracleHeader binary_header();
  std::optional<Arrival> binary_entry();
  uint64_t binary_number(uint64_t most = UINT64_MAX);

  OracleHeader text_header();
  std::optional<Arrival> text_entry();
  bool next_line();
  void begin_line(std::string_view form);
  std::string_view word();
  void keyword(std::string_view wanted);
  uint64_t text_number(int base = 10, uint64_t most = UINT64_MAX);
  [[noreturn]] void refuse_line() const;

  [[noreturn]] void refuse(const std::string& reason) const;
  void check_version(uint64_t version) const;
  void check_header(const OracleHeader& found) const;
  void check_end(uint64_t checksum);

  OracleHeader header_;
  std::string path_;
  BlockReader file_;
  bool is_text_;
  std::optional<Arrival> last_;
  Moment end_;
  OracleChecksum checksum_;

  size_t line_number_ = 0;
  std::string line_;
  size_t column_ = 0;
  std::string_view form_;  ///< What the line should be.
};

}  // namespace vcomp::runtime
