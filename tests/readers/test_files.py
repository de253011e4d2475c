import pytest

from antoine_db import AntoineDBError, Databank, backup_bank, restore_bank
from antoine_db.readers.files import read_data_files
from antoine_db.readers.options import DataOptions
from tests.readers.thermoml.samples import WATER
from tests.samples import CONSTANTS, constants_csv, points_csv


@pytest.fixture
def home(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    return tmp_path


@pytest.mark.parametrize(
    ("file", "content", "typed", "points"),
    [
        ("a.csv", points_csv(), "~/a.csv", 9),
        ("a.xml", WATER, "~/a.xml", 2),
        ("no-suffix", WATER, "~/no-suffix", 2),
        ("a.xml", WATER, "~", 2),
    ],
    ids=["table", "ThermoML", "ThermoML by its content", "folder"],
)
def test_measurements_are_found_under_a_tilde(home, file, content, typed, points):
    (home / file).write_text(content, encoding="utf-8")
    [reading] = read_data_files([typed], DataOptions())
    assert [len(dataset.T_K) for dataset in reading.datasets] == [points]


def test_constants_banks_and_backups_are_found_under_a_tilde(home):
    (home / "a.csv").write_text(constants_csv(("K-12", *CONSTANTS, 290, 370)))
    with Databank.init("~/first.db") as bank:
        assert bank.import_constants("~/a.csv").sets == 1
    backup_bank("~/copy.jsonl", "~/first.db")
    restore_bank("~/copy.jsonl", "~/second.db")
    with Databank(home / "second.db") as restored:
        assert [listed.name for listed in restored.list()] == ["K-12"]


@pytest.mark.parametrize(("name", "content"), [("~old.csv", points_csv()), ("~old.xml", WATER)], ids=["table", "XML"])
def test_a_name_that_only_starts_with_a_tilde_is_an_ordinary_file(write, tmp_path, monkeypatch, name, content):
    monkeypatch.chdir(tmp_path)
    write(name, content)
    [reading] = read_data_files([name], DataOptions())
    assert (reading.file, len(reading.datasets)) == (name, 1)


def test_an_empty_name_does_not_mean_the_current_folder(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("a.xml", WATER)
    with pytest.raises(AntoineDBError, match="cannot be read"):
        read_data_files([""], DataOptions())


def test_options_choose_among_the_datasets_of_thermoml(write):
    path = write("a.xml", WATER)
    [reading] = read_data_files([path], DataOptions(substance="7732-18-5", source="Book 12"))
    assert [dataset.source for dataset in reading.datasets] == ["Book 12"]
    with pytest.raises(AntoineDBError, match="no vapor pressures of water as a solid were found") as refusal:
        read_data_files([path], DataOptions(substance="water", phase="solid"))
    assert "1 datasets of another substance or phase" in refusal.value.hint
