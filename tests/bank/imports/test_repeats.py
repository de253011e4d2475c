import pytest

from tests.samples import CONSTANTS, constants_csv, points_csv, true_pressure


def counts(report):
    return report.substances, report.datasets, report.points, report.sets


def test_the_same_points_add_nothing_in_any_order_or_units(bank, write):
    bank.import_data(write("a.csv", "T/degC,P/kPa\n20,10\n30,15.9\n40,24.4\n"), substance="K-12")
    again = bank.import_data(write("b.csv", "P/Pa,T/K\n24400,313.15\n10000,293.15\n15900,303.15\n"), substance="K-12")
    assert (counts(again), again.repeats, again.change) == ((0, 0, 0, 0), 1, None)
    assert len(bank.history()) == 2


def test_a_file_that_has_grown_is_stored_with_a_warning(bank, write):
    bank.import_data(write("a.csv", points_csv(range(290, 331, 10))), substance="K-12")
    report = bank.import_data(write("a.csv", points_csv(range(290, 351, 10))), substance="K-12")
    assert report.points == 7
    assert any("5 points" in warning and "count twice" in warning for warning in report.warnings)
    overlap, version = report.findings
    assert (overlap.code, overlap.numbers) == (
        "overlapping_datasets",
        {"points": 5, "dataset_id": 2, "other_dataset_id": 1},
    )
    assert (version.code, version.numbers) == ("earlier_version", {"change": 2})


def test_the_same_file_read_another_way_says_which_import_to_undo(bank, write):
    path = write("a.csv", "substance,A,B,C\nK-12,6.9,1211,220.8\n")
    bank.import_constants(path, convention="log10,kPa,degC")
    report = bank.import_constants(path, convention="log10,mmHg,degC")
    assert any("import undo 2" in warning for warning in report.warnings)


def test_constants_add_nothing_twice(bank, write):
    path = write("a.csv", constants_csv(("K-12", *CONSTANTS, 290, 370)))
    assert counts(bank.import_constants(path, path)) == (1, 0, 0, 1)
    assert counts(bank.import_constants(path)) == (0, 0, 0, 0)
    assert bank.query("K-12", "350K")[0].P_Pa == pytest.approx(true_pressure(350))


@pytest.mark.parametrize(
    ("row", "options", "added"),
    [
        ("6.9,1211,220.8,10,80", {}, 0),
        ("6.9,1211,220.8,10,80", {"source": "10.1000/xyz"}, 0),
        ("6.9,1211,220.8,10,80", {"source": "Another book"}, 1),
        ("6.9,1211,220.8,10,80", {"convention": "log10,kPa,degC"}, 1),
        ("6.9,1211,220.8,10,80", {"phase": "solid"}, 1),
        ("6.9,1211,220.81,10,80", {}, 1),
        ("6.9,1211,220.8,10,81", {}, 1),
    ],
)
def test_a_set_is_a_repeat_only_if_nothing_about_it_differs(bank, write, row, options, added):
    header, convention = "substance,A,B,C,Tmin,Tmax\n", {"convention": "log10,mmHg,degC"}
    first = write("a.csv", f"{header}K-12,6.90,1211,220.8,10,80\n")
    bank.import_constants(first, source="A paper, doi:10.1000/xyz", **convention)
    report = bank.import_constants(write("b.csv", f"{header}K-12,{row}\n"), **convention | options)
    assert (report.sets, report.repeats) == (added, 1 - added)
