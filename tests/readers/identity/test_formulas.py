import pytest

from antoine_db.readers.identity.formulas import same_formula


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("(CH3)2CO", "C3H6O", True),
        ("CCL4", "CCl4", True),
        ("H₂O", "OH2", True),
        ("C6D6", "C6H6", False),
        ("CO", "Co", False),
        *((text, "H2O", None) for text in ("H20", "H20s", "C02", "water", "", "H2)O(", "Xx2")),
    ],
)
def test_same_formula(one, other, same):
    assert same_formula(one, other) is same
