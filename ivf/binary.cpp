// docs/file-formats.md describes the format. Any change to it needs a new version.
#include "ivf/binary.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "ivf/checksum.h"
#include "ivf/encoding.h"
#include "ivf/file_io.h"
#include "ivf/verify.h"

namespace vcomp::ivf {
namespace {

constexpr std::string_view kFileMagic = "\x89VCOMPIV";
/// Version 2 adds the generics. A model that has none is written as version 1, for earlier releases to read.
constexpr uint64_t kFileVersion = 2;

struct FileHeader {
  char magic[8];
  uint64_t version;
  uint64_t size;  ///< Of the rest.
  uint64_t checksum;
};
static_assert(sizeof(FileHeader) == 32 && std::endian::native == std::endian::little);

// Each function below serves an Encoder, with a constant row, and a Decoder.

void transfer_site(auto& io, auto& site) {
  io.numbers(site.kind, site.in_ieee, site.file, site.line, site.column, site.text);
  io.indices(site.type, site.caller);
}

void transfer_type(auto& io, auto& type) {
  io.numbers(type.kind, type.name, type.size, type.left, type.right, type.descending);
  io.indices(type.element);
  io.list(type.literals);
  io.list(type.fields, [&](auto& field) { io.numbers(field.name, field.type, field.offset); });
}

void transfer_body(auto& io, auto& body) {
  io.bytes(body.name);
  io.numbers(body.parameter_count, body.has_result, body.result, body.resumable, body.frame_size);
  io.list(body.resume_points);
  io.list(body.registers);
  io.list(body.locals);
  io.list(body.blocks, [&](auto& block) {
    io.list(block.instructions, [&](auto& instruction) {
      io.numbers(instruction.op, instruction.scalar, instruction.direct);
      io.indices(instruction.result, instruction.ref, instruction.site);
      io.list(instruction.operands, [&](auto& operand) { io.numbers(operand.kind, operand.bits); });
    });
    io.list(block.targets);
  });
  io.list(body.sites, [&](auto& site) { transfer_site(io, site); });
}

void transfer_netlist(auto& io, auto& model) {
  io.table(model.nets, [](auto& row) { return std::tie(row.size, row.type, row.flags); });
  io.table(model.initial_values,
           [](auto& row) { return std::tie(row.range.net, row.range.offset, row.range.size, row.constant); });
  io.table(model.processes, [](auto& row) {
    return std::tie(row.kind, row.has_prologue, row.group, row.rank, row.body, row.scope, row.name,
                    row.slots.first, row.slots.count, row.connections.first, row.connections.count);
  });
  io.table(model.slots, [](auto& row) { return std::tie(row.net, row.offset); });
  io.table(model.connections,
           [](auto& row) { return std::tie(row.range.net, row.range.offset, row.range.size, row.role); });
  io.table(model.scopes, [](auto& row) { return std::tie(row.parent, row.name); });
  io.table(model.signals,
           [](auto& row) { return std::tie(row.scope, row.name, row.type, row.net, row.offset, row.mode); });
}

void transfer_generics(auto& io, auto& model) {
  const auto transfer_cell = [&](auto& cell) { io.numbers(cell.kind, cell.handle, cell.size); };
  io.list(model.generics, [&](auto& generic) {
    io.bytes(generic.name);
    transfer_cell(generic.cell);
    io.indices(generic.type);
    io.bytes(generic.fixed_by);
    io.bytes(generic.starts);
    io.numbers(generic.is_set);
  });
  io.list(model.derivations, [&](auto& derivation) {
    io.list(derivation.generics);
    io.numbers(derivation.body);
    transfer_cell(derivation.cell);
    io.list(derivation.bounds);
  });
  io.list(model.cell_uses, [&](auto& use) {
    transfer_cell(use.cell);
    io.numbers(use.offset, use.range.net, use.range.offset, use.range.size);
    io.indices(use.effect);
  });
}

void transfer_model(auto& io, auto& model, uint64_t version) {
  io.list(model.strings, [&](auto& text) { io.bytes(text); });
  io.list(model.constants, [&](auto& bytes) { io.runs(bytes); });
  io.list(model.natives, [&](auto& text) { io.bytes(text); });
  io.list(model.types, [&](auto& type) { transfer_type(io, type); });
  io.list(model.bodies, [&](auto& body) { transfer_body(io, body); });
  transfer_netlist(io, model);
  io.runs(model.heap);
  io.list(model.effects, [&](auto& effect) {
    io.numbers(effect.service);
    transfer_site(io, effect.site);
    io.list(effect.arguments);
    io.bytes(effect.text);
  });
  io.list(model.input_files, [&](auto& file) {
    io.bytes(file.path);
    io.numbers(file.hash);
  });
  io.numbers(model.design);
  if (version >= 2) transfer_generics(io, model);
}

bool starts_as_model(std::string_view bytes) {
  return kFileMagic.starts_with(bytes.substr(0, kFileMagic.size()));
}

/// Stops early on what is plainly not a model, which may be endless.
std::string read_model_bytes(const std::string& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) throw Error(std::strerror(errno));
  std::string bytes;
  char buffer[1 << 16];
  ssize_t count = 0;
  while (starts_as_model(bytes) && (count = read(file, buffer, sizeof buffer)) > 0)
    bytes.append(buffer, count);
  const int number = errno;
  close(file);
  if (count < 0) throw Error(std::strerror(number));
  return bytes;
}

}  // namespace

std::string to_binary(const Model& model) {
  std::string bytes(sizeof(FileHeader), '\0');
  Encoder encoder(bytes);
  const uint64_t version = model.generics.empty() ? 1 : kFileVersion;
  transfer_model(encoder, model, version);
  const std::string_view payload = std::string_view(bytes).substr(sizeof(FileHeader));
  FileHeader header{.version = version, .size = payload.size(), .checksum = checksum(payload)};
  kFileMagic.copy(header.magic, sizeof header.magic);
  std::memcpy(bytes.data(), &header, sizeof header);
  return bytes;
}

Model from_binary(std::string_view bytes) {
  if (bytes.empty()) throw Error("the file is empty");
  if (!starts_as_model(bytes)) throw Error("this is not a binary IVF file");
  if (bytes.size() < sizeof(FileHeader)) throw Error("the IVF file is truncated");
  FileHeader header{};
  std::memcpy(&header, bytes.data(), sizeof header);
  bytes.remove_prefix(sizeof header);
  if (header.version == 0 || header.version > kFileVersion) {
    throw Error("the IVF file has version " + std::to_string(header.version) +
                ", and this program reads versions 1 to " + std::to_string(kFileVersion) +
                "; compile the model again");
  }
  if (bytes.size() < header.size) throw Error("the IVF file is truncated");
  if (bytes.size() > header.size || checksum(bytes) != header.checksum) Decoder::refuse();
  Model model;
  Decoder decoder(bytes);
  transfer_model(decoder, model, header.version);
  if (!decoder.at_end()) Decoder::refuse();
  return model;
}

Model read_model(const std::string& path) {
  try {
    Model model = from_binary(read_model_bytes(path));
    if (const std::string fault = verify(model); !fault.empty())
      throw Error("the model is not valid: " + fault);
    return model;
  } catch (const Error& error) {
    throw Error("cannot read '" + path + "': " + error.what());
  }
}

void write_model(const Model& model, const std::string& path) { replace_file(path, to_binary(model)); }

}  // namespace vcomp::ivf
