#include "runtime/sweep/result.h"

#include <sys/stat.h>

#include <algorithm>
#include <fstream>

#include "ivf/checksum.h"
#include "ivf/encoding.h"

namespace vcomp::runtime {
namespace {

constexpr uint64_t kResultVersion = 1;
constexpr size_t kLongestMessage = 500;
constexpr size_t kTailLines = 20;

void transfer_result(auto& io, auto& result) {
  io.numbers(result.status, result.exit_code, result.microseconds);
  io.bytes(result.digest);
  io.bytes(result.message);
  io.bytes(result.tail);
  io.numbers(result.generation, result.launch, result.timeout);
  io.list(result.inputs, [&](auto& input) {
    io.bytes(input.path);
    io.numbers(input.stamp);
  });
}

std::vector<std::string> last_lines(const std::string& path) {
  constexpr std::streamoff kMostBytes = 64 << 10;
  std::ifstream log(path, std::ios::binary | std::ios::ate);
  log.seekg(std::max<std::streamoff>(0, log.tellg() - kMostBytes));
  std::vector<std::string> lines;
  for (std::string line; std::getline(log, line);) lines.push_back(line.substr(0, kLongestMessage));
  return lines;
}

std::string telling_line(const std::vector<std::string>& lines) {
  for (const auto& marks : {std::pair(" failure): ", ": error: "), std::pair(" error): ", " error): ")}) {
    const auto found = std::find_if(lines.rbegin(), lines.rend(), [&](const std::string& line) {
      const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
      // The assertion's own text says more than the error that follows it.
      return (has(marks.first) || has(marks.second)) && !has(": error: assertion of severity ");
    });
    if (found != lines.rend()) return *found;
  }
  return lines.empty() ? "" : lines.back();
}

}  // namespace

uint64_t stamp_of_file(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return 0;
  if (!S_ISREG(status.st_mode)) return 1;
  return ivf::mix_word(ivf::mix_word(ivf::mix_word(1, status.st_size), status.st_mtim.tv_sec),
                       status.st_mtim.tv_nsec);
}

std::string encode_result(const RunResult& result) {
  std::string payload;
  ivf::Encoder inner(payload);
  transfer_result(inner, result);
  std::string bytes;
  ivf::Encoder outer(bytes);
  outer.numbers(kResultVersion, ivf::checksum(payload));
  outer.bytes(payload);
  return bytes;
}

std::optional<RunResult> decode_result(std::string_view bytes) {
  if (bytes.empty()) return std::nullopt;
  try {
    uint64_t version = 0;
    uint64_t checksum = 0;
    std::string payload;
    ivf::Decoder outer(bytes);
    outer.numbers(version, checksum);
    outer.bytes(payload);
    if (version != kResultVersion || checksum != ivf::checksum(payload)) return std::nullopt;
    RunResult result;
    ivf::Decoder inner(payload);
    transfer_result(inner, result);
    return result.status <= RunResult::Status::TimedOut ? std::optional(result) : std::nullopt;
  } catch (const ivf::Error&) {
    return std::nullopt;
  }
}

void read_log(const std::string& path, RunResult& result) {
  constexpr std::string_view kDigest = "digest ";
  constexpr size_t kDigits = 16;
  std::vector<std::string> lines = last_lines(path);
  const auto digest = std::find_if(lines.rbegin(), lines.rend(), [&](const std::string& line) {
    return line.starts_with(kDigest) && line.size() == kDigest.size() + kDigits &&
           line.find_first_not_of("0123456789abcdef", kDigest.size()) == std::string::npos;
  });
  if (digest != lines.rend()) {
    result.digest = digest->substr(kDigest.size());
    lines.erase(std::prev(digest.base()));
  }
  if (result.status == RunResult::Status::Passed) return;
  if (result.message.empty()) result.message = telling_line(lines);
  for (size_t i = lines.size() - std::min(lines.size(), kTailLines); i < lines.size(); ++i)
    result.tail += lines[i] + "\n";
}

}  // namespace vcomp::runtime
