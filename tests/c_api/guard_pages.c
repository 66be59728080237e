/* Buffers that start or end at an unmapped page are never read or written past. */
#include "check.h"

#include <sys/mman.h>
#include <unistd.h>

static sq_status push_at(sq_detector *detector, void *letters, size_t width, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (width == 1) ((uint8_t *)letters)[i] = thue(i);
    if (width == 2) ((uint16_t *)letters)[i] = (uint16_t)(thue(i) << (count % 2 ? 0 : 8));
    if (width == 4) ((uint32_t *)letters)[i] = (uint32_t)thue(i) << (count % 2 ? 8 : 24);
    if (width == 8) ((uint64_t *)letters)[i] = (uint64_t)thue(i) << (count % 2 ? 0 : 56);
  }
  if (width == 1) return sq_push_bytes(detector, letters, count);
  if (width == 2) return sq_push_u16(detector, letters, count);
  return width == 4 ? sq_push_u32(detector, letters, count) : sq_push_u64(detector, letters, count);
}

static void try_both_ends(sq_detector *detector, char *start, char *end, size_t width, size_t count, size_t gap) {
  size_t listed;
  CHECK(sq_reset(detector) == SQ_OK && push_at(detector, start + gap, width, count) == SQ_OK);
  CHECK(sq_reset(detector) == SQ_OK && push_at(detector, end - gap - count * width, width, count) == SQ_OK);
  CHECK(sq_letters(detector, 0, count, (uint64_t *)(void *)end - count) == SQ_OK);
  sq_status status = sq_forbidden(detector, (uint64_t *)(void *)end - 1, 1, &listed);
  CHECK(status == SQ_OK || status == SQ_ERROR_UNSUPPORTED || status == SQ_ERROR_LISTER);
}

/* Each array in turn ends at `end`. Both rows forbid a letter, where there is space for one. */
static void try_rows(void *end) {
  sq_detector *listers[2] = {sq_new_lister(), sq_new_lister()};
  uint64_t *numbers = (uint64_t *)end - 2, letters[2] = {7, 7};
  bool *flags = (bool *)end - 2;
  size_t count;
  memset(numbers, 0, 2 * sizeof *numbers);
  CHECK(sq_step_rows(listers, 2, numbers, numbers, flags, NULL, NULL) == SQ_OK);
  CHECK(sq_step_rows(listers, 2, NULL, letters, NULL, flags, NULL) == SQ_OK);
  CHECK(sq_forbidden_rows(listers, 2, numbers + 1, letters, 1, &count, NULL) == SQ_OK && count == 2);
  CHECK(sq_forbidden_rows(listers, 2, letters, numbers + 1, 1, &count, NULL) == SQ_OK && count == 2);
  CHECK(sq_lister_forbidden(listers[0], end, 0, &count) == SQ_OK && count == 1);
  sq_detector **moved = memcpy((char *)end - sizeof listers, listers, sizeof listers);
  CHECK(sq_step_rows(moved, 2, NULL, letters, NULL, NULL, NULL) >= SQ_OK);
  sq_free(listers[0]);
  sq_free(listers[1]);
}

int main(void) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  char *pages = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK(pages != MAP_FAILED && !mprotect(pages + page, page, PROT_READ | PROT_WRITE));
  const size_t widths[] = {1, 2, 4, 8};
  sq_detector *const handles[] = {sq_new(), sq_new_lister(), detector_with(SQ_ALGORITHM_UNORDERED),
                                  detector_with(SQ_ALGORITHM_ORDERED)};
  for (size_t h = 0; h < 4; h++) {
    sq_detector *detector = handles[h];
    for (size_t w = 0; w < 4; w++)
      for (size_t count = 0; count <= 300; count++)
        for (size_t gap = 0; gap <= (h < 2 ? 64 : 0); gap += widths[w])
          try_both_ends(detector, pages + page, pages + 2 * page, widths[w], count, gap);
    sq_free(detector);
  }
  try_rows(pages + 2 * page);
  CHECK(!munmap(pages, 3 * page));
}
