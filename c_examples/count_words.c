/* Counts the words of each length that avoid an exponent, by backtracking. If they run out, it
 * names the longest: `count_words 3 7/4 50` stops at 38 letters. */
#include <inttypes.h>

#include "arguments.h"

#define MAX_LENGTH 1000

static uint64_t counts[MAX_LENGTH + 1];

static void search(sq_detector *detector, uint64_t letters, uint64_t length) {
  counts[sq_len(detector)]++;
  if (sq_len(detector) == length) return;
  for (uint64_t letter = 0; letter < letters; letter++) {
    if (checked("sq_push", sq_push(detector, letter)) == SQ_OK) search(detector, letters, length);
    sq_pop(detector);
  }
}

int main(int argc, char **argv) {
  if (argc != 4) fail("usage", "count_words LETTERS EXPONENT LENGTH");
  uint64_t letters = number("LETTERS", argv[1]), length = number("LENGTH", argv[3]), n;
  if (length > MAX_LENGTH) fail("LENGTH", "at most 1000");
  sq_detector *detector = new_detector();
  set_exponent(detector, "EXPONENT", argv[2]);
  search(detector, letters, length);
  for (n = 0; n <= length && counts[n]; n++) printf("%" PRIu64 " %" PRIu64 "\n", n, counts[n]);
  if (n <= length) printf("the longest has %" PRIu64 " letters\n", n - 1);
  sq_free(detector);
}
