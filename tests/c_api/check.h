/* Shared by the C tests. Include it first. */
#if defined __linux__ && !defined _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif

#include <sq.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
  ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))

#define EACH_ALGORITHM(name) for (uint32_t name = SQ_ALGORITHM_AUTO; name <= SQ_ALGORITHM_ORDERED; name++)

static inline sq_detector *detector_with(uint32_t algorithm) {
  sq_detector *detector = sq_new();
  CHECK(sq_set_algorithm(detector, algorithm) == SQ_OK);
  return detector;
}

static inline sq_status push_text(sq_detector *detector, const char *text) {
  return sq_push_bytes(detector, (const uint8_t *)text, strlen(text));
}

static inline bool first_is(const sq_detector *detector, uint64_t start, uint64_t period, uint64_t length) {
  sq_match match;
  return sq_first(detector, &match) == SQ_FOUND && match.start == start && match.period == period &&
         match.length == length;
}

/* 1 if an odd number of the bits are set. */
static inline int parity(uint64_t bits) {
  bits ^= bits >> 32;
  bits ^= bits >> 16;
  bits ^= bits >> 8;
  bits ^= bits >> 4;
  bits ^= bits >> 2;
  bits ^= bits >> 1;
  return (int)(bits & 1);
}

/* Thue's square-free word over 0, 1 and 2. */
static inline uint8_t thue(uint64_t at) { return (uint8_t)(1 + parity(at + 1) - parity(at)); }

static inline void fill_with_thue(uint8_t *letters, uint64_t start, size_t count) {
  for (size_t i = 0; i < count; i++) letters[i] = thue(start + i);
}

static inline bool equal_values(uint64_t first, uint64_t second, void *context) {
  (void)context;
  return first == second;
}

static inline int compare_values(uint64_t first, uint64_t second, void *context) {
  (void)context;
  return (first > second) - (first < second);
}
