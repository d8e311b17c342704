// Value change dump (IEEE 1364, clause 18).
#include <array>
#include <bit>
#include <charconv>
#include <utility>

#include "runtime/observe/wave_format.h"
#include "runtime/text.h"

namespace vcomp::runtime {
namespace {

/// The format has four states.
constexpr std::array<char, 128> kFourStates = [] {
  std::array<char, 128> states{};
  states.fill('x');
  states['0'] = states['l'] = '0';
  states['1'] = states['h'] = '1';
  states['z'] = 'z';
  return states;
}();

class Vcd final : public WaveFormat {
 public:
  Vcd(std::FILE* file, const TraceList& list) : file_(file), traces_(list.traces) {
    text_ = "$version vcomp $end\n$timescale 1 fs $end\n";
    for (const Declaration& declaration : list.declarations) declare(declaration);
    text_ += "$enddefinitions $end\n";
    write_out();
  }

  void set_time(uint64_t femtoseconds) override {
    end_initial_values();
    text_ += '#';
    append_number(femtoseconds);
    in_initial_values_ = !std::exchange(has_time_, true);
    text_ += in_initial_values_ ? "\n$dumpvars\n" : "\n";
  }

  void change(uint32_t index, const uint8_t* value) override {
    const Trace& trace = traces_[index];
    if (trace.kind == Trace::Kind::Real) {
      text_ += 'r';
      append_number(std::bit_cast<double>(load_scalar(value, sizeof(double))));
      text_ += ' ';
    } else if (trace.kind == Trace::Kind::Number) {
      append_binary(load_scalar(value, trace.range.size), trace.bits());
    } else if (trace.range.size == 1) {
      text_ += kFourStates[trace.letters[*value]];
    } else {
      const size_t start = text_.size();
      text_.resize(start + trace.range.size + 2, ' ');
      char* out = &text_[start];
      *out++ = 'b';
      for (const uint8_t byte : std::span(value, trace.range.size)) *out++ = kFourStates[trace.letters[byte]];
    }
    append_code(index);
    text_ += '\n';
    if (text_.size() >= kBufferSize) write_out();
  }

  void finish() override {
    end_initial_values();
    write_out();
  }

 private:
  static constexpr size_t kBufferSize = 1 << 16;

  void declare(const Declaration& declaration) {
    if (declaration.kind == Declaration::Kind::Scope) {
      text_ += "$scope module " + declaration.name;
    } else if (declaration.kind == Declaration::Kind::EndScope) {
      text_ += "$upscope";
    } else {
      const Trace& trace = traces_[declaration.trace];
      static constexpr std::array<const char*, 3> kTypes{"$var reg ", "$var integer ", "$var real "};
      text_ += kTypes[static_cast<size_t>(trace.kind)] + std::to_string(trace.bits()) + ' ';
      append_code(declaration.trace);
      text_ += ' ' + declaration.name;
    }
    text_ += " $end\n";
    if (text_.size() >= kBufferSize) write_out();
  }

  void end_initial_values() {
    if (in_initial_values_) text_ += "$end\n";
    in_initial_values_ = false;
  }

  /// Leaves out # and $, which simple readers take for the start of a command.
  void append_code(uint32_t index) {
    constexpr uint32_t kDigits = '~' - '%' + 1;
    do {
      text_ += static_cast<char>('%' + index % kDigits);
      index /= kDigits;
    } while (index != 0);
  }

  template <typename Number>
  void append_number(Number number) {
    std::array<char, 32> digits;
    text_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
  }

  void append_binary(uint64_t bits, uint32_t width) {
    text_ += 'b';
    for (uint32_t i = std::min<uint32_t>(width, std::bit_width(bits | 1)); i-- > 0;) {
      text_ += static_cast<char>('0' + (bits >> i & 1));
    }
    text_ += ' ';
  }

  /// Whole lines only, so that the file is readable at any moment.
  void write_out() {
    std::fwrite(text_.data(), 1, text_.size(), file_);
    std::fflush(file_);
    text_.clear();
  }

  std::FILE* file_;
  const std::vector<Trace>& traces_;
  std::string text_;
  bool has_time_ = false;
  bool in_initial_values_ = false;
};

}  // namespace

std::unique_ptr<WaveFormat> make_vcd(std::FILE* file, const TraceList& list) {
  return std::make_unique<Vcd>(file, list);
}

}  // namespace vcomp::runtime
