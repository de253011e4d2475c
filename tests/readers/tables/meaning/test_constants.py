"""The constants are Yaws and Yang's for two compounds, and the NIST Chemistry WebBook's for water."""

import re

import pytest

from antoine_db.core.errors import AntoineDBError

MMHG = {"convention": "log10,mmHg,degC"}
HEAD = "name,A,B,C,Tmin,Tmax\n"
ROWS = 'carbon tetrachloride,6.8941,1219.58,227.17,-20,101\n"1,2-dichloroethane",7.0253,1271.25,222.94,-33,100\n'
ONE, TWO = "carbon tetrachloride", "1,2-dichloroethane"
EXPECTED = [(ONE, 6.8941, 1219.58, 227.17, 253.15, 374.15), (TWO, 7.0253, 1271.25, 222.94, 240.15, 373.15)]
SPACED = f"{ONE} 6.8941 1219.58 227.17 -20 101\n{TWO} 7.0253 1271.25 222.94 -33 100\n"


def summarized(reading):
    return [
        (record.substance.name, *record.equation.constants.values(), record.Tmin_K, record.Tmax_K)
        for record in reading.sets
    ]


def with_ranges(header, first, second):
    return f"name;A;B;C;{header}\n{ONE};6.8941;1219.58;227.17;{first}\n{TWO};7.0253;1271.25;222.94;{second}\n"


SAME = {
    "plain": HEAD + ROWS,
    "unquoted name": HEAD + ROWS.replace('"', ""),
    "other headers": "Compound Name,ANTOINE_A,antB,Coefficient C,tMin[oC],T max (°C)\n" + ROWS,
    "no header over the names": "A,B,C,Tmin,Tmax\n" + ROWS,
    "footnote on a name": HEAD + ROWS.replace("chloride", "chloride*"),
    "numbered limits": "species,a,b,c,T1,T2\n" + ROWS,
    "unknown name header": "Liquido puro,A,B,C,from,to\n" + ROWS,
    "Russian": "Вещество,А,В,С,Т мин,Т макс\n" + ROWS,
    "merged range header": "Stoff,A,B,C,Temperaturbereich (°C),\n" + ROWS,
    "two header rows": ",Antoine constants,,,Range (°C),\nname,A,B,C,min,max\n" + ROWS,
    "single spaces": "Compound name A B C T min T max\n" + SPACED,
    "formulas between spaces": "Formula Name A B C Tmin Tmax\nCCl4 " + SPACED.replace("\n1", "\nC2H4Cl2 1"),
    "aligned": f"name{' ' * 19}A       B        C       Tmin  Tmax\n"
    f"{ONE}   6.8941  1219.58  227.17  -20   101\n{TWO}     7.0253  1271.25  222.94  -33   100\n",
    "kelvin limits": with_ranges("Tmin/K;Tmax/K", "253.15;374.15", "240.15;373.15"),
    "units beside limits": with_ranges("Tmin;Tmax", "253.15 K;101 °C", "-27.4 F;212 F"),
    "range with to": with_ranges("Range", "−20 to 101", "-33 to +100"),
    "range with dashes": with_ranges("T (°C)", "-20-101", "−33 – 100"),
    "range with its unit": with_ranges("valid for", "253.15 - 374.15 K", "-33…100 °C"),
    "heat capacities too": "name,Cp A,Cp B,Cp C,Antoine A,Antoine B,Antoine C,Tmin,Tmax\n"
    + ROWS.replace(",6.", ",1,2,3,6.").replace(",7.", ",1,2,3,7."),
    "across": f"name;{ONE};{TWO}\nA;6,8941;7,0253\nB;1219,58;1271,25\nC;227,17;222,94\nTmin;-20;-33\nTmax;101;100\n",
    "side by side": HEAD.strip() + "," + HEAD + ROWS.replace("\n", ",", 1),
    "category headings": HEAD + "Halides\n" + ROWS.replace("\n", "\nOthers,,,,,\n", 1),
    "json by name": f'{{"{ONE}": {{"A": 6.8941, "B": 1219.58, "C": 227.17, "range": [-20, 101]}},'
    f' "{TWO}": {{"A": 7.0253, "B": 1271.25, "C": 222.94, "range": [-33, 100]}}}}',
}


@pytest.mark.parametrize("name", SAME)
def test_every_form_gives_the_same_sets(constants, name):
    reading = constants(SAME[name], **MMHG)
    assert summarized(reading) == EXPECTED
    assert not reading.warnings


@pytest.mark.parametrize("content", [ROWS, SPACED])
def test_no_header_is_read_by_size_with_a_warning(constants, content):
    reading = constants(content, **MMHG)
    assert summarized(reading) == EXPECTED
    assert "no header" in reading.warnings[0]


WEBBOOK = """log10(P) = A − (B / (T + C))
    P = vapor pressure (bar)
    T = temperature (K)

Temperature (K)\tA\tB\tC\tReference\tComment
379. - 573.\t3.55959\t643.748\t-198.043\tLiu and Lindsay, 1970\tCoefficents calculated by NIST from author's data.
255.9 to 373.\t4.6543\t1435.264\t-64.848\tStull, 1947\tCoefficents calculated by NIST from author's data.
"""


@pytest.mark.parametrize("gap", ["\t", " \t", " ", "    "])
def test_pasted_from_the_webbook(constants, gap):
    reading = constants(WEBBOOK.replace("\t", gap), substance="water")
    assert summarized(reading) == [
        ("water", 3.55959, 643.748, -198.043, 379, 573),
        ("water", 4.6543, 1435.264, -64.848, 255.9, 373),
    ]
    assert {record.equation.convention for record in reading.sets} == {"log10,bar,K"}
    assert reading.sets[1].source.startswith("Stull, 1947")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('name,A,B,C,convention\nx,1.11,2,3,"ln,Pa,K,+B"\n', "ln,Pa,K,+B"),
        ("name,convention,A,B,C\nx,lg,bar,K,1.11,2,3\n", "log10,bar,K"),
        ("name,A,B,C,base,P unit,T unit\nx,1.11,2,3,e,kPa,°C\n", "ln,kPa,degC"),
        ("name,A,B,C,equation\nx,1.11,2,3,ln(P/kPa) = A + B/(T/K - C)\n", "ln,kPa,K,+B,-C"),
        ("# convention: log10,psia,degF\nname,A,B,C\nx,1.11,2,3\n", "log10,psia,degF"),
        ("name,A,B,C\nx,1.11,2,3\n\nln P = A - B/(C + T), with P in mmHg and T in kelvin\n", "ln,mmHg,K"),
    ],
)
def test_convention_in_the_file(constants, content, expected):
    (found,) = constants(content).sets
    assert found.equation.convention == expected
    assert (found.equation.A, found.Tmin_K, found.Tmax_K) == (1.11, None, None)


@pytest.mark.parametrize(
    "title",
    [
        "",
        "log P = A - B/(T + C), P in mmHg, T in °C\n",
        "log10 P = A - B/(T + C)\n",
        "log10 P = A - B/(T + C - 230), P in mmHg, T in K\n",
    ],
)
def test_a_convention_is_suggested_but_never_guessed(constants, title):
    with pytest.raises(AntoineDBError, match=r"(?s)no convention is stated.*--convention log10,mmHg,degC the known"):
        constants(title + HEAD + ROWS)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (HEAD + ROWS, {"convention": "ln,kPa,K"}, "do not boil where they should.*log10,mmHg,degC"),
        (with_ranges("Tmin;Tmax", "253;374", "240;373"), MMHG, "look like kelvin.*--range-unit K"),
        ("name,A,B,C,Tmin,Tmax\nwater,4.6543,1435.264,-64.848,0,100\n", {"convention": "log10,bar,K"}, "Celsius"),
        ("name,A,B,C\nwater,8,1731,233\n", MMHG, "too few digits"),
        ("name,A,B,C\nQX-1,15.262,-4275.84,-34.083\n", {"convention": "ln,kPa,K"}, r"\+B"),
    ],
)
def test_warns_of_the_implausible(constants, content, options, expected):
    assert re.search(expected, "\n".join(constants(content, **options).warnings))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("A,B,C\n8.07,1730.6,233.4\n", "--substance"),
        ("name,A,B\nwater,8.07,1730.6\n", "no column is headed C"),
        ("name,A,B,C,D\nx,8.07,1730.6,233.4,0\ny,70.1,-7000,0,-7.1\n", "1 row.*line 3.*another equation"),
        ("name,A,B,C,Tc,n,E\nx,4.1,1692,-72,699,4.9,452\n", "another equation"),
        ("name,A,B,-C\nx,4.65,1435.2,64.8\n", "minus sign.*degC,-C"),
        ("name,A,B,C,A,B,C\nx,1,2,3,4,5,6\n", "several columns"),
        (with_ranges("Range", "20", "warm"), "line 2: '20'.*not a range.*line 3"),
        ('name,A,B,C,convention\nx,1,2,3,"log,bar,K"\n', "line 2: 'log'.*ambiguous"),
        ("name,A,B,C,status\nx,1,2,3,active\ny,1,2,3,fine\n", "line 3: the status 'fine'"),
        ("name A B C Tmin Tmax\nx 7.1 1200 220 0 90\nyy 7.25 230 10 100\nzzz 7 1300 210 5 95\n", "line 3"),
        ("T/K,p/Pa\n300,1\n", "import data"),
    ],
)
def test_refusal_names_the_cause(constants, content, expected):
    with pytest.raises(AntoineDBError, match=f"(?s){expected}"):
        constants(content, **MMHG)


def test_several_sets_of_one_substance_and_empty_values(constants):
    text = HEAD + "water,8.07131,1730.63,233.426,1,100\n,8.14019,1810.94,244.485,99,\nQX-1,7.1,,220,,\n"
    reading = constants(text, **MMHG)
    assert summarized(reading) == [
        ("water", 8.07131, 1730.63, 233.426, 274.15, 373.15),
        ("water", 8.14019, 1810.94, 244.485, 372.15, None),
    ]
    assert reading.skipped_rows == 1
    assert "line 3, and was taken from the row above" in reading.warnings[0]


def test_a_column_may_give_part_of_the_convention(constants):
    reading = constants("name,pressure unit,A,B,C\nx,kPa,7.32,1642.9,230.3\ny,,8.07,1730.6,233.4\n", **MMHG)
    assert [record.equation.convention for record in reading.sets] == ["log10,kPa,degC", "log10,mmHg,degC"]


def test_substance_picks_by_synonym(constants):
    assert summarized(constants(HEAD + ROWS, substance="tetrachloromethane", **MMHG)) == EXPECTED[:1]
