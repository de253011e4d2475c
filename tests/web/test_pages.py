"""Each job, in Chromium."""

import csv
import io
import json
import math
import re
import shlex
from pathlib import Path
from urllib.parse import quote

import openpyxl
import pytest

from antoine_db import Antoine
from tests.web.banks import BENZENE_POINTS, HOSTILE, KPA_PER_MMHG, OURS, TOLUENE_POINTS, benzene_mmHg

on_a_file = pytest.mark.parametrize("new_location", ["sqlite"], indirect=True)
PHONE = {"viewport": {"width": 340, "height": 700}, "has_touch": True}


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    with page.expect_navigation():
        page.get_by_role("link", name=name).first.click()


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_text(name, exact=True).click()
    return Path(download.value.path()).read_bytes()


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def answer(page):
    number, unit = page.inner_text("output").split()
    return float(number), unit


def constants(part):
    return dict(zip(part.locator("dt").all_inner_texts(), part.locator("dd").all_inner_texts(), strict=True))


def choose_convention(part, *values):
    for select, value in zip(part.locator("select").all(), values, strict=False):
        select.select_option(value)


def test_search_and_answers(visit):
    page = visit("/?q=ne")
    assert page.locator("tbody a").all_inner_texts()[:2] == ["benzene", "toluene"]
    assert "pyridine" in page.locator("table").nth(1).inner_text()
    page.goto(page.url.replace("q=ne", "q=benzine"))
    assert "Near matches: benzene" in page.inner_text("[role=alert]")
    page.fill("[name=q]", "C6H6")
    press(page, "Search")
    follow(page, "benzene")

    page.fill("[name=value]", "122 °F")
    press(page, "Calculate")
    assert answer(page) == (pytest.approx(benzene_mmHg(50) * KPA_PER_MMHG, rel=1e-4), "kPa")
    assert re.search(r"expected error [\d.]+ %.*our own, 8 to 103 °C. Design manual", page.inner_text(".answer"), re.S)
    page.fill("[name=value]", "0 barg")
    page.select_option("select[name=t_unit]", "K")
    press(page, "Calculate")
    assert answer(page) == (353.25, "K")
    assert answer(visit(page.url[page.url.index("/substance") :])) == (353.25, "K")

    page.fill("[name=value]", "110C")
    press(page, "Calculate")
    assert "Tick “Extrapolate”" in page.inner_text("#answer [role=alert]")
    page.get_by_label("Extrapolate").check()
    press(page, "Calculate")
    assert answer(page)[0] == pytest.approx(benzene_mmHg(110) * KPA_PER_MMHG, rel=1e-4)
    assert "Warning" in page.inner_text(".answer")

    follow(page, "Look up")
    assert page.locator("tbody td").last.inner_text().endswith(" K")


def test_table_constants_and_exports(visit):
    page = visit("/substance?name=benzene&p_unit=mmHg", permissions=["clipboard-read"])
    page.fill("#table input[name=from]", "80C")
    page.fill("#table input[name=to]", "120C")
    page.fill("#table input[name=step]", "20")
    press(page, "Make the table")
    shown = [row.split()[:2] for row in page.locator("#table tbody tr").all_inner_texts()]
    assert shown == [["80", f"{benzene_mmHg(80):.5g}"], ["100", f"{benzene_mmHg(100):.5g}"], ["120", "no"]]
    first, _, last = csv_rows(downloaded(page, "Download as CSV"))
    assert (float(first["P_mmHg"]), first["source"]) == (pytest.approx(benzene_mmHg(80)), "Design manual")
    assert (last["T_degC"], last["P_mmHg"], last["warnings"][:6]) == ("120.0", "", "no set")
    sheet = openpyxl.load_workbook(io.BytesIO(downloaded(page, "Download for Excel"))).active
    assert sheet["C3"].value == pytest.approx(benzene_mmHg(100))

    sets = page.locator("#sets")
    sets.get_by_label("Copy: Excel").click()
    formula = "=IF(AND(ISNUMBER(A1),A1>=8,A1<=103),10^(6.90565-1211.033/(A1+220.79)),NA())"
    assert page.evaluate("navigator.clipboard.readText()") == formula
    choose_convention(sets, "ln", "kPa", "K")
    press(page, "Convert")
    converted = constants(sets)
    assert float(converted["A"]) == pytest.approx(6.90565 * math.log(10) + math.log(KPA_PER_MMHG))
    assert (converted["C"], converted["Convention"], converted["Range"]) == ("-52.36", "ln,kPa,K", "281.15 to 376.15 K")

    page.fill("#antoine input[name=fit_from]", "20C")
    page.fill("#antoine input[name=fit_to]", "80C")
    choose_convention(page.locator("#antoine"), "log10", "mmHg", "degC")
    press(page, "Get the constants")
    fitted = constants(page.locator("#antoine"))
    assert [float(fitted[name]) for name in "ABC"] == pytest.approx([6.90565, 1211.033, 220.79], rel=1e-4)

    page.select_option("select[name=format]", "aspen")
    press(page, "Prepare the file")
    assert "expected error" in page.inner_text("#export .result")
    assert b"PLXANT" in downloaded(page, "Download the file")
    assert downloaded(page, "Download a picture").startswith(b"\x89PNG")
    assert page.locator("#table tbody tr").count() == 3


def test_a_wrong_set_its_history_and_the_answer_then(visit, ours):
    page = visit("/substance?name=toluene&value=100mmHg")
    assert "wrong" in page.inner_text(".answer .badge")
    assert "B is 1432.31 for 1342.31" in page.inner_text(".repair")
    wrong_boiling_point = round(1432.31 / (6.95087 - 2) - 219.187, 2)

    ours.set_correct(ours.show("toluene").sets[0].id, B=1342.31, why="Two digits swapped")
    page.reload()
    assert answer(page) == (pytest.approx(51.9, abs=0.1), "°C")
    assert "Two digits swapped" in page.locator("#history tbody tr").first.inner_text()
    follow(page, "As of change 3")
    assert answer(page) == (wrong_boiling_point, "°C")
    assert "as of change 3" in page.inner_text("#answer")


@on_a_file
def test_the_chart_tells_the_values_under_the_pointer(visit):
    def point_at(panel, name, share):
        mark = page.locator(".panel").nth(panel).locator("path", has=page.locator("title", has_text=name))
        box = mark.bounding_box()
        page.mouse.move(box["x"] + share * box["width"], box["y"] + (1 - share) * box["height"])
        return page.inner_text(".readout")

    page = visit("/substance?name=toluene&p_unit=mmHg")
    assert point_at(0, "Stull", 0.01).startswith("20 mmHg at 18.4 °C · dataset")
    page = visit("/substance?name=benzene&p_unit=mmHg")
    P, celsius = re.match(r"([\d.]+) mmHg at ([\d.]+) °C · set", point_at(0, "Design manual", 0.4)).groups()
    assert float(P) == pytest.approx(benzene_mmHg(float(celsius)), rel=6e-4)

    page = visit("/substance?name=toluene")
    page.locator(".chart").focus()
    readings = []
    for _ in range(5):
        page.keyboard.press("ArrowDown")
        readings.append(page.inner_text(".readout"))
    above_the_set = 100 * (20 / 10 ** (6.95087 - 1432.31 / (18.4 + 219.187)) - 1)
    for _ in range(9):
        page.keyboard.press("ArrowLeft")
    assert "kPa at" in readings[0]
    assert page.inner_text(".readout").startswith(f"+{above_the_set:.3g} % at 18.4 °C")


def test_a_file_is_checked_after_the_page_has_asked_for_its_convention(visit, write):
    page = visit("/check")
    page.set_input_files("[type=file]", write("ours.csv", OURS))
    press(page, "Check the table")
    assert "no convention is stated" in page.inner_text("[role=alert]")
    assert [select.input_value() for select in page.locator(".asked select").all()] == ["log10", "mmHg", "degC", ""]
    press(page, "Check the table")
    assert page.inner_text("#outcome h2") == "3 rows: 1 wrong, 0 suspect, 1 ok, 1 not checked"
    assert "B is 1432.31 for 1342.31" in page.inner_text(".row[open]")
    sheet = openpyxl.load_workbook(io.BytesIO(downloaded(page, "Download for Excel"))).active
    assert [row[4].value for row in sheet.rows] == ["verdict", "ok", "wrong", "unchecked"]
    assert b"<title>Audit" in downloaded(page, "Download the report, with plots")


def test_measurements_are_fitted_after_the_page_has_asked_for_their_units(visit):
    page = visit("/fit")
    page.fill("textarea", f"T\tP\n{BENZENE_POINTS}")
    press(page, "Fit")
    assert "Use “Temperature unit” and “Pressure unit”" in page.inner_text("[role=alert]")
    choose_convention(page.locator(".asked"), "degC", "mmHg")
    press(page, "Fit")
    A, B, C = (float(constants(page)[name]) for name in "ABC")
    assert 10 ** (A - B / (50 + C)) == pytest.approx(benzene_mmHg(50) * KPA_PER_MMHG, rel=0.003)
    assert page.locator(".chart .heading").all_text_contents() == ["Vapor pressure, kPa", "Deviation from the fit, %"]


@on_a_file
def test_constants_are_converted_without_scripts_and_never_without_a_convention(visit):
    page = visit("/convert", java_script_enabled=False)
    for name, value in {"A": "3.55959", "B": "643.748", "C": "−198.043"}.items():
        page.fill(f"[name={name}]", value)
    page.locator("[name=from]").first.select_option("log10")
    press(page, "Convert")
    assert "no pressure unit and no temperature unit" in page.inner_text("[role=alert]")
    choose_convention(page.locator("form").last, "log10", "bar", "K", "", "log10", "kPa", "degC")
    press(page, "Convert")
    assert constants(page) == {"A": "5.55959", "B": "643.748", "C": "75.107", "Convention": "log10,kPa,degC"}


def test_the_worklist_is_filtered_and_its_commands_work(visit, run):
    def listed():
        return [title.partition(",")[0] for title in page.locator(".item a").all_inner_texts()]

    page = visit("/worklist")
    assert listed()[0] == "toluene"
    assert "water" in listed()
    page.get_by_label("Source").fill("MANUAL")
    page.check("[name=verdict][value=unchecked]")
    press(page, "Filter")
    assert listed() == ["toluene"] + ["benzene"] * (len(listed()) - 1)
    page.get_by_label("Source").fill("")
    page.uncheck("[name=verdict][value=unchecked]")
    page.get_by_label("Our own").check()
    page.get_by_label("Sets that answer").check()
    press(page, "Filter")
    accept, dismiss = page.locator(".item code").all_inner_texts()
    [row] = csv_rows(downloaded(page, "Download as CSV"))
    assert (row["substance"], row["accept"], row["dismiss"]) == ("toluene", accept, dismiss)

    run(*shlex.split(dismiss)[1:])
    page.reload()
    assert listed() == []
    run(*shlex.split(accept)[1:])
    assert run("query", "toluene", "760mmHg", "--json").json[0]["T_K"] == pytest.approx(383.78, abs=0.02)


def test_hostile_text_stays_text(visit, ours, write, monkeypatch):
    def require_only_text(times):
        assert page.inner_text("body").count(HOSTILE) >= times
        assert page.evaluate("window.hit") is None
        assert page.locator("img, main script").count() == 0

    monkeypatch.setenv("ANTOINE_DB_USER", HOSTILE[:40])
    ours.substance_add(HOSTILE, boiling_K=300, why=HOSTILE)
    ours.set_add(HOSTILE, Antoine(7.1, 1400, 210, "log10,mmHg,degC"), Tmin_K=290, Tmax_K=400, source=HOSTILE)
    ours.import_data(write("points.csv", "T/K,P/kPa\n300,2\n320,6\n340,15\n"), substance=HOSTILE, source=HOSTILE)

    page = visit(f"/?q={quote(HOSTILE)}")
    require_only_text(1)
    follow(page, HOSTILE)
    page.goto(f"{page.url}&value=500K&from=300K&to=310K&format=csv&as_of=&fit_from={quote(HOSTILE)}")
    assert f"No set for {HOSTILE} covers 226.85 °C" in page.inner_text("#answer")
    page.locator(".chart").press("ArrowRight")
    assert page.inner_text(".readout").endswith(HOSTILE)
    require_only_text(6)
    for name in ("Download as CSV", "Download the file"):
        assert csv_rows(downloaded(page, name))[0]["substance"] == f"'{HOSTILE}"

    follow(page, "Worklist")
    for verdict in ("unchecked", "ok"):
        page.check(f"[name=verdict][value={verdict}]")
    press(page, "Filter")
    require_only_text(2)
    sheet = openpyxl.load_workbook(io.BytesIO(downloaded(page, "Download for Excel"))).active
    assert {cell.data_type for cell in sheet["A"] if cell.value == HOSTILE} == {"s"}

    follow(page, "Check constants")
    table = json.dumps([{"name": HOSTILE, "A": 7.1, "B": 1400, "C": 210, "convention": "log10,mmHg,degC"}])
    page.fill("textarea", table)
    press(page, "Check the table")
    assert page.input_value("textarea") == table
    require_only_text(1)
    follow(page, "Fit measurements")
    points = {
        "name": "<img src=x onerror=hit=1>.csv",
        "mimeType": "text/csv",
        "buffer": b"T/K,P/Pa\n300,2\n320,6\n340,15",
    }
    page.set_input_files("[type=file]", points)
    page.get_by_label("Substance", exact=True).fill(HOSTILE)
    press(page, "Fit")
    require_only_text(1)


@on_a_file
def test_the_keyboard_alone_finds_a_substance_and_gets_its_numbers(visit):
    def tab_to(selector):
        for _ in range(80):
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab never reaches {selector}")

    def enter(text=""):
        page.keyboard.type(text)
        with page.expect_navigation():
            page.keyboard.press("Enter")

    page = visit("/")
    tab_to("[name=q]")
    enter("water")
    tab_to("tbody a")
    enter()
    tab_to("select[name=p_unit]")
    page.keyboard.type("bar")
    tab_to("[name=value]")
    enter("90 C")
    assert answer(page) == (pytest.approx(0.70182, rel=0.01), "bar")
    tab_to(".chart")
    page.keyboard.press("ArrowRight")
    assert " bar at " in page.inner_text(".readout")
    tab_to("#table button")
    enter()
    tab_to(".row:not([open]) > summary")
    page.keyboard.press("Enter")
    assert page.locator(".row[open]").count() == 2
    unlabelled = "controls => controls.filter(c => !c.labels.length && !c.ariaLabel).map(c => c.name)"
    assert page.locator("input:not([type=hidden]), select").evaluate_all(unlabelled) == []


@on_a_file
def test_every_page_fits_a_phone(visit, ours, site):
    def require_no_overflow():
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"], page.url

    ours.substance_rename("toluene", "long" * 40, why="long" * 40)
    page = visit("/", **PHONE)
    whole = "value=50C&from=0C&to=150C&fit_from=20C&fit_to=80C&format=aspen&convention=ln,kPa,K&as_of=4"
    for address in ("/", "/worklist", "/nothing", "/convert?A=7&B=1400&C=210&from=log10,mmHg,degC"):
        page.goto(site + address)
        require_no_overflow()
    for name in ("water", "toluene"):
        page.goto(f"{site}/substance?name={name}&{whole}")
        require_no_overflow()
    page.locator(".chart").tap(position={"x": 180, "y": 120})
    assert "kPa at" in page.inner_text(".readout")

    with_convention = f"# log10(P/mmHg) = A - B/(T/degC + C)\n{OURS}"
    for address, table, button in (("/check", with_convention, "Check the table"), ("/fit", TOLUENE_POINTS, "Fit")):
        page.goto(site + address)
        page.fill("textarea", table)
        press(page, button)
        assert page.locator("section#outcome").is_visible()
        require_no_overflow()
