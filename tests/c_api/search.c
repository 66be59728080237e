/* A search's calls, and that a bad argument gets its own error and changes nothing. */
#include "check.h"

static sq_status refusal(const sq_detector *prefix, uint32_t letters, uint64_t length) {
  sq_search *search = NULL;
  sq_status status = sq_new_search(prefix, letters, length, NULL, &search);
  CHECK(!search);
  return status;
}

static void bad_beginnings(void) {
  sq_detector *detector = sq_new(), *lister = sq_new_lister(), *paper = detector_with(SQ_ALGORITHM_ORDERED);
  CHECK(refusal(NULL, 3, 5) == SQ_ERROR_NULL && sq_new_search(detector, 3, 5, NULL, NULL) == SQ_ERROR_NULL);
  CHECK(refusal(lister, 3, 5) == SQ_ERROR_LISTER && refusal(paper, 3, 5) == SQ_ERROR_UNSUPPORTED);
  CHECK(refusal(detector, 3, 100000001) == SQ_ERROR_WORD_LENGTH && refusal(detector, 3, SQ_UNBOUNDED) == SQ_ERROR_WORD_LENGTH);
  CHECK(sq_set_periods(detector, 1, 1) == SQ_OK && sq_set_history(detector, 0) == SQ_OK);
  CHECK(sq_push(detector, 0) == SQ_OK && sq_push(detector, 3) == SQ_OK);
  CHECK(refusal(detector, 3, 5) == SQ_ERROR_PREFIX_LETTER && refusal(detector, 4, 1) == SQ_ERROR_PREFIX_LENGTH);
  CHECK(sq_push(detector, 0) == SQ_OK && refusal(detector, 4, 5) == SQ_ERROR_NOT_STORED);
  sq_free(detector), sq_free(lister), sq_free(paper);
}

static void counting_and_listing(void) {
  const uint64_t expected[] = {0, 1, 2, 4, 6};
  const uint32_t first[] = {2, 0, 1, 0, 2, 0, 1, 2};
  sq_detector *prefix = sq_new();
  sq_search *search, *other;
  uint64_t counts[5] = {0};
  uint32_t words[24];
  size_t count = 9;
  CHECK(sq_push(prefix, 2) == SQ_OK && sq_new_search(prefix, 3, 4, NULL, &search) == SQ_OK);
  sq_free(prefix);

  CHECK(sq_count_words(NULL, 9, counts) == SQ_ERROR_NULL && sq_count_words(search, 9, NULL) == SQ_ERROR_NULL);
  CHECK(sq_split_search(NULL, &other) == SQ_ERROR_NULL && sq_split_search(search, NULL) == SQ_ERROR_NULL);
  CHECK(sq_next_words(NULL, 9, words, 1, &count) == SQ_ERROR_NULL && sq_next_words(search, 9, NULL, 1, &count) == SQ_ERROR_NULL);
  CHECK(sq_next_words(search, 9, words, 1, NULL) == SQ_ERROR_NULL);
  CHECK(sq_next_words(search, 9, words, SIZE_MAX / 2, &count) == SQ_ERROR_COUNT && count == 9);

  CHECK(sq_split_search(search, &other) == SQ_OK && !other);
  CHECK(sq_count_words(search, 1, counts) == SQ_PAUSED && counts[1] == 0);
  CHECK(sq_next_words(search, SQ_UNBOUNDED, NULL, 0, &count) == SQ_PAUSED && count == 0);
  CHECK(sq_next_words(search, SQ_UNBOUNDED, words, 2, &count) == SQ_PAUSED && count == 2 && !memcmp(words, first, sizeof first));
  CHECK(sq_count_words(search, SQ_UNBOUNDED, counts) == SQ_OK && !memcmp(counts, expected, sizeof counts));
  CHECK(sq_next_words(search, SQ_UNBOUNDED, words, 6, &count) == SQ_OK && count == 4);
  CHECK(sq_next_words(search, 1, words, 6, &count) == SQ_OK && count == 0);
  sq_free_search(search), sq_free_search(NULL);
}

/* Every platform runs this, so it shows that they agree. */
static void a_seed_names_a_word(void) {
  const uint64_t seed = 1;
  static uint32_t word[5000];
  uint32_t sum = 0;
  size_t count;
  sq_detector *rule = sq_new();
  sq_search *search;
  CHECK(sq_set_exponent(rule, 7, 5, true) == SQ_OK && sq_new_search(rule, 4, 5000, &seed, &search) == SQ_OK);
  CHECK(sq_next_words(search, SQ_UNBOUNDED, word, 1, &count) == SQ_OK && count == 1);
  CHECK(sq_push_u32(rule, word, 5000) == SQ_OK);
  for (size_t at = 0; at < 5000; at++) sum = 31 * sum + word[at];
  CHECK(sum == 3596619763u);
  sq_free_search(search), sq_free(rule);
}

int main(void) {
  bad_beginnings();
  counting_and_listing();
  a_seed_names_a_word();
}
