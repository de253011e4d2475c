"""Whatever a file or a cell holds, it is read or it gets a clear error."""

import contextlib

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from antoine_db.core.equations.units import find_unit, parse_quantity
from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.cells.headers import read_header
from antoine_db.readers.tables.cells.numbers import read_number, split_range

HEADERS = "T p A B C D Tmin Tmax T/K p/kPa T/°C ln(p/Pa) u(p) u(T)/% name CAS phase convention range unit status"
VALUES = "water ethanol liquid Total K °C bar barg ln,Pa,K 1 0 -5 1,5 1,234 1.234 1e999 1e-320 1e308 3±1 5K 20-30 7(2)"
MARKS = "2×10-3 - n/a # % \" ' ( ) / = : to 10^3 \x00 ٣ ² sep=;"
WORDS = f"{HEADERS} {VALUES} {MARKS}".split()
cells = st.one_of(st.sampled_from(WORDS), st.sampled_from(["", "300", "3.5", "12"]), st.text(max_size=4))
tables = st.builds(
    lambda header, rows, separator: "\n".join(separator.join(row) for row in [header.split(), *rows]),
    st.sampled_from(["", "T/K p/kPa u(p)", "name A B C Tmin Tmax", "T p T p", "name range A B C convention"]),
    st.lists(st.lists(cells, max_size=7), max_size=7),
    st.sampled_from([",", ";", "\t", " ", "  ", "|", "&"]),
)


@settings(max_examples=150)
@given(
    content=st.one_of(tables.map(lambda text: text.encode(errors="ignore")), st.binary(max_size=60)),
    has_options=st.booleans(),
)
def test_any_table_is_read_or_refused(data, constants, content, has_options):
    data_options = constants_options = {}
    if has_options:
        shared = {"substance": "water", "skip_bad_rows": True}
        data_options = shared | {"t_unit": "K", "p_unit": "kPa"}
        constants_options = shared | {"convention": "ln,Pa,K"}
    if reading := read_or_none(data, content, data_options):
        for dataset in reading.datasets:
            assert dataset.T_K.size == dataset.P_Pa.size > 0
            assert all(((values > 0) & (values < np.inf)).all() for values in (dataset.T_K, dataset.P_Pa))
    if reading := read_or_none(constants, content, constants_options):
        assert reading.sets


def read_or_none(read, content, options):
    """None if the table is refused, which must be with a hint and with one of the reader's codes."""
    try:
        return read(content, **options)
    except AntoineDBError as error:
        refusal = error
    assert refusal.hint
    assert refusal.code in ("unreadable_file", "needs_option", "invalid_argument")
    return None


@settings(max_examples=300)
@given(st.lists(cells, max_size=5).map("".join))
def test_any_cell_is_read_or_refused(text):
    assert read_header(text).unit is None or find_unit(read_header(text).unit.name)
    assert all(map(read_number, split_range(text) or ()))
    if written := read_number(text):
        assert any(written.value(mark) is not None for mark in ".,")
    with contextlib.suppress(AntoineDBError):
        assert parse_quantity(text)[0] > 0
