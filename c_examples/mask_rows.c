/* A server's step: mask the tokens that would loop, choose one for each row, and push them.
 * The model here always likes the lowest token best, so without the mask it would only say 0. */
#include <inttypes.h>

#include "arguments.h"

enum { ROWS = 2, VOCABULARY = 50, STEPS = 400 };

static void step(sq_detector *const *listers, uint64_t *tokens) {
  /* A row forbids only tokens that it holds, so no answer has more pairs than this. */
  uint64_t rows[ROWS * VOCABULARY], forbidden[ROWS * VOCABULARY];
  size_t count;
  checked("sq_forbidden_rows", sq_forbidden_rows(listers, ROWS, rows, forbidden, ROWS * VOCABULARY, &count, NULL));
  bool masked[ROWS][VOCABULARY] = {{false}};
  for (size_t pair = 0; pair < count; pair++) masked[rows[pair]][forbidden[pair]] = true;
  for (size_t row = 0; row < ROWS; row++) {
    tokens[row] = 0;
    while (masked[row][tokens[row]]) tokens[row]++;
  }
  checked("sq_step_rows", sq_step_rows(listers, ROWS, NULL, tokens, NULL, NULL, NULL));
}

int main(void) {
  sq_detector *listers[ROWS];
  for (size_t row = 0; row < ROWS; row++) {
    listers[row] = new_lister();
    checked("sq_set_exponent", sq_set_exponent(listers[row], 3, 1, false));
    checked("sq_set_min_length", sq_set_min_length(listers[row], 160));
  }
  /* This prompt loops, and the mask works after it all the same. */
  const uint32_t prompt[200] = {0};
  checked("sq_push_u32", sq_push_u32(listers[1], prompt, 200));

  for (unsigned at = 0; at < STEPS; at++) {
    uint64_t tokens[ROWS];
    step(listers, tokens);
    for (unsigned row = 0; row < ROWS; row++)
      if (tokens[row] != 0) printf("step %u: row %u says %" PRIu64 "\n", at, row, tokens[row]);
  }
  for (size_t row = 0; row < ROWS; row++) sq_free(listers[row]);
}
