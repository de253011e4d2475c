"""Every later version must open these banks, and give the answers that they gave. They are never made again."""

import sqlite3
from contextlib import closing
from math import exp

import pytest

from antoine_db import AntoineDBError, Databank
from antoine_db.store import schema
from antoine_db.store.backup.tables import count_rows
from tests.store.banks import FIXTURES, backup_of, outside

NAME = "échantillon α"


def _from_sql(revision, path):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript((FIXTURES / f"bank-{revision}.sql").read_text(encoding="utf-8"))
    return str(path)


def _check_known_answers(bank, revision):
    def pressure(substance, T, **options):
        return bank.query(substance, f"{T}K", **options)[0].P_Pa

    def made_up(T):
        return 10 ** (9.1 - 1300 / (T - 50))

    # The WebBook's set answered until water was fitted, to within 0.1 % of IAPWS-95.
    assert pressure("water", 300, as_of=14) == pytest.approx(1e5 * 10 ** (5.40221 - 1838.675 / 268.263), rel=1e-12)
    assert pressure("water", 300) == pytest.approx(3536.80675, rel=1e-3)
    assert pressure("pristane", 450) == pytest.approx(exp(20.489 - 4301.7 / (450 - 115.26)), rel=1e-12)
    # The first fit took in a bad point, and the second did not.
    assert pressure("sample 1", 335, as_of=4) > 1.03 * made_up(335)
    assert pressure(NAME, 335) == pytest.approx(made_up(335), rel=1e-7)
    # A set with two digits swapped, which was corrected, and whose substance was then merged.
    assert pressure("sample 2", 390, as_of=9) == pytest.approx(10 ** (9.1 - 1030 / 340), rel=1e-12)
    assert pressure(NAME, 390) == pytest.approx(made_up(390), rel=1e-12)
    # An import that was taken back.
    assert pressure("sample 3", 350, as_of=13) == pytest.approx(1e5 * exp(4 - 1300 / 300), rel=1e-12)
    with pytest.raises(AntoineDBError):
        bank.show("sample 3")
    assert [stored.status for stored in bank.show("light sample").sets] == ["draft"]
    assert (bank.history()[4].author, bank.history()[4].why) == ("maintainer", "a leak\nat 335 K")
    if revision >= "0002":
        # The published check values for toluene, and e to the 1 in the middle of the polynomial.
        assert pressure("sample 4", 400) == pytest.approx(157085.398, abs=5e-4)
        assert pressure("sample 4", 225) == pytest.approx(exp(1), rel=1e-12)
        assert [stored.equation.model for stored in bank.show("sample 4").sets[1:3]] == ["wagner", "dippr101"]
    assert bank.fit(NAME, criterion="RC").fits[0].supersedes == (12,)


@pytest.mark.parametrize("revision", schema.REVISIONS)
@pytest.mark.parametrize("upgraded_first", [False, True])
def test_a_released_bank_answers_as_it_did(revision, upgraded_first, tmp_path):
    path = _from_sql(revision, tmp_path / "bank.db")
    with outside(path) as connection:
        assert all(count_rows(connection, schema.tables_at(revision)).values())
    assert backup_of(path) == (FIXTURES / f"bank-{revision}.jsonl").read_bytes().replace(b"\r\n", b"\n")
    if upgraded_first:
        Databank.upgrade(path)
    with Databank(path) as bank:
        _check_known_answers(bank, revision)


@pytest.mark.parametrize("revision", schema.REVISIONS)
def test_a_released_backup_is_restored_and_answers_as_it_did(revision, location):
    with Databank.restore(FIXTURES / f"bank-{revision}.jsonl", location) as bank:
        _check_known_answers(bank, revision)
