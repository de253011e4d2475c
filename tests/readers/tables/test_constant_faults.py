"""Small files of constants, each written after a real one that is easy to misread or to refuse."""

from pathlib import Path

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.constants_files import read_constants_file
from antoine_db.readers.files import read_data_files
from antoine_db.readers.options import ConstantsOptions, DataOptions

FILES = Path(__file__).parent / "faults"
ABC = "name,A,B,C\nbenzene,4.01814,1203.835,-53.226\n"


def read(file, **options):
    return read_constants_file(FILES / file, ConstantsOptions(**options))


@pytest.mark.parametrize(
    ("file", "options", "count", "convention"),
    [
        ("convention-in-headers.csv", {}, 4, "log10,atm,K"),
        ("extended-antoine.csv", {"convention": "log10,Pa,K"}, 4, "log10,Pa,K"),
        ("range-spaced-minus.csv", {"convention": "ln,kPa,degC"}, 4, "ln,kPa,degC"),
        ("equation-in-comment.txt", {}, 3, "log10,bar,K"),
        ("wrapped.json", {}, 2, "log10,bar,K"),
        ("list-of-three.json", {"convention": "log10,Pa,K"}, 3, "log10,Pa,K"),
        ("nested.yml", {"convention": "log10,bar,K"}, 1, "log10,bar,K"),
        ("two-constants.csv", {"convention": "log10,Pa,K"}, 4, "log10,Pa,K"),
        ("dippr101.csv", {"model": "dippr101", "convention": "ln,Pa,K"}, 4, "ln,Pa,K"),
        ("chemsep.xml", {}, 1, "ln,Pa,K"),
    ],
)
def test_all_the_sets_are_read(file, options, count, convention):
    reading = read(file, **options)
    assert [record.equation.convention for record in reading.sets] == [convention] * count
    assert not reading.warnings


@pytest.mark.parametrize(
    ("file", "options", "name", "T", "P"),
    [
        ("convention-in-headers.csv", {}, "water", 298.15, 3178.7),
        ("extended-antoine.csv", {"convention": "log10,Pa,K"}, "hexane", 500.0, 2675837),
        ("two-constants.csv", {"convention": "log10,Pa,K"}, "benzene", 353.2, 102813),
        ("dippr101.csv", {"model": "dippr101"}, "water", 373.15, 101260.56),
        ("nested.yml", {"convention": "log10,bar,K"}, "benzene", 353.226, 1e5 * 10 ** (4.01814 - 1203.835 / 300)),
    ],
)
def test_pressures(file, options, name, T, P):
    (found,) = (record for record in read(file, **options).sets if record.substance.name == name)
    assert found.equation.pressure(T) == pytest.approx(P, rel=2e-5)


def test_ranges():
    propane = read("range-spaced-minus.csv", convention="ln,kPa,degC").sets[0]
    assert (propane.Tmin_K, propane.Tmax_K) == pytest.approx((173.15, 248.15))
    assert {record.Tmax_K for record in read("list-of-three.json", convention="log10,Pa,K").sets} == {None}


def test_two_constants_are_said_to_have_no_c():
    assert any("C = 0" in line for line in read("two-constants.csv", convention="log10,Pa,K").understood)


@pytest.mark.parametrize(
    ("file", "options", "expected"),
    [
        ("convention-in-headers.csv", {"convention": "ln,atm,K"}, "header gives the logarithm as log10"),
        ("convention-in-headers.csv", {"convention": "log10,atm,degC"}, "temperature unit as K"),
        ("equation-in-comment.txt", {"convention": "log10,mmHg,K"}, "text gives the pressure unit as bar"),
        ("wrapped.json", {"convention": "log10,bar,K,+B"}, "sign of B"),
        ("two-constants.csv", {"convention": "log10,Pa,degC"}, "T is absolute"),
        ("dippr101.csv", {"convention": "ln,Pa,K"}, "--model dippr101"),
        ("chemsep.xml", {"convention": "log10,Pa,K"}, "gives the convention as ln,Pa,K"),
        ("chemsep.xml", {"model": "wagner"}, "has sets of antoine"),
    ],
)
def test_refusals(file, options, expected):
    with pytest.raises(AntoineDBError, match=expected):
        read(file, **options)


@pytest.mark.parametrize("file", ["chemsep.xml", "nested.yml"])
def test_constants_given_as_measurements_are_refused_for_that(file):
    with pytest.raises(AntoineDBError, match="import constants"):
        read_data_files([FILES / file], DataOptions())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# log10(Psat [bar]) = A - B/(C + T [K])", "log10,bar,K"),
        ("# P(bar) = 10**(A - (B/(T(K) + C)))", "log10,bar,K"),
        (r"% $\log_{10}(p/\mathrm{bar}) = A - \frac{B}{T/K + C}$", "log10,bar,K"),
        ("# lg p = A − B/(T + C) where p is in bar and T is in K", "log10,bar,K"),
        ("# log P = A - B/(T + C); base 10, P in bar, T in K", "log10,bar,K"),
        ("Antoine constants (log10, bar, K)", "log10,bar,K"),
        ("# Antoine constants for log10 P, with P in bar and T in K", "log10,bar,K"),
        ("# ln(P/kPa) = A + B/(t/°C - C)", "ln,kPa,degC,+B,-C"),
        ("# ln(P_mmHg) = A - B/(T_C + C)", "ln,mmHg,degC"),
    ],
)
def test_ways_to_state_a_convention(constants, text, expected):
    assert constants(f"{text}\n{ABC}").sets[0].equation.convention == expected


@pytest.mark.parametrize("text", ["# P in kPa", "# ln P = A - B/(T + C)", "# log P = A - B/(T + C), T in °C"])
def test_an_option_must_agree_with_a_part_of_a_convention(constants, text):
    with pytest.raises(AntoineDBError, match=r"its text gives .* but --convention says"):
        constants(f"{text}\n{ABC}", convention="log10,bar,K")


@pytest.mark.parametrize(
    "text",
    [
        "# Temperatures in °C",
        "# critical pressure in MPa",
        "# log P = A - B/(T + C)",
        "# log10 P = A - B/(T + C - 273.15), T in °F, P in bar",
    ],
)
def test_what_need_not_concern_the_convention_leaves_the_option_alone(constants, text):
    assert constants(f"{text}\n{ABC}", convention="log10,bar,K").sets[0].equation.convention == "log10,bar,K"


def test_headers_do_not_state_the_sign_of_b(constants):
    text = "name,A/ln(kPa),B,C/K\nQX-1,15.262,-4275.84,-34.083\n"
    with pytest.raises(AntoineDBError, match=r"--convention ln,kPa,K,\+B"):
        constants(text)
    assert not constants(text, convention="ln,kPa,K,+B").warnings


def test_a_written_equation_tells_which_letter_is_which(constants):
    (found,) = constants("# log10(P/Pa) = B - A/T, T in K\nname,A,B\nbenzene,1790,10.08\n").sets
    assert found.equation.constants == {"A": 10.08, "B": 1790, "C": 0}


def test_an_unknown_column_after_b_is_not_dropped_for_two_constants(constants):
    with pytest.raises(AntoineDBError, match="no column is headed C"):
        constants("name,A,B,shift\nbenzene,4.018,1203.8,-53.2\n", convention="log10,bar,K")


@pytest.mark.parametrize("text", ["A,B,C\n{},10.08,1790,", "A,B,R2\n{},10.08,1790,0.999", "B,A\n{},1790,10.08"])
def test_other_tables_of_two_constants(constants, text):
    (found,) = constants("name," + text.format("benzene"), convention="log10,Pa,K").sets
    assert found.equation.constants == {"A": 10.08, "B": 1790, "C": 0}


@pytest.mark.parametrize("headers", ["from,to,n", "Tmin,to,n", "T0,T1,N"])
def test_limits_and_a_count_are_no_extended_constants(constants, headers):
    text = f"name,A,B,C,{headers}\nbenzene,4.01814,1203.835,-53.226,288,354,12\n"
    assert constants(text, convention="log10,bar,K").sets[0].Tmax_K == 354


@pytest.mark.parametrize(
    "text",
    [
        "# units: mmHg, degC",
        "Antoine constants (mmHg and °C)",
        "# natural logarithm",
        "# log10(P/Torr) = A - B/(T + C) + 0.001 T^0.5",
        "# log10(P/bar) = A - B/(T/K + C - 273.15)",
    ],
)
def test_other_statements_that_contradict_the_option(constants, text):
    with pytest.raises(AntoineDBError, match=r"its text gives .* but --convention says"):
        constants(f"{text}\n{ABC}", convention="log10,bar,K")


def test_units_of_the_critical_point_are_not_the_convention(constants):
    assert constants(f"# Tc and Pc (K, MPa)\n{ABC}", convention="log10,bar,K").sets


@pytest.mark.parametrize(
    ("equation", "columns", "values"),
    [
        ("log10(P/bar) = A - B/(T + C - 273.15), T in K", "A,B,C", "3.98523,1184.24,217.572"),
        ("log10(P/bar) = A - B/(t/°C + 273.15 + C)", "A,B,C", "3.98523,1184.24,-55.578"),
        ("lg(p/hPa) = A - B/(C + ϑ/°C)", "A,B,C", "6.98523,1184.24,217.572"),
        ("log10 p(mmHg) = -0.05223 a/T + b", "a,b", "34172,7.9622"),
        ("log10(P/Pa) = A - 1000*B/T", "A,B", "10.08,1.7923"),
        ("ln(P/Pa) = A - B/T", "A,B", "23.21,4127.1"),
    ],
)
def test_benzene_boils_where_it_should_by_the_written_equation(constants, equation, columns, values):
    (found,) = constants(f"# {equation}\nname,{columns}\nbenzene,{values}\n").sets
    assert found.equation.pressure(353.24) == pytest.approx(101325, rel=0.08)


def test_limits_are_in_the_unit_that_the_equation_takes(constants):
    text = "# log10(P/bar) = A - B/(T + C - 273.15)\nname,A,B,C,Tmin,Tmax\nbenzene,3.98523,1184.24,217.572,280,377\n"
    (found,) = constants(text).sets
    assert (found.Tmin_K, found.Tmax_K) == (280, 377)


def test_an_equation_that_is_not_understood_is_reported(constants):
    reading = constants(f"# log10(P/bar) = A - B/(T + C + 12)\n{ABC}", convention="log10,bar,K")
    assert [finding.code for finding in reading.findings] == ["equation_not_read"]


def test_a_refusal_says_which_part_of_the_convention_is_lacking(constants):
    with pytest.raises(AntoineDBError, match="it gives bar and K, but no logarithm"):
        constants(f"# log(P/bar) = A - B/(T/K + C)\n{ABC}")


def test_a_comment_may_not_change_the_convention_within_a_table(constants):
    second = "# ln(P/kPa) = A - B/(T/°C + C)\n{}toluene,13.9320,3056.96,217.625\n"
    first = f"# log10(P/bar) = A - B/(T/K + C)\n{ABC}"
    with pytest.raises(AntoineDBError, match="line 4 gives the"):
        constants(first + second.format(""))
    reading = constants(first + second.format("name,A,B,C\n"))
    assert [record.equation.convention for record in reading.sets] == ["log10,bar,K", "ln,kPa,degC"]


def test_a_row_with_other_units_than_the_option_says_so(constants):
    with pytest.raises(AntoineDBError, match="its units are mmHg and degC, but the table is read in log10,bar,K"):
        constants('name,A,B,C,units\nwater,8.07131,1730.63,233.426,"mmHg, C"\n', convention="log10,bar,K")


def test_units_and_limits_deep_in_a_document(constants):
    text = """{"meta": {"equation": "log10(P) = A - B/(T + C)", "units": {"P": "bar", "T": "K"}},
    "data": {"benzene": {"psat": {"coeffs": [4.01814, 1203.835, -53.226], "valid": [288, 354]}}}}"""
    (found,) = constants(text).sets
    assert (found.equation.convention, found.Tmin_K, found.Tmax_K) == ("log10,bar,K", 288, 354)


def test_a_rows_remark_may_not_contradict_its_convention(constants):
    text = 'name,A,B,C,note\nbenzene,4.01814,1203.835,-53.226,P in bar\nwater,8.07131,1730.63,233.426,"P in mmHg"\n'
    with pytest.raises(AntoineDBError, match=r"1 row that cannot be read:\s+line 3: .* pressure unit as mmHg"):
        constants(text, convention="log10,bar,K")
    assert constants(text.replace("P in mmHg", "converted from P in mmHg"), convention="log10,bar,K").sets


def test_both_slips_in_a_sheet_of_solvents_are_found_under_their_abbreviations(bank, write):
    """THF's C and toluene's B have two digits swapped. The true constants are those of Lange's Handbook."""
    sheet = (FILES / "solvents.csv").read_text(encoding="utf-8")
    true = sheet.replace("262.254", "226.254").replace("1432.31", "1342.31").replace("THF", "tetrahydrofuran")
    bank.import_constants(write("true.csv", true), convention="log10,mmHg,degC")
    report = bank.import_constants(FILES / "solvents.csv", convention="log10,mmHg,degC")
    far = [finding.message for finding in report.findings if finding.code == "far_from_bank"]
    assert [("tetrahydrofuran" in message, "Toluene" in message) for message in far] == [(True, False), (False, True)]
