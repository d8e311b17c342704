// A saved run, and its file.
#pragma once

#include "runtime/checkpoint/open_files.h"
#include "runtime/kernel/image.h"

namespace vcomp::runtime {

struct Checkpoint {
  /// The binary IVF that the image belongs to. Another release may compile the same design to other code,
  /// with other frames, and can then still run this.
  std::string model;
  Image image;
  std::vector<FileState> files;
  std::optional<uint64_t> digest;  ///< The sum so far, if the run kept one.
};

/// Replaces the file in one step. Throws ivf::Error, and leaves the old one in place.
void write_checkpoint(const Checkpoint& checkpoint, const std::string& path);

/// As in a checkpoint, but with no checks: for the other ranks.
std::string encode_image(const Image& image);
Image decode_image(std::string_view bytes);

/// A checkpoint that has been checked against its own model.
struct StoredRun {
  Checkpoint checkpoint;
  ivf::Model model;
};

/// Throws ivf::Error, one line that names the path, if it is damaged or not of this design.
StoredRun read_checkpoint(const std::string& path, const ivf::Model& design);

}  // namespace vcomp::runtime
