import pytest

from antoine_db import AntoineDBError, fit_vle_file
from tests.bank.vle.made import mixture_text
from tests.core.vle.made import ATM


def test_a_diagram_can_be_had_as_bytes_with_no_file(filled, tmp_path, monkeypatch):
    folder = tmp_path / "empty"
    folder.mkdir()
    monkeypatch.chdir(folder)
    diagram = filled.vle_diagram("benzene", "toluene", ATM, format="svg")
    assert b"benzene + toluene at 101.325 kPa" in diagram.picture_content
    assert diagram.picture is None
    assert list(folder.iterdir()) == []
    assert filled.vle_diagram("benzene", "toluene", ATM).picture_content is None


def test_the_bytes_of_a_fit_are_those_of_its_file(write, tmp_path):
    mixture = write("mixture.csv", mixture_text())
    written = fit_vle_file(mixture, ATM, output=tmp_path / "fit.png")
    assert written.picture.read_bytes().startswith(b"\x89PNG")
    assert written.picture.read_bytes() == written.picture_content
    assert written.picture_content == fit_vle_file(mixture, ATM, format="png").picture_content


@pytest.mark.parametrize(
    ("format", "words"), [("pdf", "not the name of a pdf file"), ("gif", "unknown picture format")]
)
def test_a_format_that_is_not_the_files_is_refused(write, tmp_path, format, words):
    with pytest.raises(AntoineDBError, match=words):
        fit_vle_file(write("mixture.csv", mixture_text()), ATM, output=tmp_path / "fit.png", format=format)
    assert not (tmp_path / "fit.png").exists()
