from pathlib import Path

import pytest

from tests.store.banks import (
    FULL_BACKUP,
    LATER,
    PRESENT,
    as_later_version,
    content,
    is_server,
    later_migrations,
    only_sqlite,
)


def test_backup_and_restore(run, new_location):
    run("init", "--starter")
    contents = "6 substances, 3 datasets, 94 points, 10 sets and 2 changes"
    assert run("backup", "bank.jsonl").stdout == f"Backed up {contents} to bank.jsonl.\n"
    other = new_location()
    assert run("restore", "bank.jsonl", "--db", other).stdout.startswith(f"Restored {contents} to ")
    assert run("query", "water", "25C", "--json", "--db", other).json == run("query", "water", "25C", "--json").json
    assert "is not empty" in run("restore", "bank.jsonl", status=1).stderr


def test_json_and_standard_streams(run):
    restored = run("restore", "-", "--json", input=FULL_BACKUP.read_bytes()).json
    assert (restored["schema"], restored["rows"]["points"]) == ("0001", 109)
    report = run("backup", "bank.jsonl", "--json").json
    assert (report["file"], report["schema"], report["rows"]["points"]) == ("bank.jsonl", PRESENT, 109)
    assert run("backup", "-").stdout_bytes == Path("bank.jsonl").read_bytes()
    run("backup", "-", "--json", status=2)


@only_sqlite
def test_backup_replaces_a_file_only_when_told_and_never_a_bank(run, location, write):
    assert "there is no bank" in run("backup", "bank.jsonl", status=1).stderr
    assert not list(Path().iterdir())
    run("init")
    earlier = write("bank.jsonl", "earlier")
    assert "--overwrite" in run("backup", earlier, status=1).stderr
    assert earlier.read_text() == "earlier"
    run("backup", earlier, "--overwrite")
    assert earlier.read_text().startswith('{"format":"antoine-db backup"')
    assert "never written over" in run("backup", location, "--overwrite", status=1).stderr
    assert "cannot be written" in run("backup", "no-folder/bank.jsonl", status=1).stderr
    assert "`antoine-db restore`" in run("list", "--db", earlier, status=1).stderr


@pytest.mark.parametrize(
    ("file", "message"), [("missing", "cannot be read"), (".", "cannot be read"), ("half", "half is cut short")]
)
def test_restore_refuses_in_one_message_and_makes_no_bank(run, location, file, message):
    Path("half").write_bytes(FULL_BACKUP.read_bytes()[:9000])
    assert message in run("restore", file, status=1).stderr
    assert content(location) is None


def test_upgrade(run, location, tmp_path):
    assert "there is no bank" in run("upgrade", status=1).stderr
    run("init")
    assert f"is up to date, at schema {PRESENT}." in run("upgrade").stdout
    with as_later_version(later_migrations(tmp_path)):
        assert "The bank is empty" in run("list").stderr
        assert run("backup", "before.jsonl", "--json").json["schema"] == PRESENT
        printed = run("upgrade").stdout
        assert f"from schema {PRESENT} to {LATER}." in printed
        assert ("A copy from before is at" in printed) != is_server(location)
        report = run("upgrade", "--json").json
        assert (report["old_schema"], report["schema"], report["copy"]) == (LATER, LATER, None)
        run("list")
    assert "newer" in run("list", status=1).stderr
