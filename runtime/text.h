// Times, numbers and hierarchical names as a run reads and writes them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ivf/model.h"
#include "support/spelling.h"

namespace vcomp::runtime {

/// Femtoseconds from "10us", "1.5 ns" or "0". Nothing unless that is a whole number which fits.
std::optional<int64_t> parse_time(std::string_view text);
/// In the largest unit up to ms that divides it: "150ns".
std::string format_time(uint64_t femtoseconds);
/// "simulating: 15us of 1ms"
std::string progress_text(uint64_t now, int64_t stop_time);

/// Without the double quotes around it, if it has them.
std::string unquoted(std::string_view text);

/// "tb.cpu.alu"
std::string scope_path(const ivf::Model& model, uint32_t scope);
/// The scope's path, then the process's label if it has one.
std::string process_path(const ivf::Model& model, uint32_t process);
/// The outermost signal that holds this byte of a net, with its indices and fields; empty if there is none.
std::string signal_path(const ivf::Model& model, uint32_t net, uint32_t offset);

/// The index of an array's element, counted from the left.
inline int64_t index_at(const ivf::Type& array, int64_t position) {
  return array.descending ? array.left - position : array.left + position;
}

/// The bits of a scalar in memory; a four-byte one is signed.
int64_t load_scalar(const uint8_t* at, uint32_t size);

}  // namespace vcomp::runtime
