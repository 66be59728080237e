"""`summarize` against the definition, for every kind of corpus."""

import array
import random
import signal
import subprocess
import sys
import threading
import tracemalloc
from decimal import Decimal

import pytest
from definition import all_runs
from tools import run

np, pa, pl, pd = map(pytest.importorskip, ["numpy", "pyarrow", "polars", "pandas"])

KEYS = ["letters", "runs", "covered", "longest_start", "longest_period", "longest_length"]


def expected(texts, **rule):
    rows = []
    for text in ([] if text is None else list(text) for text in texts):
        runs = all_runs(text, **rule)
        covered = {at for start, _, length in runs for at in range(start, start + length)}
        longest = min(runs, key=lambda run: (-run[2], run[0]), default=(0, 0, 0))
        rows.append((len(text), len(runs), len(covered), *longest))
    return {key: [row[at] for row in rows] for at, key in enumerate(KEYS)}


@pytest.fixture(params=["small calls", "usual calls"])
def summarize(request, libsq, monkeypatch):
    """With small calls, a few short texts take several of them, and some count as very long."""
    if request.param == "small calls":
        for module in [libsq._packing, libsq._corpus]:
            monkeypatch.setattr(module, "TEXTS_A_CALL", 5)
        monkeypatch.setattr(libsq._packing, "_LETTERS_A_CALL", 24)
        monkeypatch.setattr(libsq._summarize, "_LONG_CALL", 27)
    return libsq.summarize


def corpus(letters, join=list, lengths=range(30)):
    dice = random.Random(1)
    texts = [join(dice.choices(letters, k=dice.choice(lengths))) for _ in range(40)]
    return [None if at % 13 == 5 else text for at, text in enumerate(texts)]


STRINGS, BLOBS = corpus("abababé€🦀", "".join), corpus(b"a\0\xff", bytes)
SIGNED = corpus([-128, 0, 127])
CASES = [
    *((STRINGS, kind) for kind in (pa.string(), pa.large_string())),
    (STRINGS, pa.dictionary(pa.int8(), pa.string())),
    *((BLOBS, kind) for kind in (pa.binary(), pa.large_binary())),
    (corpus(b"ab", bytes, [9]), pa.binary(9)),
    *((SIGNED, pa.list_(getattr(pa, f"int{bits}")())) for bits in (8, 16, 32, 64)),
    (corpus([2**64 - 1, 2**63, 2**32, 0]), pa.large_list(pa.uint64())),
    (corpus([1, 2**20], lengths=[9]), pa.list_(pa.int32(), 9)),
    (corpus([0, 1, None]), pa.list_(pa.int32())),
    (corpus([0.0, -0.0, 1.5]), pa.list_(pa.float32())),
    (corpus(["so", "it", "s"]), pa.list_(pa.string())),
    ([None, None], pa.null()),
    (["", None], pa.string()),
    ([[], None], pa.list_(pa.int8())),
]
# `make test-oldest` has a pyarrow without views.
if hasattr(pa, "list_view"):
    CASES += [(STRINGS, pa.string_view()), (BLOBS, pa.binary_view()), (SIGNED, pa.list_view(pa.int32()))]


@pytest.mark.parametrize(("texts", "kind"), CASES, ids=[str(kind) for _, kind in CASES])
def test_columns_with_slices_and_chunks(summarize, texts, kind):
    padded = pa.array([texts[0], *texts, texts[0]], kind)
    whole = padded[1:-1]
    chunked = pa.chunked_array([whole[:7], whole[:0], whole[7:]])
    columns = [texts, iter(texts), whole, chunked, list(whole), pd.Series(texts, dtype=object)]
    if "view" not in str(kind):
        columns.append(pd.Series(pd.arrays.ArrowExtensionArray(chunked)))
    if "list_view" not in str(kind):
        series = pl.Series(padded)[1:-1]
        columns.append(pl.concat([series[:7], series[:0], series[7:]], rechunk=False))
    for column in columns:
        assert summarize(column) == expected(texts), type(column)


@pytest.mark.parametrize("kind", ["str", "string[python]", "category"])
def test_pandas_strings(summarize, kind):
    column = pd.Series(STRINGS, dtype=kind, index=range(40, 0, -1))
    assert summarize(column) == summarize(column.array) == summarize(pd.Index(column)) == expected(STRINGS)


def test_polars_without_pyarrow(site):
    program = """
import sys
sys.modules["pyarrow"] = None
import libsq, polars
for texts in (["abab", None], [[7, 8, 7, 8], None]):
    print(libsq.summarize(polars.Series(texts))["covered"])
"""
    assert run(sys.executable, "-c", program, PYTHONPATH=site) == "[4, 0]\n" * 2


def test_a_null_inside_a_valid_scalar(summarize):
    column = pa.array(STRINGS)
    encoded = column.dictionary_encode(null_encoding="encode")
    assert encoded.null_count == 0
    wrapped = [
        encoded,
        pd.Series(pd.arrays.ArrowExtensionArray(encoded)),
        pa.RunEndEncodedArray.from_arrays(list(range(1, 41)), column),
        pa.UnionArray.from_sparse(pa.array([0] * 40, "int8"), [encoded]),
    ]
    for texts in wrapped:
        assert summarize(texts) == expected(STRINGS), type(texts)


def test_every_kind_of_missing_value(summarize):
    nans = [kind("nan") for kind in (float, Decimal, np.float16, np.float32, np.float64, np.longdouble)]
    times = [pd.NaT, np.datetime64("NaT", "s"), np.timedelta64("NaT", "s")]
    missing = [None, pd.NA, *nans, *times, pa.scalar(None), pa.scalar(float("nan"))]
    texts = [*missing, "abab"]
    for column in (texts, pd.Series(texts, dtype=object)):
        assert summarize(column) == expected([None] * len(missing) + ["abab"])
    for make in (np.array, pa.array, pl.Series, pd.Series):
        assert summarize(make(np.full(2, np.nan, "f4"))) == expected([None, None])
    for value in (1.5, np.float32(1), Decimal(1), np.datetime64(1, "s"), pd.Timestamp(1), pa.scalar(1.5)):
        with pytest.raises(TypeError, match="text 0: "):
            summarize([value])


def test_a_null_may_hide_anything(summarize):
    buffers = [b"\x05", array.array("i", [0, 2, 5, 7]), b"aa\xff\xff\xffbb"]
    column = pa.Array.from_buffers(pa.string(), 3, list(map(pa.py_buffer, buffers)))
    assert summarize(column) == expected(["aa", None, "bb"])
    with pytest.raises(ValueError, match=r"text 1: .* UTF-8"):
        summarize(pa.Array.from_buffers(pa.string(), 3, [None, *column.buffers()[1:]]))
    letters = pa.array([9, 1, 1, 2, 2, 3, 3])[1:]
    lists = pa.ListArray.from_arrays([0, 2, 4, 6], letters, mask=pa.array([False, True, False]))
    assert summarize(lists) == expected([[1, 1], None, [3, 3]])


@pytest.mark.parametrize("dtype", ["u1", "i2", ">i4", "u4", "i8", "f4", "?", "U2"])
def test_matrices(summarize, dtype):
    for length in (0, 9, 28):
        matrix = np.random.default_rng(1).integers(-1, 2, (12, length)).astype(dtype)
        for layout in (matrix, np.asfortranarray(matrix), matrix[::-2, ::2], matrix[:0], list(matrix)):
            assert summarize(layout) == expected(row.tolist() for row in layout)


def test_any_mixture_of_texts_and_the_rule(summarize):
    texts = [
        *STRINGS,
        *BLOBS,
        *SIGNED,
        "\ud800\ud800\udc00",
        [-1, 2**64 - 1, -1, 2**70],
        ["a", 97, "a", 97.0],
    ]
    texts += [array.array("h", [1, 2] * 9), [1] * 5000 + ["x", "x"], bytearray(b"aaa"), range(9), ()]
    random.Random(1).shuffle(texts)
    rule = {"exponent": 2.5, "min_period": 1, "max_period": 3, "min_length": 4}
    assert summarize(tuple(texts), **rule) == expected(texts, **rule)
    assert summarize([iter("abab")]) == expected(["abab"])
    assert summarize([]) == expected([])


def test_a_generator_may_reuse_its_buffer(summarize):
    def texts(buffer):
        for text in (b"aa", b"ab"):
            buffer[:] = text
            yield buffer

    assert summarize(texts(bytearray(2)))["runs"] == [1, 0]


class Grid:
    """As in `datasets`, an item is a row and a slice is a dict of columns."""

    shape = (1, 1)

    def __getitem__(self, index):
        return {"text": ["xx"][index]}


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        *((text, "is one: put it in a list") for text in ("abab", b"abab", pa.scalar("abab"))),
        *((make({"a": ["xx"]}), "one column") for make in (dict, pa.table, pl.DataFrame, pd.DataFrame)),
        (pa.record_batch([["xx"]], ["a"]), "one column"),
        (pa.table({"a": ["xx"]}).to_reader(), "one column"),
        (pl.LazyFrame({"a": ["xx"]}), "one column"),
        (np.array([("xx", "yy")], "U2,U2"), "one column"),
        (Grid(), "text 0: it is a row of a table"),
        (type("Dataset", (Grid,), {"column_names": ["text"]})(), "one column"),
        (["a"] * 11 + [7], "text 11: "),
        (dict(enumerate(["a", [[1], [1]]])).values(), "text 1: .*hashable"),
        ([{"text": "xx"}], "text 0: it is a row of a table"),
        (np.zeros((2, 2, 2)), "text 0: .*one dimension"),
        (pa.chunked_array([[[]] * 7, [[[1]]]], pa.list_(pa.list_(pa.int8()))), "text 7: "),
        (np.ma.array([[1, 1]], mask=[[0, 1]]), "hidden items"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_mistakes_are_named(summarize, texts, message):
    with pytest.raises(TypeError, match=message):
        summarize(texts)


CHAT = [{"role": "user", "content": "Why?"}, {"role": "assistant", "content": "Let me see. " * 60}]


@pytest.mark.parametrize("make", [pa.array, pl.Series])
@pytest.mark.parametrize("chat", [CHAT, [message["content"] for message in CHAT]], ids=["records", "strings"])
def test_chats_too_short_for_the_rule_get_a_warning(libsq, make, chat):
    with pytest.warns(UserWarning, match="each message or record is one letter, .* the 100 letters"):
        assert libsq.summarize(make([None, chat]), min_length=100)["letters"] == [0, 2]


@pytest.mark.filterwarnings("error")
def test_short_texts_and_repeated_messages_get_none(libsq):
    assert libsq.summarize(["a b", ["a", " b"], [1, 2], None], min_length=100)["runs"] == [0] * 4
    assert libsq.summarize(pa.array([CHAT, CHAT * 2]))["runs"] == [0, 1]


def test_a_bad_rule_is_refused_without_any_text(libsq):
    with pytest.raises(ValueError, match="at least 2"):
        libsq.summarize([], exponent=1.5)


def test_the_corpus_is_never_held_whole(libsq):
    text = "ab" * 50_000
    for texts in ([text] * 400, (text + str(at) for at in range(400)), pl.Series([text] * 400)):
        tracemalloc.start()
        runs, peak = libsq.summarize(texts, min_length=9)["runs"], tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert (runs, peak < 4_000_000) == ([1] * 400, True)


@pytest.mark.parametrize("length", [2**19, 2**19 + 1, 2**22 + 1, 2**24 + 1])
def test_a_long_text_is_neither_copied_nor_listed(libsq, length):
    text = (b"aabaac" * (length // 6 + 1))[:length]
    letters = np.frombuffer(text, "u1")
    runs = (length + 1) // 3
    answer = dict(zip(KEYS, ([value] for value in (length, runs, 2 * runs, 0, 1, 2)), strict=True))
    for texts in ([text], [letters], letters.reshape(1, -1), pa.array([text])):
        tracemalloc.start()
        summary, peak = libsq.summarize(texts, max_period=2), tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert (summary, peak < 1_000_000) == (answer, True), type(texts)


def test_long_texts_in_any_layout(summarize):
    letters = np.random.default_rng(1).integers(0, 2, 60).astype("i4")
    unaligned = np.frombuffer(b"\0" + letters.tobytes(), "i4", offset=1)
    texts = [letters[:3], letters, letters[::-2], unaligned, letters.astype(">i2"), letters[:3]]
    assert summarize(texts) == expected(text.tolist() for text in texts)


def test_a_long_text_where_no_thread_can_start(summarize, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert summarize(["aab" * 20]) == expected(["aab" * 20])


def test_other_threads_run_meanwhile(libsq):
    """With so long a switch interval, the main thread gets its turn only if the call lets go of the GIL."""
    interval, finished = sys.getswitchinterval(), []
    worker = threading.Thread(target=lambda: finished.append(libsq.summarize([b"abcacb" * 500_000] * 9)))
    sys.setswitchinterval(1000)
    try:
        worker.start()
        assert not finished
        worker.join()
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGINT to send")
def test_ctrl_c_ends_a_corpus_that_would_take_hours(site):
    # A job in the background inherits an order to ignore the signal.
    handler = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    work = "texts = ['abcacb' * 10**6] * 10**6; print(flush=True); libsq.summarize(texts)"
    program = f"{handler}; import libsq; {work}"
    command = [sys.executable, "-c", f"import sys; sys.path.insert(0, {str(site)!r}); {program}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in child.stderr.read()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs a timer that signals")
def test_ctrl_c_ends_one_text_that_would_take_hours(site):
    """The text is a terabyte of zeros, which takes no memory unless it is copied."""
    program = f"""
import mmap, signal, sys
sys.path.insert(0, {str(site)!r})
import libsq
text = mmap.mmap(-1, 2**40, mmap.MAP_PRIVATE, mmap.PROT_READ)
signal.signal(signal.SIGVTALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
try:
    libsq.summarize([text], max_period=9)
except KeyboardInterrupt:
    print(libsq.summarize(["aab"])["covered"])
"""
    assert subprocess.check_output([sys.executable, "-c", program], timeout=120) == b"[2]\n"
