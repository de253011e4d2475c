import re
from dataclasses import replace

import numpy as np
import pytest

from antoine_db.audit.results import Audit, Comparison, DatasetAudit, Norm, Repair, SetAudit
from antoine_db.audit.substances import audit_entries
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.writers.report import write_report
from tests.audit.cases import WAGNER
from tests.writers.plots.made import a_dataset, a_set, an_entry, toluene_pressure

HOSTILE = "</script><!--<script>window.hit=1</script><img src=x onerror=window.hit=1>\"'&amp;{{7*7}}"


def repair(cause="A is off", **fields):
    equation = fields.pop("equation", a_set(0).equation)
    return Repair(equation, 290, 400, "digit_mistyped", cause, "5 points", 50.0, 0.01, **fields)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """Toluene has a set at half the pressure, a pole and a doubted dataset; 60 other substances are unchecked."""
    half, good = a_set(1, factor=0.5, source="Handbook"), a_set(2, source="Poling", origin="reference")
    pole = a_set(3, C=-450, status="rejected", source="Handbook")
    toluene = an_entry(
        [half, good, pole],
        [a_dataset(1), a_dataset(2, factor=1.1)],
        cas="108-88-3",
        synonyms=("Méthylbenzène",),
        boiling_K=383.78,
    )
    others = [an_entry([a_set(id, substance=f"toluene-d{id}")], id=id, name=f"toluene-d{id}") for id in range(10, 70)]
    audit = Audit(
        sets=(
            *(SetAudit(entry.sets[0], entry.substance.id, "unchecked") for entry in others),
            SetAudit(good, 1, "ok", supported_by=("dataset 1",), answers=True),
            SetAudit(pole, 1, "wrong", (Finding("pole", "wrong", "The pole is above the range."),)),
            SetAudit(
                half,
                1,
                "wrong",
                (Finding("disagrees", "wrong", "It is 50 % below dataset 1."),),
                repair(),
                (Comparison(1, "source 1", 5, 300, 380, -50, 50, float("inf")),),
                (Norm("LAC", 0.673, None),),
                deviation=50,
                factor=2,
                is_low=True,
            ),
        ),
        datasets=(DatasetAudit(2, 1, "toluene", None, "source 2", (Finding("odd", "suspect", "It is 10 % high."),)),),
    )
    path = tmp_path_factory.mktemp("report") / "audit.html"
    write_report(path, audit, iter([toluene, *others]))
    return path


def listed(page):
    return [re.search(r"(set|dataset) \d+", text)[0] for text in page.locator(".who small").all_inner_texts()]


def height_read(page, panel, mark):
    """The ticks of a panel, by how near each is to the middle of a mark: what a reader would read off."""
    group = page.locator(".row[open] .panel").nth(panel)
    box = group.locator("path", has=page.locator("title", has_text=mark)).first.bounding_box()
    ticks = [(tick.bounding_box(), tick.text_content()) for tick in group.locator("> text:not(.heading)").all()]
    middle = box["y"] + box["height"] / 2
    return next(text for tick, text in ticks if abs(tick["y"] + tick["height"] / 2 - middle) < 3)


def test_the_worst_come_first_with_a_plot_and_the_repair(visit, report):
    page = visit(report)
    assert "63 sets for 61 substances: 2 wrong and 0 suspect" in page.inner_text(".lead")
    assert listed(page)[:4] == ["set 1", "set 3", "dataset 2", "set 10"]
    page.check("#repaired")
    assert page.locator(".repair mark").all_inner_texts() == ["9.05043"]
    words, plot = (page.locator(part).bounding_box() for part in (".repair", ".chart"))
    assert words["x"] + words["width"] < plot["x"]
    assert height_read(page, 1, "dataset 1") == "−50"
    assert height_read(page, 2, "dataset 1") == "0"
    page.uncheck("#repaired")
    page.fill("#search", "dataset 2")
    assert height_read(page, 1, "against set 2") == "+10"
    page.fill("#search", "set 3")
    assert "set 3 gives no pressure" in page.inner_text("figure")


def test_search_filters_pages_and_links(visit, report):
    page = visit(report, "#set-42")
    assert listed(page) == ["set 42"]
    for query, first in [("METHYLBENZENE", "set 1"), ("108–88–3 poling", "set 2"), ("toluene-d6", "set 60")]:
        page.fill("#search", query)
        assert listed(page)[0] == first
    page.fill("#search", "toluene")
    assert listed(page)[:5] == ["set 1", "set 3", "dataset 2", "set 2", "set 10"]
    page.fill("#search", "(.*")
    assert page.inner_text("#status").startswith("Nothing matches")
    page.click("[data-code=pole]")
    assert listed(page) == ["set 3"]
    page.click("[type=reset]")
    page.select_option("#source", label="Handbook")
    assert listed(page) == ["set 1", "set 3"]
    page.check("#repaired")
    assert listed(page) == ["set 1"]
    page.click("[type=reset]")
    page.fill("#page", "99")
    page.press("#page", "Enter")
    assert (page.inner_text("#status"), listed(page)[-1]) == ("51 to 64 of 64", "set 2")


def test_own_sets_and_sets_that_answer_are_filters(visit, report):
    page = visit(report)
    page.check("#answers")
    assert listed(page) == ["set 2"]
    page.check("#own")
    assert page.inner_text("#status") == "Nothing matches (our own; sets that answer)"
    page.uncheck("#answers")
    assert page.inner_text("#status") == "1 to 25 of 63 (our own)"


def test_the_values_under_the_pointer_are_told(visit, report):
    page = visit(report, "#set-1")
    deviations = page.locator(".panel").nth(1).locator("path", has=page.locator("title", has_text="dataset 1"))
    deviations.scroll_into_view_if_needed()
    box = deviations.bounding_box()
    page.mouse.move(box["x"] + 3, box["y"] + box["height"] / 2)
    assert page.inner_text(".readout") == "−50 % at 300 K · dataset 1: source 1"


def test_the_keyboard_alone_filters_turns_pages_and_opens_rows(visit, report):
    page = visit(report)

    def tab_to(selector):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    tab_to(".tile.unchecked")
    page.keyboard.press("Space")
    tab_to("#next")
    page.keyboard.press("Enter")
    assert page.inner_text("#status") == "26 to 50 of 60 (unchecked)"
    tab_to("summary")
    page.keyboard.press("Enter")
    assert page.locator(".row[open] .chart").get_attribute("aria-label").startswith("set 35")


def test_a_phone_needs_no_sideways_scrolling_and_paper_gets_every_row_open(visit, report):
    page = visit(report, viewport={"width": 340, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    assert page.locator(".chart text").first.bounding_box()["height"] > 10
    page.click(".tile.wrong")
    page.evaluate("addEventListener('beforeprint', () => window.plots = document.querySelectorAll('.chart').length)")
    assert page.pdf().startswith(b"%PDF")
    assert page.evaluate("window.plots") == 2
    page.emulate_media(media="print")
    assert (page.is_visible("#search"), page.is_visible("#status")) == (False, True)
    assert page.locator(".row[open]").count() == 0


def test_without_scripts_the_findings_can_still_be_read(visit, report):
    assert "It is 50 % below dataset 1. Repair: A is off" in visit(report, java_script_enabled=False).inner_text("main")


@pytest.mark.parametrize("scripts", [True, False])
def test_hostile_names_stay_text(visit, tmp_path, scripts):
    faulty = a_set(1, substance=HOSTILE, source=HOSTILE, cas=HOSTILE)
    entry = an_entry([faulty, a_set(2, source=HOSTILE)], [a_dataset(1, source=HOSTILE)], name=HOSTILE)
    repaired = repair(HOSTILE, alternatives=(repair(HOSTILE),))
    audited = SetAudit(faulty, 1, "wrong", (Finding(HOSTILE, "wrong", HOSTILE),), repaired, supported_by=(HOSTILE,))
    write_report(tmp_path / "a.html", Audit((audited,)), [entry])
    page = visit(tmp_path / "a.html", java_script_enabled=scripts)
    assert page.title().endswith(HOSTILE)
    assert page.inner_text(".who b" if scripts else "noscript bdi") == HOSTILE
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 2)


def test_odd_sets_and_thin_evidence_draw_without_a_broken_number(visit, tmp_path):
    odd = [
        a_set(1, None, None),
        a_set(2, 400, 290),
        a_set(3, 300, 300),
        a_set(4, -20, None, B=0),
        a_set(5, 56, 1e9),
        a_set(6, None, 350, factor=1e200),
    ]
    sets = tuple(SetAudit(faulty, faulty.id, "wrong") for faulty in odd)
    doubted = tuple(DatasetAudit(id, 9, "x", None, None, (Finding("odd", "suspect", "Odd."),)) for id in (1, 3))
    crowd = a_dataset(2, T=np.linspace(290, 400, 50_000))
    entry = an_entry(datasets=[a_dataset(1, factor=1.1), crowd, a_dataset(3, excluded=True)], id=9)
    write_report(tmp_path / "a.html", Audit(sets, doubted), [entry, an_entry([], [a_dataset(5)], id=6)])
    assert (tmp_path / "a.html").stat().st_size < 100_000
    page = visit(tmp_path / "a.html")
    page.click("#expand")
    assert page.locator(".chart").count() == 7
    assert not re.search("NaN|undefined|Infinity|null", page.inner_html("#rows"))
    page.fill("#search", "dataset 1")
    assert "400 of 50,000 points" in page.inner_text(".legend")
    assert height_read(page, 1, "against dataset 2") == "+10"


def test_a_slip_is_shown_in_the_convention_in_which_it_was_made(visit, tmp_path):
    faulty = a_set(1, C=-255.525).to("ln,kPa,degC")
    write_report(tmp_path / "a.html", Audit((SetAudit(faulty, 1, "wrong", repair=repair()),)), [])
    page = visit(tmp_path / "a.html")
    assert page.locator(".repair mark").all_inner_texts() == ["-55.525"]
    assert "-255.525" in page.inner_text(".repair table")
    assert "in ln,kPa,degC" in page.inner_text(".repair")


def test_an_empty_audit_makes_a_page_and_no_file_is_written_over(visit, tmp_path):
    write_report(tmp_path / "a.html", Audit(), [])
    with pytest.raises(AntoineDBError, match="exists already"):
        write_report(tmp_path / "a.html", Audit(), [])
    assert visit(tmp_path / "a.html").inner_text("#status") == "There are no sets to show."


def test_the_command_reports_the_webbooks_water_set(visit, starter, run, tmp_path):
    run("audit", "--report", "a.html")
    page = visit(tmp_path / "a.html")
    page.fill("#search", "water")
    assert "379 to 573 K" in page.locator(".who").first.inner_text()
    page.locator("summary").first.click()
    assert "IAPWS-95" in page.inner_text(".legend")


def test_a_set_that_is_too_low_has_a_negative_deviation(visit, report):
    assert visit(report).locator(".size").first.inner_text().split()[:2] == ["−50", "%"]


def test_another_model_is_listed_and_drawn_both_as_the_subject_and_as_evidence(visit, tmp_path):
    twice_too_high = replace(a_set(1), equation=replace(WAGNER, Pc=2 * WAGNER.Pc))
    entry = an_entry([twice_too_high, a_set(2)], [a_dataset(1), a_dataset(2, T=(500, 550, 620))])
    write_report(tmp_path / "a.html", audit_entries([entry]), [entry])
    page = visit(tmp_path / "a.html", "#set-1")
    assert "ln(P/Pc) = " in page.inner_text(".detail")
    assert "Tc 591.8 Pc 8212000.0" in " ".join(page.inner_text("[aria-label=Constants]").split())
    assert "equation ends" in page.text_content(".chart")
    assert height_read(page, 1, "dataset 1") == "+100"
    page.fill("#search", "set 2")
    assert height_read(page, 1, "set 1") == "−50"


def test_the_page_reads_a_curve_as_python_does(visit, report):
    page = visit(report)
    T = np.linspace(290, 400, 23)
    read = page.evaluate("all => all.map((T) => onCurve({ knots: DATA.substances[1].knots[2] }, T))", T.tolist())
    assert read == pytest.approx(np.log(toluene_pressure(T)), abs=5e-5)
