// Reads text files as people save them.
#pragma once

#include <stdexcept>
#include <string>

namespace vcomp {

// A file cannot be read; what() is one line that names it.
struct FileError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Drops a byte-order mark, turns UTF-16 and UTF-32 (with or without a mark) into UTF-8, turns CRLF and CR
// into LF, and ends the last line. All other bytes are kept, so Latin-1 and UTF-8 both pass through.
std::string decode_text(std::string bytes);

// The bytes of a file or pipe. Throws FileError, also for more than 2 GiB.
std::string read_file(const std::string& path);

}  // namespace vcomp
