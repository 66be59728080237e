/* Argument parsing and error exits, shared by the examples. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include <sq.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Exits with status 2, as grep does for trouble. */
static inline void fail(const char *subject, const char *cause) {
  fprintf(stderr, "%s: %s\n", subject, cause);
  exit(2);
}

static inline sq_status checked(const char *subject, sq_status status) {
  if (status < 0) fail(subject, sq_strerror(status));
  return status;
}

static inline sq_detector *new_detector(void) {
  sq_detector *detector = sq_new();
  if (!detector) fail("sq_new", sq_strerror(SQ_ERROR_MEMORY));
  return detector;
}

static inline sq_detector *new_lister(void) {
  sq_detector *lister = sq_new_lister();
  if (!lister) fail("sq_new_lister", sq_strerror(SQ_ERROR_MEMORY));
  return lister;
}

static inline void *array_of(uint64_t count, size_t size) {
  void *items = calloc((size_t)count, size);
  if (!items && count > 0) fail("calloc", sq_strerror(SQ_ERROR_MEMORY));
  return items;
}

/* Appends the digits at *text to *value. False if there are none, or the value would pass `most`. */
static inline bool read_digits(const char **text, uint64_t most, uint64_t *value) {
  const char *start = *text;
  for (; **text >= '0' && **text <= '9'; ++*text) {
    uint64_t digit = (uint64_t)(**text - '0');
    if (*value > (most - digit) / 10) return false;
    *value = *value * 10 + digit;
  }
  return *text != start;
}

static inline uint64_t number(const char *name, const char *text) {
  uint64_t value = 0;
  if (!read_digits(&text, UINT64_MAX, &value) || *text) fail(name, "expected a whole number below 2^64");
  return value;
}

/* Takes 3, 7/3 or 2.5, each with an optional + for "more than". */
static inline void set_exponent(sq_detector *detector, const char *name, const char *text) {
  uint64_t numerator = 0, denominator = 1;
  bool valid = read_digits(&text, UINT32_MAX, &numerator);
  if (valid && *text == '/') {
    text++;
    denominator = 0;
    valid = read_digits(&text, UINT32_MAX, &denominator);
  } else if (valid && *text == '.') {
    const char *decimals = ++text;
    valid = read_digits(&text, UINT32_MAX, &numerator) && text - decimals <= 9;
    for (; valid && decimals < text; decimals++) denominator *= 10;
  }
  if (!valid || (*text && strcmp(text, "+") != 0))
    fail(name, "expected an exponent such as 3, 2.5, 7/3 or 7/3+, with terms below 2^32");
  checked(name, sq_set_exponent(detector, (uint32_t)numerator, (uint32_t)denominator, *text == '+'));
}

#endif
