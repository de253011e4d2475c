"""Nested JSON and YAML. The constants are those of the NIST Chemistry WebBook."""

import json

import pytest
import yaml

from antoine_db.core.errors import AntoineDBError

BENZENE, TOLUENE = (4.01814, 1203.835, -53.226), (4.07827, 1343.943, -53.773)
SETS = {"benzene": BENZENE, "toluene": TOLUENE}
CAS = {"benzene": "71-43-2", "toluene": "108-88-3"}
BAR = {"convention": "log10,bar,K"}
CP = {"A": 82.4, "B": 0.21, "C": 0.0001, "Tmin": 50, "Tmax": 1000}
WRITERS = [json.dumps, yaml.safe_dump, lambda document: yaml.safe_dump(document, default_flow_style=None)]


def abc(constants, **more):
    return dict(zip("ABC", constants, strict=True)) | more


def for_each(make):
    return {name: make(name, constants) for name, constants in SETS.items()}


LIMITS = {"Tmin": 288, "Tmax": 354}
SHAPES = {
    "beside other properties": for_each(lambda _, c: {"cp": CP, "antoine": abc(c, **LIMITS), "MW": 78.1, "Tc": 562}),
    "under an id": {
        "name": "Our solvents",
        "version": 2,
        "components": {
            f"c{number}": {"name": name, "synonyms": ["x", "y"], "vapor_pressure": {"params": abc(c), **LIMITS}}
            for number, (name, c) in enumerate(SETS.items())
        },
    },
    "under a CAS number": {CAS[name]: {"name": name, "antoine": [abc(c, **LIMITS)]} for name, c in SETS.items()},
    "a list of substances": [
        {"name": name, "heat_capacity": CP, "psat": {"coefficients": list(c), "T_range": [288, 354]}}
        for name, c in SETS.items()
    ],
    "the equation outside": {"antoine": for_each(lambda _, c: abc(c, range={"min": 288, "max": 354})), "cp": {"x": CP}},
    "under a source": for_each(lambda _, c: {"antoine": {"nist": abc(c, **LIMITS)}}),
    "lists of five": for_each(lambda _, c: [*c, 288, 354]),
    "numbers as text": for_each(lambda _, c: {"antoine": list(map(str, c)), "range": ["288", "354"]}),
    "limits first": for_each(lambda _, c: {"antoine": [[288, 354, *c]]}),
    "values with units": for_each(
        lambda _, c: {
            "antoine": abc([{"value": value} for value in c])
            | {"Tmin": {"value": 14.85, "unit": "degC"}, "Tmax": {"value": 354, "unit": "K"}}
        }
    ),
    "columns and data": {
        "columns": ["name", *"ABC", *LIMITS],
        "data": [[name, *c, 288, 354] for name, c in SETS.items()],
    },
}


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_sets(constants, shape, write):
    reading = constants(write(SHAPES[shape]), **BAR)
    assert {found.substance.name: tuple(found.equation.constants.values()) for found in reading.sets} == SETS
    assert [(found.Tmin_K, found.Tmax_K) for found in reading.sets] == [pytest.approx((288, 354))] * 2
    assert not reading.warnings


@pytest.mark.parametrize(
    "document",
    [
        {
            "equation": "log10(P) = A - B/(T + C)",
            "units": {"P": "bar", "T": "K"},
            "data": for_each(lambda _, c: abc(c)),
        },
        {"form": "log10 P = A - B/(T + C)", "pressure_unit": "bar", "temperature_unit": "K", "benzene": abc(BENZENE)},
        {"meta": {"comment": "log10(P/bar) = A - B/(T/K + C)"}, "sets": for_each(lambda _, c: abc(c))},
        for_each(lambda _, c: {"antoine": abc(c, formula="log10(P/bar) = A - B/(T/K + C)")}),
        for_each(lambda _, c: {"antoine": abc(c, base=10, P_unit="bar", T_unit="K")}),
        for_each(lambda _, c: {"antoine": abc(c, equation="log10(P) = A - B/(T + C)", P_unit="bar", T_unit="K")}),
    ],
)
def test_a_convention_is_found_at_any_level(constants, document):
    assert {found.equation.convention for found in constants(json.dumps(document)).sets} == {"log10,bar,K"}


def test_a_substance_with_only_another_property_gives_no_set(constants):
    reading = constants(json.dumps({"benzene": {"antoine": abc(BENZENE)}, "toluene": {"cp": CP}}), **BAR)
    assert [found.substance.name for found in reading.sets] == ["benzene"]
    assert "without the blocks 'cp'" in reading.understood[0]


def test_the_model_chooses_among_the_blocks(constants):
    dippr = [76.945, -6729.8, -8.179, 5.3017e-6, 2]  # Perry's Handbook
    text = json.dumps({"toluene": {"antoine": abc(TOLUENE), "dippr101": dippr}})
    assert constants(text, **BAR).sets[0].equation.model == "antoine"
    assert constants(text, model="dippr101").sets[0].equation.pressure(400.0) == pytest.approx(157091.461)


def test_yaml_keeps_names_as_text_and_follows_aliases(constants):
    text = (
        "# log10(P/bar) = A - B/(T/K + C)\n---\nlimits: &limits {Tmin: 110, Tmax: 170}\n"
        "NO:\n  antoine:\n    <<: *limits\n    A: 5.86790\n    B: 6.8294e2\n    C: -4.88\n"
    )
    (found,) = constants(text).sets
    assert (found.substance.name, found.equation.B, found.Tmin_K) == ("NO", 682.94, 110)


T_K, P_KPA = [300, 320, 340], [3.537, 10.546, 27.188]
POINTS = [{"T": T, "P": P} for T, P in zip(T_K, P_KPA, strict=True)]
UNITS = {"units": {"T": "K", "P": "kPa"}}


@pytest.mark.parametrize("write", WRITERS[:2])
@pytest.mark.parametrize(
    "document",
    [
        {"substance": "water", "source": "IAPWS", **UNITS, "points": POINTS},
        {"water": {"antoine": abc(BENZENE), "T_ref": 298, "P_ref": 100, "data": {"T_K": T_K, "P_kPa": P_KPA}}},
        {"fluids": [{"name": "water", "vapor_pressure": {**UNITS, "values": POINTS}}]},
        {"name": "water", "temperature": {"unit": "K", "values": T_K}, "pressure": {"unit": "kPa", "values": P_KPA}},
        {"water": [["T/K", "p/kPa"], *map(list, zip(T_K, P_KPA, strict=True))]},
        {"water": {**UNITS, "data": list(map(list, zip(T_K, P_KPA, strict=True)))}},
    ],
)
def test_measurements(data, document, write):
    (dataset,) = data(write(document)).datasets
    assert (dataset.substance.name, list(dataset.T_K)) == ("water", T_K)
    assert list(dataset.P_Pa) == pytest.approx([3537, 10546, 27188])


def test_runs_stay_apart(data):
    reading = data(json.dumps({**UNITS, "water": {"monday": POINTS, "tuesday": POINTS[:2]}}))
    assert [(dataset.label, len(dataset.T_K)) for dataset in reading.datasets] == [("monday", 3), ("tuesday", 2)]


ALIASES = "a0: &a0 [1, 2]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 30))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (ALIASES, "2,000,000 values"),
        ("a: " + "[" * 200 + "]" * 200, "50 levels"),
        ('{"a": ' * 200 + "1" + "}" * 200, "50 levels"),
        ("a:\n  b: [1, 2\n  c: 3\n", "not valid YAML.*line 3"),
        ("water:\n  A: 1\nwater:\n  A: 2\n", "'water' on line 3 is a repeat"),
        ("a:\n  b: !!python/name:math.pi ''\nc: 1\n", "nothing in it has the keys"),
        (json.dumps({"benzene": {"cp": CP, "viscosity": CP}}), "several blocks.*'cp' and 'viscosity'"),
    ],
    ids=range(7),
)
def test_refusals(constants, text, expected):
    with pytest.raises(AntoineDBError, match=expected):
        constants(text, **BAR)


def test_a_name_that_is_also_a_word_of_headers(constants):
    text = json.dumps({"liquids": {"benzene": abc(BENZENE), "steam": abc((4.6543, 1435.264, -64.848))}})
    assert [found.substance.name for found in constants(text, **BAR).sets] == ["benzene", "steam"]


def test_json_lines_under_a_comment(constants):
    lines = [json.dumps(abc(values, name=name)) for name, values in SETS.items()]
    reading = constants("\n".join(["// log10(P/bar) = A - B/(T/K + C)", *lines]))
    assert [found.substance.name for found in reading.sets] == list(SETS)


def test_toml(constants):
    text = "# log10(P/mmHg) = A - B/(T/°C + C)\n[water.antoine]\nA = 8.07131\nB = 1730.63\nC = 233.426\nTmax = 100\n"
    (found,) = constants(text).sets
    assert (found.substance.name, found.equation.B, found.Tmax_K) == ("water", 1730.63, 373.15)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"Version": {}, "Citation": {"yrPubYr": 2006}, "Compound": [{"nOrgNum": 1}]}', "JSON twin of a ThermoML"),
        ('{"water": {"color": "none"}}', "nothing in it has numbers under the keys"),
    ],
)
def test_a_document_of_another_kind_is_named(data, text, expected):
    with pytest.raises(AntoineDBError, match=expected):
        data(text)


def test_names_units_and_limits_in_objects_of_their_own(constants):
    text = """
ID001:
  identifiers: {name: water}
  antoine_units: {pressure: mmHg, temperature: degC, log: 10}
  antoine:
    parameters: {A: {value: 8.07131}, B: {value: 1730.63}, C: {value: 233.426}}
    limits: {T_min: {value: 274, unit: K}, T_max: {value: 373, unit: K}}
"""
    (found,) = constants(text).sets
    assert (found.substance.name, found.equation.convention) == ("water", "log10,mmHg,degC")
    assert (found.Tmin_K, found.Tmax_K) == (274, 373)


@pytest.mark.parametrize(
    "text",
    [
        "name:\xa0benzene\nantoine:\n  a: 4.01814\n  b: 1203.835\n  c: -53.226\n  range: [288, 354]\n",
        "```toml\r[benzene]\ra\xa0= 4.01814\rb = 1203.835\rc = -53.226\rrange = [288, 354]\r```\r",
    ],
)
def test_a_document_pasted_from_a_web_page(constants, text):
    (found,) = constants(text, convention="log10,bar,K").sets
    assert (found.substance.name, found.equation.B, found.Tmax_K) == ("benzene", 1203.835, 354)
