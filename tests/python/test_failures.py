"""What is left after an error, an interrupt, or a call from within a call."""

import asyncio
import itertools
import signal
import sys

import pytest
from definition import all_runs, fields

pytest_plugins = ["small_batches"]

KINDS = ["Detector", "Lister"]


def state(holder):
    if hasattr(holder, "first"):
        return len(holder), holder.first(), holder.forbidden()
    return len(holder), holder.closed_runs(), holder.open_runs()


def failing(letters, error):
    yield from letters
    raise error


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("history", [None, 0])
@pytest.mark.parametrize("count", [1, 20, 200])
def test_a_failed_extend_changes_nothing(libsq, small_batches, kind, history, count):
    holder = getattr(libsq, kind)(history=history, max_period=20)
    holder.extend([1, 2, 1] if kind == "Detector" else [1, 1, 2, 3] * 9)
    before, twin = state(holder), holder.copy()
    errors = [OSError, SystemExit, KeyboardInterrupt, GeneratorExit, asyncio.CancelledError]
    failures = [(failing(["word"] * count, error), error) for error in errors]
    for data, error in [(["a"] * count + [[]], TypeError), *failures]:
        with pytest.raises(error):
            holder.extend(data)
        assert state(holder) == before
    assert (holder.push(2), state(holder)) == (twin.push(2), state(twin))


@pytest.mark.parametrize("count", [1, 200])
def test_a_failed_extend_leaves_the_alphabet_open(libsq, small_batches, count):
    detector = libsq.Detector()
    with pytest.raises(TypeError):
        detector.extend(["a"] * count + [[]])
    assert detector._sq_text.alphabet is libsq._alphabet.EMPTY


def test_a_failed_rollback_keeps_the_closed_runs(libsq, small_batches):
    lister = libsq.Lister()
    lister.extend("aab" * 20)
    before = state(lister)
    with pytest.raises(ValueError, match="history"):
        lister.pop()
    assert state(lister) == before


def interrupted(call, data, step):
    """Whether the call lasted long enough to be interrupted at this one of the places where Python looks."""
    steps = itertools.count()

    def interrupt(frame, event, argument):
        looks = event in ("call", "c_return") and frame.f_code.co_name != "__del__"
        if looks and "libsq" in frame.f_globals["__name__"] and next(steps) == step:
            raise KeyboardInterrupt

    sys.setprofile(interrupt)
    try:
        call(data)
    except KeyboardInterrupt:
        return True
    finally:
        sys.setprofile(None)
    return False


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("history", [None, 0])
@pytest.mark.parametrize("data", ["aab" * 16, [*"aab" * 6, 1, 1, *["word", 1] * 14]], ids=["bulk", "objects"])
def test_an_interrupt_anywhere_leaves_a_sound_text(libsq, small_batches, history, data):
    lengths, runs = set(), all_runs(data)
    for step in itertools.count():
        lister = libsq.Lister(history=history)
        if not interrupted(lister.extend, data, step):
            break
        lengths.add(len(lister))
        closed = list(lister.closed_runs())
        lister.extend(data[len(lister) :])
        assert list(map(fields, [*closed, *lister.closed_runs(), *lister.open_runs()])) == runs, step
    assert lengths - {0, len(data)} == (set() if history is None else {16, 32})


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs a timer that signals")
def test_long_calls_answer_signals(libsq):
    detector, letters, seen = (
        libsq.Detector(exponent="101/100", min_period=10**6),
        bytes(range(256)) * 4000,
        set(),
    )
    handler = signal.signal(signal.SIGALRM, lambda *_: seen.add(len(detector)))
    signal.setitimer(signal.ITIMER_REAL, 1e-4, 1e-4)
    try:
        detector.extend(letters * 8)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
    assert seen - {0, len(detector)}


@pytest.mark.parametrize("kind", KINDS)
def test_a_generator_that_resets_the_text(libsq, small_batches, kind):
    holder = getattr(libsq, kind)()

    def words(count):
        yield from (f"before {number}" for number in range(count))
        holder.reset()
        yield from (f"after {number}" for number in range(count))

    holder.push("word")
    assert (bool(holder.extend(words(1))), len(holder)) == (False, 2)
    with pytest.raises(RuntimeError, match="within its own"):
        holder.extend(words(200))
    assert len(holder) == 2


@pytest.mark.parametrize("change", [lambda d: d.push(1), lambda d: d.extend("ab"), lambda d: d.pop()])
def test_a_letter_cannot_change_the_text_while_it_is_looked_up(libsq, change):
    class Meddler:
        def __hash__(self):
            return hash(1)

        def __eq__(self, other):
            change(detector)

    detector = libsq.Detector()
    detector.push(1)
    with pytest.raises(RuntimeError, match="within its own"):
        detector.push(Meddler())
    assert (len(detector), fields(detector.push(1))) == (1, (0, 1, 2))
