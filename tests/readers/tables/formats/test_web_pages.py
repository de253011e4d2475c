"""Saved web pages. The two of the NIST WebBook are cut down to their structure."""

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.tables.formats import size_limits
from tests.readers.tables.water import SPACED, assert_water, each_row

HEAD = "<tr><th>T (&deg;C)</th><th>p<sub>sat</sub> (kPa)</th></tr>"
ROWS = each_row("<tr><td>{}</td><td>{}</td></tr>")


def table(*rows):
    """The cells of a row have bars between them, and the first row is the header."""
    header, *body = (row.split("|") for row in rows)
    lines = ["<tr>" + "".join(f'<th scope="col">{text}</th>' for text in header) + "</tr>"]
    lines += ["<tr>" + "".join(f"<td>{text}</td>" for text in row) + "</tr>" for row in body]
    return '<table class="data">' + "\n".join(lines) + "</table>"


PHASE_CHANGE = f"""<!DOCTYPE html>
<html><head><title>Water</title><script>if (a < b) document.write("<table><tr><td>1<td>2")</script></head><body>
<nav><ul><li><a href="/">Home</a></li></ul></nav>
<h1 id="Top">Water</h1>
<ul><li><strong>Formula:</strong> H<sub>2</sub>O</li><li><strong>CAS Registry Number:</strong> 7732-18-5</li></ul>
<h2>Gas phase thermochemistry data</h2>
<h3>Gas Phase Heat Capacity (Shomate Equation)</h3>
<p>C<sub>p</sub>&deg; = A + B*t + C*t<sup>2</sup> + D*t<sup>3</sup> + E/t<sup>2</sup><br>t = temperature (K) / 1000.</p>
{
    table(
        "Temperature (K)|500. to 1700.|1700. to 6000.",
        "A|30.092|41.964",
        "B|6.8325|8.622",
        "C|6.7934|-1.4998",
        "D|-2.5|0.09",
    )
}
<h2>Phase change data</h2>
{table("Quantity|Value|Units|Reference", "T<sub>boil</sub>|373.17 &plusmn; 0.04|K|N/A", "P<sub>c</sub>|220.64|bar|N/A")}
<h3>Enthalpy of vaporization</h3>
{table("&Delta;<sub>vap</sub>H (kJ/mol)|Temperature (K)|Method", "40.65|373.|N/A", "43.98|298.|N/A")}
<h3>Antoine Equation Parameters</h3>
<p>log<sub>10</sub>(P) = A &minus; (B / (T + C))<br />
&nbsp;&nbsp;&nbsp; P = vapor pressure (bar)<br />
&nbsp;&nbsp;&nbsp; T = temperature (K)</p>
<p><a href="#">View plot</a> Requires a JavaScript / HTML 5 canvas capable browser.</p>
{
    table(
        "Temperature (K)|A|B|C|Reference|Comment",
        '379. to 573.|3.55959|643.748|-198.043|<a href="#ref-1">Liu and Lindsay, 1970</a>|Calculated by NIST.',
        "255.9 to 373.|4.6543|1435.264|-64.848|Stull, 1947|&nbsp;",
    )
}
<p>In addition to the Thermodynamics Research Center (TRC) data available from this site, there is more.</p>
<h2>References</h2></body></html>"""

FLUID_HEAD = "Temperature (C)|Pressure (kPa)|Internal Energy (kJ/mol)|Cv (J/mol*K)|Joule-Thomson (K/kPa)|Phase"
FLUID = f"""<html><head><title>Saturation Properties for Water</title></head><body>
<h1>Saturation Properties for Water &mdash; Temperature Increments</h1>
<h2>Liquid Phase Data</h2>{table(FLUID_HEAD, *each_row("{}|{}|1.5|74.9|-0.0002|liquid").split())}
<h2>Vapor Phase Data</h2>{table(FLUID_HEAD, *each_row("{}|{}|43.3|25.9|0.6|vapor").split())}
<h2>Auxiliary Data</h2>{table("Property|Value", "Critical temperature|373.946 C", "Critical pressure|22064. kPa")}
</body></html>"""


def test_the_webbooks_antoine_parameters_need_no_option(constants):
    reading = constants(PHASE_CHANGE)
    found = [
        (s.substance.name, s.equation.convention, s.equation.B, s.Tmin_K, s.Tmax_K, s.source) for s in reading.sets
    ]
    assert found == [
        ("Water", "log10,bar,K", 643.748, 379, 573, "Liu and Lindsay, 1970"),
        ("Water", "log10,bar,K", 1435.264, 255.9, 373, "Stull, 1947"),
    ]
    assert not reading.warnings


def test_the_webbooks_fluid_table_gives_each_point_once(data):
    reading = data(FLUID)
    assert assert_water(reading).substance.name == "Water"
    assert not reading.warnings


def test_a_page_given_to_the_wrong_command_names_the_right_one(data, constants):
    with pytest.raises(AntoineDBError, match="import constants"):
        data(PHASE_CHANGE)
    with pytest.raises(AntoineDBError, match="import data"):
        constants(FLUID)


FORMS = {
    "a table alone": f"<table>{HEAD}{ROWS}</table>",
    "in Markdown": f"# Results\n\n<table>{HEAD}{ROWS}</table>",
    "no end tags": "<TABLE><TR><TH>T/°C<TH>p/kPa" + each_row("<TR><TD>{}<TD>{}"),
    "inside a layout": f"<table><tr><td>Menu</td><td><p>Steam</p><table>{HEAD}{ROWS}</table></td></tr></table>",
    "merged headers": '<table><tr><th rowspan="2">T/°C</th><th colspan="2">Pressure</th></tr>'
    "<tr><th>kPa</th><th>u(p)/kPa</th></tr>" + each_row("<tr><td>{}</td><td>{}</td><td>0.01</td></tr>"),
    "a cell over several rows": '<table><tr><th>Day<th>T/°C<th>p/kPa<tr><td rowspan="3">7<td>20<td>2.339'
    "<tr><td>50<td>12.35<tr><td>80<td>47.41</table>",
    "powers, references and sort keys": "<table><tr><th>T<br>(<sup>o</sup>C)<th>p (MPa)<sup>[1]</sup>"
    + each_row('<tr><td><span style="display:none">7</span>{}<td>{}&times;10<sup>&minus;3</sup>'),
    "preformatted": f"<html><body><pre>T/°C p/kPa\n{SPACED}</pre></body></html>",
    "a long script on one line": f"<html><script>a=[{'1,' * 30_000}]</script><table>{HEAD}{ROWS}</table>",
    "utf-16": f"<html><table>{HEAD}{ROWS}</table>".encode("utf-16"),
}


@pytest.mark.parametrize("content", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_points(data, content):
    reading = data(content)
    assert_water(reading)
    assert not reading.warnings


def test_each_table_is_of_the_substance_in_its_heading(data):
    page = f"<html><h2>Water</h2><table>{HEAD}{ROWS}</table><table><caption>Ethanol</caption>{HEAD}<tr><td>20<td>5.9"
    assert [(dataset.substance.name, dataset.T_K.size) for dataset in data(page).datasets] == [
        ("Water", 3),
        ("Ethanol", 1),
    ]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("<html><body><p>Not found</p></body></html>", "a web page without a table"),
        ('<table><tr><td colspan="9999999">1', "16,384 columns"),
        ("<table><tr><td>" * 200, "tables inside each other"),
        ('<table><tr><td colspan="900" rowspan="900">1' + "<tr><td>2" * 200, "100,000 cells"),
    ],
    ids=["no table", "wide cell", "deep", "spans"],
)
def test_refusal_names_the_cause(data, content, expected, monkeypatch):
    monkeypatch.setattr(size_limits, "MOST_CELLS", 100_000)
    with pytest.raises(AntoineDBError, match=expected):
        data(content)


@pytest.mark.parametrize("name", ["Benzene, 1-ethyl-4-nonyl-", "Acetic acid, 9-nonadecyl ester"])
def test_an_inverted_name_is_not_cut_down_to_its_parent(constants, name):
    page = PHASE_CHANGE.replace("Water", name).replace("7732-18-5", "100-41-4")
    assert {(record.substance.name, record.substance.cas) for record in constants(page).sets} == {(name, "100-41-4")}


def test_the_pages_cas_number_goes_with_its_name(constants):
    assert {record.substance.cas for record in constants(PHASE_CHANGE).sets} == {"7732-18-5"}


def test_the_pages_cas_number_does_not_go_with_another_compounds_table(data):
    page = f"<html><h1>Ethanol</h1><p>CAS number: 64-17-5</p><h2>Water</h2><table>{HEAD}{ROWS}</table>"
    substance = assert_water(data(page)).substance
    assert (substance.name, substance.cas) == ("Water", None)
