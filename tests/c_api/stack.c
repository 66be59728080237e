/* No call takes more than 16 kB of stack. The calls run on a stack that was filled with a pattern. */
#include "check.h"

#include <pthread.h>
#include <sys/mman.h>

enum { PROMISED = 16000, STACK = 1 << 20, PATTERN = 0xa5, LETTERS = 150000 };

static uint64_t letters[LETTERS], out[64];
static uintptr_t top;

/* Thue's word reaches every search, and stretches with a break reach the families and sleep. */
static void fill(int text, uint64_t scale) {
  for (uint64_t at = 0; at < LETTERS; at++)
    letters[at] = scale * (text == 0 ? thue(at) : text == 1 ? at % 40001 % 2 : at % 3001 % 111 == 0);
}

static void use(sq_detector *handle) {
  const sq_match *runs;
  const int64_t offsets[] = {0, LETTERS};
  sq_summary summary;
  sq_match match;
  size_t count;
  CHECK(sq_push_u64(handle, letters, LETTERS / 2) >= 0);
  for (size_t at = LETTERS / 2; at < LETTERS; at++) {
    if (at % 1000 == 0) sq_forbidden(handle, out, 64, &count), sq_push(handle, 7), sq_pop(handle);
    if (at % 1000 == 1) sq_lister_forbidden(handle, out, 64, &count);
    if (at % 1000 == 2) sq_forbidden_rows(&handle, 1, out, out + 32, 32, &count, NULL);
    bool stepped = at % 20000 < 5000 && sq_step_rows(&handle, 1, NULL, letters + at, NULL, NULL, NULL) >= 0;
    CHECK(stepped || sq_push(handle, letters[at]) >= 0);
  }
  sq_summarize(handle, letters, LETTERS, 8, offsets, 1, 8, &summary);
  sq_detector *copy = sq_clone(handle);
  CHECK(copy && sq_len(copy) >= LETTERS && sq_memory_usage(copy) > 0);
  sq_first(copy, &match), sq_open_runs(copy, &runs, &count), sq_closed_runs(copy, &runs, &count);
  sq_letters(copy, 0, 64, out), sq_truncate(copy, 100), sq_reset(copy);
  CHECK(push_text(copy, "abcab") >= 0 && sq_push_u32(copy, (const uint32_t *)(void *)letters, 5000) >= 0);
  CHECK(sq_push_u16(copy, (const uint16_t *)(void *)letters, 5000) >= 0);
  sq_free(copy), sq_free(handle);
}

static sq_detector *with_rule(sq_detector *handle, uint64_t min_period, uint64_t max_period) {
  CHECK(sq_set_exponent(handle, 2, 1, false) == SQ_OK && sq_set_min_length(handle, min_period) == SQ_OK);
  CHECK(sq_set_periods(handle, min_period, max_period) == SQ_OK && sq_set_history(handle, 10) == SQ_OK);
  return handle;
}

static void search_for(uint64_t length) {
  sq_detector *prefix = sq_new();
  sq_search *search, *other;
  size_t count;
  CHECK(sq_new_search(prefix, 3, length, &length, &search) == SQ_OK && sq_count_words(search, 500000, letters) == SQ_PAUSED);
  CHECK(sq_split_search(search, &other) == SQ_OK && other);
  CHECK(sq_next_words(search, SQ_UNBOUNDED, (uint32_t *)(void *)letters, 1, &count) == SQ_OK);
  sq_free_search(search), sq_free_search(other), sq_free(prefix);
}

static void *make_every_call(void *argument) {
  top = (uintptr_t)&argument;
  for (int text = 0; text < 3; text++) {
    for (int width = 0; width < 4; width++) {
      fill(text, UINT64_C(1) << (8 << width) / 2);
      EACH_ALGORITHM(algorithm) use(detector_with(algorithm));
      use(with_rule(sq_new(), 5000, SQ_UNBOUNDED));
      use(with_rule(sq_new_lister(), 1, SQ_UNBOUNDED));
      use(with_rule(sq_new_lister(), 3, 9000));
    }
  }
  search_for(200), search_for(LETTERS - 1);
  return NULL;
}

int main(int count, char **arguments) {
  unsigned char *stack = mmap(NULL, STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  pthread_attr_t attributes;
  pthread_t thread;
  CHECK(stack != MAP_FAILED && !pthread_attr_init(&attributes));
  memset(stack, PATTERN, STACK);
  CHECK(!pthread_attr_setstack(&attributes, stack, STACK));
  CHECK(!pthread_create(&thread, &attributes, make_every_call, NULL) && !pthread_join(thread, NULL));
  while (*stack == PATTERN) stack++;
  if (count > 1) printf("%s takes %lu bytes\n", arguments[0], (unsigned long)(top - (uintptr_t)stack));
  CHECK(top - (uintptr_t)stack <= PROMISED);
}
