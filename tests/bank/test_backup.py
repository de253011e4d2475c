import gzip
import hashlib
import io
import json
import tracemalloc
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

import pytest

from antoine_db import AntoineDBError, Databank, restore_bank
from antoine_db.store.backup import tables as backup_tables
from tests.store.banks import (
    FULL_BACKUP,
    PRESENT,
    backup_of,
    content,
    is_server,
    measurements,
    only_sqlite,
    sql,
)


@pytest.fixture
def full(location):
    with Databank.restore(FULL_BACKUP, location) as restored:
        yield restored


def with_end_mark(lines):
    """A backup of these lines with a true end mark, made as the manual describes it."""
    body = b"".join(lines)
    return body + b'{"end":true,"sha256":"%s"}\n' % hashlib.sha256(body).hexdigest().encode()


def test_a_backup_is_the_same_after_a_move_to_the_other_engine_and_back(full, tmp_path, new_location):
    full.substance_add('α-пинен 🧪 \u2028 "x" \\ 100%', why="two\nlines\r\n")
    report = full.backup(tmp_path / "first.jsonl")
    with Databank.restore(tmp_path / "first.jsonl", tmp_path / "between.db") as between:
        between.backup(tmp_path / "second.jsonl")
    with Databank.restore(tmp_path / "second.jsonl", last := new_location()) as restored:
        assert restored.history() == full.history()
        assert restored.show("water").sets == full.show("water").sets
        assert backup_of(last) == (tmp_path / "first.jsonl").read_bytes() == (tmp_path / "second.jsonl").read_bytes()
        restored.fit("piperidine", criterion="RC")
    assert sql(last, "SELECT count(*) FROM changes") == [(report.rows["changes"] + 1,)]


def test_a_backup_can_be_read_and_checked_with_the_standard_library(full, location):
    *lines, _ = backup_of(location).splitlines(keepends=True)
    assert with_end_mark(lines) == backup_of(location)
    values = [json.loads(line.decode("ascii"), parse_constant=pytest.fail) for line in lines]
    assert values[0] == {"format": "antoine-db backup", "version": 1, "schema": PRESENT}
    [heading] = [value for value in values if isinstance(value, dict) and value.get("table") == "points"]
    start = values.index(heading) + 1
    points = [dict(zip(heading["columns"], row, strict=True)) for row in values[start : start + heading["rows"]]]
    stored = sql(location, "SELECT t_k, p_pa FROM points ORDER BY id")
    assert [(point["t_k"], point["p_pa"]) for point in points] == stored


def test_floats_are_exact_and_spelt_alike_on_both_engines(full, location, tmp_path):
    values = [5e-324, 0.1 + 0.2, 1 / 3, 1.7976931348623157e308, 2.0**53 + 2, -0.0, float("-inf"), float("nan")]
    with full._access.database.writing() as connection:
        mark = "%s" if is_server(location) else "?"
        rows = [(value, number) for number, value in enumerate(values, 1)]
        connection.exec_driver_sql(f"UPDATE parameter_sets SET mean_deviation = {mark} WHERE id = {mark}", rows)
    other = str(tmp_path / "other.db")
    Databank.restore(io.BytesIO(backup_of(location)), other).close()
    kept = sql(other, "SELECT mean_deviation FROM parameter_sets ORDER BY id")[: len(values)]
    assert [value for (value,) in kept] == [*values[:-1], None]
    assert backup_of(other) == backup_of(location)


def test_a_backup_is_one_moment_though_another_writes_meanwhile(full, location, write):
    before, table, imports = backup_of(location), write("new.csv", measurements("sample 9")), []

    def import_once(*_):
        if not imports:
            imports.append(pool.submit(full.import_data, table))
            # On a server the import ends at once. On a file it is made to wait for the backup.
            while not imports[0].done() and not waits:
                wait(imports, timeout=0.02)

    waits, stream = [], io.BytesIO()
    full._access.database._progress = lambda *_: waits.append(True)
    with ThreadPoolExecutor(1) as pool, Databank(location, progress=import_once) as bank:
        bank.backup(stream)
    assert imports[0].result().points == 12
    assert stream.getvalue() == before != backup_of(location)


@only_sqlite
def test_memory_does_not_grow_with_the_bank(full, location, tmp_path, monkeypatch):
    monkeypatch.setattr(backup_tables, "_ROWS_AT_ONCE", 200)

    def peak(points):
        numbers = f"WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {points}) SELECT i FROM n"
        sql(location, f"INSERT INTO points SELECT NULL, 1, 300 + i / 7.0, i, NULL, NULL, 0 FROM ({numbers})")
        tracemalloc.start()
        try:
            full.backup(tmp_path / f"{points}.jsonl")
            Databank.restore(tmp_path / f"{points}.jsonl", tmp_path / f"{points}.db").close()
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    small, large = peak(1), peak(3000)
    assert large - small < 3000 * 80  # Rows that were all held would take over 200 bytes each.


def test_what_another_program_added_is_said_to_be_left_out(full, location):
    sql(location, "CREATE TABLE notes (id integer)", "ALTER TABLE points ADD COLUMN remark text")
    assert [warning.split(" is ")[0] for warning in full.backup(io.BytesIO()).warnings] == [
        "the column points.remark",
        "the table notes",
    ]


@only_sqlite
@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("DELETE FROM datasets WHERE id = 1", "refers to a missing row of datasets"),
        ("UPDATE changes SET made_at = 'noon'", "a value of the wrong kind"),
        ("UPDATE changes SET author = x'00ff'", "a value of the wrong kind"),
    ],
)
def test_a_bank_that_could_not_be_restored_does_not_replace_a_good_backup(full, location, write, statement, message):
    earlier = write("bank.jsonl", "an earlier backup")
    sql(location, statement)
    with pytest.raises(AntoineDBError, match=f"is damaged: .*{message}"):
        full.backup(earlier, overwrite=True)
    assert earlier.read_text() == "an earlier backup"


def test_a_bank_that_init_has_just_made_takes_a_backup(bank, location):
    Databank.restore(FULL_BACKUP, location).close()
    assert bank.history()[0].author == "maintainer"
    assert bank.show("water").sets


def test_restore_bank_reports_what_the_backup_held(location):
    report = restore_bank(FULL_BACKUP, location)
    assert (report.schema, report.rows["points"], report.findings) == ("0001", 109, ())
    assert sql(location, "SELECT count(*) FROM points") == [(109,)]


def test_a_backup_is_not_restored_over_data(bank, location):
    bank.substance_add("sample 1")
    before = backup_of(location)
    with pytest.raises(AntoineDBError, match="is not empty"):
        Databank.restore(FULL_BACKUP, location)
    assert backup_of(location) == before


def _damaged_backups():
    whole = FULL_BACKUP.read_bytes()
    *lines, end = whole.splitlines(keepends=True)
    last_table = max(index for index, line in enumerate(lines) if line.startswith(b'{"table"'))
    return [
        (b"", "is empty"),
        (gzip.compress(whole), "is not a backup"),
        (whole[:40], "is cut short"),
        (whole[: len(whole) // 2], "is cut short"),
        (whole[:-9], "is cut short"),
        (b"".join(lines), "is cut short"),
        (whole.replace(b"339.35", b"339.85"), "does not match its checksum"),
        (whole.replace(b"339.35", b"-39.35"), "does not match its checksum"),
        (whole.replace(b"339.35", b"\xff\0\0.35"), "does not match its checksum"),
        (b"".join([*lines[:-5], *lines[-4:], end]), "does not match its checksum"),
        (whole + whole, "goes on after its end mark"),
        (whole.replace(b'"version":1', b'"version":2'), "has format 2, which is newer"),
        (with_end_mark([lines[0].replace(b"0001", b"9999"), *lines[1:]]), "has schema 9999, which is newer"),
        (with_end_mark(lines[:last_table]), "lacks the table"),
        (with_end_mark(lines[:-1]), "too few rows"),
        (with_end_mark([*lines, b"[1]\n"]), "no part of schema"),
        (with_end_mark(line.replace(b'"t_k"', b'"t_c"') for line in lines), "other columns"),
        (with_end_mark(line.replace(b"339.35", b"-39.35") for line in lines), "ck_points_t_k"),
        (with_end_mark(line.replace(b"[1,1,339.35", b"[1,999,339.35") for line in lines), "missing row|foreign key"),
    ]


def test_a_damaged_backup_is_refused_and_nothing_is_kept(location):
    for damaged, message in _damaged_backups():
        with pytest.raises(AntoineDBError, match=message):
            Databank.restore(io.BytesIO(damaged), location)
        assert content(location) is None
        assert is_server(location) or not list(Path(location).parent.iterdir())


def test_a_damaged_backup_leaves_an_empty_bank_its_own_history(bank, location):
    before = backup_of(location)
    with pytest.raises(AntoineDBError, match="cut short"):
        Databank.restore(io.BytesIO(FULL_BACKUP.read_bytes()[:-100]), location)
    assert backup_of(location) == before


@only_sqlite
def test_a_backup_survives_a_windows_editor_and_compression(full, location, new_location, tmp_path):
    edited = b"\xef\xbb\xbf" + backup_of(location).replace(b"\n", b"\r\n") + b"\r\n"
    with gzip.open(io.BytesIO(gzip.compress(edited))) as stream:
        Databank.restore(stream, other := new_location()).close()
    assert backup_of(other) == backup_of(location)
    with pytest.raises(AntoineDBError, match="opened as binary"):
        full.backup(io.StringIO())
