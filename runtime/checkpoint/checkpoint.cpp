#include "runtime/checkpoint/checkpoint.h"

#include "ivf/binary.h"
#include "ivf/checksum.h"
#include "ivf/encoding.h"
#include "ivf/file_io.h"
#include "ivf/verify.h"
#include "runtime/checkpoint/version1.h"
#include "runtime/observe/lz4.h"
#include "runtime/text.h"
#include "support/text.h"

namespace vcomp::runtime {
namespace {

constexpr std::string_view kCheckpointMagic = "VCOMPCKP";
constexpr uint64_t kCheckpointVersion = 2;
constexpr const char* kDamagedCheckpoint = "the checkpoint is damaged";

struct CheckpointHeader {
  std::array<char, 8> magic;
  uint64_t version;
  uint64_t size;
  uint64_t checksum;
};

void transfer_image(auto& io, auto& image) {
  io.numbers(image.time);
  io.runs(image.values);
  io.runs(image.last_values);
  io.list(image.stamps);
  io.list(image.transactions, [&](auto& row) {
    io.numbers(row.range.net, row.range.offset, row.range.size, row.time);
    io.bytes(row.value);
  });
  io.list(image.processes, [&](auto& row) {
    io.numbers(row.index, row.listens, row.deadline);
    io.runs(row.frame);
  });
  io.runs(image.heap);
}

void transfer_checkpoint(auto& io, auto& checkpoint, auto& digests) {
  io.bytes(checkpoint.model);
  transfer_image(io, checkpoint.image);
  io.list(checkpoint.files, [&](auto& row) {
    io.numbers(row.declared, row.is_text, row.is_open, row.mode, row.position);
    io.bytes(row.name);
  });
  io.list(digests);
}

std::string_view checked_payload(std::string_view bytes, CheckpointHeader& header) {
  if (bytes.empty()) throw ivf::Error("the file is empty");
  if (!kCheckpointMagic.starts_with(bytes.substr(0, kCheckpointMagic.size())))
    throw ivf::Error("this is not a checkpoint");
  if (bytes.size() < sizeof header) throw ivf::Error("the checkpoint is truncated");
  std::memcpy(&header, bytes.data(), sizeof header);
  bytes.remove_prefix(sizeof header);
  if (header.version == 0 || header.version > kCheckpointVersion) {
    throw ivf::Error("the checkpoint has version " + std::to_string(header.version) +
                     ", and this program reads versions up to " + std::to_string(kCheckpointVersion));
  }
  if (bytes.size() < header.size) throw ivf::Error("the checkpoint is truncated");
  if (bytes.size() > header.size || ivf::checksum(bytes) != header.checksum)
    throw ivf::Error(kDamagedCheckpoint);
  return bytes;
}

Checkpoint decode_checkpoint(std::string_view payload) {
  const std::optional<std::string> plain = expand_lz4(payload);
  if (!plain) throw ivf::Error(kDamagedCheckpoint);
  Checkpoint checkpoint;
  std::vector<uint64_t> digests;
  try {
    ivf::Decoder decoder(*plain);
    transfer_checkpoint(decoder, checkpoint, digests);
    if (!decoder.at_end()) ivf::Decoder::refuse();
  } catch (const ivf::Error&) {
    throw ivf::Error(kDamagedCheckpoint);
  }
  if (!digests.empty()) checkpoint.digest = digests[0];
  return checkpoint;
}

}  // namespace

void write_checkpoint(const Checkpoint& checkpoint, const std::string& path) {
  std::string bytes;
  ivf::Encoder encoder(bytes);
  const std::vector<uint64_t> digests(checkpoint.digest ? 1 : 0, checkpoint.digest.value_or(0));
  transfer_checkpoint(encoder, checkpoint, digests);
  bytes = compress_lz4(bytes);
  CheckpointHeader header{
      .version = kCheckpointVersion, .size = bytes.size(), .checksum = ivf::checksum(bytes)};
  kCheckpointMagic.copy(header.magic.data(), header.magic.size());
  bytes.insert(0, reinterpret_cast<const char*>(&header), sizeof header);
  ivf::replace_file(path, bytes);
}

std::string encode_image(const Image& image) {
  std::string bytes;
  ivf::Encoder encoder(bytes);
  transfer_image(encoder, image);
  return bytes;
}

Image decode_image(std::string_view bytes) {
  Image image;
  ivf::Decoder decoder(bytes);
  transfer_image(decoder, image);
  return image;
}

StoredRun read_checkpoint(const std::string& path, const ivf::Model& design) {
  const std::string bytes = read_file(path);
  try {
    CheckpointHeader header{};
    StoredRun stored{decode_checkpoint(checked_payload(bytes, header))};
    stored.model = ivf::from_binary(stored.checkpoint.model);
    if (!ivf::verify(stored.model).empty() || !fits(stored.checkpoint.image, stored.model))
      throw ivf::Error(kDamagedCheckpoint);
    if (header.version == 1) anchor_frames(stored.checkpoint.image, stored.model);
    if (stored.model.design == design.design) return stored;
    const std::string top = scope_path(stored.model, 0);
    throw ivf::Error(top == scope_path(design, 0)
                         ? "the checkpoint is of " + top + " with other sources or generics"
                         : "the checkpoint is of another design, " + top);
  } catch (const ivf::Error& error) {
    throw ivf::Error("cannot restore '" + path + "': " + error.what());
  }
}

}  // namespace vcomp::runtime
