/* Rows that come and go. A request takes a free row and brings its own rule. It leaves when its reply
 * ends or loops. The replies here are fixed strings, with a character for a token. */
#include <inttypes.h>

#include "arguments.h"

enum { ROWS = 2, REQUESTS = 4 };

static const struct request {
  const char *reply;
  uint32_t copies;
} requests[REQUESTS] = {{"hello", 3}, {"so hahahahaha", 3}, {"hahaha!", 4}, {"zzzzzz", 4}};

/* The requests being served are the first `rows` of both arrays. */
static sq_detector *listers[ROWS];
static const struct request *served[ROWS];
static size_t rows;

static void admit(const struct request *request) {
  sq_detector *lister = listers[rows] = new_lister();
  checked("sq_set_exponent", sq_set_exponent(lister, request->copies, 1, false));
  checked("sq_set_periods", sq_set_periods(lister, 1, 1000));
  served[rows++] = request;
}

/* The last row moves into the gap. */
static void dismiss(size_t row) {
  const sq_match *runs;
  size_t count;
  checked("sq_open_runs", sq_open_runs(listers[row], &runs, &count));
  if (count == 0) printf("%s: done\n", served[row]->reply);
  else printf("%s: period %" PRIu64 " from token %" PRIu64 "\n", served[row]->reply, runs->period, runs->start);
  sq_free(listers[row]);
  rows--;
  listers[row] = listers[rows];
  served[row] = served[rows];
}

static unsigned char next_token(size_t row) { return (unsigned char)served[row]->reply[sq_len(listers[row])]; }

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
      if (loops[row] || next_token(row) == '\0') dismiss(row);
  }
}
