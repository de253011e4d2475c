"""One cell as a number or a range."""

import pytest

from antoine_db.readers.tables.cells.numbers import is_number, read_number, split_range


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [
        ("−12.5", ".", -12.5),
        ("1,234.5", ".", 1234.5),
        ("1.234,5", ",", 1234.5),
        ("1\xa0234,5", ",", 1234.5),
        ("0.611 657", ".", 0.611657),
        ("1.2×10-3", ".", 0.0012),
        ("1.2×103", ".", 1200),
        ("1,2·10⁻³", ",", 0.0012),
        ("1.2 x 10<sup>-3</sup>", ".", 0.0012),
        ("10⁻³", ".", 0.001),
        ("１２.５", ".", 12.5),
        ("379.", ".", 379),
        ("12,34", ".", None),
        ("0.123", ",", None),
    ],
)
def test_number(text, decimal, value):
    assert read_number(text).value(decimal) == value


@pytest.mark.parametrize(
    "text", ["10-3", "1_000", "inf", "<5", "~5", "(20)", "20-", "1.2.3", "2x100", "64-17-5", "3 ± 1×10^3", "5 furlong"]
)
def test_not_a_number(text):
    assert not is_number(text)


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("273-303", ("273", "303")),
        ("-20 - -5", ("-20", "-5")),
        ("−20–5", ("-20", "5")),
        ("0,5 bis 99,5", ("0,5", "99,5")),
        ("[273, 303] ", ("273", "303")),
        ("273..303 K", ("273 K", "303 K")),
        ("1e-3", None),
        ("64-17-5", None),
    ],
)
def test_range(text, ends):
    assert split_range(text) == ends
