from click.testing import CliRunner

from antoine_db.cli.main import main
from tests.writers.plots.made import words

TWO = "substance,T/K,P/kPa\n" + "".join(
    f"{name},{T},{P}\n" for name in ("benzene", "toluene") for T, P in ((300, 4.2), (320, 10.7), (340, 24), (360, 49))
)


def test_the_default_name_is_the_substances_and_is_not_written_over(starter, run, tmp_path):
    assert run("plot", "110-86-1", "--json").json["path"] == "pyridine.png"
    assert (tmp_path / "pyridine.png").read_bytes().startswith(b"\x89PNG")
    assert "--overwrite" in run("plot", "pyridine", status=1).stderr


def test_a_fit_in_segments_is_one_row_with_its_band_and_joins(starter, run, tmp_path):
    run("fit", "water", "--tolerance", "0.5%")
    run("plot", "water", "--axis", "1/t", "--unit", "C", "--unit", "bar", "--output", "w.svg")
    shown = words(tmp_path / "w.svg")
    for expected in ("Vapor pressure, bar", "1000 K / T", "Temperature, °C", "95 % confidence band", "join of two"):
        assert expected in shown
    assert shown.count("fit to") == 1


def test_a_file_needs_no_bank_and_one_substance(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = ["plot", "--file", str(write("two.csv", TWO)), "--kind", "plane", "--output", "t.svg"]
    assert "Choose it with --substance" in CliRunner().invoke(main, command).stderr
    assert CliRunner().invoke(main, [*command, "--substance", "toluene"]).exit_code == 0
    assert "toluene: 4 points" in words(tmp_path / "t.svg")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["t.svg", "two.csv"]


def test_floquets_own_example(real_data, tmp_path):
    options = ["--kind", "surface", "--criterion", "AC", "--convention", "ln,kPa,K", "--output", tmp_path / "d.svg"]
    CliRunner().invoke(main, map(str, ["plot", "--file", real_data / "published" / "dibe.csv", *options]))
    assert "optimum: Σr² = 0.23582" in words(tmp_path / "d.svg")


def test_refusals_say_why_and_write_nothing(starter, run, tmp_path):
    before = set(tmp_path.iterdir())
    for arguments, status, message in [
        ("", 2, "Give a SUBSTANCE"),
        ("water --t-unit K", 2, "--t-unit is for reading a --file"),
        ("--file a.csv --dataset 1", 2, "--file takes no --dataset"),
        ("watter", 1, "water"),
        ("water --output w.jpg", 1, ".png, .svg or .pdf"),
        ("water --axis P", 1, "Use T or 1/T"),
        ("water --unit barg", 1, "gauge"),
        ("water --criterion AC", 1, "do not apply"),
        ("water --kind plane --unit bar", 1, "do not apply"),
        ("water --phase solid", 1, "nothing on solid water"),
        ("pristane --kind surface", 1, "needs measurements"),
        ("--dataset 99999999999999999999", 1, "no dataset 99999999999999999999"),
        ("pristane --output missing/p.svg", 1, "cannot be written"),
    ]:
        assert message in run("plot", *arguments.split(), status=status).stderr
    assert set(tmp_path.iterdir()) == before


def test_a_datasets_picture_spans_its_points_and_numbers_them(starter, run, write, tmp_path):
    # Steam-table pressures. Of water's sets, 2 and 6 reach into this range, and 1 and 5 start above 340 K.
    run("import", "data", write("w.csv", "T/degC,P/kPa\n20,2.339\n25,3.170\n30,4.247\n"), "--substance", "water")
    added = starter.dataset_list("water")[-1]
    run("plot", "--dataset", added.id, "-o", "points.svg")
    picture = (tmp_path / "points.svg").read_text("utf-8")
    assert all(f'id="number-of-point-{point_id}"' in picture for point_id in added.point_ids)
    assert [f'id="set-{set_id}"' in picture for set_id in (1, 2, 5, 6)] == [False, True, False, True]
    assert b"number-of-point" not in starter.picture("water", format="svg").content
