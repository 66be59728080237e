"""A long list of runs is built and measured without an object for each."""

import tracemalloc


def with_peak(call):
    tracemalloc.start()
    try:
        return call(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_covered_holds_nothing(libsq):
    covered, peak = with_peak(libsq.runs("aabaac" * 10_000, max_period=2).covered)
    assert (covered, peak < 10_000) == (40_000, True)


def test_runs_from_matches_hold_little_but_the_result(libsq):
    runs = libsq.runs("aabaac" * 10_000, max_period=2)
    copy, peak = with_peak(lambda: libsq.Runs(iter(runs)))
    assert (copy, peak < 30 * len(runs)) == (runs, True)
