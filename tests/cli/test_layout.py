import os
import sys
import threading

import pytest

from antoine_db import Databank
from antoine_db.cli.layout import Column, table_lines, wrapped
from antoine_db.cli.main import main


def test_a_number_keeps_its_unit_and_a_long_word_is_whole():
    assert wrapped("see set 12 at 373.15 degC, or `antoine-db audit`", 7) == [
        "see",
        "set 12",
        "at",
        "373.15 degC,",
        "or",
        "`antoine-db audit`",
    ]


def test_a_table_wraps_its_text_and_moves_its_last_columns_below():
    columns = [
        Column("name", ["water", "1,2,3,4-tetrachlorobenzene"], right_aligned=False),
        Column("active sets", ["7", "12"], right_aligned=True),
        Column("source", ["A book of constants for all liquids", ""], right_aligned=False),
        Column("range", ["273 to 373 K", ""], right_aligned=False),
    ]
    assert table_lines(columns, 0, 44) == [
        "              active",
        "name            sets  source",
        "water              7  A book of constants",
        "                      for all liquids",
        "    range: 273 to 373 K",
        "1,2,3,4-tetrachlorobenzene",
        "                  12",
    ]
    assert len(table_lines(columns, 0, None)) == 3


def on_a_terminal(words, columns, monkeypatch):
    """What a command prints on a pseudo-terminal of this width."""
    termios = pytest.importorskip("termios")
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, columns))
    chunks = []

    def read():
        while not b"".join(chunks).endswith(b"\0"):
            chunks.append(os.read(screen, 65536))

    reader = threading.Thread(target=read)
    reader.start()
    with os.fdopen(terminal, "w", encoding="utf-8") as stream, monkeypatch.context() as patch:
        patch.delenv("COLUMNS", raising=False)
        patch.setattr(sys, "stdout", stream)
        try:
            main(words, standalone_mode=False)
        finally:
            print(end="\0", flush=True)
            reader.join()
    os.close(screen)
    return b"".join(chunks).decode().removesuffix("\0")


@pytest.fixture(scope="module")
def starter_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("layout") / "starter.db"
    with Databank.init(path, starter=True) as bank:
        bank.fit("pyridine", why="The first fit of the measurements that came with the starter, for the column study")
    return str(path)


@pytest.mark.parametrize("columns", [60, 80])
@pytest.mark.parametrize("command", ["show water", "list", "history", "audit water", "query pyridine 30kPa"])
def test_a_terminal_gets_every_word_whole_within_its_width(starter_file, command, columns, monkeypatch, capsys):
    words = ["--db", starter_file, *command.split()]
    shown = on_a_terminal(words, columns, monkeypatch)
    main(words, standalone_mode=False)
    piped = capsys.readouterr().out
    assert max(map(len, shown.splitlines())) <= columns < max(map(len, piped.splitlines()))
    # A pipe gets a long citation cut short, and a wider chart.
    whole_words = {word.strip(":;") for word in piped.split() if word.strip("|#.") and not word.endswith("...")}
    assert whole_words <= {word.removesuffix("...").strip(":;") for word in shown.split()}


def test_an_export_is_not_wrapped_or_converted(starter_file, monkeypatch):
    monkeypatch.setenv("ANTOINE_DB_UNITS", "degC")
    shown = on_a_terminal(["--db", starter_file, "export", "water", "--format", "thermo"], 20, monkeypatch)
    with Databank(starter_file) as bank:
        assert shown.splitlines() == bank.export("water", format="thermo").content.decode().splitlines()
