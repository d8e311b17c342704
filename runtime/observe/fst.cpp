// GTKWave's Fast Signal Trace: a header, the hierarchy, the traces' widths, then blocks of changes.
#include <algorithm>
#include <bit>
#include <cstring>

#include "runtime/observe/lz4.h"
#include "runtime/observe/wave_format.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

void put_varint(std::string& out, uint64_t value) {
  for (; value >= 0x80; value >>= 7) out += static_cast<char>(value | 0x80);
  out += static_cast<char>(value);
}

/// A positive number, for a reader that takes the top bit for a sign.
void put_signed_varint(std::string& out, uint64_t value) {
  for (; value >= 0x40; value >>= 7) out += static_cast<char>(value | 0x80);
  out += static_cast<char>(value);
}

void put_big_endian(std::string& out, std::initializer_list<uint64_t> words) {
  for (const uint64_t word : words) {
    for (int shift = 56; shift >= 0; shift -= 8) out += static_cast<char>(word >> shift);
  }
}

class Fst final : public WaveFormat {
 public:
  Fst(std::FILE* file, const TraceList& list)
      : file_(file), traces_(list.traces), enumerations_(list.enumerations), waves_(list.traces.size()) {
    std::string widths;
    for (size_t i = 0; i < traces_.size(); ++i) {
      const bool real = traces_[i].kind == Trace::Kind::Real;
      waves_[i].place = values_.size();
      const bool named = traces_[i].enumeration != ivf::kNone;
      values_.append(real ? sizeof(double) : named ? 0 : traces_[i].bits(), 'x');
      put_varint(widths, real ? 0 : named ? kVariableWidth : traces_[i].bits());
    }
    block_start_values_ = values_;
    const std::string hierarchy = describe(list.declarations);
    write_header();
    std::string block;
    put_big_endian(block, {hierarchy.size()});
    write_block(kHierarchyBlock, block + compress_lz4(hierarchy));
    block.clear();
    put_big_endian(block, {widths.size(), traces_.size()});
    write_block(kGeometryBlock, block + widths);
  }

  void set_time(uint64_t femtoseconds) override {
    if (pending_bytes_ >= std::max(kBlockSize, values_.size())) write_changes();
    if (time_count_ == 0) block_start_ = femtoseconds;
    if (time_count_ == 0 && block_count_ == 0) start_ = femtoseconds;
    put_varint(times_, femtoseconds - (time_count_ == 0 ? 0 : time_));
    time_ = femtoseconds;
    ++time_count_;
  }

  void change(uint32_t index, const uint8_t* value) override {
    const Trace& trace = traces_[index];
    Wave& wave = waves_[index];
    const size_t before = wave.changes.size();
    const uint64_t steps = time_count_ - 1 - wave.time_index;
    wave.time_index = time_count_ - 1;
    char* const text = &values_[wave.place];
    if (trace.kind == Trace::Kind::Real) {
      std::memcpy(text, value, sizeof(double));
      put_varint(wave.changes, steps << 1 | 1);
      wave.changes.append(text, sizeof(double));
    } else if (trace.enumeration != ivf::kNone) {
      const std::string& name = enumerations_[trace.enumeration][load_scalar(value, trace.range.size)];
      put_varint(wave.changes, steps << 1);
      put_varint(wave.changes, name.size());
      wave.changes += name;
    } else {
      spell(trace, value, text);
      put_bits(wave.changes, steps, {text, trace.bits()});
    }
    pending_bytes_ += wave.changes.size() - before;
  }

  void finish() override {
    if (time_count_ != 0) write_changes();
  }

 private:
  static constexpr size_t kBlockSize = 8 << 20;
  static constexpr uint32_t kVariableWidth = UINT32_MAX;
  enum BlockType : uint8_t { kHeaderBlock = 0, kGeometryBlock = 3, kHierarchyBlock = 6, kChangeBlock = 8 };
  enum HierarchyTag : uint8_t {
    kInteger = 1,
    kReal = 3,
    kRegister = 5,
    kString = 21,
    kScope = 254,
    kEndScope = 255
  };

  struct Wave {
    size_t place = 0;  ///< In `values_`.
    uint64_t time_index = 0;
    std::string changes;
  };

  static void spell(const Trace& trace, const uint8_t* value, char* text) {
    if (trace.kind == Trace::Kind::Logic) {
      std::transform(value, value + trace.range.size, text,
                     [&](uint8_t byte) { return trace.letters[byte]; });
      return;
    }
    const int64_t bits = load_scalar(value, trace.range.size);
    for (uint32_t i = trace.bits(); i-- > 0;) *text++ = static_cast<char>('0' + (bits >> i & 1));
  }

  static void put_bits(std::string& out, uint64_t steps, std::string_view bits) {
    const bool binary = std::all_of(bits.begin(), bits.end(), [](char c) { return (c | 1) == '1'; });
    if (bits.size() == 1) {
      return put_varint(out, binary ? steps << 2 | (bits[0] & 1) << 1
                                    : steps << 4 | std::string_view("xzhuwl-").find(bits[0]) << 1 | 1);
    }
    put_varint(out, steps << 1 | (binary ? 0 : 1));
    if (!binary) out += bits;
    for (size_t at = 0; binary && at < bits.size(); at += 8) {
      int byte = 0;
      for (size_t i = at; i < std::min(at + 8, bits.size()); ++i) byte |= (bits[i] & 1) << (7 - i % 8);
      out += static_cast<char>(byte);
    }
  }

  /// Traces are numbered in the order of their first variables, as the format needs.
  std::string describe(const std::vector<Declaration>& declarations) {
    std::string out;
    uint32_t declared = 0;
    for (const auto& [kind, index, name] : declarations) {
      if (kind == Declaration::Kind::EndScope) {
        out += static_cast<char>(kEndScope);
      } else if (kind == Declaration::Kind::Scope) {
        out.append({static_cast<char>(kScope), 0}).append(name).append(2, '\0');
        ++scope_count_;
      } else {
        const Trace& trace = traces_[index];
        const bool real = trace.kind == Trace::Kind::Real;
        const bool named = trace.enumeration != ivf::kNone;
        const HierarchyTag tag = real                               ? kReal
                                 : named                            ? kString
                                 : trace.kind == Trace::Kind::Logic ? kRegister
                                                                    : kInteger;
        out.append({static_cast<char>(tag), 0}).append(name).append(1, '\0');
        put_varint(out, real ? sizeof(double) : named ? 0 : trace.bits());
        put_varint(out, index < declared ? index + 1 : 0);
        declared = std::max(declared, index + 1);
        ++variable_count_;
      }
    }
    return out;
  }

  void write_header() {
    constexpr double kByteOrderMark = 2.7182818284590452354;
    constexpr char kFemtoseconds = -15;
    constexpr size_t kWriterAndDateSize = 128 + 119;
    constexpr char kVhdl = 1;
    std::string header;
    put_big_endian(header, {start_, time_});
    header.append(reinterpret_cast<const char*>(&kByteOrderMark), sizeof kByteOrderMark);
    put_big_endian(header, {kBlockSize, scope_count_, variable_count_, traces_.size(), block_count_});
    std::string writer = "vcomp";
    writer.resize(kWriterAndDateSize);
    header += kFemtoseconds + writer + kVhdl;
    put_big_endian(header, {0});
    write_block(kHeaderBlock, header);
  }

  /// Appends each trace's changes, and gives the table of where they lie.
  std::string put_waves(std::string& block) {
    std::string positions;
    size_t previous = block.size();
    block += '4';  // LZ4
    uint64_t skipped = 0;
    for (Wave& wave : waves_) {
      if (wave.changes.empty()) {
        ++skipped;
        continue;
      }
      if (skipped != 0) put_varint(positions, skipped << 1);
      skipped = 0;
      put_signed_varint(positions, (block.size() - previous) << 1 | 1);
      previous = block.size();
      const std::string packed = compress_lz4(wave.changes);
      const bool smaller = packed.size() < wave.changes.size();
      put_varint(block, smaller ? wave.changes.size() : 0);
      block += smaller ? packed : wave.changes;
      wave.time_index = 0;
      std::string().swap(wave.changes);
    }
    if (skipped != 0) put_varint(positions, skipped << 1);
    return positions;
  }

  /// The header is brought up to date each time, so that the file is readable while the run goes on.
  void write_changes() {
    std::string block;
    put_big_endian(block, {block_start_, time_, pending_bytes_});
    for (const size_t count : {values_.size(), values_.size(), traces_.size()}) put_varint(block, count);
    block += block_start_values_;
    put_varint(block, traces_.size());
    const std::string positions = put_waves(block);
    block += positions;
    put_big_endian(block, {positions.size()});
    block += times_;
    put_big_endian(block, {times_.size(), times_.size(), time_count_});
    write_block(kChangeBlock, block);
    ++block_count_;
    block_start_values_ = values_;
    times_.clear();
    time_count_ = pending_bytes_ = 0;
    if (std::fseek(file_, 0, SEEK_SET) != 0) return;
    write_header();
    std::fseek(file_, 0, SEEK_END);
  }

  void write_block(BlockType type, const std::string& content) {
    std::string start(1, static_cast<char>(type));
    put_big_endian(start, {content.size() + sizeof(uint64_t)});
    std::fwrite(start.data(), 1, start.size(), file_);
    std::fwrite(content.data(), 1, content.size(), file_);
  }

  std::FILE* file_;
  const std::vector<Trace>& traces_;
  const std::vector<std::vector<std::string>>& enumerations_;
  std::vector<Wave> waves_;
  std::string values_;
  std::string block_start_values_;
  std::string times_;
  uint64_t start_ = 0;
  uint64_t time_ = 0;
  uint64_t block_start_ = 0;
  uint64_t time_count_ = 0;
  uint64_t pending_bytes_ = 0;
  uint64_t block_count_ = 0;
  uint64_t scope_count_ = 0;
  uint64_t variable_count_ = 0;
};

}  // namespace

std::unique_ptr<WaveFormat> make_fst(std::FILE* file, const TraceList& list) {
  return std::make_unique<Fst>(file, list);
}

}  // namespace vcomp::runtime
