import pytest

from antoine_db.core.inputs.names import differ_as_formulas, name_key, valid_cas


@pytest.mark.parametrize(
    ("one", "other"), [("n-Hexane", "N hexane"), ("2,2–dimethylbutane", "2, 2-Dimethylbutane"), ("H₂O", " h2o ")]
)
def test_spellings_of_one_name(one, other):
    assert name_key(one) == name_key(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [("(+)-limonene", "(-)-limonene"), ("methyl phenylacetate", "methylphenyl acetate"), ("Cl-", "Cl")],
)
def test_names_of_two_substances(one, other):
    assert name_key(one) != name_key(other)


@pytest.mark.parametrize(("one", "other"), [("CO", "Co"), ("HF", "Hf"), ("COCl2", "CoCl2"), ("SiH4", "SIH4")])
def test_letter_case_tells_formulas_apart(one, other):
    assert differ_as_formulas(one, other)


@pytest.mark.parametrize(
    ("one", "other"), [("CO", "CO"), ("CO", "co"), ("HCL", "HCl"), ("MEK", "MeK"), ("AR", "Ar"), ("DME", "DMe")]
)
def test_letter_case_means_nothing_without_real_elements(one, other):
    assert not differ_as_formulas(one, other)


def test_cas_numbers():
    assert valid_cas(" 007732–18–5 ") == "7732-18-5"
    assert [valid_cas(text) for text in ("7732-18-4", "7732185", "water", "0-00-0")] == [None] * 4
