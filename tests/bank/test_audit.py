import pytest

from antoine_db import AntoineDBError, Databank
from antoine_db.core.equations.dippr import Dippr101
from antoine_db.readers.library.reference import read_reference

HEADER = "substance,A,B,C,Tmin/K,Tmax/K\n"
#: Toluene in Poling, Prausnitz and O'Connell (2001) has C = -55.525.
SLIPPED = HEADER + "toluene,9.05043,1327.62,-255.525,286.44,409.61\n"


@pytest.fixture
def slipped(bank, write):
    bank.import_constants(write("slipped.csv", SLIPPED), convention="log10,Pa,K")
    return bank


def states(bank):
    return [(result.set.id, result.set.status, result.set.parent_id, result.verdict) for result in bank.audit().sets]


def test_the_starter_water_set_fails_against_iapws(starter):
    flagged = [result for result in starter.audit("water").sets if result.verdict != "ok"]
    assert [(result.set.Tmin_K, result.set.Tmax_K, result.repair) for result in flagged] == [(379, 573, None)]
    assert "IAPWS" in flagged[0].findings[0].message
    assert flagged[0].comparisons[0].worst == pytest.approx(-19, abs=1)


def test_apply_rejects_and_drafts_once(slipped):
    done = slipped.audit(apply=True, why="yearly check")
    assert (done.rejected, done.drafted) == ((1,), (2,))
    assert states(slipped) == [(1, "rejected", None, "wrong"), (2, "draft", 1, "ok")]
    assert slipped.audit().sets[1].set.equation.C == -55.525
    again = slipped.audit(apply=True)
    assert (again.rejected, again.drafted, len(again.sets)) == ((), (), 2)


def test_a_set_rejected_on_import_is_audited_and_repaired(bank, write):
    table = write("sign.csv", HEADER + "toluene,9.05043,-1327.62,-55.525,286.44,409.61\n")
    bank.import_constants(table, convention="log10,Pa,K")
    done = bank.audit(apply=True)
    assert (done.rejected, done.drafted, done.sets[0].repair.equation.B) == ((), (2,), 1327.62)


def test_a_converted_set_gets_one_draft(slipped):
    slipped.convert("toluene", to="ln,kPa,degC", store=True)
    done = slipped.audit(apply=True)
    assert (done.rejected, done.drafted) == ((2,), (3,))
    assert slipped.audit().sets[2].set.equation.pressure(383.75) == pytest.approx(101325, rel=1e-3)


def test_an_audit_without_apply_writes_nothing(tmp_path, write):
    path = tmp_path / "read-only.db"
    with Databank.init(path) as bank:
        bank.import_constants(write("slipped.csv", SLIPPED), convention="log10,Pa,K")
    before = path.read_bytes()
    path.chmod(0o444)
    with Databank(path) as bank:
        assert bank.audit().counts["wrong"] == 1
    assert path.read_bytes() == before


def test_a_report_that_cannot_be_written_stops_the_changes(slipped, tmp_path, write):
    for path in (tmp_path / "missing" / "audit.html", write("taken.html", "mine")):
        with pytest.raises(AntoineDBError, match=path.name):
            slipped.audit(apply=True, report=path)
    assert states(slipped) == [(1, "active", None, "wrong")]
    assert (tmp_path / "taken.html").read_text() == "mine"


def test_a_fit_and_its_conversion_are_not_checked_by_their_points(bank, write):
    rows = "".join(f"{T},{10 ** (9.05043 - 1327.62 / (T - 55.525)):.4g}\n" for T in range(300, 400, 10))
    bank.import_data(write("points.csv", "T/K,P/Pa\n" + rows), substance="sample 7")
    bank.fit("sample 7")
    bank.fit("sample 7", criterion="BC")
    bank.convert("sample 7", to="log10,bar,K", store=True)
    results = bank.audit().sets
    assert [(result.verdict, result.findings[0].code) for result in results] == [("unchecked", "only_own_points")] * 3


def test_batches_see_the_whole_bank_and_report_progress(location, write):
    rows = "".join(f"sample {number},9.05043,1327.62,-55.525,286.44,409.61\n" for number in range(130))
    steps = []
    with Databank.init(location, progress=lambda *step: steps.append(step)) as bank:
        bank.import_constants(write("copies.csv", HEADER + rows), convention="log10,Pa,K")
        assert bank.audit().counts["suspect"] == 130
        assert [done for task, done, _ in steps if task == "Auditing"] == [0, 100, 130]
        assert bank.audit("sample 5").sets[0].findings[0].numbers == {"substances": 129}


def test_known_faults_of_the_reference_library(real_data, bank, write):
    faulty = ("110-86-1", "355-25-9", "646-19-5", "78-90-0", "107-41-5", "111-87-5")
    rows = [
        f"{row.substance.cas},{row.equation.A},{row.equation.B},{row.equation.C},"
        f'"{row.equation.convention}",{row.Tmin_K},{row.Tmax_K},{row.source[:6]}'
        for reading in read_reference()
        for row in reading.sets
        if row.substance.cas in faulty and row.phase == "liquid"
    ]
    bank.import_constants(write("sets.csv", "\n".join(["cas,A,B,C,convention,Tmin/K,Tmax/K,source", *rows])))
    header, *lines = (real_data / "corpus/points.csv").read_text(encoding="utf-8").splitlines()
    chosen = [line for line in lines if any(f",{cas}," in line for cas in faulty)]
    bank.import_data(write("points.csv", "\n".join([header, *chosen])))
    flagged = [(result.set.cas, result.set.source) for result in bank.audit().sets if result.verdict != "ok"]
    assert sorted(flagged) == sorted((cas, "Landol") for cas in faulty)


def test_constants_printed_with_a_negative_b_are_ok(real_data, bank):
    bank.import_constants(real_data / "constants/negative-b.tsv", convention="ln,kPa,K,+B")
    bank.import_data(real_data / "measurements/pressure-first.tsv", substance="CHF")
    assert bank.audit("CHF").counts == {"wrong": 0, "suspect": 0, "unchecked": 0, "ok": 1}


@pytest.mark.parametrize(("task", "audited"), [("Auditing", 129), ("Writing the report", 130)])
def test_others_can_write_during_an_audit_and_take_substances_away(location, write, tmp_path, task, audited):
    rows = "".join(f"sample {number},9.05043,{1300 + number}.5,-55.525,286.44,409.61\n" for number in range(130))
    waiting = ["sample 120"]

    def merge_meanwhile(now, done, _):
        if now == task and done and waiting:
            with Databank(location) as other:
                other.substance_merge(waiting.pop(), "sample 3", force=True, why="one sample")

    with Databank.init(location, progress=merge_meanwhile) as bank:
        bank.import_constants(write("samples.csv", HEADER + rows), convention="log10,Pa,K")
        assert len(bank.audit(report=tmp_path / "audit.html").sets) == audited
    assert not waiting
    assert "sample 129" in (tmp_path / "audit.html").read_text(encoding="utf-8")


def shared_codes(bank, substance):
    [result] = bank.audit(substance).sets
    return [finding.code for finding in result.findings]


@pytest.mark.parametrize(
    "take_back",
    [
        lambda bank: bank.set_correct(2, B=1400.25, why="copied from the row above"),
        lambda bank: bank.set_reject(2, why="copied from the row above"),
    ],
    ids=["superseded", "rejected"],
)
def test_constants_that_were_taken_back_are_not_shared(bank, write, take_back):
    rows = "".join(f"sample {number},9.05043,1327.62,-55.525,286.44,409.61\n" for number in (1, 2))
    bank.import_constants(write("copies.csv", HEADER + rows), convention="log10,Pa,K")
    assert shared_codes(bank, "sample 1") == ["shared_constants"]
    take_back(bank)
    assert shared_codes(bank, "sample 1") == []


def test_the_report_can_be_had_as_bytes_without_a_file(slipped, tmp_path, monkeypatch):
    folder = tmp_path / "empty"
    folder.mkdir()
    monkeypatch.chdir(folder)
    page = slipped.audit(html=True).html
    assert page.startswith(b"<!doctype html>")
    assert "a stray digit" in page.decode("utf-8")
    assert list(folder.iterdir()) == []
    assert slipped.audit().html is None


def test_the_bytes_of_the_report_are_those_of_its_file(slipped, tmp_path):
    path = tmp_path / "audit.html"
    assert slipped.audit(report=path, html=True).html == path.read_bytes()


def test_apply_tells_which_flagged_sets_still_answer(bank, write):
    # The first is wrong and hides the second, which is 49 % low. The third is sound, and has only the cold end.
    rows = ["9.05043,1327.62,-255.525,300,400", "8.81177,1341.48,-56.872,290,409", "9.05043,1327.62,-55.525,286,310"]
    table = write("three.csv", HEADER + "".join(f"toluene,{row}\n" for row in rows))
    bank.import_constants(table, convention="log10,Pa,K")
    assert bank.audit().still_answering == ()
    done = bank.audit(apply=True)
    assert done.rejected == (1,)
    answering = {still.audited.set.id: still.ranges_K for still in done.still_answering}
    assert answering[2] == ((310, 409),)
    assert 1 not in answering


def test_apply_drafts_the_repair_of_another_model(bank, write):
    bank.import_constants(write("sound.csv", SLIPPED.replace("-255", "-55")), convention="log10,Pa,K")
    # Perry's C2 is -6729.8.
    bank.set_add("toluene", Dippr101(76.945, -6279.8, -8.179, 5.3017e-6, 2), Tmin_K=280, Tmax_K=560)
    done = bank.audit(apply=True)
    assert (done.rejected, done.drafted) == ((2,), (3,))
    draft = bank.audit().sets[2].set
    assert (draft.status, draft.equation.model, draft.equation.constants["C2"]) == ("draft", "dippr101", -6729.8)
