/* The calls on many listers: what they give, and that a bad argument changes no row. */
#include "check.h"

enum { ROWS = 3 };

static sq_detector *rows[ROWS];
static const uint64_t next[ROWS] = {'b', 'x', UINT64_MAX};

static bool lengths_are(uint64_t first, uint64_t second, uint64_t third) {
  return sq_len(rows[0]) == first && sq_len(rows[1]) == second && sq_len(rows[2]) == third;
}

/* Both functions refuse `listers`, and write nothing but the row. */
static void refused(sq_detector *const *listers, size_t count, sq_status error, size_t row) {
  bool is_open[ROWS] = {true, true, true};
  uint64_t pair_row = 9, pair_letter = 9;
  size_t failed = 99, pairs = 9;
  CHECK(sq_step_rows(listers, count, NULL, next, NULL, is_open, &failed) == error && failed == row);
  CHECK(sq_step_rows(listers, count, NULL, next, NULL, NULL, NULL) == error);
  failed = 99;
  CHECK(sq_forbidden_rows(listers, count, &pair_row, &pair_letter, 1, &pairs, &failed) == error && failed == row);
  CHECK(is_open[1] && pair_row == 9 && pair_letter == 9 && pairs == 9 && lengths_are(3, 2, 0));
}

static void bad_handles(void) {
  sq_detector *detector = sq_new();
  sq_detector *listers[ROWS] = {rows[0], rows[1], NULL};
  refused(listers, ROWS, SQ_ERROR_NULL, 2);
  listers[2] = detector;
  refused(listers, ROWS, SQ_ERROR_NOT_LISTER, 2);
  listers[2] = rows[0];
  refused(listers, ROWS, SQ_ERROR_DUPLICATE, 2);
  CHECK(strstr(sq_strerror(SQ_ERROR_DUPLICATE), "twice"));
  refused(NULL, ROWS, SQ_ERROR_NULL, ROWS);
  refused(rows, SIZE_MAX, SQ_ERROR_COUNT, SIZE_MAX);
  refused((void *)((char *)listers + 1), 1, SQ_ERROR_ALIGNMENT, 1);
  sq_free(detector);
}

static void bad_arrays(void) {
  uint64_t out[ROWS + 1] = {0};
  void *misaligned = (char *)out + 1;
  size_t failed = 99, count = 9;
  CHECK(sq_step_rows(rows, ROWS, misaligned, NULL, NULL, NULL, &failed) == SQ_ERROR_ALIGNMENT && failed == ROWS);
  CHECK(sq_step_rows(rows, ROWS, NULL, misaligned, NULL, NULL, NULL) == SQ_ERROR_ALIGNMENT);
  CHECK(sq_step_rows(rows, ROWS, NULL, next, NULL, NULL, misaligned) == SQ_ERROR_ALIGNMENT);
  CHECK(sq_forbidden_rows(rows, ROWS, NULL, out, 1, &count, NULL) == SQ_ERROR_NULL);
  CHECK(sq_forbidden_rows(rows, ROWS, out, NULL, 1, &count, NULL) == SQ_ERROR_NULL);
  CHECK(sq_forbidden_rows(rows, ROWS, out, out + 1, 1, NULL, NULL) == SQ_ERROR_NULL);
  CHECK(sq_forbidden_rows(rows, ROWS, out, misaligned, 1, &count, NULL) == SQ_ERROR_ALIGNMENT);
  CHECK(sq_forbidden_rows(rows, ROWS, out, out + 1, SIZE_MAX, &count, NULL) == SQ_ERROR_COUNT);
  CHECK(count == 9 && lengths_are(3, 2, 0));
}

static void bad_lengths(void) {
  const uint64_t too_long[ROWS] = {2, 2, 1}, too_deep[ROWS] = {2, 0, 0};
  size_t failed = 99;
  CHECK(sq_step_rows(rows, ROWS, too_long, next, NULL, NULL, &failed) == SQ_ERROR_RANGE && failed == 2);
  CHECK(sq_step_rows(rows, ROWS, too_deep, next, NULL, NULL, &failed) == SQ_ERROR_HISTORY && failed == 1);
  CHECK(lengths_are(3, 2, 0));
}

static void steps(void) {
  const uint64_t lengths[ROWS] = {3, 99, 0};
  const bool skipped[ROWS] = {false, true, false};
  bool is_open[ROWS];
  uint64_t pair_rows[4], pair_letters[4];
  size_t count = 9;
  CHECK(sq_step_rows(NULL, 0, NULL, NULL, NULL, NULL, NULL) == SQ_OK);
  CHECK(sq_forbidden_rows(NULL, 0, NULL, NULL, 0, &count, NULL) == SQ_OK && count == 0);
  CHECK(sq_step_rows(rows, ROWS, lengths, next, skipped, is_open, NULL) == SQ_FOUND && lengths_are(4, 2, 1));
  CHECK(is_open[0] && is_open[1] && !is_open[2]);
  CHECK(sq_forbidden_rows(rows, ROWS, pair_rows, pair_letters, 4, &count, NULL) == SQ_OK && count == 4);
  const uint64_t expected_rows[4] = {0, 0, 1, 2}, expected_letters[4] = {'a', 'b', 'z', UINT64_MAX};
  CHECK(!memcmp(pair_rows, expected_rows, sizeof pair_rows));
  CHECK(!memcmp(pair_letters, expected_letters, sizeof pair_letters));
  const uint64_t shorter[ROWS] = {3, 1, 0};
  CHECK(sq_step_rows(rows, ROWS, shorter, NULL, NULL, is_open, NULL) == SQ_OK && lengths_are(3, 1, 0));
}

int main(void) {
  const char *const texts[ROWS] = {"aba", "zz", ""};
  for (size_t row = 0; row < ROWS; row++) {
    rows[row] = sq_new_lister();
    CHECK(sq_set_history(rows[row], 1) == SQ_OK && push_text(rows[row], texts[row]) >= SQ_OK);
  }
  bad_handles();
  bad_arrays();
  bad_lengths();
  steps();
  for (size_t row = 0; row < ROWS; row++) sq_free(rows[row]);
}
