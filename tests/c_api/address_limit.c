/* Memory runs out for real, under RLIMIT_AS. The detector reports it, and goes on once there is more. */
#include "check.h"

#include <sys/resource.h>
#include <unistd.h>

enum { BLOCK = 1 << 16, ALLOWANCE = 6 << 20 };

static rlim_t mapped_bytes(void) {
  unsigned long pages;
  FILE *file = fopen("/proc/self/statm", "r");
  CHECK(file && fscanf(file, "%lu", &pages) == 1 && !fclose(file));
  return pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

static void limit_memory(rlim_t bytes) {
  struct rlimit limit;
  CHECK(!getrlimit(RLIMIT_AS, &limit));
  limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
  CHECK(!setrlimit(RLIMIT_AS, &limit));
}

/* Every third letter closes a run, so the list outgrows the allowance long before the text does. */
static void a_lister_that_runs_out_halfway(void) {
  static uint8_t letters[ALLOWANCE / 2];
  for (size_t i = 0; i < sizeof letters; i++) letters[i] = (uint8_t)(i % 3 ? thue(i / 3) : 3);
  sq_detector *lister = sq_new_lister();
  const sq_match *before, *runs;
  size_t count;
  CHECK(push_text(lister, "aab") == SQ_OK && sq_closed_runs(lister, &before, &count) == SQ_OK);
  limit_memory(mapped_bytes() + ALLOWANCE);
  CHECK(sq_push_bytes(lister, letters, sizeof letters) == SQ_ERROR_MEMORY && sq_len(lister) == 3);
  CHECK(sq_closed_runs(lister, &runs, &count) == SQ_OK && runs == before && count == 1 && runs->length == 2);
  limit_memory(RLIM_INFINITY);
  CHECK(sq_push_bytes(lister, letters, sizeof letters) == SQ_FOUND && sq_closed_runs(lister, &runs, &count) == SQ_OK);
  CHECK(count == sizeof letters / 3 - 1);
  sq_free(lister);
}

int main(void) {
  static uint8_t block[BLOCK];
  EACH_ALGORITHM(algorithm) {
    sq_detector *detector = detector_with(algorithm);
    uint64_t length = 0;
    sq_status status;
    limit_memory(mapped_bytes() + ALLOWANCE);
    for (;; length += BLOCK) {
      CHECK(length < 100 * (uint64_t)ALLOWANCE);
      fill_with_thue(block, length, BLOCK);
      if ((status = sq_push_bytes(detector, block, BLOCK)) != SQ_OK) break;
    }
    CHECK(status == SQ_ERROR_MEMORY && length > 0 && sq_len(detector) == length);
    if (algorithm == SQ_ALGORITHM_AUTO) CHECK(sq_push(detector, UINT64_MAX) == SQ_ERROR_MEMORY && !sq_clone(detector));
    limit_memory(RLIM_INFINITY);
    CHECK(sq_push_bytes(detector, block, BLOCK) == SQ_OK && sq_push(detector, 8) == SQ_OK);
    block[0] = 9;
    CHECK(sq_push_bytes(detector, block, BLOCK) == SQ_OK && sq_push_bytes(detector, block, BLOCK) == SQ_FOUND);
    CHECK(first_is(detector, length + BLOCK + 1, BLOCK, 2 * BLOCK));
    sq_free(detector);
  }
  a_lister_that_runs_out_halfway();
}
