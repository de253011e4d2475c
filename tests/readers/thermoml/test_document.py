import csv
import hashlib

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers import safe_xml
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.thermoml.document import read_thermoml
from tests.readers.thermoml.samples import (
    WATER,
    component,
    compound,
    points,
)


def test_vapor_pressures_come_in_kelvin_and_pascal_with_their_citation(read):
    reading = read(WATER)
    (water,) = reading.datasets
    assert points(water) == [(300, 3500), (350, 41700)]
    assert water.substance == SubstanceRef("water", formula="H2O")
    assert (water.t_unit, water.p_unit, water.phase, water.calculated) == ("K", "kPa", "liquid", False)
    assert (water.u_T_K, water.u_P_Pa) == (None, None)
    assert water.source == "Müller, A., Steam, (2009), doi:10.1/x"
    assert reading.sha256 == hashlib.sha256(WATER.encode()).hexdigest()
    assert reading.understood == ("block 1: water, liquid: 2 points, 300 to 350 K, 3500 to 41700 Pa",)


@pytest.mark.parametrize(
    "content",
    [
        *(WATER.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ('<?xml version="1.0" encoding="UTF-8"?>' + WATER).encode("utf-16"),
        ('\n<?xml version="1.0" encoding="windows-1252"?>' + WATER).encode("cp1252"),
        ('<?xml version="1.0" encoding="GB18030"?>' + WATER).encode("gb18030"),
        "<!DOCTYPE DataReport>" + WATER,
        WATER.replace("xmlns=", "other="),
        WATER.replace("<", "<t:").replace("<t:/", "</t:").replace("xmlns=", "xmlns:t="),
    ],
    ids=range(10),
)
def test_encodings_and_namespaces_change_nothing(read, content):
    (water,) = read(content).datasets
    assert points(water) == [(300, 3500), (350, 41700)]
    assert water.source.startswith("Müller")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (WATER[:-30], "not well-formed"),
        ("<html/>", "not ThermoML"),
        (WATER.encode("cp1252"), "line 1: the text is not in the encoding utf-8"),
        ('<?xml version="1.0" encoding="rot13"?>' + WATER, "unknown encoding"),
        (WATER.replace("3.5", "3,5"), "block 1: in row 1, nPropValue is '3,5'"),
        (WATER.replace("kPa", "furlongs"), "unknown pressure unit"),
        (WATER.replace(component(), component(7)), "nOrgNum 7"),
        (WATER.replace(compound(), compound() + compound(1, "ice")), "no single Compound"),
        (WATER.replace(">water<", "><"), "no name"),
        ('<!DOCTYPE a [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><DataReport>&b;</DataReport>', "entities"),
        ("<a>" * 101, "nested over 100"),
    ],
    ids=range(12),
)
def test_a_damaged_file_is_one_error_that_names_it(read, content, cause):
    with pytest.raises(AntoineDBError, match=rf"paper\.xml.*{cause}") as refusal:
        read(content)
    assert refusal.value.hint
    assert refusal.value.code == {"unknown pressure unit": "unknown_unit", "nested over 100": "too_large"}.get(
        cause, "unreadable_file"
    )


@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_ELEMENTS"])
def test_a_file_past_a_limit_is_refused(read, monkeypatch, limit):
    monkeypatch.setattr(safe_xml, limit, 10)
    with pytest.raises(AntoineDBError, match="the limit") as refusal:
        read(WATER)
    assert refusal.value.code == "too_large"


def test_a_missing_file_or_a_folder_is_refused(tmp_path):
    for path in (tmp_path / "absent.xml", tmp_path):
        with pytest.raises(AntoineDBError, match="cannot read"):
            read_thermoml(path)


def test_nists_files_hold_what_was_counted(real_data):
    with (real_data / "thermoml" / "expected.csv").open() as stream:
        expected = {name: list(map(int, counts)) for name, *counts in list(csv.reader(stream))[1:]}
    found = {}
    for name in expected:
        datasets = read_thermoml(real_data / "thermoml" / name).datasets
        by_phase = {"liquid": 0, "solid": 0}
        for dataset in datasets:
            by_phase[dataset.phase] += len(dataset.T_K)
        found[name] = [len({dataset.label for dataset in datasets}), *by_phase.values()]
    assert found == expected
