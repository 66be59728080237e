"""Times the recipes of docs/corpora.md beside one process. Each reads Parquet, and writes the rows it keeps.

Usage: corpora.py WHEEL. `make bench-corpora` runs this.
"""

import os
import re
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

ROWS = 400_000


def main(wheel: Path) -> None:
    shutil.unpack_archive(wheel, "site", "zip")
    sys.path.insert(0, os.path.abspath("site"))
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    import datasets
    import libsq
    import pyarrow
    import pyarrow.parquet as pq
    from bindings import race
    from many_texts import cut, python_source

    recipes: dict[str, Any] = {}
    page = (Path(__file__).parents[1] / "docs/corpora.md").read_text("utf-8")
    for block in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        # Each has globals of its own, since `datasets` pickles those of its functions.
        names: dict[str, Any] = {}
        exec(block, names)
        recipes.update(names)
    documents = cut(python_source(), 1250)
    table = pyarrow.table({"text": (documents * (1 + ROWS // len(documents)))[:ROWS]})
    pq.write_to_dataset(
        table, "corpus", max_rows_per_file=ROWS // 8, row_group_size=5000, use_dictionary=False
    )
    files = sorted(map(str, Path("corpus").iterdir()))
    datasets.disable_caching()
    datasets.disable_progress_bars()
    spark = recipes["session_with_libsq"](wheel, "local-cluster[2,1,2048]")

    def one_process() -> None:
        with pq.ParquetWriter("one.parquet", table.schema) as out:
            for batch in (batch for file in files for batch in pq.ParquetFile(file).iter_batches(5000)):
                summary = libsq.summarize(batch["text"], exponent=3, min_length=100)
                pairs = zip(summary["covered"], summary["letters"], strict=True)
                out.write(batch.filter(pyarrow.array([2 * part <= whole for part, whole in pairs], "bool")))

    def with_datasets() -> None:
        with TemporaryDirectory(dir=".") as cache:
            dataset = datasets.Dataset.from_parquet(files, cache_dir=cache)
            recipes["filter_with_datasets"](dataset, 2).to_parquet("datasets.parquet")

    def with_spark() -> None:
        recipes["filter_with_spark"](spark.read.parquet("corpus")).write.parquet("spark", mode="overwrite")

    times = race(
        one_process,
        lambda: recipes["filter_with_polars"]("corpus", "polars.parquet"),
        with_datasets,
        with_spark,
        rounds=3,
    )
    spark.stop()
    for name, seconds in zip(["One process", "Polars", "datasets", "Spark"], times, strict=True):
        print(f"{name}: {ROWS / seconds:,.0f} rows a second, {times[0] / seconds:.2f} times one process")


if __name__ == "__main__":
    path = Path(sys.argv[1]).resolve()
    with TemporaryDirectory() as folder:
        os.chdir(folder)
        main(path)
