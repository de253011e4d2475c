import pytest

from antoine_db import Antoine, AntoineDBError, fit_file
from tests.samples import CONSTANTS, constants_csv, points_csv


def counts(report):
    return report.substances, report.datasets, report.points, report.sets


def test_points_are_stored_in_si_with_their_units_and_file(bank, write):
    report = bank.import_data(write("run.csv", "T/degC,P/kPa\n20,10\n30,15.9\n40,24.4\n"), substance="K-12")
    [dataset] = bank.show("k-12").datasets
    assert (counts(report), report.unidentified) == ((1, 1, 3, 0), ("K-12",))
    assert dataset.T_K.tolist() == [293.15, 303.15, 313.15]
    assert dataset.P_Pa.tolist() == pytest.approx([10000, 15900, 24400])
    assert (dataset.t_unit, dataset.p_unit, dataset.source) == ("degC", "kPa", "run.csv")


@pytest.mark.parametrize("row", ["300,nan", "300,inf", "0,5", "-3,5", "300,0", "300,-1", "300,x7"])
def test_one_bad_file_stores_nothing_of_any(bank, write, row):
    good, bad = write("good.csv", points_csv()), write("bad.csv", f"T/K,P/Pa\n290,4\n{row}\n310,9\n320,14\n")
    with pytest.raises(AntoineDBError, match=r"bad\.csv"):
        bank.import_data(good, bad, substance="K-12")
    assert bank.list() == []


def test_an_error_that_gains_the_files_name_keeps_its_code(bank, write):
    with pytest.raises(AntoineDBError, match=r"a\.csv: nothing names the substance") as refusal:
        bank.import_data(write("a.csv", points_csv()), substance="64-17-6")
    assert refusal.value.code == "unknown_substance"


def test_the_json_has_each_warning_as_a_finding_too(run, write):
    run("init")
    write("a.csv", points_csv())
    output = run("import", "data", "a.csv", "--substance", "xylene", "--json").json
    [finding] = output["findings"]
    assert (finding["code"], [finding["message"]]) == ("isomer_not_stated", output["warnings"])
    assert finding["message"].startswith("a.csv: 'xylene'")


def test_a_dry_run_counts_and_stores_nothing(bank, write):
    assert counts(bank.import_data(write("a.csv", points_csv()), substance="K-12", dry_run=True)) == (1, 1, 9, 0)
    assert (bank.list(), len(bank.history())) == ([], 1)


def test_a_file_must_name_its_substance_and_options_must_exist(bank, write):
    with pytest.raises(AntoineDBError, match="--substance") as refusal:
        bank.import_data(write("a.csv", points_csv()))
    assert refusal.value.code == "needs_option"
    with pytest.raises(AntoineDBError, match="unknown option 'tunit'") as refusal:
        bank.import_data(write("a.csv", points_csv()), tunit="K")
    assert refusal.value.code == "invalid_argument"


def test_impossible_constants_come_in_rejected_and_never_answer(bank, write):
    A, B, C = CONSTANTS
    rows = [("K-12", A, -B, C, 290, 370), ("K-12", A, B, -300, 290, 370), ("K-12", A, B, C, 370, 290)]
    report = bank.import_constants(write("a.csv", constants_csv(*rows)))
    assert report.rejected_sets == 3
    assert [finding.set_id for finding in report.findings if finding.code == "stored_as_rejected"] == [1, 2, 3]
    reasons = [stored.reason for stored in bank.show("K-12").sets if stored.status == "rejected"]
    for word, reason in zip(("B is", "pole", "reversed"), reasons, strict=True):
        assert word in reason
    with pytest.raises(AntoineDBError, match="no active set"):
        bank.query("K-12", "350K")


def test_the_corpus_imports_fits_and_answers(bank, real_data):
    report = bank.import_data(real_data / "corpus" / "points.csv")
    assert (report.substances, report.points) == (740, 21672)
    fitted = bank.fit(all=True)
    assert len(fitted.fits) + len(fitted.skipped) == 740
    assert all("three distinct temperatures" in reason for _, reason in fitted.skipped)
    assert pytest.approx(351.44, abs=0.3) == bank.query("ethanol", "1atm")[0].T_K


def test_a_title_or_a_melting_point_that_contradicts_the_reading_is_a_warning(bank, write):
    def warned(text, **options):
        return " ".join(bank.import_data(write("a.csv", text), dry_run=True, **options).warnings)

    table = "T/K,P/bar\n400,1.4\n420,3.4\n440,6.3\n"
    assert "gauge" in warned("All pressures are gauge\n" + table, substance="K-12")
    assert warned("Read with a Bourdon gauge\n" + table, substance="K-12") == ""
    crystals = "T/K,P/Pa\n300,13.1\n310,33.5\n320,80.4\n"
    assert "--phase solid" in warned(crystals, substance="naphthalene")
    assert warned(crystals, substance="naphthalene", phase="solid") == ""


def test_an_argument_of_the_wrong_type_is_a_clear_error(starter, write):
    path, equation = write("a.csv", points_csv()), Antoine(*CONSTANTS, "ln,Pa,K")
    calls = [
        lambda: starter.import_data(path, substance=123),
        lambda: starter.set_add("water", equation, source=2020),
        lambda: starter.list(5),
        lambda: starter.curve("water", as_of=True),
        lambda: starter.export(format="csv", output=5),
        lambda: starter.audit(report=5),
        lambda: starter.plot("water", 5),
        lambda: starter.vle_fit(None, 1e5),
        lambda: fit_file(None),
    ]
    for call in calls:
        with pytest.raises(AntoineDBError):
            call()


def test_an_ambiguous_name_in_one_of_many_files_is_left_out_on_request(bank, write):
    rows = "".join(f"K-12,{cas},{T},{T * 10}\n" for cas in ("64-17-5", "67-56-1") for T in (300, 310))
    bank.import_data(write("known.csv", "substance,CAS,T/K,P/Pa\n" + rows))
    files = [write(f"{name}.csv", f"substance,T/K,P/Pa\n{name},300,10\n{name},320,30\n") for name in ("K-12", "K-13")]
    with pytest.raises(AntoineDBError, match="a name of 2 substances"):
        bank.import_data(files)
    report = bank.import_data(files, skip_bad_rows=True)
    assert (report.names, report.findings[0].code) == (("K-13",), "skipped_dataset")


def test_the_files_of_one_import_are_compared_with_each_other(bank, write):
    first, grown = points_csv(range(290, 351, 10)), points_csv(range(290, 371, 10))
    files = [write(name, text) for name, text in (("a.csv", first), ("b.csv", grown), ("c.csv", grown))]
    report = bank.import_data(files, substance="K-12")
    assert (report.datasets, report.repeats) == (2, 1)
    assert [finding.numbers for finding in report.findings] == [{"points": 7, "dataset_id": 2, "other_dataset_id": 1}]
