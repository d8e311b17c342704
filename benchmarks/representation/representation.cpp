// Times two layouts of a 32-element std_ulogic_vector on the operations that RTL is made of.
//
//   clang++ -std=c++20 -O2 -march=x86-64-v3 representation.cpp && ./a.out
//
// Operands and results live in memory, as signals do. Both layouts must give the same values.
#include <immintrin.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <random>
#include <vector>

namespace {

constexpr unsigned kWidth = 32;
enum Logic : uint8_t { kU, kX, k0, k1, kZ, kW, kL, kH, kDontCare };

bool is_low(uint8_t value) { return value == k0 || value == kL; }
bool is_high(uint8_t value) { return value == k1 || value == kH; }

uint8_t and_element(uint8_t a, uint8_t b) {
  if (is_low(a) || is_low(b)) return k0;
  if (a == kU || b == kU) return kU;
  return is_high(a) && is_high(b) ? k1 : kX;
}

// The escapes, element by element, which both layouts share.
template <class Vector>
[[gnu::noinline, gnu::cold]] void slow_and(Vector& out, const Vector& a, const Vector& b) {
  for (unsigned i = 0; i < kWidth; ++i) out.set(i, and_element(a.get(i), b.get(i)));
}

template <class Vector>
[[gnu::noinline, gnu::cold]] void fill_unknown(Vector& out) {
  for (unsigned i = 0; i < kWidth; ++i) out.set(i, kX);
}

// A byte per element. Element 0 is the least significant, which spares a reversal: the best case.
struct Bytes {
  std::array<uint8_t, kWidth> elements;

  __m256i load() const { return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(elements.data())); }
  void store(__m256i value) { _mm256_storeu_si256(reinterpret_cast<__m256i*>(elements.data()), value); }
  uint8_t get(unsigned i) const { return elements[i]; }
  void set(unsigned i, uint8_t value) { elements[i] = value; }
  bool clean() const { return _mm256_testz_si256(load() ^ _mm256_set1_epi8(k0), _mm256_set1_epi8(~1)); }
  uint32_t word() const { return _mm256_movemask_epi8(_mm256_slli_epi16(load(), 7)); }
  void set_word(uint32_t word) {
    const __m256i lanes = _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i bits = _mm256_set1_epi64x(static_cast<int64_t>(0x8040201008040201));
    const __m256i spread = _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(word)), lanes) & bits;
    store(_mm256_sub_epi8(_mm256_set1_epi8(k0), _mm256_cmpeq_epi8(spread, bits)));
  }
  void set_clean_and(const Bytes& a, const Bytes& b) { store(a.load() & b.load()); }
  bool same(const Bytes& other) const {
    return _mm256_movemask_epi8(_mm256_cmpeq_epi8(load(), other.load())) == -1;
  }
  // a(12 downto 0) & b(31 downto 13)
  void splice(const Bytes& a, const Bytes& b) {
    std::memcpy(&elements[0], &b.elements[13], 19);
    std::memcpy(&elements[19], &a.elements[0], 13);
  }
};

// Four bit planes. '0' and '1' use only plane 0; plane 1 marks every other value.
struct Planes {
  std::array<uint32_t, 4> planes;

  static constexpr std::array<uint8_t, 9> kEncode = {2, 3, 0, 1, 6, 7, 10, 11, 14};
  static constexpr std::array<uint8_t, 16> kDecode = {k0, k1, kU, kX, 0, 0, kZ,       kW,
                                                      0,  0,  kL, kH, 0, 0, kDontCare};

  uint8_t get(unsigned i) const {
    if (!(planes[1] >> i & 1)) [[likely]]
      return k0 + (planes[0] >> i & 1);
    unsigned code = 0;
    for (unsigned p = 0; p < 4; ++p) code |= (planes[p] >> i & 1) << p;
    return kDecode[code];
  }
  void set(unsigned i, uint8_t value) {
    if ((value & ~1) == k0 && clean()) [[likely]] {
      planes[0] = (planes[0] & ~(1U << i)) | (value & 1U) << i;
      return;
    }
    for (unsigned p = 0; p < 4; ++p) planes[p] = (planes[p] & ~(1U << i)) | (kEncode[value] >> p & 1U) << i;
  }
  bool clean() const { return planes[1] == 0; }
  uint32_t word() const { return planes[0]; }
  void set_word(uint32_t word) { planes = {word, 0, 0, 0}; }
  void set_clean_and(const Planes& a, const Planes& b) { set_word(a.word() & b.word()); }
  bool same(const Planes& other) const { return std::memcmp(&planes, &other.planes, sizeof planes) == 0; }
  void splice(const Planes& a, const Planes& b) {
    std::array<uint32_t, 4> result{};
    for (unsigned p = 0; p < 4; ++p) result[p] = a.planes[p] << 19 | b.planes[p] >> 13;
    planes = result;
  }
};

template <class Vector>
[[gnu::always_inline]] inline void logic_and(Vector& out, const Vector& a, const Vector& b) {
  if (a.clean() && b.clean()) return out.set_clean_and(a, b);
  slow_and(out, a, b);
}

template <class Vector>
[[gnu::always_inline]] inline void add(Vector& out, const Vector& a, const Vector& b) {
  if (a.clean() && b.clean()) return out.set_word(a.word() + b.word());
  fill_unknown(out);
}

template <class Vector>
[[gnu::always_inline]] inline bool less(const Vector& a, const Vector& b) {
  return a.clean() && b.clean() && a.word() < b.word();
}

template <class Vector>
[[gnu::always_inline]] inline bool assign(Vector& signal, const Vector& value) {
  const bool changed = !signal.same(value);
  signal = value;
  return changed;
}

struct Timing {
  double nanoseconds = 1e9;
  uint64_t checksum = 0;
};

double thread_nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e9 * static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec);
}

constexpr unsigned kSignals = 128;
constexpr unsigned kRecordFields = 4;

// The best of several trials of `operation(out, inputs, memory)`, with a checksum of all that it wrote.
template <class Vector, class Operation>
Timing measure(Operation operation) {
  constexpr unsigned kRounds = 8000;
  std::mt19937 random(1);
  std::vector<Vector> in(kSignals + kRecordFields), out(kSignals + kRecordFields);
  for (Vector& value : in) value.set_word(random());
  for (Vector& value : out) value.set_word(random());
  Timing timing;
  for (int trial = 0; trial < 7; ++trial) {
    const double start = thread_nanoseconds();
    for (unsigned round = 0; round < kRounds; ++round) {
      for (unsigned i = 0; i < kSignals; ++i) {
        timing.checksum += operation(&out[i], &in[i], in.data());
        asm volatile("" ::: "memory");  // Separate processes cannot be vectorised together.
      }
    }
    timing.nanoseconds = std::min(timing.nanoseconds, (thread_nanoseconds() - start) / (kRounds * kSignals));
  }
  for (const Vector& value : out) timing.checksum = timing.checksum * 31 + value.word();
  return timing;
}

template <class Operation>
bool compare(const char* name, Operation operation) {
  const Timing bytes = measure<Bytes>(operation);
  const Timing planes = measure<Planes>(operation);
  const bool agree = bytes.checksum == planes.checksum;
  std::printf("%-28s %6.2f %6.2f %6.2f%s\n", name, bytes.nanoseconds, planes.nanoseconds,
              bytes.nanoseconds / planes.nanoseconds, agree ? "" : "  RESULTS DIFFER");
  return agree;
}

}  // namespace

int main() {
  std::printf("%-28s %6s %6s %6s\n", "ns per operation", "bytes", "planes", "ratio");
  bool agree = true;
  agree &= compare("and", [](auto* out, auto* in, auto*) { return logic_and(*out, in[0], in[1]), 0; });
  agree &= compare("add", [](auto* out, auto* in, auto*) { return add(*out, in[0], in[1]), 0; });
  agree &= compare("less than", [](auto*, auto* in, auto*) { return less(in[0], in[1]); });
  agree &= compare("equal", [](auto*, auto* in, auto*) { return in[0].same(in[1]); });
  agree &= compare("slice and concatenate",
                   [](auto* out, auto* in, auto*) { return out->splice(in[0], in[1]), 0; });
  agree &= compare("read an element", [](auto*, auto* in, auto*) { return in->get(7); });
  agree &= compare("copy an element", [](auto* out, auto* in, auto*) { return out->set(3, in->get(7)), 0; });
  agree &= compare("element at dynamic index",
                   [](auto*, auto* in, auto*) { return in[1].clean() ? in->get(in[1].word() % kWidth) : 0; });
  agree &= compare("word at dynamic index", [](auto* out, auto* in, auto* memory) {
    return *out = memory[in->clean() ? in->word() % kSignals : 0], 0;
  });
  agree &= compare("reverse in a loop", [](auto* out, auto* in, auto*) {
    for (unsigned i = 0; i < kWidth; ++i) out->set(i, in->get(kWidth - 1 - i));
    return 0;
  });
  agree &= compare("copy a record of 4", [](auto* out, auto* in, auto*) {
    return std::memcpy(out, in, kRecordFields * sizeof *in), 0;
  });
  agree &= compare("assign, detect change", [](auto* out, auto* in, auto*) { return assign(*out, *in); });
  agree &= compare("splice, add, and, assign", [](auto* out, auto* in, auto*) {
    auto spliced = in[0], sum = in[0], masked = in[0];
    spliced.splice(in[0], in[1]);
    add(sum, spliced, in[2]);
    logic_and(masked, sum, in[3]);
    return assign(*out, masked);
  });
  return agree ? 0 : 1;
}
