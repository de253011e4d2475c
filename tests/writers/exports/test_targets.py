import ast
import re
from dataclasses import replace
from importlib.resources import files

import pytest

from antoine_db.core.equations.antoine import Antoine
from antoine_db.writers.exports.formats import ONE_SET
from tests.writers.exports import targets
from tests.writers.exports.samples import HOSTILE, WATER, a_set, codes, entry, export, hostile_entries, published
from tests.writers.exports.targets import parsed

_ANTOINE = "AntoineVaporPressure"
for_every_target = pytest.mark.parametrize("format", ONE_SET)


@for_every_target
@pytest.mark.parametrize("stored", ["log10,Pa,K", "ln,psia,degF,+B", "log10,mmHg,degC,-C"])
def test_water_gives_the_check_values(format, stored):
    [water] = parsed(export(format, entry(a_set(1, equation=WATER.to(stored)))))
    assert water.pressure(373.15) == pytest.approx(101047.25357, rel=1e-10)
    assert water.pressure(400.01) == pytest.approx(244930.458389, rel=1e-10)  # Clapeyron.jl's own test
    assert water.limits in (None, (273.2, 473.2))


@for_every_target
def test_names_its_source_and_range(format):
    text = export(format, entry(a_set(1))).content.decode()
    assert "set 1 (273.2 to 473.2 K); source: Poling" in text


def test_isopropanol_is_as_in_openfoams_own_test():
    text = export(
        "openfoam", entry(a_set(1, equation=Antoine(9.861, 1357.427, -75.814, "log10,Pa,K")))
    ).content.decode()
    numbers = map(float, re.findall(r"^ +[ABC] +(\S+);", text, re.MULTILINE))
    assert list(numbers) == pytest.approx([22.7057916, -3125.59117503, -75.814], rel=1e-8)
    assert "OpenFOAM 13 and 14" in text


def test_nitrogen_in_the_nist_form():
    [nitrogen] = parsed(export("idaes", entry(a_set(1, 63.14, 126.0, Antoine(3.7362, 264.651, -6.788, "log10,bar,K")))))
    assert nitrogen.pressure(77.35) == pytest.approx(0.96735e5, rel=1e-5)


def test_chemseps_own_blocks_are_written_again():
    """The shipped library's Antoine block for air, through the same parser."""
    shipped = (files("chemicals") / "Misc/ChemSep8.32.xml").read_bytes()
    air = next(targets.chemsep(shipped[: shipped.index(b"</compound>")] + b"</compound></compounds>", _ANTOINE))
    ours = export("chemsep", entry(a_set(1, 80.0, 119.0, Antoine(20.72, 765.88, 4.6692, "ln,Pa,K")), name="Air"))
    for block in ("VaporPressure", _ANTOINE):
        [written] = targets.chemsep(ours.content, block)
        assert (written.name, written.limits, written.pressure(100)) == (air.name, air.limits, air.pressure(100))


def test_clapeyrons_own_file_is_written_again(real_data):
    shipped = (real_data / "constants/celsius-c-kelvin-range.csv").read_bytes()
    theirs = next(component for component in targets.clapeyron(shipped) if "water" in component.name.split("~|~"))
    result = export("clapeyron", entry(a_set(1)))
    [ours] = parsed(result)
    assert (ours.pressure(350), *ours.limits) == pytest.approx((theirs.pressure(350), *theirs.limits), rel=1e-12)
    assert result.content.splitlines()[2].startswith(shipped.splitlines()[2])


@for_every_target
def test_hostile_names_stay_text_and_apart(format):
    result = export(format, *hostile_entries())
    found = parsed(result)
    assert [component.pressure(373.15) / 101047.25357 for component in found] == pytest.approx(
        range(1, len(HOSTILE) + 1)
    )
    assert len({component.name for component in found}) == len(HOSTILE)
    assert not re.search("[\x00-\x08\x0b-\x1f\x85\u2028]", result.content.decode().replace("\r\n", "\n"))


@for_every_target
def test_a_marked_name_does_not_take_anothers(format):
    names = ["a b", "a b", "a b (1)", "a_b_1", "AB-1"]
    found = parsed(export(format, *(entry(a_set(n), name=name, number=n) for n, name in enumerate(names, 1))))
    assert len({component.name for component in found}) == len(names)


@pytest.mark.parametrize("format", ["idaes", "thermo"])
def test_python_keys_are_the_names_and_nothing_else_is_code(format):
    module = ast.parse(export(format, *hostile_entries()).content)
    assert [key.value for key in module.body[-1].value.keys] == HOSTILE
    assert not [node for node in ast.walk(module) if isinstance(node, ast.Call | ast.Raise)]


def test_chemsep_keeps_every_name_that_xml_can_carry():
    names = [component.name for component in parsed(export("chemsep", *hostile_entries()))]
    assert [name for name in HOSTILE if name not in names] == ["bell\x07\x1b[31m\x85\u2028\uffff"]


def test_clapeyron_species_differ_as_it_compares_them_and_are_no_formulas():
    names = [component.name for component in parsed(export("clapeyron", *hostile_entries()))]
    assert len({re.sub("[ _-]", "", name.lower()) for name in names}) == len(HOSTILE)
    assert not [name for name in names if "~|~" in name or name[0] in "=+-@"]


@pytest.mark.parametrize(
    ("format", "name", "number", "expected"),
    [
        ("aspen", "n-hexane", 7, "N-HEXANE"),
        ("aspen", "ethylene glycol", 7, "ETHYLE-7"),
        ("aspen", "вода", 7, "S-7"),
        ("aspen", "ethylene glycol", 1234567, "E1234567"),
        ("openfoam", "2,2-dimethylbutane", 7, "s_2_2_dimethylbutane"),
        ("openfoam", "α-pinene", 7, "pinene_7"),
        ("openfoam", "(−)-limonene", 7, "limonene_7"),
    ],
)
def test_a_shortened_name_cannot_pass_for_another_substance(format, name, number, expected):
    assert parsed(export(format, entry(a_set(1), name=name, number=number)))[0].name == expected


def test_clapeyron_gets_the_critical_point_where_it_is_known():
    water = entry(a_set(1), critical_K=647.096, critical_Pa=22064000.0)
    assert export("clapeyron", water).content.endswith(b",647.096,22064000.0\r\n")
    assert export("clapeyron", replace(water, substance=entry().substance)).content.endswith(b",,\r\n")


@pytest.mark.parametrize(("substance", "missing"), [({}, "Tc or Pc"), ({"critical_K": 591.8}, "Pc")])
def test_a_clapeyron_row_says_what_it_lacks_and_borrows_nothing_from_a_wagner_set(substance, missing):
    result = export("clapeyron", published("wagner", **substance), fit=True)
    assert codes(result) == ["fitted", "no_critical_point"]
    assert f"the bank has no {missing} for it" in result.content.decode()
    assert result.content.endswith(b",\r\n")
    assert not export("clapeyron", entry(a_set(1), critical_K=647.096, critical_Pa=22064000.0)).findings
