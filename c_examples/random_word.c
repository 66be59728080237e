/* Prints a random square-free word over a, b and c. Look-ahead says which letters may come next.
 * At a dead end it backs off by a random amount. */
#include "arguments.h"

int main(int argc, char **argv) {
  if (argc != 3) fail("usage", "random_word LENGTH SEED");
  uint64_t length = number("LENGTH", argv[1]);
  srand((unsigned)number("SEED", argv[2]));
  sq_detector *detector = new_detector();
  while (sq_len(detector) < length) {
    uint64_t forbidden[3];
    size_t count;
    checked("sq_forbidden", sq_forbidden(detector, forbidden, 3, &count));
    if (count == 3) {
      /* Usually a few letters, and now and then enough to leave a deep trap. */
      uint64_t back = 2;
      while (rand() % 3 == 0) back *= 2;
      sq_truncate(detector, back < sq_len(detector) ? sq_len(detector) - back : 0);
      continue;
    }
    /* The list is in rising order, so stepping over each entry picks among the rest. */
    uint64_t letter = 'a' + (uint64_t)rand() % (3 - count);
    for (size_t i = 0; i < count; i++) letter += forbidden[i] <= letter;
    checked("sq_push", sq_push(detector, letter));
  }
  for (uint64_t at = 0, letter; at < length && sq_letters(detector, at, 1, &letter) == SQ_OK; at++)
    putchar((int)letter);
  putchar('\n');
  sq_free(detector);
}
