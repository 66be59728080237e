"""The recipes of docs/corpora.md on real engines. `make test-clients` runs this file."""

import os
import random
import sys
from pathlib import Path

import datasets
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from recipes import recipe
from tools import ROOT, run


@pytest.fixture
def corpus(libsq, tmp_path, monkeypatch):
    """A folder of Parquet files, and the rows that one process keeps by `runs`."""
    monkeypatch.chdir(tmp_path)
    dice, words = random.Random(1), ["so", "then", "réponse", "日本", "🦀", "wait"]
    texts = [
        " ".join(dice.choices(words, k=dice.randrange(30)) + ["no"] * dice.randrange(60))
        for _ in range(20_000)
    ]
    table = pa.table({"id": range(len(texts) + 1), "text": [*texts, None]})
    pq.write_to_dataset(table, "corpus", max_rows_per_file=2501, row_group_size=1000)
    kept = [
        at
        for at, text in enumerate([*texts, ""])
        if 2 * libsq.runs(text, exponent=3, min_length=100).covered() <= len(text)
    ]
    assert 3000 < len(kept) < 15_000
    return tmp_path / "corpus", kept


def test_polars(corpus):
    recipe("corpora", "filter_with_polars")["filter_with_polars"](corpus[0], "out.parquet")
    assert sorted(pq.read_table("out.parquet")["id"].to_pylist()) == corpus[1]


def test_datasets(libsq, corpus):
    dataset = datasets.Dataset(pq.read_table(corpus[0]))
    kept = recipe("corpora", "filter_with_datasets")["filter_with_datasets"](dataset, 2)
    assert sorted(kept["id"]) == corpus[1]
    summarize, plain = libsq.summarize, kept.select_columns(["id", "text"])
    plain = plain.map(lambda batch: summarize(batch["text"], exponent=3, min_length=100), batched=True)
    assert plain.to_dict() == kept.to_dict()


@pytest.mark.parametrize("form", [None, "numpy", "arrow", "pandas"])
def test_a_whole_dataset_is_refused_and_its_column_is_read(libsq, form):
    dataset = datasets.Dataset.from_dict({"text": ["abab", None], "id": [1, 2]}).with_format(form)
    for table in (dataset, dataset.data, dataset.to_iterable_dataset(), datasets.DatasetDict(train=dataset)):
        with pytest.raises(TypeError, match="one column"):
            libsq.summarize(table)
    assert libsq.summarize(dataset["text"])["covered"] == [4, 0]


def test_spark_with_two_executors_and_the_wheel(corpus, tmp_path, monkeypatch):
    run("make", "wheel", f"WHEEL_OUT={tmp_path}", cwd=ROOT)
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    monkeypatch.setenv("PYSPARK_PYTHON", sys.executable)
    names = recipe("corpora", "filter_with_spark")
    spark = names["session_with_libsq"](*tmp_path.glob("*.whl"), "local-cluster[2,1,1024]")

    def where(batches):
        import libsq

        for _ in batches:
            yield pa.record_batch({"package": [os.path.abspath(libsq.__file__)]})

    try:
        while len(spark.sparkContext.statusTracker()._jtracker.getExecutorInfos()) < 3:
            spark.range(1).count()
        frame = spark.read.parquet(str(corpus[0])).repartition(16)
        assert sorted(row.id for row in names["filter_with_spark"](frame).collect()) == corpus[1]
        packages = {Path(row.package) for row in frame.mapInArrow(where, "package string").collect()}
        assert recipe("words", "count_with_spark")["count_with_spark"](spark, 30) == 34422
    finally:
        spark.stop()
    # Each executor has unpacked a copy of its own.
    assert [package.parts[-3] for package in packages] == ["libsq-site"] * 2
