import pytest

from antoine_db.audit.thresholds import Thresholds


@pytest.fixture
def slipped(run, write):
    run("init")
    table = write("slipped.csv", "substance,A,B,C,Tmin/K,Tmax/K\ntoluene,9.05043,1327.62,-255.525,286.44,409.61\n")
    run("import", "constants", table, "--convention", "log10,Pa,K", "--source", "old \x1b[31mtable")


def test_json(run, slipped):
    [result] = run("audit", "--json").json["sets"]
    assert [result[key] for key in ("set_id", "substance", "cas", "verdict")] == [1, "toluene", "108-88-3", "wrong"]
    assert "boiling_point" in [finding["code"] for finding in result["findings"] if finding["message"]]
    repair = [result["repair"][key] for key in ("A", "B", "C", "convention", "cause")]
    assert repair == [9.05043, 1327.62, -55.525, "log10,Pa,K", "C is -255.525 for -55.525: a stray digit"]


def test_the_summary_shows_the_repair_and_keeps_text_harmless(run, slipped):
    output = run("audit").stdout
    assert "log10(P/Pa) = 9.05043 - 1327.62/(T/K - 55.525)" in output
    assert "1 set: 1 wrong, 0 suspect, 0 unchecked, 0 ok." in output
    assert "\x1b" not in output


def test_strict_fails_on_a_wrong_set_after_printing(run, slipped):
    assert run("audit", "--strict", "--json", status=3).json["counts"]["wrong"] == 1


def test_strict_passes_a_suspect_and_the_thresholds_are_options(run):
    run("init", "--starter")
    assert run("audit", "water", "--strict", "--json").json["counts"]["suspect"] == 1
    assert run("audit", "water", "--suspect", 30, "--boiling", 10, "--json").json["counts"]["suspect"] == 0
    assert "--wrong" in run("audit", "--suspect", 30, "--wrong", 20, status=1).stderr


def test_a_named_substance_gets_its_figures(run):
    run("init", "--starter")
    assert "best refit" in run("audit", "water").stdout
    assert "best refit" not in run("audit").stdout


def test_apply(run, slipped):
    assert "Rejected set 1.\nAdded as drafts: set 2." in run("audit", "--apply", "--why", "checked").stdout
    assert "Nothing was changed." in run("audit", "--apply").stdout


def test_report(run, slipped, tmp_path):
    run("audit", "--report", "audit.html")
    assert "a stray digit" in (tmp_path / "audit.html").read_text(encoding="utf-8")
    assert "--overwrite" in run("audit", "--report", "audit.html", status=1).stderr
    run("audit", "--report", "audit.html", "--overwrite")
    assert not list(tmp_path.glob(".*partial*"))


def test_an_empty_bank_and_an_unknown_substance(run):
    run("init")
    assert run("audit", "--strict", "--json").json["sets"] == []
    assert "toluene" in run("audit", "toluene", status=1).stderr


def test_the_help_gives_the_real_defaults(run):
    text, defaults = " ".join(run("audit", "--help").stdout.split()), Thresholds()
    stated = [rest.split()[0].rstrip(".") for rest in text.split("Default: ")[1:]]
    assert list(map(float, stated)) == [
        defaults.suspect,
        defaults.wrong / defaults.suspect,
        defaults.scatter,
        defaults.boiling,
    ]


def test_a_named_substance_ends_with_one_line_a_set(run):
    run("init", "--starter")
    *_, table, total = run("audit", "water").stdout.split("\n\n")
    header, worst, *rest = table.splitlines()
    assert "verdict" in header
    assert worst.split()[:7] == ["1", "379", "to", "573", "K", "active", "suspect"]
    assert total.startswith(f"{len(rest) + 1} sets")


def test_a_threshold_may_have_its_percent_sign_and_a_report_must_be_html(starter, run):
    assert run("audit", "water", "--suspect", "50%", "--json").json["counts"]["suspect"] <= 1
    assert run("audit", "water", "--suspect", "0.01%", "--json").json["counts"]["ok"] < 6
    assert ".html" in run("audit", "--report", "audit.pdf", status=1).stderr


def test_text_gives_a_deviation_its_sign_and_json_has_it_with_and_without(run, write):
    run("init")
    # A tenth of toluene's pressure, and half of it.
    rows = "toluene,8.05043,1327.62,-55.525,286.44,409.61\ntoluene,8.7494,1327.62,-55.525,286.44,409.61\n"
    run("import", "constants", write("low.csv", f"substance,A,B,C,Tmin/K,Tmax/K\n{rows}"), "--convention", "log10,Pa,K")
    points = "".join(f"{T},{10 ** (9.05043 - 1327.62 / (T - 55.525)):.6g}\n" for T in range(300, 401, 10))
    run("import", "data", write("points.csv", f"T/K,P/Pa\n{points}"), "--substance", "toluene")
    output = run("audit", "toluene").stdout
    assert ": -90 % before" in output
    assert "-50 %" in output.split("\n\n")[-2]
    tenth, half = run("audit", "--json").json["sets"]
    assert (half["deviation_percent"], half["signed_deviation_percent"]) == pytest.approx((50, -50), abs=0.01)
    repair = tenth["repair"]
    assert (repair["before_percent"], repair["signed_before_percent"]) == pytest.approx((90, -90), abs=0.01)


def test_apply_says_which_flagged_sets_still_answer_and_how_to_stop_them(run):
    run("init", "--starter")
    output = run("audit", "water", "--apply").stdout
    assert "1 flagged set still answers:" in output
    assert "antoine-db set reject 1 --why" in output
    [still] = run("audit", "water", "--apply", "--json").json["still_answering"]
    assert (still["set_id"], still["verdict"], still["ranges"][-1]["Tmax_K"]) == (1, "suspect", 573)


def test_each_set_shows_its_expected_error(run):
    run("init", "--starter")
    percent = run("audit", "water", "--json").json["sets"][0]["expected_error_percent"]
    assert f"suspect\n  expected error: {percent:.2g} %\n" in run("audit", "water").stdout
