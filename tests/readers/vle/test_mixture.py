import numpy as np
import openpyxl
import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.vle.mixture import read_vle
from antoine_db.readers.vle.table import VleOptions

X, Y, T = [0.2, 0.4, 0.8], [0.376, 0.622, 0.911], [375.25, 368.25, 357.45]
ROWS = "0.2,0.376\n0.4,0.622\n0.8,0.911\n"
ROWS_WITH_T = "0.2,0.376,102.1\n0.4,0.622,95.1\n0.8,0.911,84.3\n"


@pytest.fixture
def read(write):
    return lambda text, **options: read_vle(write("mixture.csv", text), 101325.0, VleOptions(**options))


def holds_the_points(reading, temperatures=None):
    found = reading.points
    expected = [X, Y, temperatures or [np.nan] * 3]
    return np.allclose([found.x, found.y, found.T_K], expected, rtol=0, atol=1e-12, equal_nan=True)


@pytest.mark.parametrize(
    ("header", "component"),
    [
        ("x,y", ""),
        ("X1,Y1", ""),
        ("x₁,y₁*", ""),
        ("$x_{1}$,$y_{1}$", ""),
        ('"x1,exp","y1,exp"', ""),
        ("x_A,y_A", "A"),
        ("x (benzene),y (benzene)", "benzene"),
        ("xbenzene,ybenzene", "benzene"),
        ("x (p-xylene),y (p-xylene)", "p-xylene"),
        ("x_1-propanol (mol/mol),y_1-propanol (mol/mol)", "1-propanol"),
        ("liquid mole fraction,vapour mole fraction", ""),
        ("Mole fraction of benzene in liquid,Mole fraction of benzene in vapor", "benzene"),
    ],
)
def test_headers(read, header, component):
    reading = read(f"{header}\n{ROWS}")
    assert holds_the_points(reading)
    assert (reading.component, reading.warnings) == (component, ())


@pytest.mark.parametrize(
    "text",
    [
        "y,x\n0.376,0.2\n0.622,0.4\n0.911,0.8\n",
        "x;y\n0,2;0,376\n0,4;0,622\n0,8;0,911\n",
        "x (mol %),y (mol %)\n20,37.6\n40,62.2\n80,91.1\n",
        "x (mol %),y (mol %)\n20%,37.6%\n40%,62.2%\n80%,91.1%\n",
        "x,y\n20%,37.6%\n40%,62.2%\n80%,91.1%\n",
        "Compositions in mole percent\nx,y\n20,37.6\n40,62.2\n80,91.1\n",
        "x2,y2\n0.8,0.624\n0.6,0.378\n0.2,0.089\n",
        "x2,x1,y2,y1\n0.8,0.2,0.624,0.376\n0.6,0.4,0.378,0.622\n0.2,0.8,0.089,0.911\n",
        "no.,x1,y1cal,y1,Δy,γ1\n1,0.2,0.3,0.376,0.1,1\n2,0.4,0.6,0.622,0.1,1\n3,0.8,0.9,0.911,0.1,1\n",
        "x 0.2 0.4 0.8\ny 0.376 0.622 0.911\n",
        "x,y\n0.2,0.376\n0.3,\n0.4,0.622\n\nx,y\n0.8,0.911\n",
        f"P = 50 kPa\nx,y\n0.2,0.4\n0.5,0.7\n\nP = 760 mmHg\nx,y\n{ROWS}",
        f"x,y\nP = 50 kPa\n0.2,0.4\n0.5,0.7\nP = 101.3 kPa\n{ROWS}",
        "p/kPa,x,y\n50,0.2,0.4\n,0.5,0.7\n101.3,0.2,0.376\n,0.4,0.622\n,0.8,0.911\n",
        '[{"x": 0.2, "y": 0.376}, {"x": 0.4, "y": 0.622}, {"x": 0.8, "y": 0.911}]',
    ],
)
def test_layouts(read, text):
    assert holds_the_points(read(text))


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("x,y,T (°C)\n", {}),
        ("x,y,bubble point / degC\n", {}),
        ("x,y,t\nmol/mol,mol/mol,°C\n", {}),
        ("x,y,T\n", {"t_unit": "C"}),
        ("", {"t_unit": "C"}),
        ("bottom,top,still\n", {"x_column": "bottom", "y_column": 2, "t_column": "still", "t_unit": "C"}),
    ],
)
def test_temperatures(read, header, options):
    assert holds_the_points(read(header + ROWS_WITH_T, **options), T)


def test_a_workbook_gives_the_sheet_at_the_pressure(tmp_path):
    book = openpyxl.Workbook()
    for name, rows in {"40 kPa": [(0.5, 0.8, 340)], "1 atm": zip(X, Y, T, strict=True)}.items():
        sheet = book.create_sheet(name)
        for row in [("x1", "y1", "T/K"), *rows]:
            sheet.append(row)
    book.save(tmp_path / "mixture.xlsx")
    assert holds_the_points(read_vle(tmp_path / "mixture.xlsx", 101325.0, VleOptions()), T)


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (ROWS, "columns_guessed", "no header"),
        (f"# measured at 50 kPa\nx,y\n{ROWS}", "pressure_differs", "speaks of 50000 Pa"),
        (f"# All compositions in this table are mass fractions\nx,y\n{ROWS}", "maybe_by_mass", "mass or volume"),
        ("x,y,P/kPa\n0.2,0.376,100\n0.4,0.622,100\n0.8,0.911,100\n", "pressure_differs", "1.3 % from"),
        (f"x,y\nP = 50 kPa\n0.2,0.4\n0.5,0.7\nP = 101.3 kPa\n{ROWS}", "other_pressures", "left out 2 rows"),
    ],
)
def test_what_is_doubtful_warns(read, text, code, words):
    reading = read(text)
    assert holds_the_points(reading)
    assert words in reading.warnings[0]
    assert [finding.code for finding in reading.findings] == [code]


def test_a_bad_row_is_skipped_on_request(read):
    reading = read(f"x,y\n0.1,1.2\n{ROWS}", skip_bad_rows=True)
    assert holds_the_points(reading)
    assert "line 2" in reading.warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"x,y\n{ROWS}0.9,1.02\n", r"line 5: 1.02 in column 2 \('y'\) is not from 0 to 1"),
        (f"x,y\n-0.1,0.1\n{ROWS}", "line 2: -0.1"),
        (f"x,y\n0,1\n{ROWS}", "line 2: y is 1 where x is 0"),
        (f"x,y\n{ROWS}0.9,oops\n", "line 5: 'oops'"),
        ("x,y\n20,37.6\n40,62.2\n80,91.1\n", "mole percent"),
        (f"x (%),y (%)\n{ROWS}", "no value is above 1"),
        (f"x (wt%),y (wt%)\n{ROWS}", "by mass"),
        (f"x (benzene),y (toluene)\n{ROWS}", "same component"),
        (f"x,y,T\n{ROWS_WITH_T}", "states no unit"),
        (f"x,y,T/K\n{ROWS_WITH_T}0.9,0.95,-3\n", "the temperature is -3 K"),
        ("x,y,T/K,T/degC\n0.2,0.4,370,20\n0.5,0.7,360,21\n", "could each be T"),
        ("x1,x2,y1,y2\n0.2,0.3,0.4,0.3\n0.5,0.2,0.7,0.2\n", "one binary mixture"),
        ("x,y,P/kPa\n0.2,0.376,40\n0.4,0.622,70\n0.8,0.911,101\n", "one pressure"),
        ("x,y,P\n0.2,0.376,40\n0.4,0.622,70\n", "varies"),
        ("x,y,T/K\n0.2,0.376,350\n0.4,0.622,350\n0.8,0.911,350\n", "isothermal"),
        ("T/K,P/kPa\n300,3.5\n310,6.2\n", "no column holds x"),
        (f"first run\nx,y\n{ROWS}\nsecond run\nx,y\n{ROWS}", "2 tables"),
        ("x,y\n0,0\n1,1\n", "no point is a mixture"),
        ("x,y\n", "no table"),
    ],
)
def test_refusals_name_the_file_and_the_cause(read, text, words):
    with pytest.raises(AntoineDBError, match=words) as refusal:
        read(text)
    assert "mixture.csv" in refusal.value.message


@pytest.mark.parametrize("gap", [",", "\t", " ", "   "])
def test_a_percent_sign_may_stand_apart(read, gap):
    assert holds_the_points(read("x,y\n20 %,37.6 %\n40 %,62.2 %\n80 %,91.1 %\n".replace(",", gap)))


def test_a_citation_keeps_its_commas(read):
    assert read(f"# Table 2, 1,4-dioxane, 1994\nx,y\n{ROWS}").title == "Table 2, 1,4-dioxane, 1994"
