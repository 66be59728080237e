"""The recipes of docs/corpora.md, as far as they need only polars and Arrow. real_engines.py has the rest."""

import pytest
from recipes import recipe

pa, pl = map(pytest.importorskip, ["pyarrow", "polars"])

CODE = "".join(f"{' ' * 36}option_{number}=None,\n" for number in range(20))
TABLE = "".join(f"+{'-' * 70}+\n| {word:68} |\n" for word in ["one", "two", "three", "four"])
LOOP = "The answer is 4. " + "Wait, let me check that once more, to be sure. " * 3
CASES = {
    "good text and a loop": ([CODE, LOOP, TABLE, None], [CODE, TABLE, None]),
    "only loops": ([LOOP], []),
    "only nulls": ([None], [None]),
    "no rows": ([], []),
}


@pytest.fixture(params=CASES)
def case(request, libsq, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts, kept = CASES[request.param]
    return pa.table({"text": pa.array(texts, "string")}), kept


def test_polars(case):
    table, kept = case
    pl.from_arrow(table).write_parquet("in.parquet")
    recipe("corpora", "filter_with_polars")["filter_with_polars"]("in.parquet", "out.parquet")
    assert pl.read_parquet("out.parquet")["text"].to_list() == kept


def test_a_batch_of_datasets(case):
    table, kept = case
    assert recipe("corpora", "kept_rows")["kept_rows"](table)["text"].to_pylist() == kept


def test_chats(libsq):
    chats = [[{"role": "user", "content": text}, {"role": "tool", "content": None}] for text in (CODE, LOOP)]
    joined = recipe("corpora", "joined_contents")["joined_contents"](pl.Series([*chats, None]))
    assert joined.to_list() == [CODE, LOOP, None]
