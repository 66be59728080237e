/* A lister through the C ABI: its two lists, rollback, and what it refuses. */
#include "check.h"

typedef sq_status (*list_function)(const sq_detector *, const sq_match **, size_t *);

/* Whether the list is the `count` runs of `expected`. */
static bool lists(list_function list, const sq_detector *lister, size_t count, const sq_match *expected) {
  const sq_match *runs = NULL;
  size_t listed = SIZE_MAX;
  CHECK(list(lister, &runs, &listed) == SQ_OK && runs);
  return listed == count && (!count || !memcmp(runs, expected, count * sizeof *runs));
}

static const sq_match closed[] = {{1, 1, 2}, {4, 1, 2}}, whole = {0, 3, 7};

static void the_two_lists(void) {
  sq_detector *lister = sq_new_lister();
  CHECK(lists(sq_closed_runs, lister, 0, NULL) && lists(sq_open_runs, lister, 0, NULL));
  CHECK(push_text(lister, "baabaab") == SQ_FOUND && sq_len(lister) == 7);
  sq_detector *copy = sq_clone(lister);
  CHECK(sq_push(lister, UINT64_MAX) == SQ_OK && lists(sq_closed_runs, lister, 1, &whole));
  CHECK(lists(sq_closed_runs, copy, 2, closed) && lists(sq_open_runs, copy, 1, &whole));
  CHECK(sq_push_bytes(copy, NULL, 0) == SQ_FOUND && lists(sq_closed_runs, copy, 0, NULL));
  CHECK(sq_reset(lister) == SQ_OK && lists(sq_closed_runs, lister, 0, NULL) && sq_push(lister, 'b') == SQ_OK);
  sq_free(copy);
  sq_free(lister);
}

static void rollback(void) {
  sq_detector *lister = sq_new_lister();
  CHECK(sq_pop(lister) == SQ_ERROR_RANGE && sq_push(lister, 1) == SQ_OK && sq_pop(lister) == SQ_ERROR_HISTORY);
  CHECK(sq_reset(lister) == SQ_OK && sq_set_history(lister, 5) == SQ_OK && push_text(lister, "baabaabx") == SQ_OK);
  CHECK(sq_pop(lister) == SQ_FOUND && lists(sq_open_runs, lister, 1, &whole) && lists(sq_closed_runs, lister, 0, NULL));
  CHECK(sq_truncate(lister, 5) == SQ_OK && sq_truncate(lister, 3) == SQ_FOUND && lists(sq_open_runs, lister, 1, closed));
  CHECK(sq_pop(lister) == SQ_ERROR_HISTORY && sq_truncate(lister, 4) == SQ_ERROR_RANGE);
  CHECK(sq_push(lister, 'b') == SQ_OK && lists(sq_closed_runs, lister, 1, closed));
  sq_free(lister);
}

static void refused_settings(void) {
  sq_detector *lister = sq_new_lister();
  CHECK(sq_set_exponent(lister, 199, 100, true) == SQ_ERROR_RUN_EXPONENT && sq_set_exponent(lister, 1, 1, false) == SQ_ERROR_RUN_EXPONENT);
  CHECK(sq_set_exponent(lister, 2, 0, false) == SQ_ERROR_EXPONENT && sq_set_periods(lister, 0, 1) == SQ_ERROR_PERIODS);
  CHECK(sq_set_algorithm(lister, SQ_ALGORITHM_ORDERED) == SQ_ERROR_LISTER && sq_set_algorithm(lister, SQ_ALGORITHM_UNORDERED) == SQ_ERROR_LISTER);
  CHECK(sq_set_equality(lister, equal_values, NULL) == SQ_ERROR_LISTER && sq_set_ordering(lister, compare_values, NULL) == SQ_ERROR_LISTER);
  CHECK(sq_set_algorithm(lister, 3) == SQ_ERROR_ALGORITHM && sq_set_algorithm(lister, SQ_ALGORITHM_AUTO) == SQ_OK);
  CHECK(push_text(lister, "baabaab") == SQ_FOUND && lists(sq_closed_runs, lister, 2, closed));
  CHECK(sq_set_algorithm(lister, SQ_ALGORITHM_AUTO) == SQ_ERROR_NOT_EMPTY && sq_set_history(lister, 1) == SQ_ERROR_NOT_EMPTY);
  CHECK(sq_set_exponent(lister, 3, 1, false) == SQ_ERROR_NOT_EMPTY && sq_set_min_length(lister, 1) == SQ_ERROR_NOT_EMPTY);
  CHECK(strstr(sq_strerror(SQ_ERROR_RUN_EXPONENT), "at least 2") && strstr(sq_strerror(SQ_ERROR_LISTER), "need a detector"));
  sq_free(lister);
}

static void bad_arguments(list_function list) {
  sq_detector *lister = sq_new_lister(), *detector = sq_new();
  const sq_match *runs = NULL;
  size_t count = 9;
  sq_match first;
  uint64_t letters[2];
  CHECK(push_text(lister, "baabaab") == SQ_FOUND);
  CHECK(list(NULL, &runs, &count) == SQ_ERROR_NULL && list(lister, NULL, &count) == SQ_ERROR_NULL && list(lister, &runs, NULL) == SQ_ERROR_NULL);
  CHECK(list(lister, &runs, (void *)((char *)letters + 1)) == SQ_ERROR_ALIGNMENT);
  CHECK(list(detector, &runs, &count) == SQ_ERROR_NOT_LISTER && strstr(sq_strerror(SQ_ERROR_NOT_LISTER), "sq_new_lister"));
  CHECK(sq_first(lister, &first) == SQ_ERROR_LISTER && sq_forbidden(lister, letters, 2, &count) == SQ_ERROR_LISTER);
  CHECK(sq_push_bytes(lister, NULL, 1) == SQ_ERROR_NULL && sq_push_u64(lister, letters, SIZE_MAX) == SQ_ERROR_COUNT);
  CHECK(sq_letters(lister, 6, 2, letters) == SQ_ERROR_RANGE && !runs && count == 9);
  CHECK(lists(sq_closed_runs, lister, 2, closed) && lists(sq_open_runs, lister, 1, &whole));
  sq_free(detector);
  sq_free(lister);
}

static void look_ahead(void) {
  sq_detector *lister = sq_new_lister(), *detector = sq_new();
  uint64_t letters[3] = {0, 0, 0};
  size_t count = 9;
  CHECK(push_text(lister, "baabaab") == SQ_FOUND);
  CHECK(sq_lister_forbidden(NULL, letters, 3, &count) == SQ_ERROR_NULL);
  CHECK(sq_lister_forbidden(lister, NULL, 3, &count) == SQ_ERROR_NULL);
  CHECK(sq_lister_forbidden(lister, letters, 3, NULL) == SQ_ERROR_NULL);
  CHECK(sq_lister_forbidden(lister, letters, SIZE_MAX, &count) == SQ_ERROR_COUNT);
  CHECK(sq_lister_forbidden(detector, letters, 3, &count) == SQ_ERROR_NOT_LISTER && count == 9);
  CHECK(sq_lister_forbidden(lister, letters, 3, &count) == SQ_OK && count == 2);
  CHECK(letters[0] == 'a' && letters[1] == 'b' && letters[2] == 0 && lists(sq_closed_runs, lister, 2, closed));
  CHECK(sq_reset(lister) == SQ_OK && sq_set_periods(lister, 4, SQ_UNBOUNDED) == SQ_OK);
  CHECK(push_text(lister, "---------------") == SQ_OK);
  CHECK(sq_lister_forbidden(lister, NULL, 0, &count) == SQ_OK && count == 0);
  sq_free(detector);
  sq_free(lister);
}

/* Long enough for every kernel, in case a sanitizer is watching. */
static void every_width_in_bulk(unsigned shift) {
  enum { PERIOD = 20000 };
  static uint64_t letters[PERIOD];
  for (size_t i = 0; i < PERIOD; i++) letters[i] = (uint64_t)(i ? thue(i) : 3) << shift;
  sq_detector *lister = sq_new_lister();
  const sq_match square = {0, PERIOD, 2 * PERIOD};
  CHECK(sq_push_u64(lister, letters, PERIOD) == SQ_OK && sq_push_u64(lister, letters, PERIOD) == SQ_FOUND);
  memset(letters, 0, sizeof letters);
  CHECK(sq_push_u64(lister, letters, PERIOD) == SQ_FOUND && lists(sq_closed_runs, lister, 1, &square));
  sq_free(lister);
}

int main(void) {
  the_two_lists();
  rollback();
  look_ahead();
  refused_settings();
  bad_arguments(sq_closed_runs);
  bad_arguments(sq_open_runs);
  for (unsigned shift = 0; shift < 40; shift += 12) every_width_in_bulk(shift);
}
