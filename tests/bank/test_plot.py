import pytest

from antoine_db import AntoineDBError, plot_file
from tests.writers.plots.made import words

TWO_PHASES = """\
substance,phase,T/K,P/kPa
benzene,liquid,290,8.6
benzene,liquid,310,21.6
benzene,liquid,330,46.6
benzene,liquid,350,91.6
benzene,solid,260,1.3
benzene,solid,270,2.7
"""


def test_a_dataset_names_its_substance(starter, tmp_path):
    [dataset] = starter.show("piperidine").datasets
    picture = starter.plot(output=tmp_path / "p.svg", kind="surface", datasets=[dataset.id], convention="ln,kPa,K")
    assert picture.substance == "piperidine"
    assert "A held at 11.8697" in words(picture.path)
    with pytest.raises(AntoineDBError, match="is not for water"):
        starter.plot("water", datasets=[dataset.id])


def test_a_picture_as_bytes_writes_nothing_and_is_what_plot_writes(starter, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = set(tmp_path.iterdir())
    picture = starter.picture("pyridine", format="SVG", axis="1/T")
    assert set(tmp_path.iterdir()) == before
    assert (picture.format, picture.substance, picture.kind) == ("svg", "pyridine", "curve")
    assert starter.plot("pyridine", "p.svg", axis="1/T").path.read_bytes() == picture.content


def test_an_unknown_format_is_refused(starter):
    with pytest.raises(AntoineDBError, match="Use png, svg or pdf") as refusal:
        starter.picture("pyridine", format="jpg")
    assert refusal.value.code == "invalid_argument"


def test_a_study_of_a_file_takes_the_liquid_and_names_what_it_left_out(write, tmp_path):
    picture = plot_file(write("benzene.csv", TWO_PHASES), tmp_path / "b.svg", kind="plane")
    assert "benzene: 4 points" in words(picture.path)
    assert picture.findings[-1].code == "datasets_left_out"
    assert picture.warnings[-1] == "left out, being for another phase or crystal form: dataset 2."
