// Numbers and vectors to text and back, for 'image, 'value, to_string and textio.
#pragma once

#include <stdint.h>

namespace vcomp::native {

// Each format_X fills a string whose length the wrapper has asked of X_length.

// `value / unit` in decimal, with a fraction if there is one. `unit` is positive.
int64_t quotient_length(int64_t value, int64_t unit);
void format_quotient(uint8_t* text, int64_t length, int64_t value, int64_t unit);

// With `digits` digits after the point; for 0, the shortest literal that reads back as `value`.
int64_t real_length(double value, int64_t digits);
void format_real(uint8_t* text, int64_t length, double value, int64_t digits);

// As C's printf does. The length is -1 unless `format` has exactly one conversion, of a real.
int64_t printf_length(double value, const uint8_t* format, int64_t format_length);
void format_printf(uint8_t* text, int64_t length, double value, const uint8_t* format, int64_t format_length);

// One character for each `digit_bits` elements, counted from the right; `padding` completes the first.
void format_logic(uint8_t* text, int64_t length, const uint8_t* value, int64_t value_length,
                  int64_t digit_bits, int64_t padding);
void format_bits(uint8_t* text, int64_t length, const uint8_t* value, int64_t value_length,
                 int64_t digit_bits, int64_t padding);

// The text is an abstract literal with an optional sign and blanks around it. A parse_X means something
// only where is_X holds, which it does not for a value out of range.

// The literal times `scale`, rounded to an integer.
int64_t is_scaled(const uint8_t* text, int64_t length, int64_t scale, int64_t allows_point);
int64_t parse_scaled(const uint8_t* text, int64_t length, int64_t scale);

int64_t is_real(const uint8_t* text, int64_t length);
double parse_real(const uint8_t* text, int64_t length);

// The position among `names`, each followed by a line feed, or -1. Basic identifiers ignore case.
int64_t find_name(const uint8_t* text, int64_t length, const uint8_t* names, int64_t names_length);

}  // namespace vcomp::native
