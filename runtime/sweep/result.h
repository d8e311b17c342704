// How one run of a sweep went, and its stored form.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace vcomp::runtime {

/// A file from outside its folder that a run read, or looked for.
struct InputStamp {
  std::string path;
  uint64_t stamp = 0;  ///< Of its size and its time of change; 0 if there was no such file.
};

uint64_t stamp_of_file(const std::string& path);

struct RunResult {
  enum class Status : uint8_t { NotRun, Passed, Failed, Crashed, TimedOut };
  Status status = Status::NotRun;
  int64_t exit_code = 0;  ///< 128 and the signal, if one ended it.
  int64_t microseconds = 0;
  std::string digest;
  std::string message;  ///< The line that best says why it did not pass.
  std::string tail;     ///< Likewise, the end of its output.

  uint64_t generation = 0;  ///< Of the sweep's folder, which starts a new one with --fresh.
  uint64_t launch = 0;      ///< Of the command that ran it.
  int64_t timeout = 0;
  std::vector<InputStamp> inputs;
};

std::string encode_result(const RunResult& result);
/// Nothing for bytes that are cut short, damaged or of another version.
std::optional<RunResult> decode_result(std::string_view bytes);

/// Fills in the digest, and for a run that did not pass the tail and, if it has none, the message.
void read_log(const std::string& path, RunResult& result);

}  // namespace vcomp::runtime
