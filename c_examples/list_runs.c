/* Lists the runs of the bytes on standard input, as start, period and length. With a longest period
 * it runs in constant memory. It takes every byte as a letter: for FASTA or gzip, use sqscan. */
#include <inttypes.h>

#include "arguments.h"

static void print(const sq_match *runs, size_t count) {
  for (size_t i = 0; i < count; i++)
    printf("%" PRIu64 " %" PRIu64 " %" PRIu64 "\n", runs[i].start, runs[i].period, runs[i].length);
}

int main(int argc, char **argv) {
  if (argc != 2 && argc != 3) fail("usage", "list_runs MIN_LENGTH [LONGEST_PERIOD] < FILE");
  sq_detector *lister = new_lister();
  sq_set_min_length(lister, number("MIN_LENGTH", argv[1]));
  if (argc == 3) checked("LONGEST_PERIOD", sq_set_periods(lister, 1, number("LONGEST_PERIOD", argv[2])));

  static uint8_t piece[1 << 16];
  const sq_match *runs;
  size_t size, count;
  while ((size = fread(piece, 1, sizeof piece, stdin)) > 0) {
    bool is_packed_or_fasta = piece[0] == '>' || (size > 1 && piece[0] == 0x1f && piece[1] == 0x8b);
    if (sq_len(lister) == 0 && is_packed_or_fasta) fputs("warning: for FASTA or gzip, use sqscan\n", stderr);
    checked("sq_push_bytes", sq_push_bytes(lister, piece, size));
    sq_closed_runs(lister, &runs, &count);
    print(runs, count);
  }
  if (ferror(stdin)) fail("standard input", "cannot be read");
  sq_open_runs(lister, &runs, &count);
  print(runs, count);
  sq_free(lister);
  if (fflush(stdout) != 0 || ferror(stdout)) fail("standard output", "cannot be written");
}
