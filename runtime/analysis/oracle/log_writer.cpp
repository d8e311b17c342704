#include "runtime/analysis/oracle/log_writer.h"

#include <unistd.h>

#include <filesystem>

#include "ivf/encoding.h"

namespace vcomp::runtime {
namespace {

std::string hash_digits(uint64_t hash) {
  std::string digits(16, '0');
  for (auto digit = digits.rbegin(); hash != 0; ++digit, hash /= 16) *digit = "0123456789abcdef"[hash % 16];
  return digits;
}

std::string moment_fields(Moment moment) {
  return std::to_string(moment.time) + " " + std::to_string(moment.delta);
}

}  // namespace

OracleWriter::OracleWriter(const std::string& folder, const OracleHeader& header, bool as_text)
    : path_(header.path_in(folder)),
      draft_(path_ + "." + std::to_string(getpid()) + ".tmp"),
      as_text_(as_text) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) fail(error.value());
  if (std::filesystem::is_directory(path_, error)) fail(EISDIR);
  checksum_.add(header);
  if (as_text_) {
    block_ = std::string(kTextOracleMagic) + " " + std::to_string(kOracleVersion) + "\ndesign " +
             hash_digits(header.design) + "\nplacement " + hash_digits(header.placement) + "\npartition " +
             std::to_string(header.partition) + " of " + std::to_string(header.partitions) +
             "\n# femtoseconds, delta, sender, effect\n";
  } else {
    block_ = kBinaryOracleMagic;
    ivf::Encoder(block_).numbers(kOracleVersion, header.design, header.placement, header.partition,
                                 header.partitions);
  }
  file_ = std::fopen(draft_.c_str(), "we");
  if (file_ == nullptr) fail(errno);
}

OracleWriter::~OracleWriter() {
  if (file_ != nullptr) std::fclose(file_);
  std::remove(draft_.c_str());
}

void OracleWriter::add(const Arrival& arrival) {
  const auto& [moment, sender, wakes] = arrival;
  checksum_.add(arrival);
  if (as_text_) {
    block_ += moment_fields(moment) + " " + std::to_string(sender) + (wakes ? " wakes\n" : " sampled\n");
  } else {
    ivf::Encoder(block_).numbers(1 + 2 * uint64_t{sender} + uint64_t{wakes}, moment.time - last_time_,
                                 moment.delta);
  }
  last_time_ = moment.time;
  if (block_.size() >= kOracleBlock) write_block();
}

void OracleWriter::finish(Moment end) {
  checksum_.add(end);
  if (as_text_) {
    block_ += "end " + moment_fields(end) + " " + hash_digits(checksum_.value()) + "\n";
  } else {
    ivf::Encoder(block_).numbers(0U, end.time, end.delta, checksum_.value());
  }
  write_block();
  if (std::fclose(std::exchange(file_, nullptr)) != 0 || std::rename(draft_.c_str(), path_.c_str()) != 0)
    fail(errno);
}

void OracleWriter::write_block() {
  if (std::fwrite(block_.data(), 1, block_.size(), file_) != block_.size()) fail(errno);
  block_.clear();
}

void OracleWriter::fail(int error_number) const {
  throw ivf::Error("cannot write '" + path_ + "': " + std::generic_category().message(error_number));
}

}  // namespace vcomp::runtime
