/* Many threads, each with its own detector, agree with one. */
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
  task->detector = detector_with(task->number % 3);
  for (uint64_t at = 0; at < LEAD - 1; at++) CHECK(sq_push(task->detector, thue(at)) == SQ_OK);
  CHECK(sq_push(task->detector, 5) == SQ_OK);
  for (uint64_t at = 0, period = period_of(task); at < 2 * period; at++)
    sq_push(task->detector, at % period ? thue(at % period) : 3ull << 2 * task->number);
  return NULL;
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
    uint64_t period = period_of(&alone);
    CHECK(first_is(alone.detector, LEAD, period, 2 * period) && first_is(jobs[i].detector, LEAD, period, 2 * period));
    sq_free(alone.detector);
    sq_free(jobs[i].detector);
  }
}
