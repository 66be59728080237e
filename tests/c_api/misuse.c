/* Each bad argument of each function gets its own error, and changes nothing. */
#include "check.h"

static uint64_t buffer[4];
static size_t count;
static sq_match match;

static void setters_fail(sq_detector *detector, sq_status error) {
  CHECK(sq_set_algorithm(detector, SQ_ALGORITHM_AUTO) == error);
  CHECK(sq_set_equality(detector, equal_values, NULL) == error);
  CHECK(sq_set_ordering(detector, compare_values, NULL) == error);
  CHECK(sq_set_exponent(detector, 2, 1, false) == error);
  CHECK(sq_set_periods(detector, 1, SQ_UNBOUNDED) == error);
  CHECK(sq_set_min_length(detector, 0) == error);
  CHECK(sq_set_history(detector, SQ_UNBOUNDED) == error);
}

/* Every function that takes a buffer and a count. */
static void buffers_fail(sq_detector *detector, void *letters, size_t length, sq_status error) {
  if (error != SQ_ERROR_ALIGNMENT) CHECK(sq_push_bytes(detector, letters, length) == error);
  CHECK(sq_push_u32(detector, letters, length) == error);
  CHECK(sq_push_u64(detector, letters, length) == error);
  CHECK(sq_letters(detector, 0, length, letters) == error);
  CHECK(sq_forbidden(detector, letters, length, &count) == error);
}

static void null_handle(void) {
  setters_fail(NULL, SQ_ERROR_NULL);
  buffers_fail(NULL, buffer, 1, SQ_ERROR_NULL);
  buffers_fail(NULL, NULL, 0, SQ_ERROR_NULL);
  CHECK(sq_push(NULL, 1) == SQ_ERROR_NULL && sq_first(NULL, &match) == SQ_ERROR_NULL);
  CHECK(sq_pop(NULL) == SQ_ERROR_NULL && sq_truncate(NULL, 0) == SQ_ERROR_NULL && sq_reset(NULL) == SQ_ERROR_NULL);
  CHECK(sq_clone(NULL) == NULL && sq_len(NULL) == 0 && sq_memory_usage(NULL) == 0);
  sq_free(NULL);
}

static void bad_arguments(uint32_t algorithm, const char *text) {
  sq_detector *detector = detector_with(algorithm);
  uint64_t length = strlen(text);
  push_text(detector, text);
  setters_fail(detector, SQ_ERROR_NOT_EMPTY);
  buffers_fail(detector, NULL, 1, SQ_ERROR_NULL);
  buffers_fail(detector, (char *)buffer + 1, 1, SQ_ERROR_ALIGNMENT);
  buffers_fail(detector, buffer, SIZE_MAX, SQ_ERROR_COUNT);
  buffers_fail(detector, buffer, SIZE_MAX / 2 + 1, SQ_ERROR_COUNT);
  if (sizeof(size_t) == 8) buffers_fail(detector, buffer, SIZE_MAX / 64, SQ_ERROR_COUNT);
  CHECK(sq_first(detector, NULL) == SQ_ERROR_NULL && sq_forbidden(detector, buffer, 4, NULL) == SQ_ERROR_NULL);
  CHECK(sq_letters(detector, length, 1, buffer) == SQ_ERROR_RANGE);
  CHECK(sq_letters(detector, length + 1, 0, buffer) == SQ_ERROR_RANGE);
  CHECK(sq_letters(detector, UINT64_MAX, 2, buffer) == SQ_ERROR_RANGE);
  CHECK(sq_truncate(detector, length + 1) == (algorithm == SQ_ALGORITHM_AUTO ? SQ_ERROR_RANGE : SQ_ERROR_UNSUPPORTED));
  CHECK(sq_len(detector) == length && count == 0 && buffer[0] == 0);
  CHECK(sq_push(detector, 'b') == SQ_FOUND && first_is(detector, 0, 2, 4));
  CHECK(sq_letters(detector, 3, 2, buffer) == (length == 3 ? SQ_ERROR_RANGE : SQ_ERROR_NOT_STORED));
  sq_free(detector);
}

static void bad_settings(void) {
  sq_detector *detector = sq_new();
  CHECK(sq_set_algorithm(detector, 3) == SQ_ERROR_ALGORITHM && sq_set_algorithm(detector, UINT32_MAX) == SQ_ERROR_ALGORITHM);
  CHECK(sq_set_equality(detector, NULL, NULL) == SQ_ERROR_NULL && sq_set_ordering(detector, NULL, NULL) == SQ_ERROR_NULL);
  CHECK(sq_set_exponent(detector, 2, 0, false) == SQ_ERROR_EXPONENT && sq_set_exponent(detector, 0, 0, false) == SQ_ERROR_EXPONENT);
  CHECK(sq_set_exponent(detector, 1, 1, true) == SQ_ERROR_EXPONENT && sq_set_exponent(detector, 1002, 1001, true) == SQ_ERROR_EXPONENT);
  CHECK(sq_set_periods(detector, 0, 5) == SQ_ERROR_PERIODS && sq_set_periods(detector, 6, 5) == SQ_ERROR_PERIODS);
  CHECK(sq_pop(detector) == SQ_ERROR_RANGE);
  CHECK(push_text(detector, "abab") == SQ_FOUND && first_is(detector, 0, 2, 4) && sq_pop(detector) == SQ_OK);
  sq_free(detector);
}

static void rollback_past_the_history(void) {
  sq_detector *detector = sq_new();
  CHECK(sq_set_history(detector, 2) == SQ_OK && push_text(detector, "abcde") == SQ_OK);
  CHECK(sq_truncate(detector, 2) == SQ_ERROR_HISTORY && sq_len(detector) == 5);
  CHECK(sq_truncate(detector, 3) == SQ_OK && sq_pop(detector) == SQ_ERROR_HISTORY);
  CHECK(sq_push(detector, 'x') == SQ_OK && sq_truncate(detector, 2) == SQ_ERROR_HISTORY && sq_len(detector) == 4);
  sq_free(detector);
}

static sq_status set_feature(sq_detector *detector, int feature) {
  switch (feature) {
    case 0: return sq_set_exponent(detector, 3, 1, false);
    case 1: return sq_set_exponent(detector, 2, 1, true);
    case 2: return sq_set_periods(detector, 2, SQ_UNBOUNDED);
    case 3: return sq_set_periods(detector, 1, 100);
    case 4: return sq_set_min_length(detector, 3);
    default: return sq_set_history(detector, 100);
  }
}

/* In either order, the second setter is the one that fails. */
static void unsupported_combinations(uint32_t algorithm) {
  sq_detector *paper = detector_with(algorithm);
  for (int feature = 0; feature < 6; feature++) {
    sq_detector *ruled = sq_new();
    CHECK(set_feature(paper, feature) == SQ_ERROR_UNSUPPORTED && set_feature(ruled, feature) == SQ_OK);
    CHECK(sq_set_algorithm(ruled, algorithm) == SQ_ERROR_UNSUPPORTED);
    CHECK(sq_set_equality(ruled, equal_values, NULL) == SQ_ERROR_UNSUPPORTED);
    CHECK(sq_set_ordering(ruled, compare_values, NULL) == SQ_ERROR_UNSUPPORTED);
    CHECK(sq_push(ruled, 1) == SQ_OK && sq_pop(ruled) == SQ_OK);
    sq_free(ruled);
  }
  CHECK(sq_set_exponent(paper, 4, 2, false) == SQ_OK && sq_set_min_length(paper, 2) == SQ_OK);
  CHECK(sq_set_equality(paper, equal_values, NULL) == SQ_OK);
  CHECK(sq_set_algorithm(paper, SQ_ALGORITHM_AUTO) == SQ_ERROR_COMPARISON);
  CHECK(sq_set_algorithm(paper, SQ_ALGORITHM_ORDERED) == SQ_ERROR_COMPARISON);
  CHECK(sq_set_ordering(paper, compare_values, NULL) == SQ_OK && sq_set_algorithm(paper, algorithm) == SQ_OK);
  CHECK(push_text(paper, "abab") == SQ_FOUND && sq_pop(paper) == SQ_ERROR_UNSUPPORTED);
  CHECK(sq_forbidden(paper, buffer, 4, &count) == SQ_ERROR_UNSUPPORTED && first_is(paper, 0, 2, 4));
  sq_free(paper);
}

int main(void) {
  null_handle();
  EACH_ALGORITHM(algorithm) {
    bad_arguments(algorithm, "aba");
    bad_arguments(algorithm, "ababa");
    if (algorithm != SQ_ALGORITHM_AUTO) unsupported_combinations(algorithm);
  }
  bad_settings();
  rollback_past_the_history();
}
