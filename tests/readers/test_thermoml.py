import csv
import hashlib

import numpy as np
import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers import safe_xml
from antoine_db.readers.records import SubstanceRef
from antoine_db.readers.thermoml.document import read_thermoml

VAPOR_PRESSURE = "Vapor or sublimation pressure, kPa"
TEMPERATURE = "<eTemperature>Temperature, K</eTemperature>"
PRESSURE = "<ePressure>Pressure, kPa</ePressure>"


def tag(name, *content, **children):
    inner = "".join(map(str, content)) + "".join(tag(child, value) for child, value in children.items())
    return f"<{name}>{inner}</{name}>"


def compound(number=1, name="water", extra=""):
    return tag("Compound", tag("RegNum", nOrgNum=number), extra, sCommonName=name, sFormulaMolec="H2O")


def component(number=1):
    return tag("Component", tag("RegNum", nOrgNum=number))


def prop(name=VAPOR_PRESSURE, phase="Liquid", extra="", method="", number=1, shown="Direct value, X", lattice=""):
    group = tag("PropertyGroup", tag("VaporPBoilingTAzeotropTandP", method, ePropName=name))
    phase_id = tag("PropPhaseID", lattice, ePropPhase=phase)
    return tag("Property", tag("Property-MethodID", group), phase_id, extra, nPropNumber=number, ePresentation=shown)


def variable(kind=TEMPERATURE, extra=""):
    return tag("Variable", tag("VariableID", VariableType=kind), extra, nVarNumber=1)


def constraint(kind, value, extra=""):
    return tag("Constraint", tag("ConstraintID", ConstraintType=kind), extra, nConstraintValue=value)


def row(at=300, value=3.5, extra="", number=1, at_extra=""):
    condition = tag("VariableValue", at_extra, nVarNumber=1, nVarValue=at) if at is not None else ""
    stated = tag("nPropValue", value) if value is not None else ""
    return tag("NumValues", condition, tag("PropertyValue", stated, extra, nPropNumber=number))


def block(*parts):
    return tag("PureOrMixtureData", component(), *parts)


def report(*parts):
    citation = tag("Citation", sAuthor="Müller, A.[Anna]", sTitle="Steam", yrPubYr=2009, sDOI="10.1/x")
    return f'<DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">{citation}{"".join(parts)}</DataReport>'


WATER = report(compound(), block(prop(), variable(), row(300, 3.5), row(350, "4.17E1")))


@pytest.fixture
def read(tmp_path):
    def write_and_read(content):
        path = tmp_path / "paper.xml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_thermoml(path)

    return write_and_read


@pytest.fixture
def read_block(read):
    return lambda *parts: read(report(compound(), block(*parts)))


def points(dataset):
    return list(zip(dataset.T_K, dataset.P_Pa, strict=True))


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


def test_boiling_temperatures_and_fixed_conditions(read_block):
    boiling = prop("Boiling temperature at pressure P, K")
    for parts in (
        (boiling, variable(PRESSURE), row(50, 354.5)),
        (boiling, constraint(PRESSURE, 50), row(None, 354.5)),
        (prop(), constraint(TEMPERATURE, 354.5), row(None, 50)),
    ):
        assert points(read_block(*parts).datasets[0]) == [(354.5, 50000)]


def test_two_properties_of_a_block_are_two_labelled_datasets(read_block):
    forms = prop(phase="Crystal 1"), prop(phase="Crystal 2", number=2)
    reading = read_block(*forms, variable(), row(250, 1), row(200, 2, number=2))
    assert [(each.label, each.form, points(each)) for each in reading.datasets] == [
        ("block 1, property 1", "Crystal 1", [(250, 1000)]),
        ("block 1, property 2", "Crystal 2", [(200, 2000)]),
    ]
    assert reading.skipped_rows == 0


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        (prop(phase="Crystal"), ("solid", None)),
        (prop(phase="Crystal", lattice=tag("eCrystalLatticeType", "Cubic")), ("solid", "Cubic")),
        (prop(phase="Metastable crystal"), ("solid", "Metastable crystal")),
        (prop(phase="Nematic liquid crystal"), ("liquid", "Nematic liquid crystal")),
        (prop(phase="Gas") + tag("PhaseID", ePhase="Gas") + tag("PhaseID", ePhase="Crystal 2"), ("solid", "Crystal 2")),
    ],
    ids=range(5),
)
def test_phase_and_form(read_block, declared, expected):
    (dataset,) = read_block(declared, variable(), row()).datasets
    assert (dataset.phase, dataset.form) == expected


def own(**children):
    return tag("PropUncertainty", nUncertAssessNum=1, **children)


def combined(number=1, **children):
    return tag("CombinedUncertainty", nCombUncertAssessNum=number, **children)


@pytest.mark.parametrize(
    ("declared", "stated", "u_Pa"),
    [
        (own(), own(nStdUncertValue=0.01), 10),
        (own(nCoverageFactor=2), own(nExpandUncertValue=0.01), 5),
        (own(), own(AsymStdUncert=tag("nPositiveValue", 0.01) + tag("nNegativeValue", 0.03)), 30),
        (combined(nCombUncertLevOfConfid=95), combined(nCombExpandUncertValue=0.196), 100),
        (
            combined(nCombCoverageFactor=2) + combined(2, nCombCoverageFactor=3),
            combined(2, nCombExpandUncertValue=0.3),
            100,
        ),
        (own() + combined(), own(nStdUncertValue=0.01) + combined(nCombStdUncertValue=0.02), 20),
    ],
    ids=range(6),
)
def test_uncertainties_become_standard_ones(read_block, declared, stated, u_Pa):
    (dataset,) = read_block(prop(extra=declared), variable(), row(extra=stated), row(310)).datasets
    np.testing.assert_allclose(dataset.u_P_Pa, [u_Pa, np.nan], rtol=1e-4)


def test_uncertainties_of_variables_and_constraints(read_block):
    declared = tag("VarUncertainty", nUncertAssessNum=1, nCoverageFactor=2)
    stated = tag("VarUncertainty", nUncertAssessNum=1, nExpandUncertValue=0.2)
    fixed = constraint(TEMPERATURE, 300, tag("ConstrUncertainty", nCoverageFactor=2, nExpandUncertValue=0.2))
    for parts in ((variable(extra=declared), row(at_extra=stated)), (fixed, row(None))):
        assert list(read_block(prop(), *parts).datasets[0].u_T_K) == [0.1]


def test_an_expanded_uncertainty_with_no_factor_is_not_guessed(read_block):
    reading = read_block(prop(extra=own()), variable(), row(extra=own(nExpandUncertValue=0.01)))
    assert reading.datasets[0].u_P_Pa is None
    assert "coverage factor" in reading.warnings[0]


@pytest.mark.parametrize("method", ["Prediction", "CriticalEvaluation"])
def test_predicted_and_evaluated_values_are_marked_as_calculated(read_block, method):
    assert read_block(prop(method=tag(method)), variable(), row()).datasets[0].calculated


def test_limits_and_impossible_values_are_skipped_and_counted(read_block):
    limit = row(value=None, extra=tag("PropLimit", nPropUpperLimitValue=1))
    reading = read_block(prop(), variable(), limit, row(), row(value=0), row(at="NaN"))
    assert (points(reading.datasets[0]), reading.skipped_rows) == ([(300, 3500)], 3)
    assert [warning.rpartition(": ")[2] for warning in reading.warnings] == ["row 1.", "row 3, 4."]


@pytest.mark.parametrize(
    ("parts", "heading"),
    [
        ((component(2), prop(), variable(), row()), "mixtures"),
        ((prop(phase="Solution"), variable(), row()), "mixtures"),
        ((prop("Azeotropic pressure, kPa"), variable(), row()), "other properties"),
        ((prop("Normal boiling temperature, K"), row(None)), "normal boiling points"),
        ((prop(shown="Ratio with the reference state, X/X(REF)"), variable(), row()), "ratios or means"),
        ((prop(), variable(), constraint(PRESSURE, 5000), row()), "further condition"),
        ((prop(), variable(TEMPERATURE.replace(">Temp", ">Upper temp")), row()), "further condition"),
        ((prop(), row(None)), "without a temperature"),
        ((prop(phase="Gas"), variable(), row()), "no single condensed phase"),
        ((prop(), variable()), "without points"),
    ],
)
def test_what_is_not_a_pure_vapor_pressure_is_passed_over_and_counted(read_block, parts, heading):
    reading = read_block(*parts)
    assert reading.datasets == ()
    assert reading.understood[-1].endswith(f"{heading} (1)")


def test_a_compound_is_found_by_index_and_brings_its_identifiers(read):
    water = tag("Compound", tag("RegNum", nCASRNum=7732185), nCompIndex=2, sStandardInChI="InChI=1S/H2O/h1H2")
    data = tag("PureOrMixtureData", tag("Component", nCompIndex=2), prop(), variable(), row())
    (dataset,) = read(report(compound(2, "methanol"), water, data)).datasets
    assert dataset.substance == SubstanceRef(cas="7732-18-5", inchi="InChI=1S/H2O/h1H2")


def test_a_compound_known_only_by_the_papers_number_is_tied_to_that_paper(read):
    assert read(WATER.replace(">water<", ">2a<")).datasets[0].substance.name == "compound 2a of 10.1/x"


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


@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_ELEMENTS"])
def test_a_file_past_a_limit_is_refused(read, monkeypatch, limit):
    monkeypatch.setattr(safe_xml, limit, 10)
    with pytest.raises(AntoineDBError, match="the limit"):
        read(WATER)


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
        by_phase = [sum(len(each.T_K) for each in datasets if each.phase == phase) for phase in ("liquid", "solid")]
        found[name] = [len({each.label for each in datasets}), *by_phase]
    assert found == expected
