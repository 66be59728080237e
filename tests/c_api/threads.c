/* Many threads, each with its own detector or lister, agree with one. */
#include "check.h"

#include <pthread.h>

enum { THREADS = 24, LEAD = 6000 };

typedef struct {
  uint32_t number;
  sq_detector *detector;
} job;

static uint64_t period_of(const job *task) { return 50 + 97 * task->number; }

static void *plant_square(void *argument) {
  job *task = argument;
  task->detector = task->number % 4 == 3 ? sq_new_lister() : detector_with(task->number % 4);
  for (uint64_t at = 0; at < LEAD - 1; at++) CHECK(sq_push(task->detector, thue(at)) == SQ_OK);
  CHECK(sq_push(task->detector, 5) == SQ_OK);
  for (uint64_t at = 0, period = period_of(task); at < 2 * period; at++)
    sq_push(task->detector, at % period ? thue(at % period) : 3ull << 2 * task->number);
  return NULL;
}

static bool has_square(const sq_detector *detector, uint64_t period) {
  const sq_match *runs;
  size_t count;
  if (sq_open_runs(detector, &runs, &count) != SQ_OK) return first_is(detector, LEAD, period, 2 * period);
  return count == 1 && runs->start == LEAD && runs->period == period;
}

int main(void) {
  job jobs[THREADS];
  pthread_t threads[THREADS];
  /* The threads go first, so that they race for the choice of code path. */
  for (uint32_t i = 0; i < THREADS; i++) {
    jobs[i].number = i;
    CHECK(!pthread_create(&threads[i], NULL, plant_square, &jobs[i]));
  }
  for (uint32_t i = 0; i < THREADS; i++) {
    job alone = {i, NULL};
    CHECK(!pthread_join(threads[i], NULL));
    plant_square(&alone);
    CHECK(has_square(alone.detector, period_of(&alone)) && has_square(jobs[i].detector, period_of(&alone)));
    sq_free(alone.detector);
    sq_free(jobs[i].detector);
  }
}
