/* What each function does when it is used well. */
#include "check.h"

#if defined __x86_64__ || defined __i386__
#include <cpuid.h>
/* Zig's __builtin_cpu_supports denies everything. */
static bool has_avx2(void) {
  unsigned a, b, c, d;
  return __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_AVX2);
}
#elif defined _M_X64 || defined _M_IX86
#include <intrin.h>
static bool has_avx2(void) {
  enum { EBX = 1, AVX2 = 1 << 5 };
  int registers[4];
  __cpuidex(registers, 7, 0);
  return (registers[EBX] & AVX2) != 0;
}
#else
static bool has_avx2(void) { return false; }
#endif

static void detection(uint32_t algorithm) {
  sq_detector *detector = detector_with(algorithm);
  sq_match untouched = {7, 7, 7};
  const uint32_t medium[] = {'b', 70000};
  const uint64_t wide[] = {UINT64_MAX, 'a', 'b', 70000};
  uint64_t letters[8];
  CHECK(push_text(detector, "xa") == SQ_OK && sq_push_u32(detector, medium, 2) == SQ_OK);
  CHECK(sq_push_u64(detector, wide, 4) == SQ_OK && sq_push_u64(detector, NULL, 0) == SQ_OK);
  CHECK(sq_first(detector, &untouched) == SQ_OK && untouched.start == 7 && untouched.length == 7);

  sq_detector *clone = sq_clone(detector);
  CHECK(sq_push(detector, UINT64_MAX) == SQ_FOUND && first_is(detector, 1, 4, 8));
  CHECK(sq_push(clone, UINT32_MAX) == SQ_OK && sq_len(clone) == 9);
  sq_free(clone);

  CHECK(push_text(detector, "zz") == SQ_FOUND && sq_push_bytes(detector, NULL, 0) == SQ_FOUND);
  CHECK(sq_len(detector) == 11 && first_is(detector, 1, 4, 8));
  CHECK(sq_letters(detector, 1, 8, letters) == SQ_OK && letters[0] == 'a' && letters[7] == UINT64_MAX);
  CHECK(sq_letters(detector, 11, 0, NULL) == SQ_OK);
  CHECK(sq_reset(detector) == SQ_OK && sq_len(detector) == 0 && sq_first(detector, &untouched) == SQ_OK);
  CHECK(sq_memory_usage(detector) > 0);
  sq_free(detector);
}

static void rollback_and_look_ahead(void) {
  sq_detector *detector = sq_new();
  uint64_t letters[3] = {0, 0, 0};
  size_t count = 9;
  CHECK(sq_forbidden(detector, letters, 3, &count) == SQ_OK && count == 0);
  CHECK(push_text(detector, "abacaba") == SQ_OK);
  CHECK(sq_forbidden(detector, NULL, 0, &count) == SQ_OK && count == 3);
  CHECK(sq_forbidden(detector, letters, 2, &count) == SQ_OK && count == 3);
  CHECK(letters[0] == 'a' && letters[1] == 'b' && letters[2] == 0);
  CHECK(push_text(detector, "cxy") == SQ_FOUND);
  CHECK(sq_forbidden(detector, letters, 3, &count) == SQ_FOUND && count == 0);
  CHECK(sq_pop(detector) == SQ_FOUND && sq_truncate(detector, 8) == SQ_FOUND && sq_pop(detector) == SQ_OK);
  CHECK(sq_push(detector, 'b') == SQ_FOUND && first_is(detector, 4, 2, 4));
  CHECK(sq_truncate(detector, 0) == SQ_OK && sq_set_exponent(detector, 3, 1, false) == SQ_OK);
  sq_free(detector);
}

static void settings_survive_reset_and_clone(void) {
  sq_detector *detector = sq_new();
  CHECK(sq_set_exponent(detector, 7, 3, true) == SQ_OK && sq_set_periods(detector, 2, SQ_UNBOUNDED) == SQ_OK);
  CHECK(sq_set_min_length(detector, 6) == SQ_OK && sq_set_history(detector, 1) == SQ_OK);
  CHECK(push_text(detector, "abcdefghijklmnop") == SQ_OK && sq_pop(detector) == SQ_OK && sq_reset(detector) == SQ_OK);
  sq_detector *clone = sq_clone(detector);
  sq_free(detector);
  CHECK(push_text(clone, "aaaaabababab") == SQ_FOUND && first_is(clone, 4, 2, 6));
  CHECK(sq_pop(clone) == SQ_FOUND && sq_pop(clone) == SQ_ERROR_HISTORY);
  sq_free(clone);
}

static void about_the_library(void) {
  char version[40];
  const char *forced = getenv("SQ_SIMD");
  snprintf(version, sizeof version, "%d.%d.%d", SQ_VERSION_MAJOR, SQ_VERSION_MINOR, SQ_VERSION_PATCH);
  CHECK(!strcmp(sq_version(), SQ_VERSION_STRING) && !strncmp(sq_version(), version, strlen(version)));
  bool portable = (forced && !strcmp(forced, "portable")) || !has_avx2();
  CHECK(!strcmp(sq_simd(), portable ? "portable" : "avx2"));
  for (sq_status one = SQ_ERROR_INTERNAL; one <= SQ_FOUND + 1; one++)
    for (sq_status other = SQ_ERROR_INTERNAL; other < one; other++) CHECK(strcmp(sq_strerror(one), sq_strerror(other)));
  CHECK(strstr(sq_strerror(INT32_MIN), "unknown"));
}

int main(void) {
  EACH_ALGORITHM(algorithm) detection(algorithm);
  rollback_and_look_ahead();
  settings_survive_reset_and_clone();
  about_the_library();
}
