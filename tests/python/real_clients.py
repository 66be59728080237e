"""Torch, JAX, Sage, Dask and nanoarrow, which the quick tests lack. `make test-clients` runs this file."""

import dask.dataframe
import jax.numpy as jnp
import nanoarrow
import numpy as np
import pyarrow as pa
import pytest
import torch
from definition import fields

ARRAYS = {
    "torch": torch.tensor,
    "torch, 16 bits": lambda values: torch.tensor(values, dtype=torch.int16),
    "torch, strided": lambda values: torch.tensor([values, values]).T.contiguous()[:, 0],
    "torch, with a gradient": lambda values: torch.tensor(values, dtype=torch.float, requires_grad=True),
    "torch, bfloat16": lambda values: torch.tensor(values, dtype=torch.bfloat16),
    "JAX": jnp.array,
    "JAX, bfloat16": lambda values: jnp.array(values, dtype=jnp.bfloat16),
}


@pytest.mark.parametrize("name", ARRAYS)
def test_arrays_and_their_scalars(libsq, name):
    values = [7, -8, 7, -8]
    array = ARRAYS[name](values)
    for data in [array, list(array)]:
        assert fields(libsq.find(data)) == fields(libsq.runs(data)[0]) == (0, 2, 4)
        assert libsq.critical_exponent(data) == 2
        detector = libsq.Detector(min_period=4)
        detector.extend(values)
        assert fields(detector.extend(data)) == (0, 4, 8)
    assert list(map(libsq.Lister().push, array)) == [False, False, False, True]


def test_sage_s_numbers(libsq):
    import sage.all__sagemath_combinat as sage

    half = sage.QQ(1) / 2
    assert fields(libsq.find([half, sage.Integer(2), sage.QQ(2) / 4, 2])) == (0, 2, 4)
    assert libsq.find([half, sage.GF(3)(1), sage.QQ(1) / 3]) is None
    for exponent, length in [(sage.Integer(3), 6), (5 * half, 5), (sage.RR(2.5), 5)]:
        assert (
            libsq.find(sage.Word("abababab"), exponent=exponent, min_period=sage.Integer(2)).length == length
        )


@pytest.mark.parametrize("make", [torch.tensor, jnp.array])
def test_batches_are_refused(libsq, make):
    with pytest.raises(TypeError, match="one row of a batch"):
        libsq.find(make([[7, 8], [7, 8]]))


@pytest.mark.parametrize("name", ARRAYS)
def test_summarize_takes_a_batch(libsq, name):
    stack = torch.stack if "torch" in name else jnp.stack
    batch = stack([ARRAYS[name](row) for row in ([7, -8, 7, -8], [1, 2, 3, 3])])
    assert libsq.summarize(batch)["covered"] == [4, 2]


def test_pushing_the_likeliest_token(libsq):
    for logits in [torch.tensor([0.1, 0.9]), jnp.array([0.1, 0.9]), np.array([0.1, 0.9])]:
        detector = libsq.Detector()
        assert (detector.push(logits.argmax()), fields(detector.push(logits.argmax()))) == (None, (0, 1, 2))
        with pytest.raises(TypeError, match="unhashable"):
            detector.push(logits[None].argmax(-1))


@pytest.mark.parametrize("make", [torch.tensor, jnp.array])
def test_a_batch_takes_tensors(libsq, make):
    batch = libsq.Batch(2, history=1)
    assert batch.push(make([[0, 3], [0, 2]])[:, 1]) == [False, False]
    assert batch.push(list(make([3, 1]))) == [True, False]
    assert batch.truncate(make([1, 2])) == [False, False]
    batch.select(make([1, 1, 0]))
    assert batch.extend(make(0), make([2, 1]))
    assert batch.forbidden() == ([0, 0, 1, 2], [1, 2, 1, 3])
    for bad in [make([1.0, 2.0, 3.0]), make([True, False, True]), list(make([True, False, True]))]:
        with pytest.raises(TypeError, match="row 0"):
            batch.select(bad)
    with pytest.raises(TypeError, match="one column"):
        batch.push(make([[1], [2], [3]]))


@pytest.mark.parametrize("kind", [torch.float16, torch.bfloat16, torch.float32])
def test_a_batch_masks_a_tensor(libsq, kind):
    batch, scores = libsq.Batch(4), torch.zeros(4, 3, dtype=kind)
    batch.mask(scores)
    assert not scores.any()
    batch.push(torch.tensor([2, 0, -1, 1], dtype=torch.int32))
    scores[3, 0], scores[3, 2] = -torch.inf, torch.finfo(kind).min
    batch.mask(scores)
    assert scores.isinf().nonzero().tolist() == [[0, 2], [1, 0], [3, 0]]
    for bad, cause in [
        (jnp.zeros((4, 3)), "use the pairs"),
        (torch.zeros(4, 3, dtype=int), "floating-point"),
    ]:
        with pytest.raises(TypeError, match=cause):
            batch.mask(bad)


def test_columns_of_dask_and_nanoarrow(libsq):
    texts = ["abab", None, "xaaa"]
    frame = dask.dataframe.from_dict({"text": texts}, npartitions=2)
    for column in [
        frame["text"],
        nanoarrow.Array(texts, nanoarrow.string()),
        nanoarrow.ArrayStream(pa.array(texts)),
    ]:
        assert libsq.summarize(column)["covered"] == [4, 0, 3]
    assert libsq.summarize(nanoarrow.Array(pa.array([[7, 7, 8]])))["covered"] == [2]
    for table in [frame, nanoarrow.Array(pa.table({"text": texts}))]:
        with pytest.raises(TypeError, match=r"one column|one of its fields"):
            libsq.summarize(table)
