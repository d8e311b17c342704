#include "runtime/partition/partition_file.h"

#include <algorithm>
#include <charconv>

#include "runtime/text.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

constexpr uint32_t kPartitionFileVersion = 1;
constexpr std::string_view kPartitionFileMagic = "vcomp-partition";
constexpr std::string_view kFieldBlanks = " \t";

/// A name as it can stand at the end of a line, and in a message.
std::string printable(std::string_view name) {
  std::string text(name);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return text;
}

class PartitionFileParser {
 public:
  PartitionFileParser(const ivf::Model& model, const std::string& path, std::string_view text)
      : model_(model), path_(path), rest_(text) {}

  std::vector<uint32_t> parse(const Clusters& clusters, uint32_t count) {
    if (const uint32_t version = header(kPartitionFileMagic); version != kPartitionFileVersion) {
      fail("this partition file has version " + std::to_string(version) + ", and only version " +
           std::to_string(kPartitionFileVersion) + " can be read");
    }
    if (const uint32_t stated = header("partitions"); stated != count) {
      fail("the file has " + std::to_string(stated) + " partitions, but this run has " +
           std::to_string(count));
    }
    std::vector<uint32_t> homes(model_.processes.size(), ivf::kNone);
    std::vector<uint32_t> first_of_cluster(clusters.count, ivf::kNone);
    while (next_line()) {
      const uint32_t home = number("a partition's number");
      const uint32_t process = read_process();
      if (home >= count)
        fail("there is no partition " + std::to_string(home) + ": the last is " + std::to_string(count - 1));
      if (homes[process] != ivf::kNone) fail(name_of(process) + " is listed twice");
      homes[process] = home;
      uint32_t& first = first_of_cluster[clusters.of[process]];
      if (first == ivf::kNone) first = process;
      if (homes[first] != home) {
        fail(name_of(process) + " must be in partition " + std::to_string(homes[first]) + " with " +
             name_of(first) +
             ": they share a variable, a file, a memory, or a resolved, converted or implicit signal");
      }
    }
    if (const auto missing = std::find(homes.begin(), homes.end(), ivf::kNone); missing != homes.end()) {
      fail(name_of(static_cast<uint32_t>(missing - homes.begin())) + " is not listed");
    }
    return homes;
  }

 private:
  [[noreturn]] void fail(const std::string& message) const {
    throw PartitionFileError(path_ + ":" + std::to_string(std::max(line_number_, size_t{1})) +
                             ": error: " + message + "\n");
  }

  [[nodiscard]] std::string name_of(uint32_t process) const {
    return "process " + std::to_string(process) + " (" + printable(process_path(model_, process)) + ")";
  }

  bool next_line() {
    while (!rest_.empty()) {
      line_ = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(rest_.size(), line_.size() + 1));
      ++line_number_;
      line_ = line_.substr(0, line_.find_last_not_of(kFieldBlanks) + 1);
      skip(0);
      if (!line_.empty() && line_[0] != '#') return true;
    }
    return false;
  }

  void skip(size_t size) {
    line_.remove_prefix(std::min(line_.size(), line_.find_first_not_of(kFieldBlanks, size)));
  }

  std::string_view word() {
    const std::string_view found = line_.substr(0, line_.find_first_of(kFieldBlanks));
    skip(found.size());
    return found;
  }

  uint32_t number(const std::string& wanted) {
    const std::string_view digits = word();
    uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size()) fail("expected " + wanted);
    return value;
  }

  uint32_t header(std::string_view keyword) {
    const std::string wanted = "'" + std::string(keyword) + " NUMBER', as --write-partition writes it";
    if (!next_line() || lower_case(word()) != keyword) fail("expected " + wanted);
    const uint32_t value = number(wanted);
    if (!line_.empty()) fail("expected " + wanted);
    return value;
  }

  uint32_t read_process() {
    constexpr size_t kLongestQuote = 200;
    const uint32_t process = number("a process's number after the partition's");
    if (process >= model_.processes.size()) {
      fail("there is no process " + std::to_string(process) + ": the model has " +
           std::to_string(model_.processes.size()));
    }
    if (lower_case(printable(line_)) != lower_case(printable(process_path(model_, process)))) {
      fail("the model has " + name_of(process) + " where the file has '" +
           printable(line_.substr(0, kLongestQuote)) + "'; it was written for another design");
    }
    return process;
  }

  const ivf::Model& model_;
  const std::string& path_;
  std::string_view rest_;
  std::string_view line_;
  size_t line_number_ = 0;
};

}  // namespace

std::string format_partition_file(const ivf::Model& model, std::span<const uint32_t> homes, uint32_t count) {
  std::string text = std::string(kPartitionFileMagic) + " " + std::to_string(kPartitionFileVersion) +
                     "\npartitions " + std::to_string(count) + "\n# partition, process, path\n";
  for (uint32_t process = 0; process < homes.size(); ++process) {
    text.append(std::to_string(homes[process])).append(" ").append(std::to_string(process)).append(" ");
    text.append(printable(process_path(model, process))).append("\n");
  }
  return text;
}

std::vector<uint32_t> parse_partition_file(const ivf::Model& model, const Clusters& clusters, uint32_t count,
                                           const std::string& path, std::string bytes) {
  const std::string text = decode_text(std::move(bytes));
  return PartitionFileParser(model, path, text).parse(clusters, count);
}

}  // namespace vcomp::runtime
