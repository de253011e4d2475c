"""Headers, titles, comments and footnotes: each layout gives the same table."""

import pytest

from antoine_db.core.errors import AntoineDBError
from tests.readers.tables.water import HEAD, ROWS, SPACED, TABBED, UNITS, assert_only_water, each_row, is_water

FORMS = {
    "single spaces": "Temperature in °C Vapor pressure in kPa\n" + SPACED,
    "spaced units": "T / °C p / kPa\n" + SPACED,
    "bare units": "T °C P kPa\n" + SPACED,
    "header with another separator": "# T[°C] p[kPa]\n" + ROWS,
    "comment mark as a cell": "#\tT[°C]\tp[kPa]\n" + TABBED,
    "hash as the header of row numbers": "#,T/°C,p/kPa\n1,20,2.339\n2,50,12.35\n3,80,47.41\n",
    "row names as R writes them": '"T_C" "p_kPa"\n"1" 20 2.339\n"2" 50 12.35\n"3" 80 47.41\n',
    "index as pandas writes it": ",T_C,p_kPa\n0,20,2.339\n1,50,12.35\n2,80,47.41\n",
    "units row": "Temperature,Pressure\n°C,kPa\n" + ROWS,
    "units row between spaces": "T p\n[deg C] [k Pa]\n" + SPACED,
    "units row, aligned": "No   T      p\n     (°C)   (kPa)\n1    20     2.339\n2    50     12.35\n3    80     47.41\n",
    "commented units row": "# T p\n# °C kPa\n" + SPACED,
    "titles and footnotes": 'Table 3, "Steam\n\nDate,12,2020\n'
    + HEAD
    + "-----\n"
    + ROWS
    + "\n* u(T) = 0.1 K, 2, a\nSee p. 3",
    "prose around spaces": "Run 12 2020\nMeasured on 3 May by 2 of us\nT/°C p/kPa\n"
    + SPACED
    + "\n1 Good to 0.1 K or 2 %\n",
    "comments among rows": HEAD + "20,2.339\n# pump changed\n#30,9.9\n\n50,12.35 # twice\n80,47.41\n",
    "comment that names both": HEAD + "20,2.339\n# pressure rising, temperature stable\n50,12.35\n80,47.41\n",
    "long preamble": "Lorem ipsum\n" * 999 + HEAD + ROWS,
    "header repeated": HEAD + "20,2.339\n\n" + HEAD + "50,12.35\n80,47.41\n",
    "totals": "run,T/°C,p/kPa\na,20,2.339\nb,50,12.35\nc,80,47.41\nMean,50,20.7\n",
    "remark without a header": HEAD + "20,2.339\n50,12.35,twice\n80,47.41\n",
    "thousands spaces, aligned": "T/°C    p/Pa\n20      2339\n50    12 350\n80    47 410\n",
    "across": "Steam\nT/°C,20,50,80\np/kPa,2.339,12.35,47.41\n",
    "across with units": "Temperature\t°C\t20\t50\t80\nPressure\tkPa\t2.339\t12.35\t47.41\n",
    "across between spaces": "T (°C) 20 50 80\nVapor pressure (kPa) 2.339 12.35 47.41\n",
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_points(data, content):
    assert_only_water(data(content))


HABITS = {
    "commas before units": "T, °C,p, kPa\n" + ROWS,
    "a phrase between single spaces": "Presión de vapor (kPa) Temperatura de ebullición (°C)\n" + each_row("{1} {0}"),
    "aligned thousands": "T/°C     p/Pa\n20      2 339\n50     12 350\n80     47 410\n",
    "row numbers close by": "     T_K  p_kPa\n1 293.15  2.339\n2 323.15  12.35\n3 353.15  47.41\n",
    "results under the table": HEAD + ROWS + ",\nslope,-5120\nintercept,25.2\n",
    "citation under the table": HEAD + ROWS + "Source: J. Res. NBS, 1976, 80, 775\n",
    "settings over the table": "Samples,3,3\nStep,1.0,1.0\n\n" + HEAD + ROWS,
}


@pytest.mark.parametrize("content", HABITS.values(), ids=HABITS)
def test_a_habit_of_programs_or_people_is_read_without_a_warning(data, content):
    reading = data(content)
    assert is_water(reading)
    assert not reading.warnings


REFUSED = {
    "unquoted decimal commas": (HEAD + "20,2,339\n50,12,35\n", {}, "line 2: it has 3 cells.*line 3"),
    "bad last row": (HEAD + ROWS + "abc,def\n", {}, "line 5"),
    "bad first row, no header": ("about 10\t1.2\n" + TABBED, UNITS, "line 1"),
    "spreadsheet error": (HEAD + "#DIV/0!,2\n50,12.35\n", {}, "line 2"),
    "header only": (HEAD, {}, "no rows of numbers"),
}


@pytest.mark.parametrize(("content", "options", "expected"), REFUSED.values(), ids=REFUSED)
def test_refusal_names_the_cause(data, content, options, expected):
    with pytest.raises(AntoineDBError, match=f"(?s){expected}"):
        data(content, **options)


def test_the_numbers_of_unnamed_columns_are_no_point(data):
    assert is_water(data("0,1\n" + ROWS, t_unit="C", p_unit="kPa"))


def test_a_comma_in_brackets_splits_no_headers(data):
    assert data("T/°C,p (kPa, gauge)\n100,0\n120,97.3\n").datasets[0].P_Pa == pytest.approx([101325, 198625])


def test_names_with_subscripts_over_units_are_kept(data):
    content = "#  t   T_1   p_1   p_2\n# min  °C    kPa   kPa\n" + each_row("   {2}   {0}    {1}  9.9")
    assert is_water(data(content, p_column="p_1"))
