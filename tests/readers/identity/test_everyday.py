"""The table of everyday names, against the catalogue."""

import csv

import pytest

from antoine_db.core.resources import resource_folder
from antoine_db.readers.identity.catalogue import catalogue, letters
from antoine_db.readers.identity.compounds import identify
from antoine_db.readers.identity.everyday import meanings_of
from antoine_db.readers.identity.formulas import atoms, without_stereo
from antoine_db.readers.identity.lookup import find_name
from antoine_db.readers.identity.refrigerants import is_refrigerant_name, number_spells_formula
from antoine_db.readers.records import SubstanceRef as Ref

with (resource_folder("seeds") / "everyday-names.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))
NAMES = [(name, row) for row in ROWS for name in row["other_names"].split(";") if name]
# Abbreviations whose letters happen to be symbols of elements.
NOT_FORMULAS = {
    *("DCPD", "PrOH", "HFIP", "BDO", "BHT", "THF", "THP", "DPO", "PO", "DIBK", "AcOH", "HOAc", "HAc", "Ac2O", "AcCl"),
    *("IPAc", "VAc", "PC", "DBP", "DOP", "DNOP", "TBP", "TBHP", "DTBP", "TNT", "TDI", "HDI", "THT", "VDC", "ODCB"),
    *("PDCB", "HCB", "BTF", "VDF", "HFP"),
}


def test_each_number_has_the_catalogues_formula_and_the_name_given():
    assert len({row["cas"] for row in ROWS}) == len(ROWS) > 300
    for row in ROWS:
        entry = catalogue().entry(row["cas"])
        assert entry.formula == row["formula"], row
        assert find_name(row["name"]) is entry or letters(row["name"]) in map(letters, entry.listed_names), row


def test_each_short_formula_and_refrigerant_number_counts_the_right_atoms():
    for name, row in NAMES:
        if is_refrigerant_name(name):
            assert number_spells_formula(name, row["formula"]), name
        elif atoms(name) and name not in NOT_FORMULAS:
            assert atoms(name) == atoms(row["formula"]), name


def test_no_molecular_formula_in_the_table_has_organic_isomers():
    for name, row in NAMES:
        if name == row["formula"] and "C" in atoms(name):
            entries = [entry for entry in catalogue().with_formula(name) if "/i" not in entry.inchi]
            assert len({without_stereo(entry.inchi) for entry in entries}) <= 1, name


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("CO", ["carbon monoxide"]),
        ("Co", ["cobalt"]),
        ("H₂O", ["water"]),
        ("HCL", ["hydrogen chloride"]),
        ("Freon 12", ["dichlorodifluoromethane"]),
        ("TEA", ["triethylamine", "triethanolamine"]),
        *((text, []) for text in ("Co2", "CA", "NA", "B", "Po", "")),
    ],
)
def test_letter_case_counts_where_it_changes_the_meaning(text, names):
    assert [meaning.name for meaning in meanings_of(text)] == names


def test_a_file_may_use_an_abbreviation_unless_its_formula_differs():
    assert identify(Ref("MEK")).cas == "78-93-3"
    assert identify(Ref("MEK", formula="C9H12")).cas is None
    assert identify(Ref("DME", formula="C4H10O2")).cas == "110-71-4"


@pytest.mark.parametrize(("name", "code"), [("DME", "ambiguous_name"), ("R-410A", "mixture_name")])
def test_two_meanings_or_a_blend_stay_themselves_with_a_finding(name, code):
    found = identify(Ref(name))
    assert (found.name, found.cas, [finding.code for finding in found.findings]) == (name, None, [code])
