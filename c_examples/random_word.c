/* Prints a random square-free word over a, b and c. */
#include "arguments.h"

int main(int argc, char **argv) {
  if (argc != 3) fail("usage", "random_word LENGTH SEED");
  uint64_t length = number("LENGTH", argv[1]), seed = number("SEED", argv[2]);
  sq_detector *squares = new_detector();
  sq_search *search;
  checked("LENGTH", sq_new_search(squares, 3, length, &seed, &search));
  uint32_t *word = array_of(length, sizeof *word);
  size_t found;
  checked("sq_next_words", sq_next_words(search, SQ_UNBOUNDED, word, 1, &found));
  for (uint64_t at = 0; found && at < length; at++) putchar('a' + (int)word[at]);
  putchar('\n');
  free(word);
  sq_free_search(search);
  sq_free(squares);
}
