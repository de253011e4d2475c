import pytest

from antoine_db import AntoineDBError
from tests.samples import CONSTANTS, constants_csv, points_csv


def test_an_import_is_taken_back_with_its_conversions_and_can_be_made_again(bank, write):
    path = write("a.csv", constants_csv(("benzene", *CONSTANTS, 290, 370)))
    bank.import_constants(path)
    bank.convert("benzene", to="log10,bar,K", store=True)
    bank.import_undo(why="wrong file")
    assert bank.list() == []
    assert bank.query("benzene", "300K", as_of=3)[0].set_id == 2
    for change, message in ((2, "taken back already"), (3, "not an import")):
        with pytest.raises(AntoineDBError, match=message):
            bank.import_undo(change, why="slip")
    assert bank.import_constants(path).sets == 1
    assert bank.query("71-43-2", "300K")[0].set_id == 3


def test_taking_back_points_rejects_their_own_fit_and_makes_a_pooled_one_stale(bank, write):
    bank.import_data(write("a.csv", points_csv()), substance="K-12")
    bank.import_data(write("b.csv", points_csv(factor=10)), substance="K-12")
    bank.fit("K-12")
    bank.fit(datasets=[2])
    assert "set 1 have changed" in bank.import_undo(3, why="kPa for hPa").warnings[0]
    assert [stored.status for stored in bank.show("K-12").sets] == ["active", "rejected"]
    assert bank.set_recompute(1).difference < 1e-9
    assert bank.fit(stale=True).sets[0].equation.to("ln,Pa,K").constants == pytest.approx(
        dict(zip("ABC", CONSTANTS, strict=True))
    )


def test_taking_back_an_old_version_of_a_file_keeps_what_the_new_one_has_too(bank, write):
    A, B, C = CONSTANTS
    sound = ("K-8", A, B, C, 290, 370)
    bank.import_constants(write("a.csv", constants_csv(sound, ("K-9", A, 2878.5, C, 290, 370))))
    report = bank.import_constants(write("a.csv", constants_csv(sound, ("K-9", A, B, C, 290, 370))))
    assert "import undo 2" in report.warnings[-1]
    assert bank.import_undo(2, dry_run=True, why="trial").change is None
    assert len(bank.show("K-9").sets) == 2
    bank.import_undo(2, why="a slip in B")
    assert [[stored.id for stored in bank.show(name).sets] for name in ("K-8", "K-9")] == [[1], [3]]
    bank.import_undo(why="all of it")
    assert bank.list() == []


def test_a_set_whose_source_was_corrected_goes_with_its_import(bank, write):
    bank.import_constants(write("a.csv", constants_csv(("K-12", *CONSTANTS, 290, 370))))
    bank.set_correct(1, source="Handbook", why="left out")
    outcome = bank.import_undo(why="the wrong convention")
    assert (outcome.summary, bank.list()) == ("took back change 2: 1 substance, 2 sets", [])
    assert bank.query("K-12", "300K", as_of=3)[0].set.source == "Handbook"


def test_corrected_numbers_are_kept_and_named_whatever_was_done_to_them_since(bank, write):
    bank.import_constants(write("a.csv", constants_csv(("K-12", *CONSTANTS, 290, 370))))
    bank.set_correct(1, Tmax_K=360, why="the paper's range")
    bank.set_correct(2, source="Handbook", why="left out")
    [finding] = bank.import_undo(why="wrong file").findings
    assert (finding.code, finding.message) == ("corrections_kept", "what was corrected from its sets was kept: set 3.")
    assert bank.query("K-12", "300K")[0].set_id == 3


def test_a_corrected_set_that_a_later_import_brought_too_goes_only_with_that_one(bank, write):
    row = ("K-12", *CONSTANTS, 290, 370)
    bank.import_constants(write("a.csv", constants_csv(row)), source="Handbok")
    bank.set_correct(1, source="Handbook", why="spelling")
    assert bank.import_constants(write("b.csv", constants_csv(row, ("K-13", *row[1:]))), source="Handbook").sets == 1
    bank.import_undo(2, why="the old file")
    assert bank.query("K-12", "300K")[0].set_id == 2
    bank.import_undo(4, why="the new file too")
    assert bank.list() == []


def test_a_fit_whose_source_was_corrected_is_rejected_with_its_points(bank, write):
    bank.substance_add("K-12")
    bank.import_data(write("a.csv", points_csv()), substance="K-12")
    bank.fit("K-12")
    bank.set_correct(1, source="Report 7", why="published")
    bank.import_undo(why="kPa for hPa")
    assert [stored.status for stored in bank.show("K-12").sets] == ["superseded", "rejected"]
