// Reads text files as people save them.
#pragma once

#include <string>

namespace vcomp {

// Drops a byte-order mark, turns UTF-16 and UTF-32 (with or without a mark) into UTF-8, turns CRLF and CR
// into LF, and ends the last line. All other bytes are kept, so Latin-1 and UTF-8 both pass through.
std::string decode_text(std::string bytes);

// The bytes of a file or pipe. Throws FileError (source.h), also for more than 2 GiB.
std::string read_file(const std::string& path);

}  // namespace vcomp
