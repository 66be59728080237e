/* sq_summarize: its layouts, and that a bad argument gets its own error and changes nothing. */
#include "check.h"

static bool is(sq_summary summary, uint64_t letters, uint64_t runs, uint64_t covered, uint64_t start, uint64_t period) {
  return summary.letters == letters && summary.runs == runs && summary.covered == covered &&
         summary.longest.start == start && summary.longest.period == period;
}

static void layouts(const sq_detector *lister) {
  const int32_t offsets[] = {1, 7, 7, 12};
  const int64_t whole[] = {0, 3}, accents[] = {0, 9};
  const uint16_t two[] = {0x100, 0x200, 0x200};
  const uint32_t four[] = {0x10000, 0x20000, 0x20000};
  const uint64_t eight[] = {UINT64_C(1) << 40, 0, 0};
  sq_summary out[3];
  CHECK(sq_summarize(lister, "-bananaapple-", 13, 1, offsets, 3, 4, out) == SQ_OK);
  CHECK(is(out[0], 6, 1, 5, 1, 2) && is(out[1], 0, 0, 0, 0, 0) && is(out[2], 5, 1, 2, 1, 1));
  CHECK(out[0].longest.length == 5 && out[1].longest.length == 0);
  CHECK(sq_summarize(lister, two, 3, 2, whole, 1, 8, out) == SQ_OK && is(out[0], 3, 1, 2, 1, 1));
  CHECK(sq_summarize(lister, four, 3, 4, whole, 1, 8, out) == SQ_OK && is(out[0], 3, 1, 2, 1, 1));
  CHECK(sq_summarize(lister, eight, 3, 8, whole, 1, 8, out) == SQ_OK && is(out[0], 3, 1, 2, 1, 1));
  CHECK(sq_summarize(lister, "\xe2\x82\xac\xc3\xa9\xc3\xa9zz", 9, SQ_UTF8, accents, 1, 8, out) == SQ_OK);
  CHECK(is(out[0], 5, 2, 4, 1, 1));
  CHECK(sq_summarize(lister, NULL, 0, 1, NULL, 0, 4, NULL) == SQ_OK);
}

static void misuse(const sq_detector *lister) {
  const int32_t good[] = {0, 2, 4}, bad[][3] = {{-1, 2, 4}, {0, 3, 2}, {0, 2, 5}, {0, 2, -1}};
  const int64_t huge[] = {0, 2, INT64_C(1) << 32};
  const uint32_t tokens[5] = {0};
  sq_detector *detector = sq_new();
  sq_summary out[2], before[2];
  memset(out, 7, sizeof out);
  memcpy(before, out, sizeof out);
  for (size_t at = 0; at < 4; at++) CHECK(sq_summarize(lister, "aabb", 4, 1, bad[at], 2, 4, out) == SQ_ERROR_OFFSETS);
  CHECK(sq_summarize(lister, "aabb", 4, 1, huge, 2, 8, out) == SQ_ERROR_OFFSETS);
  CHECK(sq_summarize(lister, "aabb", 4, 3, good, 2, 4, out) == SQ_ERROR_WIDTH);
  CHECK(sq_summarize(lister, "aabb", 4, 1, good, 2, 2, out) == SQ_ERROR_WIDTH);
  CHECK(sq_summarize(lister, "aa\xc3z", 4, SQ_UTF8, good, 2, 4, out) == SQ_ERROR_UTF8);
  CHECK(sq_summarize(lister, "a\xc3\xa9z", 4, SQ_UTF8, good, 2, 4, out) == SQ_ERROR_UTF8);
  CHECK(sq_summarize(lister, (const char *)tokens + 1, 4, 4, good, 2, 4, out) == SQ_ERROR_ALIGNMENT);
  CHECK(sq_summarize(lister, "aabb", SIZE_MAX, 1, good, 2, 4, out) == SQ_ERROR_COUNT);
  CHECK(sq_summarize(lister, "aabb", 4, 1, good, SIZE_MAX, 4, out) == SQ_ERROR_COUNT);
  CHECK(sq_summarize(NULL, "aabb", 4, 1, good, 2, 4, out) == SQ_ERROR_NULL);
  CHECK(sq_summarize(lister, NULL, 4, 1, good, 2, 4, out) == SQ_ERROR_NULL);
  CHECK(sq_summarize(lister, "aabb", 4, 1, NULL, 2, 4, out) == SQ_ERROR_NULL);
  CHECK(sq_summarize(lister, "aabb", 4, 1, good, 2, 4, NULL) == SQ_ERROR_NULL);
  CHECK(sq_summarize(detector, "aabb", 4, 1, good, 2, 4, out) == SQ_ERROR_NOT_LISTER);
  CHECK(!memcmp(out, before, sizeof out));
  sq_free(detector);
}

int main(void) {
  sq_detector *lister = sq_new_lister();
  const sq_match *runs;
  size_t count;
  CHECK(push_text(lister, "bb") == SQ_FOUND);
  layouts(lister);
  misuse(lister);
  CHECK(sq_len(lister) == 2 && sq_open_runs(lister, &runs, &count) == SQ_OK && count == 1);
  sq_free(lister);
}
