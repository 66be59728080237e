/* Passes token ids from standard input to standard output, and stops at the one that completes a
 * loop. It runs in constant memory, however long the stream. For a model, try `guard_tokens 3 10000 160`. */
#include <inttypes.h>

#include "arguments.h"

int main(int argc, char **argv) {
  if (argc < 3 || argc > 4) fail("usage", "guard_tokens COPIES LONGEST_PERIOD [LEAST_LENGTH]");
  sq_detector *detector = new_detector();
  set_exponent(detector, "COPIES", argv[1]);
  checked("LONGEST_PERIOD", sq_set_periods(detector, 1, number("LONGEST_PERIOD", argv[2])));
  sq_set_min_length(detector, argc > 3 ? number("LEAST_LENGTH", argv[3]) : 0);
  sq_set_history(detector, 0);
  char word[32];
  while (scanf("%31s", word) == 1 && checked("sq_push", sq_push(detector, number(word, word))) == SQ_OK)
    puts(word);
  sq_match loop;
  sq_status status = sq_first(detector, &loop);
  if (status == SQ_FOUND)
    fprintf(stderr, "loop of period %" PRIu64 " from token %" PRIu64 "\n", loop.period, loop.start);
  sq_free(detector);
  return status == SQ_FOUND;
}
