"""Chooses how to pack many texts, and packs the columns of Arrow, pandas and polars."""

from array import array
from collections.abc import Iterable, Mapping
from itertools import compress, count
from typing import Any

from ._columns import unwrapper
from ._native import SQ_UTF8
from ._packing import TEXTS_A_CALL, Packed, Parts, cuts, of_list, of_matrix, offsets_of, one_by_one
from ._reading import source_of
from ._values import Reader, by_class, dimensions, lineage

_OF_TABLES = ("columns", "column_names", "colnames", "schema")


def packed_texts(texts: Any) -> Parts:
    kind = type(texts)
    if isinstance(texts, str | bytes | bytearray) or (unwrapper(kind) and isinstance(source_of(texts), str)):
        raise TypeError(f"summarize takes many texts, and this {kind.__name__} is one: put it in a list")
    if kind is list or kind is tuple:
        return of_list(texts, 0)
    if reader := _column_reader(kind):
        parts: Parts = reader(texts, 0)
        return parts
    if _is_table(texts):
        raise TypeError(f"summarize takes one column of a {kind.__name__}, such as table['text']")
    # A shape alone does not say that a slice holds rows.
    is_array = kind is memoryview or hasattr(kind, "__array__")
    return of_matrix(texts) if is_array and dimensions(texts) == 2 else one_by_one(texts, 0)


def _is_table(texts: Any) -> bool:
    """It asks the class, since a pandas column has an attribute for each of its labels."""
    if isinstance(texts, Mapping):
        return True
    if any(hasattr(type(texts), name) for name in _OF_TABLES):
        # Some columns, such as Dask's, share a base class with their tables.
        return getattr(texts, "ndim", None) != 1
    return "numpy.ndarray" in lineage(type(texts)) and texts.dtype.names is not None


def _of_arrow(column: Any, index: int) -> Parts:
    for chunk in getattr(column, "chunks", [column]):
        for at in range(0, len(chunk), TEXTS_A_CALL):
            yield from _of_arrow_array(chunk[at : at + TEXTS_A_CALL], index + at)
        index += len(chunk)


def _of_arrow_array(column: Any, index: int) -> Parts:
    """Reads its buffers in place. Arrow's columnar format specifies them."""
    is_in_memory = all(buffer is None or buffer.is_cpu for buffer in column.buffers())
    kind = lineage(type(column))[0].removeprefix("pyarrow.") if is_in_memory else ""
    if kind in ("StringViewArray", "BinaryViewArray"):
        lengths = memoryview(column.buffers()[1]).cast("B").cast("i")[4 * column.offset :: 4][: len(column)]
        plain = "large_string" if kind == "StringViewArray" else "large_binary"
        for start, stop in cuts(offsets_of(map(abs, lengths))):
            yield from _of_arrow_array(column[start:stop].cast(plain), index + start)
        return
    if not (found := _arrow_letters(column, kind)):
        yield from one_by_one(column, index)
        return
    offsets: Any
    if kind == "FixedSizeListArray":
        size = column.type.list_size
        offsets = array("q", [size * (column.offset + at) for at in range(len(column) + 1)])
        address = offsets.buffer_info()[0]
    else:
        buffer = column.buffers()[1]
        memory = memoryview(buffer).cast("B")
        whole = (
            memory[: len(memory) // 8 * 8].cast("q")
            if "Large" in kind
            else memory[: len(memory) // 4 * 4].cast("i")
        )
        offsets = whole[column.offset : column.offset + len(column) + 1]
        address = buffer.address + whole.itemsize * column.offset
    width = offsets.itemsize
    for start, stop in cuts(offsets):
        some = column[start:stop]
        if address % width:
            yield from one_by_one(some, index + start)
            continue
        nulls = list(compress(count(), some.is_null().to_pylist())) if some.null_count else ()
        size = offsets[stop] - offsets[start]
        yield Packed(*found, address + start * width, stop - start, width, (column, offsets), size, nulls)


def _arrow_letters(column: Any, kind: str) -> tuple[int, int, int] | None:
    """The address, the number and the width of the letters, if those are characters, bytes or integers."""
    if kind.removeprefix("Large") in ("StringArray", "BinaryArray"):
        buffer = column.buffers()[2]
        return (
            (buffer.address, buffer.size, SQ_UTF8 if "String" in kind else 1) if buffer is not None else None
        )
    if kind not in ("ListArray", "LargeListArray", "FixedSizeListArray"):
        return None
    values = column.values
    if "pyarrow.IntegerArray" not in lineage(type(values)) or values.null_count or not len(values):
        return None
    width = values.type.bit_width // 8
    address = values.buffers()[1].address + values.offset * width
    return None if address % width else (address, len(values), width)


def _of_pandas(column: Any, index: int) -> Parts:
    values = getattr(column, "array", column)
    if "pandas.ArrowExtensionArray" in lineage(type(values)):
        yield from _of_arrow(values.__arrow_array__(), index)
        return
    for at in range(0, len(values), TEXTS_A_CALL):
        yield from of_list(values[at : at + TEXTS_A_CALL].tolist(), index + at)


def _of_polars(column: Any, index: int) -> Parts:
    if not (lengths := _polars_measure(column)):
        yield from one_by_one(_polars_rows(column), index)
        return
    for at in range(0, len(column), TEXTS_A_CALL):
        some = column[at : at + TEXTS_A_CALL]
        # Converting copies, so it is done for one call at a time.
        for start, stop in cuts(offsets_of(lengths(some).fill_null(0).to_list())):
            try:
                converted = some[start:stop].to_arrow()
            except ImportError:
                yield from of_list(list(_polars_rows(some[start:stop])), index + at + start)
            else:
                yield from _of_arrow(converted, index + at + start)


def _polars_measure(column: Any) -> Reader | None:
    """What gives the lengths of its texts, if they are worth converting and this version of polars can."""
    kind = column.dtype.base_type().__name__
    if kind in ("List", "Array") and (
        not column.dtype.inner.is_integer() or "128" in str(column.dtype.inner)
    ):
        return None
    if kind not in _POLARS_LENGTHS:
        return None
    namespace, method = _POLARS_LENGTHS[kind]
    if not hasattr(getattr(column, namespace), method):
        return None
    return lambda some: getattr(getattr(some, namespace), method)()


def _polars_rows(column: Any) -> Iterable[Any]:
    """A row of a column of lists is a column itself, which keeps the nanoseconds of its times."""
    return map(column.__getitem__, range(len(column))) if column.dtype.is_nested() else column


_POLARS_LENGTHS = {
    "String": ("str", "len_bytes"),
    "Binary": ("bin", "size"),
    "List": ("list", "len"),
    "Array": ("arr", "len"),
}
_COLUMNS: dict[str, Any] = {
    **dict.fromkeys(["pyarrow.Array", "pyarrow.ChunkedArray"], _of_arrow),
    **dict.fromkeys(["pandas.Series", "pandas.Index", "pandas.ExtensionArray"], _of_pandas),
    "polars.Series": _of_polars,
    **dict.fromkeys(
        ["nanoarrow.Array", "nanoarrow.ArrayStream"],
        lambda column, index: one_by_one(column.iter_py(), index),
    ),
}
_column_reader = by_class(_COLUMNS)
