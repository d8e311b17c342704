/* The functions of calls.vhd. */
#include <ctype.h>
#include <stdint.h>

typedef struct {
  int32_t left, right;
  uint8_t descending;
  int32_t length;
} Bounds;

typedef struct {
  void* elements;
  Bounds* bounds;
} Array;

typedef struct {
  uint8_t valid;
  int32_t count;
  double level;
} Sample;

double mix(int32_t a, double x, uint8_t b, int64_t t, double y) { return a + x + b + t + y; }

int32_t many(int32_t a, int32_t b, int32_t c, int32_t d, int32_t e, int32_t f, int32_t g, int32_t h,
             int32_t i) {
  return (((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + h) * 10 + i;
}

int32_t next_ticket(void) {
  static int32_t ticket;
  return ++ticket;
}

uint8_t is_odd(int32_t n) { return n & 1; }

void divide(int32_t a, int32_t b, int32_t* quotient, int32_t* remainders) {
  *quotient = a / b;
  *remainders += a % b;
}

void shout(const Array* text) {
  char* letters = text->elements;
  for (int i = 0; i < text->bounds->length; ++i) letters[i] = (char)toupper(letters[i]);
}

int32_t describe(const Array* grid) {
  const Bounds* b = grid->bounds;
  return b[0].left * 1000 + b[0].descending * 100 + b[0].length * 10 + b[1].length +
         (int)((double*)grid->elements)[5];
}

void reversed(int32_t* result, const int32_t* t) {
  for (int i = 0; i < 3; ++i) result[i] = t[2 - i];
}

void bump(Sample* s) { *s = (Sample){!s->valid, s->count + 1, s->level * 2}; }

int32_t* shared_triple(void) {
  static int32_t numbers[3] = {7, 8, 9};
  return numbers;
}

void rotate(int32_t* t) {
  const int32_t first = t[0];
  t[0] = t[1];
  t[1] = t[2];
  t[2] = first;
}
