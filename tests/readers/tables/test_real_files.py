"""Other people's files, against the readings that their README gives, and the starter data."""

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.resources import resource_folder
from antoine_db.readers.options import ConstantsOptions, DataOptions
from antoine_db.readers.tables import read_constants_table, read_data_table

MMHG = {"convention": "log10,mmHg,degC"}
KPA = {"t_unit": "K", "p_unit": "kPa"}


@pytest.mark.parametrize(
    ("file", "options", "count", "first"),
    [
        ("measurements/pressure-first.tsv", {}, 12, (363.95, 9980)),
        ("measurements/commented-header.csv", {}, 82, (302.15, 6800)),
        ("measurements/title-line.csv", {}, 36, (288.15, 1705.19)),
        ("measurements/webbook-fluid-export.txt", {}, 3, (323.15, 55684)),
        ("measurements/no-header.txt", KPA, 93, (203.65, 58.93)),
        ("measurements/row-numbers.csv", {"t_unit": "C", "p_unit": "mmHg"}, 19, (273.15, 0.0266645)),
        ("measurements/two-temperature-columns.txt", {"t_column": "2"}, 13, (298.15, 7400)),
        ("published/dibe.csv", {}, 15, (434.4, 732)),
        ("published/benzene.txt", KPA, 64, (280.65, 5253)),
    ],
)
def test_measurements(real_data, file, options, count, first):
    reading = read_data_table(real_data / file, DataOptions(**options))
    (dataset,) = reading.datasets
    assert (dataset.T_K.size, reading.warnings) == (count, ())
    assert (dataset.T_K[0], dataset.P_Pa[0]) == pytest.approx(first, rel=5e-6)


@pytest.mark.parametrize(
    ("file", "options", "expected"),
    [
        ("no-header.txt", {}, "no units stated"),
        ("two-temperature-columns.txt", {}, "T_L.*T_W"),
        ("gauge-offset.txt", {"t_unit": "C", "p_unit": "bar"}, "line 2: .*at or below zero.*gauge readings"),
    ],
)
def test_refused_measurements(real_data, file, options, expected):
    with pytest.raises(AntoineDBError, match=f"(?s){expected}"):
        read_data_table(real_data / "measurements" / file, DataOptions(**options))


def test_logarithms_for_pressures(real_data):
    file = real_data / "measurements/logarithm-as-pressure.csv"
    assert "slope is far too small" in read_data_table(file, DataOptions(t_unit="K", p_unit="Pa")).warnings[0]


def test_corpus(real_data):
    datasets = read_data_table(real_data / "corpus/points.csv", DataOptions()).datasets
    assert len({dataset.substance for dataset in datasets}) == 740
    assert sum(dataset.T_K.size for dataset in datasets) == 21_672
    assert all(dataset.label.startswith(dataset.source) for dataset in datasets)


@pytest.mark.parametrize(
    ("file", "options", "count", "warning"),
    [
        ("preamble-and-aligned-columns.dat", MMHG, 700, None),
        ("bom-two-water-ranges.csv", MMHG, 699, None),
        ("celsius-c-kelvin-range.csv", {"convention": "log10,Pa,degC", "range_unit": "K"}, 329, None),
        ("celsius-c-kelvin-range.csv", {"convention": "log10,Pa,degC"}, 329, "look like kelvin"),
        ("negative-b.tsv", {"convention": "ln,kPa,K,+B"}, 6, None),
        ("rounded-to-integers.csv", MMHG, 699, "too few digits"),
    ],
)
def test_constants(real_data, file, options, count, warning):
    reading = read_constants_table(real_data / "constants" / file, ConstantsOptions(**options))
    assert len(reading.sets) == count
    if warning is None:
        assert not reading.warnings
    else:
        (only,) = reading.warnings
        assert warning in only


def test_methanol_in_aligned_columns(real_data):
    file = real_data / "constants/preamble-and-aligned-columns.dat"
    (found,) = read_constants_table(file, ConstantsOptions(substance="methanol", **MMHG)).sets
    assert (found.equation.A, found.equation.B, found.equation.C) == (8.0724, 1574.99, 238.87)
    assert (found.Tmin_K, found.Tmax_K) == (257.15, 364.15)


def test_convention_is_suggested(real_data):
    with pytest.raises(AntoineDBError, match="--convention log10,mmHg,degC the known substances boil"):
        read_constants_table(real_data / "constants/bom-two-water-ranges.csv", ConstantsOptions())


def test_starter_data():
    seeds = resource_folder("seeds")
    lecture = read_data_table(seeds / "piperidine-pyridine.csv", DataOptions())
    assert [(dataset.substance.cas, dataset.T_K.size) for dataset in lecture.datasets] == [
        ("110-89-4", 9),
        ("110-86-1", 10),
    ]
    assert read_data_table(seeds / "water-iapws95.csv", DataOptions()).datasets[0].calculated
    assert len(read_constants_table(seeds / "water-webbook.csv", ConstantsOptions()).sets) == 7
