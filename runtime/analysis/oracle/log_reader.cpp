#include "runtime/analysis/oracle/log_reader.h"

#include <charconv>

#include "runtime/analysis/writing.h"
#include "runtime/ending.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

constexpr const char* kTruncatedLog = "the oracle log is truncated";
constexpr const char* kDamagedLog = "the oracle log is damaged: ";

/// The last is the end-of-file mark of DOS editors.
bool is_log_blank(char c) { return c == ' ' || c == '\t' || c == '\x1A'; }

bool is_log_word(std::string_view word, std::string_view wanted) {
  return word == wanted || (word.size() == wanted.size() && lower_case(word) == wanted);
}

}  // namespace

OracleReader::OracleReader(const std::string& folder, const OracleHeader& wanted)
    : header_(wanted),
      path_(wanted.path_in(folder)),
      file_(path_, kOracleBlock),
      is_text_(!kBinaryOracleMagic.starts_with(file_.ahead().substr(0, kBinaryOracleMagic.size()))) {
  if (file_.ahead().empty()) refuse("the file is empty");
  check_header(is_text_ ? text_header() : binary_header());
  checksum_.add(header_);
}

std::optional<Arrival> OracleReader::next() {
  const std::optional<Arrival> arrival = is_text_ ? text_entry() : binary_entry();
  if (!arrival) return {};
  if (arrival->sender >= header_.partitions || arrival->sender == header_.partition)
    refuse(kDamagedLog + ("partition " + std::to_string(arrival->sender) + " cannot be a sender"));
  if (last_ && std::pair(arrival->moment, arrival->sender) <= std::pair(last_->moment, last_->sender))
    refuse(kDamagedLog + std::string("its messages are out of order"));
  checksum_.add(*arrival);
  return last_ = arrival;
}

void OracleReader::refuse(const std::string& reason) const {
  const std::string line = line_number_ == 0 ? "" : ":" + std::to_string(line_number_);
  throw InputError(path_ + line + ": error: " + reason + "\n");
}

void OracleReader::check_version(uint64_t version) const {
  if (version == kOracleVersion) return;
  refuse("the oracle log has version " + std::to_string(version) + ", and this program reads version " +
         std::to_string(kOracleVersion));
}

void OracleReader::check_header(const OracleHeader& found) const {
  const auto differs = [&](const std::string& how) {
    return InputError(path_ + ": error: the oracle log is of " + how + "\n");
  };
  if (found.design != header_.design) throw differs("another design, or of other sources or generics");
  if (found.partitions != header_.partitions) {
    throw differs("a run in " + std::to_string(found.partitions) + " partitions, but this run has " +
                  std::to_string(header_.partitions));
  }
  if (found.partition != header_.partition) throw differs("partition " + std::to_string(found.partition));
  if (found.placement != header_.placement) {
    throw differs(
        "another partitioning; give the --partitioner, --presimulate and --no-replication of the run that "
        "recorded it");
  }
}

void OracleReader::check_end(uint64_t checksum) {
  checksum_.add(end_);
  if (checksum != checksum_.value()) refuse(kDamagedLog + std::string("its checksum does not match"));
  if (last_ && last_->moment >= end_) refuse(kDamagedLog + std::string("it ends before its last message"));
  if (is_text_ ? next_line() : file_.byte().has_value())
    refuse(kDamagedLog + std::string("more follows its end"));
}

OracleHeader OracleReader::binary_header() {
  if (file_.ahead().size() < kBinaryOracleMagic.size()) refuse(kTruncatedLog);
  file_.skip(kBinaryOracleMagic.size());
  check_version(binary_number());
  return {binary_number(), binary_number(), static_cast<uint32_t>(binary_number(UINT32_MAX)),
          static_cast<uint32_t>(binary_number(UINT32_MAX))};
}

std::optional<Arrival> OracleReader::binary_entry() {
  const uint64_t kind = binary_number(UINT32_MAX);
  Moment moment{binary_number(), binary_number()};
  if (kind == 0) {
    end_ = moment;
    check_end(binary_number());
    return {};
  }
  if (last_) moment.time += last_->moment.time;
  return Arrival{moment, static_cast<uint32_t>((kind - 1) / 2), (kind - 1) % 2 == 1};
}

uint64_t OracleReader::binary_number(uint64_t most) {
  uint64_t value = 0;
  for (int shift = 0; shift < 64; shift += 7) {
    const std::optional<uint8_t> byte = file_.byte();
    if (!byte) refuse(kTruncatedLog);
    const uint64_t bits = *byte & 0x7fU;
    if (bits > most >> shift) break;
    value |= bits << shift;
    if (*byte < 0x80) return value;
  }
  refuse(kDamagedLog + std::string("a number is too large"));
}

OracleHeader OracleReader::text_header() {
  file_.expect_text();
  if (!next_line() || !is_log_word(word(), kTextOracleMagic))
    refuse("this is not an oracle log; --record-oracle writes one");
  form_ = "vcomp-oracle VERSION";
  check_version(text_number());
  OracleHeader header;
  begin_line("design HASH");
  keyword("design");
  header.design = text_number(16);
  begin_line("placement HASH");
  keyword("placement");
  header.placement = text_number(16);
  begin_line("partition NUMBER of COUNT");
  keyword("partition");
  header.partition = static_cast<uint32_t>(text_number(10, UINT32_MAX));
  keyword("of");
  header.partitions = static_cast<uint32_t>(text_number(10, UINT32_MAX));
  return header;
}

std::optional<Arrival> OracleReader::text_entry() {
  begin_line("FEMTOSECONDS DELTA SENDER wakes|sampled");
  if (is_log_word(word(), "end")) {
    form_ = "end FEMTOSECONDS DELTA CHECKSUM";
    end_ = {text_number(), text_number()};
    const uint64_t checksum = text_number(16);
    if (!word().empty()) refuse_line();
    check_end(checksum);
    return {};
  }
  column_ = 0;
  Arrival arrival{{text_number(), text_number()}, static_cast<uint32_t>(text_number(10, UINT32_MAX))};
  const std::string_view effect = word();
  arrival.wakes = is_log_word(effect, "wakes");
  if (!arrival.wakes && !is_log_word(effect, "sampled")) refuse_line();
  return arrival;
}

/// It passes over empty lines and comments.
bool OracleReader::next_line() {
  while (file_.line(line_)) {
    ++line_number_;
    line_.resize(std::min(line_.size(), line_.find('#')));
    column_ = 0;
    if (!std::all_of(line_.begin(), line_.end(), is_log_blank)) return true;
  }
  return false;
}

/// The line before must have been used up.
void OracleReader::begin_line(std::string_view form) {
  if (!word().empty()) refuse_line();
  if (!next_line()) refuse(kTruncatedLog);
  form_ = form;
}

std::string_view OracleReader::word() {
  while (column_ < line_.size() && is_log_blank(line_[column_])) ++column_;
  const size_t first = column_;
  while (column_ < line_.size() && !is_log_blank(line_[column_])) ++column_;
  return std::string_view(line_).substr(first, column_ - first);
}

void OracleReader::keyword(std::string_view wanted) {
  if (!is_log_word(word(), wanted)) refuse_line();
}

uint64_t OracleReader::text_number(int base, uint64_t most) {
  const std::string_view digits = word();
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc() || end != digits.data() + digits.size() || value > most) refuse_line();
  return value;
}

void OracleReader::refuse_line() const {
  constexpr size_t kLongestQuote = 100;
  refuse("expected '" + std::string(form_) + "', not '" + as_utf8(line_.substr(0, kLongestQuote)) + "'");
}

}  // namespace vcomp::runtime
