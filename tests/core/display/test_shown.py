import pickle
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from antoine_db import Antoine, Curve, Databank, audit_file, bubble_point, fit

HOSTILE = '<b onclick="x">$a$ & b'
# NIST Chemistry WebBook, for 344 to 373 K.
WATER = (5.08354, 1663.125, -45.622, "log10,bar,K")


@pytest.fixture(scope="module")
def shared_bank(tmp_path_factory):
    with Databank.init(tmp_path_factory.mktemp("shown") / "a.db", starter=True) as bank:
        bank.substance_add(HOSTILE)
        bank.substance_add("nothing known")
        bank.set_add(HOSTILE, Antoine(*WATER), Tmin_K=344, Tmax_K=373, source=HOSTILE)
        yield bank


def rows_of(html):
    """Each row of the first table, by column. This fails unless the markup is well formed."""
    table = next(ElementTree.fromstring(f"<div>{html}</div>").iter("table"))
    names = [cell.text for cell in table.iter("th")]
    return [dict(zip(names, [cell.text for cell in row], strict=True)) for row in table.find("tbody")]


CALLS = {
    "answer": lambda bank: bank.query("water", "90C")[0],
    "set": lambda bank: bank.show("water").sets[0],
    "dataset": lambda bank: bank.show("pyridine").datasets[0],
    "deviations": lambda bank: bank.dataset_show(bank.show("pyridine").datasets[0].id),
    "audit": lambda bank: bank.audit(),
    "set audit": lambda bank: bank.audit("water").sets[0],
    "fits": lambda bank: bank.fit("pyridine", dry_run=True),
    "fit": lambda bank: bank.fit("pyridine", dry_run=True).fits[0],
    "starts": lambda bank: bank.compare_starts("pyridine"),
    "models": lambda bank: bank.compare_models("pyridine"),
    "change": lambda bank: bank.history()[0],
    "curve": lambda bank: Curve("water", bank.show("water").sets),
    "one bubble point": lambda bank: bubble_point(Antoine(*WATER), Antoine(*WATER), 0.5, 9e4),
    "bubble points": lambda bank: bubble_point(Antoine(*WATER), Antoine(*WATER), [0.2, 0.5], 9e4),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_result_is_one_line_and_a_table(shared_bank, call):
    result = call(shared_bank)
    assert len(repr(result)) < 160
    assert rows_of(result._repr_html_())


def test_a_warning_shows_in_every_form(shared_bank):
    answers = shared_bank.query(HOSTILE, "350K", "380K", extrapolate=True)
    inside, outside = answers
    assert "extrapolated" not in repr(inside)
    assert "warning" in repr(outside)
    assert "extrapolated" in repr(outside)
    assert "Warning:" in outside._repr_html_()
    assert outside.warnings[0] in rows_of(answers._repr_html_())[1]["warnings"]
    assert outside.warnings[0] in answers.to_frame()["warnings"][1]


def test_answers_are_a_list_and_a_frame(shared_bank):
    answers = shared_bank.query(HOSTILE, "350K")
    assert isinstance(answers, list)
    assert pickle.loads(pickle.dumps(answers)) == list(answers)
    assert answers.to_frame()["P_Pa"].tolist() == pytest.approx([1e5 * 10 ** (5.08354 - 1663.125 / 304.378)])


def test_a_long_list_prints_briefly_and_owns_up_to_its_warnings(shared_bank):
    answers = shared_bank.query(HOSTILE, *["350K"] * 30, "380K", extrapolate=True)
    assert repr(answers).count("<Answer") == 10
    assert repr(answers).endswith(f"... and 21 more, {sum(bool(a.warnings) for a in answers[10:])} with warnings]")


def test_a_fit_without_a_bank_shows_its_constants():
    T = [344, 350, 356, 362, 368, 373]
    html = fit(T, Antoine(*WATER).pressure(T), convention="log10,bar,K")._repr_html_()
    shown = {row["constant"]: float(row["value"]) for row in rows_of(html)}
    assert shown == pytest.approx({"A": 5.08354, "B": 1663.125, "C": -45.622}, rel=1e-5)
    assert "log10,bar,K" in html


def test_an_empty_frame_has_its_columns(shared_bank):
    frame = shared_bank.list("no such name").to_frame()
    assert frame.empty
    assert frame["Tmin_K"].dtype == float


def test_an_audits_frame_starts_with_the_worst_set_and_its_repair(tmp_path):
    with Databank.init(tmp_path / "a.db", starter=True) as bank:
        bank.set_add("water", Antoine(5.08354, 1636.125, -45.622, "log10,bar,K"), Tmin_K=344, Tmax_K=373)
        audit = bank.audit("water")
    frame = audit.to_frame()
    assert len(frame) == len(audit.sets)
    assert frame["verdict"][0] in ("wrong", "suspect")
    assert "1663.125" in frame["repaired_equation"][0]
    assert "1 repair" in repr(audit)


def test_the_audit_of_a_file_goes_by_its_lines(tmp_path):
    path = tmp_path / "ours.csv"
    path.write_text(
        "name,A,B,C,Tmin_K,Tmax_K\nwater,5.08354,1663.125,-45.622,344,373\ntoluene,4.05043,1372.62,-55.525,287,409\n"
    )
    audit = audit_file(path, convention="log10,bar,K")
    assert audit.to_frame()[["line", "name"]].to_numpy().tolist() == [[2, "water"], [3, "toluene"]]
    assert [row["line"] for row in rows_of(audit._repr_html_())] == ["3", "2"]


def test_users_text_stays_text(shared_bank):
    for result in (shared_bank.query(HOSTILE, "350K"), shared_bank.audit(HOSTILE), shared_bank.show(HOSTILE).sets[0]):
        html = result._repr_html_()
        assert "<b " not in html
        assert rows_of(html)[0]["substance"] == HOSTILE


def test_a_long_table_says_what_it_leaves_out(shared_bank):
    html = shared_bank.query("water", ["90C"] * 70)._repr_html_()
    assert len(rows_of(html)) == 60
    assert "The first 60 of 70 rows." in html


@pytest.mark.filterwarnings("ignore::antoine_db.AntoineDBWarning")
def test_pictures(shared_bank):
    curve = pickle.loads(pickle.dumps(shared_bank.curve("water")))
    assert curve._repr_png_().startswith(b"\x89PNG")
    assert "data:image/png;base64,iVBOR" in curve._repr_html_()
    assert shared_bank.show("nothing known")._repr_png_() is None
    drawing = shared_bank.picture(HOSTILE, format="svg")
    assert drawing._repr_png_() is None
    assert "data:image/svg+xml;base64," in drawing._repr_html_()


def test_nothing_heavy_is_loaded_until_it_is_shown(tmp_path):
    script = (
        "import sys; from antoine_db import Databank; bank = Databank.init(sys.argv[1], starter=True);"
        "print(bank.query('water', '90C'), bank.curve('water'), bank.show('water'), file=sys.stderr);"
        "print('matplotlib' in sys.modules)"
    )
    result = subprocess.run([sys.executable, "-c", script, tmp_path / "a.db"], capture_output=True, text=True)
    assert result.stdout == "False\n", result.stderr
