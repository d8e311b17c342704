#include "tests/lib/forms/kernels.h"

#include <gtest/gtest.h>

#include <functional>
#include <random>
#include <vector>

#include "tests/lib/model.h"

namespace vcomp::native::test {
namespace {

constexpr std::string_view kLetters = "UX01ZWLH-";
constexpr int kRounds = 24;

// Elements in an allocation of their exact size, where a sanitizer sees any read beyond them.
struct Vector {
  explicit Vector(std::string letters) : text(std::move(letters)), elements(text.size()) {
    for (size_t i = 0; i < text.size(); ++i) elements[i] = static_cast<uint8_t>(kLetters.find(text[i]));
  }
  operator In() const { return elements.data(); }

  std::string text;
  std::vector<uint8_t> elements;
};

// What `kernel` writes, as letters; a write outside the result spoils it.
std::string written(int64_t length, const std::function<void(Out)>& kernel) {
  constexpr int kMargin = 32;
  constexpr uint8_t kUntouched = 0x55;
  std::vector<uint8_t> buffer(length + 2 * kMargin, kUntouched);
  kernel(buffer.data() + kMargin);
  if (std::count(buffer.begin(), buffer.end(), kUntouched) != 2 * kMargin) return "wrong extent";
  std::string text;
  for (int64_t i = 0; i < length; ++i) text += kLetters.at(buffer[kMargin + i]);
  return text;
}

class KernelTest : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
#ifdef __x86_64__
    if (GetParam() == "avx2" && !__builtin_cpu_supports("avx2")) GTEST_SKIP() << "no AVX2 here";
#endif
  }

  // Runs `check` on every form of the kernels, with fresh random operands in each round.
  void for_each_round(const std::function<void(const Kernels&, int64_t)>& check) {
    std::vector<Kernels> forms;
    if (GetParam() == "run_time") {
      for (const int length : {0, 1, 2, 5, 8, 15, 31, 33, 48, 62, 63, 64, 65, 128, 131}) {
        forms.push_back(run_time_kernels(length));
      }
    } else {
      const auto fixed = GetParam() == "avx2" ? avx2_kernels() : portable_kernels();
      forms.assign(fixed.begin(), fixed.end());
    }
    for (const Kernels& form : forms) {
      for (int round = 0; round < kRounds && !HasFailure(); ++round) check(form, form.length);
    }
  }

  int64_t pick(int64_t count) { return static_cast<int64_t>(random_() % count); }
  int64_t any_integer() { return static_cast<int32_t>(random_()) >> pick(32); }

  // Mostly numbers, some of them extreme or small; now and then with one odd element, or many.
  Vector any_vector(int64_t length) {
    const std::string_view alphabets[] = {"01", "01", "01", "01LH", "0", "1", kLetters, "01-"};
    const std::string_view alphabet = alphabets[pick(std::ssize(alphabets))];
    std::string text;
    for (int64_t i = 0; i < length; ++i) text += alphabet[pick(std::ssize(alphabet))];
    if (length > 0 && pick(4) == 0) std::fill_n(text.begin(), pick(length), text[0]);
    if (length > 0 && pick(5) == 0) text[pick(length)] = kLetters[pick(9)];
    return Vector(text);
  }

 private:
  std::mt19937_64 random_{1164};
};

TEST_P(KernelTest, Gates) {
  for_each_round([&](const Kernels& kernels, int64_t n) {
    const Vector a = any_vector(n), b = any_vector(n);
    const int64_t scalar = pick(9);
    for (int64_t kind = And; kind <= Xnor; ++kind) {
      std::string pairwise, with_scalar;
      char reduced = kind <= Nand ? '1' : '0';
      for (int64_t i = 0; i < n; ++i) {
        pairwise += model::gate(kind, a.text[i], b.text[i]);
        with_scalar += model::gate(kind, a.text[i], kLetters[scalar]);
        reduced = model::gate(kind & ~1, reduced, a.text[i]);
      }
      EXPECT_EQ(written(n, [&](Out to) { kernels.gate(n, to, a, b, kind); }), pairwise);
      EXPECT_EQ(written(n, [&](Out to) { kernels.gate_scalar(n, to, a, scalar, kind); }), with_scalar);
      EXPECT_EQ(kLetters[kernels.reduce(n, a, kind)], kind & 1 ? model::invert(reduced) : reduced) << a.text;
    }
  });
}

TEST_P(KernelTest, Mappings) {
  // A bit has the position of 'U' or 'X'.
  const std::string_view images[] = {"UX10XX10X", "XX01XX01X", "XX01ZX01X", "UX01XX01X",
                                     "UUUXUUUXU", "XXUXXXUXX", "01"};
  for_each_round([&](const Kernels& kernels, int64_t n) {
    for (int64_t mapping = Inverse; mapping <= FromBit; ++mapping) {
      Vector a = any_vector(n);
      std::string expected;
      for (uint8_t& element : a.elements) {
        if (mapping == FromBit) element &= 1;
        expected += images[mapping][element];
      }
      EXPECT_EQ(written(n, [&](Out to) { kernels.map(n, to, a, mapping); }), expected) << mapping;
    }
  });
}

TEST_P(KernelTest, Matching) {
  for_each_round([&](const Kernels& kernels, int64_t n) {
    const Vector a = any_vector(n), b = pick(3) == 0 ? a : any_vector(n);
    int64_t flags = 0;
    for (int64_t i = 0; i < n; ++i) {
      if (a.text[i] == '-' || b.text[i] == '-') continue;
      const char difference = model::gate(Xor, a.text[i], b.text[i]);
      if (difference == '1') flags |= Differs;
      if (!model::is_digit(difference)) flags |= HasUnknown;
      if (difference == 'U') flags |= HasU;
    }
    EXPECT_EQ(kernels.match(n, a, b), flags) << a.text << ' ' << b.text;
    EXPECT_EQ(kernels.has_unknown(n, a), !model::is_known(a.text)) << a.text;
  });
}

TEST_P(KernelTest, Arithmetic) {
  for_each_round([&](const Kernels& kernels, int64_t n) {
    const Vector a = any_vector(n), b = any_vector(short_length(n));
    const bool a_signed = pick(2), b_signed = pick(2);
    SCOPED_TRACE(a.text + (a_signed ? " signed, " : ", ") + b.text + (b_signed ? " signed" : ""));
    for (int64_t op = Add; op <= Modulus; ++op) {
      const std::string expected = model::calculate(2 * n, op, a.text, a_signed, b.text, b_signed);
      EXPECT_EQ(written(2 * n, [&](Out to) { kernels.calculate_long(n, to, op, a, a_signed, b, b_signed); }),
                expected)
          << op;
      EXPECT_EQ(written(n, [&](Out to) { kernels.calculate(n, to, op, a, a_signed, b, b_signed); }),
                expected.substr(n))
          << op;
    }
    EXPECT_EQ(kernels.compare(n, a, a_signed, b, b_signed),
              model::compare(a.text, a_signed, b.text, b_signed));
  });
}

TEST_P(KernelTest, Integers) {
  for_each_round([&](const Kernels& kernels, int64_t n) {
    const int64_t value = any_integer();
    const std::string digits = model::digits(value);
    const Vector a = pick(3) == 0 ? Vector(model::fit(digits, true, n)) : any_vector(n);
    const bool flag = pick(2);
    SCOPED_TRACE(a.text + ", " + std::to_string(value) + (flag ? ", set" : ""));
    EXPECT_EQ(written(n, [&](Out to) { kernels.from_integer(n, to, value); }), model::fit(digits, true, n));
    EXPECT_EQ(written(n, [&](Out to) { kernels.offset(n, to, a, flag, value); }),
              model::calculate(n, flag ? Subtract : Add, digits, true, a.text, false));
    EXPECT_EQ(kernels.compare_integer(n, a, flag, value), model::compare(a.text, flag, digits, true));

    const int64_t number = kernels.to_integer(n, a, flag);
    const int64_t order = model::compare(a.text, flag, model::digits(number), true);
    EXPECT_EQ(number == kUnknownInteger, order == Unordered);
    EXPECT_TRUE(order == Equal || order == Unordered ||
                number == (order == Greater ? kIntegerClamp : -kIntegerClamp));
  });
}

TEST_P(KernelTest, ShiftsAndRotations) {
  for_each_round([&](const Kernels& kernels, int64_t n) {
    const Vector a = any_vector(n);
    const int64_t count = pick(4) == 0 ? any_integer() : pick(2 * n + 3) - n - 1;
    const bool keeps_sign = pick(2);
    SCOPED_TRACE(a.text + " by " + std::to_string(count));
    EXPECT_EQ(written(n, [&](Out to) { kernels.shift(n, to, a, count, keeps_sign); }),
              model::shift(a.text, count, keeps_sign));
    EXPECT_EQ(written(n, [&](Out to) { kernels.shift_right_3(n, to, a, keeps_sign); }),
              model::shift(a.text, -3, keeps_sign));
    EXPECT_EQ(written(n, [&](Out to) { kernels.rotate(n, to, a, count); }), model::rotate(a.text, count));
    EXPECT_EQ(written(n, [&](Out to) { kernels.rotate_left_3(n, to, a); }), model::rotate(a.text, 3));
  });
}

INSTANTIATE_TEST_SUITE_P(Forms, KernelTest, testing::Values("portable", "avx2", "run_time"),
                         [](const auto& form) { return form.param; });

std::string resized(const std::string& text, int64_t length, bool is_signed) {
  return written(length, [&](Out to) { resize(to, length, Vector(text), std::ssize(text), is_signed); });
}

TEST(Resize, KeepsMetavaluesAndTheSign) {
  EXPECT_EQ(resized("HZ0", 5, false), "00HZ0");
  EXPECT_EQ(resized("HZ0", 5, true), "HHHZ0");
  EXPECT_EQ(resized("10X01", 3, false), "X01");
  EXPECT_EQ(resized("10X01", 3, true), "101");
  EXPECT_EQ(resized("", 2, true), "00");
  EXPECT_EQ(resized("1", 0, true), "");
}

TEST(Resolve, PrefersTheStrongerDriver) {
  const std::pair<const char*, char> cases[] = {{"", 'Z'},    {"-", '-'},   {"-Z", 'X'},
                                                {"01", 'X'},  {"0HW", '0'}, {"LH", 'W'},
                                                {"ZHZ", 'H'}, {"XU", 'U'},  {"L1", '1'}};
  for (const auto& [drivers, expected] : cases) {
    const Vector vector(drivers);
    EXPECT_EQ(kLetters[resolve(vector, std::ssize(vector.text))], expected) << drivers;
  }
}

}  // namespace
}  // namespace vcomp::native::test
