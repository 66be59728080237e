/* On 32 bits, a text outgrows the address space. That is an error, and loses nothing. */
#include "check.h"

enum { BLOCK = 1 << 18 };

static uint64_t block[BLOCK];

/* No letter comes twice, and each takes eight bytes. */
static sq_status push_new_letters(sq_detector *detector) {
  for (uint64_t i = 0, start = sq_len(detector); i < BLOCK; i++) block[i] = (start + i) * 0x9e3779b97f4a7c15u;
  return sq_push_u64(detector, block, BLOCK);
}

static void fill(sq_detector *detector) {
  sq_status status;
  uint64_t length, letter;
  do {
    length = sq_len(detector);
    CHECK(length < SIZE_MAX / 8);
  } while ((status = push_new_letters(detector)) == SQ_OK);
  CHECK(status == SQ_ERROR_MEMORY && sq_len(detector) == length && length > SIZE_MAX / 64);
  CHECK(sq_letters(detector, length - 1, 1, &letter) == SQ_OK && letter == (length - 1) * 0x9e3779b97f4a7c15u);
  CHECK(sq_truncate(detector, length - 9) == SQ_OK && sq_letters(detector, length - 13, 4, block) == SQ_OK);
  CHECK(sq_push_u64(detector, block, 4) == SQ_FOUND);
  sq_free(detector);
}

/* Cut to 32 bits, each of these settings would let a square count, or lose the text. */
static void settings_past_32_bits(sq_detector *(*create)(void)) {
  const uint64_t huge = 1ull << 32;
  for (int setting = 0; setting < 4; setting++) {
    sq_detector *detector = create();
    if (setting == 0) CHECK(sq_set_periods(detector, huge + 1, huge + 2) == SQ_OK);
    if (setting == 1) CHECK(sq_set_min_length(detector, huge + 2) == SQ_OK);
    if (setting == 2) CHECK(sq_set_exponent(detector, 1u << 31, 1, false) == SQ_OK);
    if (setting == 3) CHECK(sq_set_periods(detector, 1, huge + 1) == SQ_OK);
    CHECK(sq_set_history(detector, huge + 1) == SQ_OK);
    for (int i = 0; i < 1000; i++) CHECK(push_text(detector, "abababab") == (setting == 3 ? SQ_FOUND : SQ_OK));
    CHECK(sq_truncate(detector, huge + 1) == SQ_ERROR_RANGE && sq_letters(detector, huge, 1, block) == SQ_ERROR_RANGE);
    CHECK(sq_truncate(detector, 1) == SQ_OK);
    sq_free(detector);
  }
}

int main(void) {
  CHECK(sizeof(size_t) == 4);
  settings_past_32_bits(sq_new);
  settings_past_32_bits(sq_new_lister);
  fill(sq_new());
  sq_detector *lister = sq_new_lister();
  CHECK(sq_set_history(lister, 9) == SQ_OK);
  fill(lister);
}
