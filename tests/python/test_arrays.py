"""Arrays and their scalars count by value. The stand-ins follow the protocols of the real packages.

`make test-clients` tries those themselves.
"""

import pytest
from definition import fields

np = pytest.importorskip("numpy")
pytest_plugins = ["small_batches"]

SQUARE = (0, 2, 4)


class Tensor:
    """Like torch's: no buffer, and it hashes by identity."""

    def __init__(self, values):
        self._array = np.asarray(values)
        self.ndim, self.shape = self._array.ndim, self._array.shape

    def __array__(self):
        return self._array

    def __hash__(self):
        return id(self)

    def __len__(self):
        return len(self._array)

    def __getitem__(self, index):
        return type(self)(self._array[index])

    def __index__(self):
        return self._array.reshape(()).__index__()

    def item(self):
        return self._array.item()

    def tolist(self):
        return self._array.tolist()


class DeviceTensor(Tensor):
    def __array__(self):
        raise TypeError("copy the tensor to the host first")


class Unhashable(Tensor):
    """Like JAX's."""

    __hash__ = None


class ArrowScalar:
    def __init__(self, value):
        self._value = value

    def as_py(self):
        return self._value


class ArrowArray:
    def __init__(self, values):
        self._values, self.null_count = values, values.count(None)

    def __array__(self):
        """Shows what lies under a null, as a chunked dictionary does."""
        return np.array([0 if value is None else value for value in self._values])

    def __iter__(self):
        return map(ArrowScalar, self._values)

    def to_pylist(self):
        return self._values


class OnlyArray:
    def __init__(self, values):
        self._values = values

    def __array__(self):
        return np.array(self._values)


class OnlyIndex:
    def __init__(self, value):
        self._value = value

    def __index__(self):
        return self._value


ARRAYS = [Tensor, DeviceTensor, Unhashable, ArrowArray]


@pytest.mark.parametrize("make", [*ARRAYS, OnlyArray])
@pytest.mark.parametrize("values", [[7, 8, 7, 8], [-1, 8, -1, 8], [0.5, 8, 0.5, 8], [True, False] * 2])
def test_arrays(libsq, make, values):
    for data in [make(values)] if make is OnlyArray else [make(values), list(make(values))]:
        assert fields(libsq.find(data)) == fields(libsq.runs(data)[0]) == SQUARE
        assert libsq.critical_exponent(data) == 2
        detector = libsq.Detector(min_period=4)
        detector.extend(values)
        assert fields(detector.extend(data)) == (0, 4, 8)


@pytest.mark.parametrize("make", [Tensor, Unhashable, ArrowScalar, OnlyIndex, np.array, np.ma.array])
def test_scalars(libsq, make):
    detector, lister = libsq.Detector(), libsq.Lister()
    assert [fields(detector.push(letter)) for letter in [make(7), 8, 7, make(8)]] == [None] * 3 + [SQUARE]
    assert [lister.push(make(7)), lister.push(make(7))] == [False, True]
    assert fields(libsq.find(map(make, [7, 8, 7, 8]))) == SQUARE
    assert fields(libsq.find([("call", make(7)), ("call", 7)])) == (0, 1, 2)


def test_long_arrays_are_listed_in_slices(libsq, small_batches):
    assert fields(libsq.find(DeviceTensor([*range(50)] * 2))) == (0, 50, 100)


def test_a_conversion_that_loses_values_is_not_used(libsq):
    assert libsq.find(ArrowArray([0, None])) is None
    assert libsq.find(ArrowArray([2**60, 2**60 + 1, 0.5])) is None


BATCH = [[7, 8], [7, 8]]
HIDDEN = np.ma.array([7, 7, 8], mask=[0, 1, 0])


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        *[(make(BATCH), "one row of a batch") for make in [*ARRAYS, OnlyArray, np.array, list]],
        *[(list(make(BATCH)), "one row of a batch") for make in [Tensor, Unhashable, np.array]],
        ([Tensor([7]), Tensor([7])], "one row of a batch"),
        ([OnlyArray([7]), OnlyArray([7])], "one row of a batch"),
        (np.array(BATCH, object), "one row of a batch"),
        (Tensor(7), "a scalar goes to push"),
        (np.timedelta64(1, "D"), "a scalar goes to push"),
        *[(data, "compressed") for data in [HIDDEN, HIDDEN.astype(float), list(HIDDEN)]],
        ([np.ma.array(7, mask=True)], "compressed"),
    ],
)
def test_what_cannot_be_read_by_value_says_what_to_pass(libsq, data, advice):
    for call in [libsq.find, libsq.runs, libsq.critical_exponent, libsq.Detector().extend]:
        with pytest.raises(TypeError, match=advice):
            call(data)


def test_a_masked_array_that_hides_nothing(libsq):
    assert fields(libsq.find(np.ma.array([7, 8, 7, 8], mask=False))) == SQUARE


def test_objects_that_only_look_like_arrays_keep_their_identity(libsq):
    class Node:
        shape = "circle"

        def item(self, index):
            return index

    node = Node()
    assert fields(libsq.find([Node(), node, node])) == (1, 1, 2)


@pytest.mark.parametrize("dtype", ["i1", ">i2", "u2", "i4", ">u4", "i8", "u8"])
def test_arrays_of_many_batches(libsq, dtype):
    values = np.random.default_rng(1).integers(-100, 100, 70_000).astype(dtype)
    unaligned = np.frombuffer(b"\0" + values.tobytes(), dtype, offset=1)
    for data in [values, values[::-1], unaligned]:
        detector = libsq.Detector(min_period=len(data))
        detector.extend(data)
        assert fields(detector.extend(data.tolist())) == (0, len(data), 2 * len(data))
