"""A text file that is too large is refused before it is held in memory."""

import tracemalloc

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.options import DataOptions
from antoine_db.readers.tables import read_data_table
from antoine_db.readers.tables.formats import size_limits


@pytest.mark.parametrize(("size", "expected"), [(size_limits.MOST_BYTES + 1, "512 MiB"), (100 * 2**20, "in a line")])
def test_a_huge_file_is_refused_in_little_memory(tmp_path, size, expected):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(size)
    tracemalloc.start()
    try:
        with pytest.raises(AntoineDBError, match=expected):
            read_data_table(tmp_path / "huge.csv", DataOptions())
        assert tracemalloc.get_traced_memory()[1] < 20 * 2**20
    finally:
        tracemalloc.stop()


def test_rows_are_limited(data):
    with pytest.raises(AntoineDBError, match="the limit is 2,000,000 rows"):
        data("1,2\n" * (size_limits.MOST_ROWS + 1))


@pytest.mark.parametrize("gap", [",", " "])
@pytest.mark.parametrize(("width", "height", "limit"), [(17_000, 3, "columns"), (100, 2_000, "cells")])
def test_text_past_a_limit_is_refused_before_it_is_decoded(data, monkeypatch, gap, width, height, limit):
    monkeypatch.setattr(size_limits, "MOST_CELLS", 100_000)
    with pytest.raises(AntoineDBError, match=f"the limit is .* {limit}"):
        data((f"1{gap}" * width + "\n") * height, encoding="no such encoding")
