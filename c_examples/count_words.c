/* Counts the words of each length that avoid an exponent. If they run out, it names the longest:
 * `count_words 3 7/4 50` stops at 38 letters. */
#include <inttypes.h>

#include "arguments.h"

int main(int argc, char **argv) {
  if (argc != 4) fail("usage", "count_words LETTERS EXPONENT LENGTH");
  uint64_t letters = number("LETTERS", argv[1]), length = number("LENGTH", argv[3]), n;
  if (letters > UINT32_MAX) fail("LETTERS", "expected a whole number below 2^32");
  sq_detector *rule = new_detector();
  set_exponent(rule, "EXPONENT", argv[2]);
  sq_search *search;
  checked("LENGTH", sq_new_search(rule, (uint32_t)letters, length, NULL, &search));
  uint64_t *counts = array_of(length + 1, sizeof *counts);
  checked("sq_count_words", sq_count_words(search, SQ_UNBOUNDED, counts));
  for (n = 0; n <= length && counts[n]; n++) printf("%" PRIu64 " %" PRIu64 "\n", n, counts[n]);
  if (n <= length) printf("the longest has %" PRIu64 " letters\n", n - 1);
  free(counts);
  sq_free_search(search);
  sq_free(rule);
}
