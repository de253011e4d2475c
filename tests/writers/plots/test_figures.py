import subprocess
import sys

import matplotlib
import pytest
from defusedxml import ElementTree

from antoine_db.core.errors import AntoineDBError
from antoine_db.writers.plots.figures import label, save_figure, styled_figure


def drawn(text):
    with styled_figure(3, 2) as figure:
        axes = figure.subplots()
        axes.plot([1, 2], [3, 4], label=label(text))
        axes.legend()
    return figure


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")])
def test_the_suffix_chooses_the_format(tmp_path, name, start):
    save_figure(drawn("water"), tmp_path / name, overwrite=False)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_an_unknown_suffix_and_an_existing_file_are_refused(tmp_path):
    with pytest.raises(AntoineDBError, match=r"\.png, \.svg or \.pdf"):
        save_figure(drawn("water"), tmp_path / "a.jpg", overwrite=False)
    (tmp_path / "a.svg").write_text("mine")
    with pytest.raises(AntoineDBError, match="exists already"):
        save_figure(drawn("water"), tmp_path / "a.svg", overwrite=False)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("text", "shown"),
    [(r"$\nosuch{$", r"$\nosuch{$"), ("_a", "_a"), ("a\x00\x1bb", "a b"), ("</text><b>", "</text><b>"), ("水", "水")],
)
def test_users_text_stays_text_whatever_their_matplotlib_settings(tmp_path, recwarn, text, shown):
    with matplotlib.rc_context({"text.usetex": True}):
        save_figure(drawn(text), tmp_path / "a.svg", overwrite=False)
    assert shown in [text.strip() for text in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()]
    assert not recwarn.list


def test_pyplot_is_never_loaded():
    code = "import sys, antoine_db.bank.plot; sys.exit('matplotlib.pyplot' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
