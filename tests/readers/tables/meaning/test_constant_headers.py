"""Unusual headers and names in a table of constants. The constants are water's, from Lange's Handbook."""

import pytest

from antoine_db.core.errors import AntoineDBError

ABC = "8.07131,1730.63,233.426"
LANGE = {"convention": "log10,mmHg,degC"}


@pytest.mark.parametrize(
    "content",
    [
        f"Stoff,A,B,C,T von,T bis\nwater,{ABC},1,100\n",
        f"name,AA,BB,CC,Tinf,Tsup\n'water',{ABC},1,100\n",
        f"name,Psat_A,Psat_B,Psat_C,Psat_Tmin,Psat_Tmax\nwater,{ABC},1,100\n",
        f"name,A,B,C,Tmin,P at Tmin,Tmax,P at Tmax\nwater,{ABC},1,4.9,100,760\n",
        f"Compound,Name,A,B,C,Range,Unnamed: 6\nH2O,water,{ABC},1,100\n",
        f"name,A,B,C,Range,,\nwater,{ABC},1,to,100\n",
        f"name,A,B,C,d (g/mL),Range\nwater,{ABC},0.998,от 1 до 100\n",
        f"name,A,B,C,σA,σB,σC,Range\nwater,{ABC},0.01,3,0.4,1 < T < 100\n",
        "name         A         B        C  Tmin  Tmax\nwater  8.07131  1 730.63  233.426     1   100\n",
    ],
)
def test_the_constants_and_their_range_are_found(constants, content):
    reading = constants(content, **LANGE)
    (found,) = reading.sets
    assert (found.equation.A, found.equation.B, found.equation.C) == (8.07131, 1730.63, 233.426)
    assert (found.substance.name, found.Tmin_K, found.Tmax_K, reading.warnings) == ("water", 274.15, 373.15, ())


@pytest.mark.parametrize(
    ("header", "expected"),
    [("name,C1,C2,C3,Tmin,Tmax", "by their order and sizes"), ("name,A,B,C,LL,UL", "no range was read")],
)
def test_unknown_headers_of_constants_warn(constants, header, expected):
    (warning,) = constants(f"{header}\nwater,{ABC},1,100\n", **LANGE).warnings
    assert expected in warning


def test_a_row_that_lacks_a_cell_is_not_read_one_column_off(constants):
    with pytest.raises(AntoineDBError, match="line 3: it has fewer cells"):
        constants(f"id,name,A,B,C,Tmin,Tmax\n1,water,{ABC},1,100\nwater,{ABC},1,100\n", **LANGE)


def test_a_fourth_constant_in_a_series_is_another_equation(constants):
    with pytest.raises(AntoineDBError, match="another equation"):
        constants(f"name,C1,C2,C3,C4\nwater,{ABC},2\n", **LANGE)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("2-butene,cis", "ascii"),
        ("a,a,a-trifluorotoluene", "ascii"),
        ("Бензол", "cp1251"),
        ("Essigsäure", "cp850"),
        ("Água", "cp1252"),
    ],
)
def test_a_name_is_read_as_written(constants, name, encoding):
    assert constants(f"name,A,B,C\n{name},{ABC}\n".encode(encoding), **LANGE).sets[0].substance.name == name


def test_a_shorter_table_at_the_side_repeats_no_name(constants):
    reading = constants(f"name,A,B,C,name,A,B,C\nwater,{ABC},X-1,{ABC}\nX-2,{ABC},,,,\n", **LANGE)
    assert (len(reading.sets), reading.warnings) == (3, ())
