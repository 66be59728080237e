#include <sq.h>
#include <stdio.h>

int main(void) {
  sq_detector *detector = sq_new();
  sq_match square;
  for (const char *letter = "banana"; *letter; letter++)
    if (sq_push(detector, (unsigned char)*letter) != SQ_OK) break;
  if (sq_first(detector, &square) == SQ_FOUND)
    printf("start %d, period %d\n", (int)square.start, (int)square.period);
  sq_free(detector);
}
