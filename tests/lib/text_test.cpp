#include "lib/native/text.h"

#include <gtest/gtest.h>

#include <bit>
#include <optional>
#include <string>

#include "lib/native/table.h"

namespace vcomp::native {
namespace {

const uint8_t* bytes_of(std::string_view text) { return reinterpret_cast<const uint8_t*>(text.data()); }
uint8_t* room_of(std::string& text) { return reinterpret_cast<uint8_t*>(text.data()); }

std::string real_text(double value, int64_t digits) {
  std::string text(real_length(value, digits), '?');
  format_real(room_of(text), std::ssize(text), value, digits);
  return text;
}

std::string quotient_text(int64_t value, int64_t unit) {
  std::string text(quotient_length(value, unit), '?');
  format_quotient(room_of(text), std::ssize(text), value, unit);
  return text;
}

std::optional<std::string> printf_text(double value, std::string_view format) {
  const int64_t length = printf_length(value, bytes_of(format), std::ssize(format));
  if (length < 0) return std::nullopt;
  std::string text(length, '?');
  format_printf(room_of(text), length, value, bytes_of(format), std::ssize(format));
  return text;
}

std::optional<int64_t> scaled(std::string_view text, int64_t scale = 1) {
  if (is_scaled(bytes_of(text), std::ssize(text), scale, scale != 1) == 0) return std::nullopt;
  return parse_scaled(bytes_of(text), std::ssize(text), scale);
}

std::optional<double> real(std::string_view text) {
  if (is_real(bytes_of(text), std::ssize(text)) == 0) return std::nullopt;
  return parse_real(bytes_of(text), std::ssize(text));
}

TEST(Format, Reals) {
  EXPECT_EQ(real_text(0, 0), "0.0");
  EXPECT_EQ(real_text(-1.5, 0), "-1.5");
  EXPECT_EQ(real_text(123.456, 0), "1.23456e2");
  EXPECT_EQ(real_text(1e-100, 0), "1.0e-100");
  EXPECT_EQ(real_text(9.9999, 2), "10.00");
  EXPECT_EQ(real_text(0.1, 20), "0.10000000000000000000");
  EXPECT_EQ(real_text(1e10, 1), "10000000000.0");
}

TEST(Format, Quotients) {
  EXPECT_EQ(quotient_text(INT64_MIN, 1), "-9223372036854775808");
  EXPECT_EQ(quotient_text(-5, 1000), "-0.005");
  EXPECT_EQ(quotient_text(12000, 1000), "12");
  EXPECT_EQ(quotient_text(1000, 600), "1.66");
}

TEST(Format, PrintfTakesOnlyOneRealConversion) {
  EXPECT_EQ(printf_text(2.5, "[%-6.2f] 100%%"), "[2.50  ] 100%");
  for (const char* format : {"", "%s", "%n", "%f%f", "%*f", "%Lf", "%99999f", "%", "%1$f"}) {
    EXPECT_EQ(printf_text(1, format), std::nullopt) << format;
  }
}

TEST(Parse, Integers) {
  EXPECT_EQ(scaled(" -1_000 "), -1000);
  EXPECT_EQ(scaled("+16#fF#e1"), 4080);
  EXPECT_EQ(scaled("-9223372036854775808"), INT64_MIN);
  for (const char* text : {"", "-", "1_", "1__0", "1.0", "1e-1", "2#2#", "17#1#", "16#f", "1 2", "1e99",
                           "9223372036854775808"}) {
    EXPECT_EQ(scaled(text), std::nullopt) << text;
  }
}

TEST(Parse, PhysicalValuesAreExact) {
  EXPECT_EQ(scaled("1.5", 1'000'000), 1'500'000);
  EXPECT_EQ(scaled("9223.372036854775807", 1'000'000'000'000'000), INT64_MAX);
  EXPECT_EQ(scaled("0.0015", 1000), 2);
  EXPECT_EQ(scaled("0.3333333333333333333333333333333333333333333", 3000), 1000);
  EXPECT_EQ(scaled("3", INT64_MAX / 2), std::nullopt);
}

TEST(Parse, Reals) {
  EXPECT_EQ(real("1_0.5E-1"), 1.05);
  EXPECT_EQ(real("-16#F.8#"), -15.5);
  EXPECT_EQ(real("1.7976931348623157e308"), 1.7976931348623157e308);
  for (const char* text : {"1.", ".5", "1.0e", "1.0e999", "nan"}) EXPECT_EQ(real(text), std::nullopt) << text;
}

TEST(Parse, Names) {
  constexpr std::string_view kNames = "idle\n'a'\n'A'\n\\Run\\\n' '\n";
  const auto position = [&](std::string_view text) {
    return find_name(bytes_of(text), std::ssize(text), bytes_of(kNames), std::ssize(kNames));
  };
  EXPECT_EQ(position(" IDLE\t"), 0);
  EXPECT_EQ(position("'A'"), 2);
  EXPECT_EQ(position("\\Run\\"), 3);
  EXPECT_EQ(position(" ' ' "), 4);
  EXPECT_EQ(position("\\run\\"), -1);
  EXPECT_EQ(position(""), -1);
}

TEST(Table, CallsThroughCells) {
  EXPECT_EQ(find("no_such_kernel"), nullptr);
  EXPECT_EQ(find("gate")->signature, "vpicicii");
  const Entry& entry = *find("power");
  EXPECT_EQ(entry.signature, "rrr");
  const int64_t arguments[] = {std::bit_cast<int64_t>(2.0), std::bit_cast<int64_t>(10.0)};
  EXPECT_EQ(std::bit_cast<double>(entry.call(arguments)), 1024.0);
}

}  // namespace
}  // namespace vcomp::native
