"""Which columns are read as temperatures and pressures, in which units, and what is said about it."""

import numpy as np
import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.options import DataOptions
from antoine_db.readers.tables import read_data_table
from tests.readers.tables.water import (
    GERMAN,
    HEAD,
    ROWS,
    UNITS,
    assert_only_water,
    assert_water,
    each_row,
    is_water,
)

FORMS = {
    "only units": "°C,kPa\n" + ROWS,
    "units beside values": "T,P\n20 °C,2339 Pa\n323.15 K,12.35kPa\n80C,0.4741 bar\n",
    "units beside values, no header": "2.339 kPa 20 °C\n12.35 kPa 50 °C\n47.41 kPa 80 °C\n",
    "columns of units": "T,unit,P,unit\n20,C,2339,Pa\n323.15,K,12.35,kPa\n80,C,47.41,kPa\n",
    "units in a comment": "# T in °C, p in kPa\nT,p\n" + ROWS,
    "units in a comment, no header": "# Temperature in °C and pressure in kPa\n" + ROWS,
    "units change midway": HEAD + "20,2.339\nT/K,p/Pa\n323.15,12350\n353.15,47410\n",
    "extra columns": "t/s,T/°C,1/T,ln p,p/kPa,remark\n0,20,.1,.8,2.339,\n9,50,.2,2,12.35,ok\n20,80,.3,3,47.41,\n",
    "one quantity in two units": "T/°C,T/K,p/kPa,p/mmHg\n20,293.15,2.339,18\n50,323.15,12.35,93\n80,353.15,47.41,356\n",
    "measured beside calculated": "T/°C,p_calc/kPa,p_exp/kPa\n20,2.3,2.339\n50,12,12.35\n80,47,47.41\n",
    "thousands commas": 'T/K,p/Pa\n293.15,"2,339"\n323.15,"12,350"\n353.15,"47,410"\n',
    "thousands points": "T/K;p/Pa\n293,15;2.339\n323,15;12.350\n353,15;47.410\n",
    "thousands spaces": "T/°C;p/Pa\n20;2 339\n50;12\u202f350\n80;47'410\n",
    "powers of ten": "T/°C,p/MPa\n20,2.339×10-3\n50,1.235·10⁻²\n80,4.741 x 10^−2\n",
    "footnote marks": HEAD + "20,2.339*\n50,12.35a\n80,47.41ᵇ\n\na Smoothed.\n",
    "factor in the unit": "T/°C,p/(10³ Pa)\n" + ROWS,
    "factor before the symbol": "T/°C,10^-3 p/Pa\n" + ROWS,
    "logarithm": "T/°C,log10(p/Pa)\n20,3.3690302\n50,4.091667\n80,4.67586996\n",
    "continued to the right": "T/°C,p/kPa,T/°C,p/kPa\n20,2.339,80,47.41\n50,12.35,,\n",
    "German": "Temperatur in °C;Sättigungsdampfdruck in kPa\n" + GERMAN,
    "Spanish": ("Temperatura (ºC);Presión de vapor (kPa)\n" + GERMAN).encode("cp1252"),
    "Portuguese": "Temperatura [°C];Pressão de saturação [kPa]\n" + GERMAN,
    "French": "Température d'ébullition (°C);Pression de vapeur saturante (kPa)\n" + GERMAN,
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_points(data, content):
    assert_only_water(data(content))


HABITS = {
    "prefix in siunitx": "$T \\:/\\: \\si{\\celsius}$ & $p \\:/\\: \\si{\\kilo\\pascal}$ \\\\\n"
    + each_row("\\num{{{}}} & \\num{{{}}} \\\\"),
    "precision in the header": "T (±0.1 °C),Pressure / kPa ± 0.05\n" + ROWS,
    "footnote marks": "T/°C a,p/kPa b\n" + ROWS,
    "abbreviations": "b.p./°C,p_D in kPa\n" + ROWS,
    "absolute": "Wassertemperatur [°C],p (kPa(a))\n" + ROWS,
    "time": "t\tT\tp\ns\t°C\tkPa\n" + each_row("{2}\t{0}\t{1}"),
    "fitted column": "T/°C,p/kPa,p Antoine (kPa)\n" + each_row("{},{},{}"),
    "negative logarithm": "T/°C,-log10(p/MPa)\n20,2.63097\n50,1.90833\n80,1.32413\n",
}


@pytest.mark.parametrize("content", HABITS.values(), ids=HABITS)
def test_a_habit_of_programs_or_people_is_read_without_a_warning(data, content):
    reading = data(content)
    assert is_water(reading)
    assert not reading.warnings


REFUSED = {
    "no units": ("T,P\n" + ROWS, {}, "no units stated.*--t-unit and --p-unit"),
    "milli or mega": ("T/°C,p/mpa\n" + ROWS, {}, "--p-unit"),
    "option against header": (HEAD + ROWS, {"p_unit": "bar"}, "is in kPa, but --p-unit says bar"),
    "comma either way": ("T/°C\tp/Pa\n20\t2,339\n50\t12,350\n", {}, "2.339 or 2339.*--decimal"),
    "point either way": ("T/°C;p/Pa\n1;657\n20;2.339\n", {}, "2.339 or 2339.*--decimal"),
    "two temperatures": ("T1/K,T2/K,p/Pa\n300,301,5\n310,312,9\n", {}, "'T1/K'.* or .*'T2/K'.*--t-column"),
    "two thermometers": ("p/Pa,T_gas/K,T_water/K\n5,300,301\n9,310,312\n", {}, "--t-column"),
    "two pressures": ("T/K,p1/Pa,p2/Pa\n300,4,5\n310,8,9\n", {}, "--p-column"),
    "three bare columns": ("300,4,5\n310,8,9\n", UNITS, "--t-column and --p-column"),
    "factor either way": ("T/°C,p × 10^3 (Pa)\n" + ROWS, {}, "factor"),
    "odd factor": ("T/°C,p*10 (kPa)\n" + ROWS, {}, "factor"),
    "base unknown": ("T/°C,log(p/kPa)\n" + ROWS, {}, "which base"),
    "gauge readings": (HEAD + "20,-99\n50,0\n120,97\n", {}, "line 2: .*below zero.*line 3.*gauge"),
    "Celsius as kelvin": ("T/K,p/Pa\n-10,260\n20,2339\n", {}, "line 2: .*absolute zero"),
    "bad rows together": (
        HEAD + "x,1\n20,2.339\n30,<5\noops\n50,1_0\n60,inf\n",
        {},
        "5 rows.*2.*4.*5.*6.*7.*--skip-bad",
    ),
    "raised digit": (HEAD + "20,2.339²\n50,12.35\n", {}, "line 2"),
    "vapor phase": ("T/K,p/Pa,phase\n300,1,liquid\n310,1,vapor\n", {}, "line 3: the phase 'vapor'"),
    "no such column": (HEAD + ROWS, {"t_column": "7"}, "no column '7'.*'T/°C'"),
    "constants": ("name,A,B,C\nwater,8.07,1730.6,233.4\n", {}, "import constants"),
}


@pytest.mark.parametrize(("content", "options", "expected"), REFUSED.values(), ids=REFUSED)
def test_refusal_names_the_cause(data, content, options, expected):
    with pytest.raises(AntoineDBError, match=f"(?s){expected}"):
        data(content, **options)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Temperature of benzene,p/kPa\n" + ROWS, "no unit stated"),
        ("Temperature of sample C,p/kPa\n" + ROWS, "no unit stated"),
        ("T/°C,p (0.1 MPa)\n" + ROWS, "has a factor"),
        ("T/°C,p (thousands of Pa)\n" + ROWS, "has a factor"),
        ("T/°C,p (inHg vac)\n" + ROWS, "no column is headed as pressure"),
        (HEAD + "1O.0,l.228\n" + ROWS, "line 2"),
        (HEAD + ROWS + "#¡VALOR!,70.1\n", "line 5"),
        (HEAD + ROWS + "90,70 %\n", "line 5"),
    ],
)
def test_a_header_or_cell_that_could_be_misread_is_refused(data, content, expected):
    with pytest.raises(AntoineDBError, match=expected):
        data(content)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (ROWS, UNITS),
        ("x,y\n" + ROWS, UNITS),
        ("1 20 2.339\n2 50 12.35\n3 80 47.41\n", UNITS),
        ("2339,293.15\n12350,323.15\n47410,353.15\n", {"t_unit": "K", "p_unit": "Pa"}),
        ("T/°C\tp/Pa\n20\t2,339\n50\t12,350\n80\t47,410\n", {"decimal": "."}),
        ("Tin/K,Tout/K,p/Pa\n1,293.15,2339\n2,323.15,12350\n3,353.15,47410\n", {"t_column": "tout"}),
        ("T,P\n20,-98.986\n50,-88.975\n80,-53.915\n", {"t_unit": "C", "p_unit": "kPag"}),
        ("T/°C,gauge pressure/kPa\n20,-98.986\n50,-88.975\n80,-53.915\n", {}),
    ],
)
def test_options_settle_what_the_file_leaves_open(data, content, options):
    assert_water(data(content, **options))


def test_empty_values_and_bad_rows_are_counted(data):
    reading = data(HEAD + "10,\n20,2.339\n,4\n40,n/a\n50,12.35\n60,oops\n80,47.41\n90,-\n", skip_bad_rows=True)
    assert_water(reading)
    assert reading.skipped_rows == 5
    assert "skipped 4 rows with an empty value: lines 2, 4 to 5 and 9" in reading.understood
    assert "line 7" in reading.warnings[0]


def test_says_what_it_understood(data):
    assert data("p (mm Hg);t, °C\n760;100\n355,1;80\n").understood[1:] == (
        "temperature: column 2 ('t, °C'), in degC",
        "pressure: column 1 ('p (mm Hg)'), in mmHg, with decimal commas",
        "2 points, 353.15 to 373.15 K, 47342.8 to 101325 Pa",
    )


@pytest.mark.parametrize(
    ("content", "u_T", "u_P"),
    [
        ("T/°F,p/kPa\n68 ± 0.9,2.339 ± 0.02\n", 0.5, 20),
        ("T/°C p/kPa\n20.0(5) 2.339 +/- 0.02\n", 0.5, 20),
        ("T/°C,p/Pa\n20,(2.339 ± 0.02)×10^3\n", None, 20),
        ("T/°C,u(T)/K,p/kPa,u(p)/Pa\n20,0.5,2.339,20\n", 0.5, 20),
        ("T/°C,p/kPa,dT,dp\n20,2.339,0.5,0.02\n", 0.5, 20),
        ("T/°C,±,p/kPa,error\n20,0.5,2.339,0.02\n", 0.5, 20),
        ("T/°C,p/kPa,U(p)/Pa\n20,2.339,40\n", None, 20),
        ("T/°C,p/kPa,u(p)/%\n20,2.339,1\n", None, 23.39),
        ("T/°C,p/kPa,ur(p)\n20,2.339,0.01\n", None, 23.39),
        ("T/°C,p/kPa,Δp/Pa\n20,2.339,-3\n", None, None),
    ],
)
def test_uncertainties(data, content, u_T, u_P):
    (dataset,) = data(content).datasets
    assert (dataset.T_K[0], dataset.P_Pa[0]) == pytest.approx((293.15, 2339))
    assert dataset.u_T_K == (u_T and pytest.approx([u_T]))
    assert dataset.u_P_Pa == (u_P and pytest.approx([u_P]))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("T/K,p/Pa\n300,3.55\n320,4.02\n340,4.43\n", "slope is far too small"),
        ("T/K,p/Pa\n300,900\n320,400\n340,100\n", "falls"),
        ("T/°C,p/Pa\n" + ROWS, "boils at 373"),
        ("T/K,p/kPa\n300,3.5\n310,6.2\n320,105\n330,17.2\n340,27.2\n", "105000 Pa at 320 K is far off"),
        ("x1,T/K,p/kPa\n0.2,300,3.5\n0.5,310,6.2\n", "composition"),
        ("sample,T/K,p/kPa\nq,300,3.5\nq,310,6.2\nr,300,3.6\nr,310,6.3\n", "into groups"),
        ("Ethanol\n" + HEAD + ROWS, "names 'Ethanol', but was read as 'water'"),
    ],
)
def test_warns_of_the_implausible(data, content, expected):
    (warning,) = data(content, substance="water").warnings
    assert expected in warning


def test_progress_reaches_the_end_of_each_stage(saved):
    calls = []
    path = saved("T/K,p/Pa\n" + "300,3536.8\n" * 30_000)
    reading = read_data_table(path, DataOptions(), lambda task, done, total: calls.append((task, done / total)))
    assert np.array_equal(reading.datasets[0].P_Pa, np.full(30_000, 3536.8))
    assert calls[0][1] < 1
    assert list(dict(calls).values()) == [1, 1, 1]


def test_units_in_a_comment_settle_the_order(data):
    assert is_water(data("# column 1: pressure (Pa)\n# column 2: temperature (°C)\n2339 20\n12350 50\n47410 80\n"))


def test_pairs_that_pandas_numbered_are_one_dataset(data):
    assert is_water(data("T (C),P (kPa),T (C).1,P (kPa).1\n20,2.339,80,47.41\n50,12.35,,\n"))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("T/°C;p/Pa\n20;2.339\n50;12.350\n80;47.410\n", "If they group thousands"),
        ("T/°C,p/kPa,\n20,2,339\n50,12,35\n80,47,41\n", "may hold the decimals"),
        ("T/K p/Pa\n0.0029315 0.02339\n0.0032315 0.1235\n0.0035315 0.4741\n", "no temperature is above"),
        ("T/°C p/Pa\n0.020 2.339\n0.050 12.35\n0.080 47.41\n", "temperature hardly changes"),
    ],
)
def test_a_lost_factor_warns(data, content, expected):
    (warning,) = data(content).warnings
    assert expected in warning
