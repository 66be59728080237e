/* The baseline of words.py: a backtracking count that tests every period at each new letter. */
#include <stdbool.h>
#include <stdint.h>

enum { LONGEST = 1000 };

static uint8_t word[LONGEST];

static bool ends_free(int length, const int *spans) {
  for (int period = 1; spans[period] <= length; period++) {
    int matched = 0, need = spans[period] - period;
    while (matched < need && word[length - 1 - matched] == word[length - 1 - matched - period]) matched++;
    if (matched == need) return false;
  }
  return true;
}

/* The words of `goal` letters that start with the first `length` of `word`. `spans` is indexed by period. */
uint64_t count_by_hand(int letters, int length, int goal, const int *spans) {
  if (length == goal) return 1;
  uint64_t total = 0;
  for (int letter = 0; letter < letters; letter++) {
    word[length] = (uint8_t)letter;
    if (ends_free(length + 1, spans)) total += count_by_hand(letters, length + 1, goal, spans);
  }
  return total;
}
