import pytest

from tests.samples import points_csv

FALLING = "T/K,P/Pa\n300,900\n310,700\n320,560\n330,450\n"


def test_an_outlier_is_shown_as_the_deviation_of_the_fit_from_it(run, write):
    words = ("fit", "--file", write("run.csv", points_csv(range(290, 371, 5), wild=330)), "--drop-outliers")
    # The point is 30 % above the curve, so the curve is 23.1 % below the point.
    printed = run(*words).stdout
    assert "fit from point" in printed
    assert "-23.1 %" in printed
    [outlier] = run(*words, "--json").json[0]["outliers"]
    assert (outlier["deviation"], outlier["fit_deviation_percent"]) == pytest.approx((30, -23.076923))


def test_the_json_has_the_findings(run, write):
    [fitted] = run("fit", "--file", write("run.csv", FALLING), "--json").json
    assert [finding["message"] for finding in fitted["findings"]] == fitted["warnings"]
    of_the_file, *of_the_fit = [finding["code"] for finding in fitted["findings"]]
    assert (of_the_file, of_the_fit) == ("unlikely_slope", ["stored_as_rejected", *fitted["flags"]])


def test_many_fits_are_a_table_and_each_flag_is_explained_once(bank, run, write):
    for number in range(1, 7):
        bank.import_data(write("run.csv", points_csv([300, 330, 360], factor=number)), substance=f"K-{number}")
    result = run("fit", "--all", "--dry-run")
    assert result.stdout.count("no_redundancy") == 6
    assert "Made 6 fits; 0 could not be made. Nothing was stored." in result.stdout
    assert "no_redundancy (6 sets)" in result.stderr
    assert result.stderr.count("only as many points as constants") == 1


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("", "Give one of"),
        ("water --all", "--all takes no SUBSTANCE"),
        ("water --t-unit K", "need --file"),
        ("--file a.csv --stale", "--file takes one SUBSTANCE at most"),
    ],
)
def test_options_that_do_not_go_together(run, words, expected):
    assert expected in run("fit", *words.split(), status=2).stderr
