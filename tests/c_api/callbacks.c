/* Letters as handles to the caller's objects, with good callbacks and bad ones. */
#include "check.h"

#include <ctype.h>

static const char *const words[] = {"so", "New", "York", "new", "YORK"};

static int compare_words(uint64_t first, uint64_t second, void *context) {
  const char *const *table = context;
  const char *one = table[first], *other = table[second];
  size_t at = 0;
  while (one[at] && tolower(one[at]) == tolower(other[at])) at++;
  return tolower(one[at]) - tolower(other[at]);
}

static bool equal_words(uint64_t first, uint64_t second, void *context) { return !compare_words(first, second, context); }

static void objects(bool ordered) {
  sq_detector *detector = sq_new();
  void *context = (void *)words;
  CHECK((ordered ? sq_set_ordering(detector, compare_words, context) : sq_set_equality(detector, equal_words, context)) == SQ_OK);
  for (uint64_t word = 0; word < 4; word++) CHECK(sq_push(detector, word) == SQ_OK);
  sq_detector *clone = sq_clone(detector);
  sq_free(detector);
  uint64_t last;
  CHECK(sq_push(clone, 4) == SQ_FOUND && first_is(clone, 1, 2, 4));
  CHECK(sq_letters(clone, 4, 1, &last) == SQ_OK && last == 4);
  sq_free(clone);
}

/* Right, but for one answer in `*context`. It is only ever given letters that were pushed. */
static int unreliable(uint64_t first, uint64_t second, void *context) {
  CHECK(first >= 100 && first <= 102 && second >= 100 && second <= 102);
  if (rand() % *(int *)context) return compare_values(first, second, NULL);
  return rand() % 16 ? 1 - rand() % 2 * 2 : 0;
}

static void inconsistent(uint32_t algorithm, int honesty) {
  sq_detector *detector = sq_new();
  CHECK(sq_set_ordering(detector, unreliable, &honesty) == SQ_OK && sq_set_algorithm(detector, algorithm) == SQ_OK);
  for (uint64_t at = 0; at < 20000; at++) {
    sq_status status = sq_push(detector, 100u + thue(at));
    sq_match match;
    CHECK(status >= SQ_OK && sq_first(detector, &match) == status);
    if (status == SQ_OK) continue;
    CHECK(match.period > 0 && match.start < sq_len(detector) && match.start + match.length == sq_len(detector));
    sq_reset(detector);
  }
  sq_free(detector);
}

static bool meddle(uint64_t first, uint64_t second, void *detector) {
  sq_match match;
  CHECK(sq_push(detector, 1) == SQ_ERROR_BUSY && sq_reset(detector) == SQ_ERROR_BUSY);
  CHECK(sq_first(detector, &match) == SQ_ERROR_BUSY && sq_clone(detector) == NULL);
  sq_detector *other = sq_new();
  CHECK(sq_push(other, first) == SQ_OK);
  bool equal = sq_push(other, second) == SQ_FOUND;
  sq_free(other);
  return equal;
}

int main(void) {
  objects(false);
  objects(true);
  for (int honesty = 1; honesty <= 4096; honesty *= 4) {
    inconsistent(SQ_ALGORITHM_UNORDERED, honesty);
    inconsistent(SQ_ALGORITHM_ORDERED, honesty);
  }
  sq_detector *detector = sq_new();
  CHECK(sq_set_equality(detector, meddle, detector) == SQ_OK);
  CHECK(push_text(detector, "abcbc") == SQ_FOUND && first_is(detector, 1, 2, 4));
  sq_free(detector);
}
