/* Rows that come and go. A request takes a free row and brings its own rule. It leaves when its reply
 * ends or loops. Each reply here says one phrase again and again, with a character for a token. */
#include <inttypes.h>

#include "arguments.h"

enum { ROWS = 2, REQUESTS = 4 };

static const struct request {
  const char *phrase;
  uint64_t length, least_loop;
} requests[REQUESTS] = {{"hello", 5, 160}, {"ha", 1000, 160}, {"-", 200, 400}, {"z", 1000, 160}};

/* The requests being served are the first `rows` of both arrays. */
static sq_detector *listers[ROWS];
static const struct request *served[ROWS];
static size_t rows;

static void admit(const struct request *request) {
  sq_detector *lister = listers[rows] = new_lister();
  checked("sq_set_exponent", sq_set_exponent(lister, 3, 1, false));
  checked("sq_set_min_length", sq_set_min_length(lister, request->least_loop));
  served[rows++] = request;
}

/* The last row moves into the gap. */
static void dismiss(size_t row) {
  const sq_match *runs;
  size_t count;
  checked("sq_open_runs", sq_open_runs(listers[row], &runs, &count));
  if (count == 0) printf("%s: done\n", served[row]->phrase);
  else printf("%s: %" PRIu64 " tokens of period %" PRIu64 "\n", served[row]->phrase, runs->length, runs->period);
  sq_free(listers[row]);
  rows--;
  listers[row] = listers[rows];
  served[row] = served[rows];
}

static unsigned char next_token(size_t row) {
  const char *phrase = served[row]->phrase;
  return (unsigned char)phrase[sq_len(listers[row]) % strlen(phrase)];
}

int main(void) {
  size_t admitted = 0;
  while (admitted < REQUESTS || rows > 0) {
    while (admitted < REQUESTS && rows < ROWS) admit(&requests[admitted++]);
    uint64_t tokens[ROWS];
    bool loops[ROWS];
    for (size_t row = 0; row < rows; row++) tokens[row] = next_token(row);
    checked("sq_step_rows", sq_step_rows(listers, rows, NULL, tokens, NULL, loops, NULL));
    /* Backwards, so that a row that moves has had its turn. */
    for (size_t row = rows; row-- > 0;)
      if (loops[row] || sq_len(listers[row]) == served[row]->length) dismiss(row);
  }
}
