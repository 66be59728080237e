"""No Python program can crash the interpreter. Each runs in a process of its own."""

import os
import sys
import textwrap

import pytest
from tools import run

PROGRAMS = {
    "closed": """
        with libsq.Detector() as detector:
            detector.extend("abc")
        detector.close()
        calls = [len, libsq.Detector.pop, libsq.Detector.forbidden, libsq.Detector.copy, lambda d: d.push(1)]
        assert all(raises(ValueError, call, detector) for call in calls)
    """,
    "closed by its own letter": """
        detector = libsq.Detector()
        class Treacherous:
            def __hash__(self):
                detector.close()
                return 1
        detector.extend([Treacherous()] * 1000)
        assert raises(ValueError, len, detector)
    """,
    "used by a finalizer": """
        class Last:
            def __del__(self):
                outcomes.append(raises(ValueError, self.detector.push, 1) or len(self.detector) == 1)
        outcomes = []
        detector = libsq.Detector()
        last = Last()
        last.detector, last.cycle = detector, last
        del detector, last
        gc.collect()
        assert outcomes == [True]
    """,
    "shared between threads": """
        detector = libsq.Detector()
        def work(number):
            for block in range(30):
                start = (30 * number + block) * 20_000
                assert detector.extend(array.array("I", range(start, start + 20_000))) is None
                detector.forbidden(), detector.push(("mark", number, block)), detector.pop()
        with ThreadPoolExecutor(6) as pool:
            list(pool.map(work, range(6)))
        assert len(detector) == 6 * 30 * 20_000
    """,
    "closed and remade during calls": """
        detector, letters = libsq.Detector(), array.array("I", range(200_000))
        calls = [lambda: detector.extend(letters), detector.copy, detector.close, detector.__init__]
        def work(number):
            for call in calls * 200:
                raises(ValueError, call)
        with ThreadPoolExecutor(4) as pool:
            assert len(list(pool.map(work, range(4)))) == 4
    """,
    "buffer resized during a call": """
        letters = array.array("I", range(3_000_000))
        with ThreadPoolExecutor(1) as pool:
            finding = pool.submit(libsq.find, letters)
            while not finding.done():
                raises(BufferError, letters.extend, range(len(letters), len(letters) + 1000))
        assert finding.result() is None
    """,
    "forked while other threads hold the locks": """
        pushing, reading, idle = libsq.Lister(), libsq.Detector(), libsq.Detector()
        arrived, forked = threading.Barrier(3), threading.Event()
        def stalling(count):
            yield from range(count)
            arrived.wait(), forked.wait()
        with ThreadPoolExecutor(2) as pool:
            pool.submit(pushing.extend, stalling(20_000)), pool.submit(reading.extend, stalling(1))
            arrived.wait()
            warnings.simplefilter("ignore", DeprecationWarning)
            if (child := os.fork()) == 0:
                signal.alarm(20)
                is_sound = raises(RuntimeError, len, pushing) and reading.extend("aa") and idle.extend("aa")
                os._exit(not is_sound)
            forked.set()
        assert (os.waitpid(child, 0)[1], len(pushing), len(reading)) == (0, 20_000, 1)
    """,
    "a batch shared between threads": """
        batch = libsq.Batch(4, max_period=50)
        def work(row):
            for request in range(200):
                batch.reset(row, exponent=3)
                batch.extend(row, range(request))
                batch.select(range(4)), batch.forbidden()
                batch.push([7 if each == row else None for each in range(4)])
                assert batch.length(row) == request + 1
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(work, range(4)))
    """,
    "a batch changed by its own token": """
        batch = libsq.Batch(2)
        class Treacherous:
            def __index__(self):
                batch.select([None])
                gc.collect()
                return 1
        batch.push([Treacherous(), 2])
        assert (len(batch), batch.length(0)) == (1, 0)
    """,
    "a batch used by a finalizer": """
        class Last:
            def __del__(self):
                outcomes.append(raises(ValueError, self.batch.push, [1, 2]))
        outcomes, batch, last = [], libsq.Batch(2), Last()
        last.batch, last.cycle = batch, last
        del batch, last
        gc.collect()
        assert outcomes == [True]
    """,
    "a batch out of memory": """
        import resource
        batch, letters = libsq.Batch(2), array.array("Q", range(2**40, 2**40 + 4_000_000))
        batch.extend(1, letters)
        with open("/proc/self/statm") as sizes:
            limit = int(sizes.read().split()[0]) * resource.getpagesize() + 8_000_000
        before = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (limit, before[1]))
        assert raises(MemoryError, batch.extend, 0, letters) and raises(MemoryError, batch.select, [1, 1, 1])
        resource.setrlimit(resource.RLIMIT_AS, before)
        assert (len(batch), batch.length(0), batch.push([1, letters[-1]])) == (2, 0, [False, True])
    """,
    "out of memory": """
        import resource
        detector, letters = libsq.Detector(), array.array("Q", range(2**40, 2**40 + 4_000_000))
        with open("/proc/self/statm") as sizes:
            limit = int(sizes.read().split()[0]) * resource.getpagesize() + 8_000_000
        before = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (limit, before[1]))
        assert raises(MemoryError, libsq.find, letters) and raises(MemoryError, detector.extend, letters)
        resource.setrlimit(resource.RLIMIT_AS, before)
        assert (len(detector), detector.extend(letters)) == (0, None)
    """,
}

PRELUDE = """
import array, gc, os, signal, threading, warnings, libsq
from concurrent.futures import ThreadPoolExecutor

def raises(error, call, *arguments):
    try:
        call(*arguments)
    except error:
        return True
    return False
"""


@pytest.mark.parametrize("name", PROGRAMS)
def test_program(site, name):
    if ("fork" in name and not hasattr(os, "fork")) or ("memory" in name and sys.platform != "linux"):
        pytest.skip("this system cannot bring that about")
    program = PRELUDE + textwrap.dedent(PROGRAMS[name]) + "print('done')"
    assert run(sys.executable, "-X", "dev", "-c", program, PYTHONPATH=site) == "done\n"
