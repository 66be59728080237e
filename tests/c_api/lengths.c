/* Lengths past 2^31 and 2^32, in little memory. */
#include "check.h"

#include <sys/mman.h>

static void positions_in_an_endless_stream(void) {
  /* Its only repetitions have period 251, which the rule leaves out. */
  static uint8_t block[251 * 4096];
  for (size_t i = 0; i < sizeof block; i++) block[i] = (uint8_t)(i % 251);
  sq_detector *detector = sq_new();
  CHECK(sq_set_periods(detector, 1, 64) == SQ_OK && sq_set_history(detector, 1000) == SQ_OK);
  CHECK(sq_push_bytes(detector, block, sizeof block) == SQ_OK);
  size_t memory = sq_memory_usage(detector);
  while (sq_len(detector) < (1ull << 32) + 2000) CHECK(sq_push_bytes(detector, block, sizeof block) == SQ_OK);
  uint64_t end = sq_len(detector) - 1000, letter;
  CHECK(sq_truncate(detector, end) == SQ_OK && sq_pop(detector) == SQ_ERROR_HISTORY);
  CHECK(sq_push_bytes(detector, block + (end - 50) % 251, 50) == SQ_FOUND && first_is(detector, end - 50, 50, 100));
  CHECK(sq_push_bytes(detector, block, sizeof block) == SQ_FOUND);
  CHECK(sq_letters(detector, end - 50, 1, &letter) == SQ_OK && letter == (end - 50) % 251);
  CHECK(sq_letters(detector, 0, 1, &letter) == SQ_ERROR_NOT_STORED && sq_memory_usage(detector) == memory);
  sq_free(detector);
}

static void a_run_of_more_than_2_to_the_32_letters(void) {
  static uint8_t block[3 << 16];
  for (size_t i = 0; i < sizeof block; i++) block[i] = (uint8_t)(i % 3);
  sq_detector *lister = sq_new_lister();
  CHECK(sq_set_periods(lister, 1, 3) == SQ_OK && sq_set_history(lister, 9) == SQ_OK && sq_push(lister, 7) == SQ_OK);
  while (sq_len(lister) < 1ull << 32) CHECK(sq_push_bytes(lister, block, sizeof block) == SQ_FOUND);
  const uint64_t end = sq_len(lister);
  const sq_match *runs;
  size_t count;
  CHECK(push_text(lister, "xxy") == SQ_OK && sq_closed_runs(lister, &runs, &count) == SQ_OK && count == 2);
  CHECK(runs[0].start == 1 && runs[0].period == 3 && runs[0].length == end - 1 && runs[1].start == end);
  CHECK(sq_truncate(lister, end - 1) == SQ_FOUND && sq_open_runs(lister, &runs, &count) == SQ_OK && count == 1);
  CHECK(runs[0].start == 1 && runs[0].length == end - 2 && sq_memory_usage(lister) < 1 << 20);
  sq_free(lister);
}

static void the_limit_of_the_papers_algorithms(uint32_t algorithm) {
  const size_t limit = INT32_MAX;
  uint8_t *zeros = mmap(NULL, limit, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  sq_detector *detector = detector_with(algorithm);
  CHECK(zeros != MAP_FAILED && sq_push(detector, 1) == SQ_OK);
  CHECK(sq_push_bytes(detector, zeros, limit) == SQ_ERROR_TOO_LONG && sq_len(detector) == 1);
  CHECK(strstr(sq_strerror(SQ_ERROR_TOO_LONG), "2^31 - 1"));
  CHECK(sq_push_bytes(detector, zeros, limit - 1) == SQ_FOUND);
  /* Letters after the first square are only counted, so the limit is not for them. */
  CHECK(sq_push_bytes(detector, zeros, limit) == SQ_FOUND && sq_len(detector) == 2 * (uint64_t)limit);
  sq_free(detector);
  CHECK(!munmap(zeros, limit));
}

int main(void) {
  positions_in_an_endless_stream();
  a_run_of_more_than_2_to_the_32_letters();
  the_limit_of_the_papers_algorithms(SQ_ALGORITHM_UNORDERED);
  the_limit_of_the_papers_algorithms(SQ_ALGORITHM_ORDERED);
}
