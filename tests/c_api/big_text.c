/* Over 2^32 letters, all stored, that end with a square whose period is over 2^31. */
#include "check.h"

enum { BLOCK = 1 << 20, LEAD = 12345 };

static uint8_t block[BLOCK];

static void push_thue(sq_detector *detector, uint64_t count) {
  for (uint64_t at = 0; at < count; at += BLOCK) {
    size_t size = count - at < BLOCK ? (size_t)(count - at) : BLOCK;
    fill_with_thue(block, at, size);
    CHECK(sq_push_bytes(detector, block, size) == SQ_OK);
  }
}

int main(void) {
  const uint64_t period = (1ull << 31) + 777;
  sq_detector *detector = sq_new();
  push_thue(detector, LEAD - 1);
  CHECK(sq_push(detector, 4) == SQ_OK && sq_push(detector, 3) == SQ_OK);
  push_thue(detector, period - 1);
  CHECK(sq_push(detector, 3) == SQ_OK);
  push_thue(detector, period - 2);
  CHECK(sq_push(detector, 4) == SQ_OK && sq_pop(detector) == SQ_OK);
  CHECK(sq_push(detector, thue(period - 2)) == SQ_FOUND && first_is(detector, LEAD, period, 2 * period));
  CHECK(sq_memory_usage(detector) < sq_len(detector) / 4 * 5);
  sq_free(detector);
}
