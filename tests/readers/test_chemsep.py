import math

import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.chemsep import is_chemsep, read_chemsep
from antoine_db.readers.options import ConstantsOptions

# Toluene in Perry's table 2-8, which gives 157091.461 Pa at 400 K.
DIPPR = {"eqno": 101, "A": 76.945, "B": -6729.8, "C": -8.179, "D": 5.3017e-6, "E": 2, "Tmin": 178.18, "Tmax": 591.75}
ANTOINE = {"eqno": 10, "A": 20.6893, "B": 2726.81, "C": -55.578, "Tmin": 280, "Tmax": 377}


def block(values, tag="VaporPressure", units="Pa"):
    children = "".join(f'<{name} value="{value}"/>' for name, value in values.items() if value is not None)
    return f'<{tag} units="{units}">{children}</{tag}>'


def compound(name, *blocks):
    return f'<compound><CompoundID value="{name}"/>{"".join(blocks)}</compound>'


@pytest.fixture
def read(tmp_path):
    def read(*compounds, **options):
        path = tmp_path / "pure.xml"
        path.write_text(f"<compounds>{''.join(compounds)}</compounds>")
        assert is_chemsep(path)
        return read_chemsep(path, ConstantsOptions(**options))

    return read


def test_an_antoine_block_alone_is_one_ordinary_set(read):
    [benzene] = read(compound("Benzene", block(ANTOINE, "AntoineVaporPressure")), source="Our file").sets
    assert benzene.equation.pressure(350.0) == pytest.approx(math.exp(20.6893 - 2726.81 / (350 - 55.578)))
    assert (benzene.substance.name, benzene.Tmin_K, benzene.Tmax_K) == ("Benzene", 280, 377)
    assert (benzene.priority, benzene.source) == (None, "Our file")


def test_the_main_curve_ranks_above_the_antoine_block(read):
    main, antoine = read(compound("Toluene", block(ANTOINE, "AntoineVaporPressure"), block(DIPPR))).sets
    assert main.equation.pressure(400.0) == pytest.approx(157091.461)
    assert (main.priority, antoine.priority) == (None, 29)


def test_the_same_constants_in_both_blocks_are_one_set(read):
    assert len(read(compound("Benzene", block(ANTOINE), block(ANTOINE, "AntoineVaporPressure"))).sets) == 1


def test_stated_units_are_followed(read):
    in_celsius = block(DIPPR, units="kPa").replace('<Tmin value="178.18"', '<Tmin units="C" value="-50"')
    [toluene] = read(compound("Toluene", in_celsius)).sets
    assert toluene.equation.pressure(400.0) == pytest.approx(157091461)
    assert toluene.Tmin_K == pytest.approx(223.15)


def test_another_equation_is_left_out_and_named(read):
    reading = read(compound("Toluene", block(DIPPR)), compound("Odd", block(DIPPR | {"eqno": 200})))
    assert (len(reading.sets), reading.skipped_rows) == (1, 1)
    assert "VaporPressure of Odd (equation 200)" in reading.warnings[0]


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        (DIPPR | {"E": None}, "E is missing"),
        (DIPPR | {"B": "nan"}, "B is 'nan', not a number"),
        (DIPPR | {"Tmax": "hot"}, "Tmax is 'hot', not a number"),
        (ANTOINE | {"D": 0.5}, "equation 10 has no constant D"),
    ],
)
def test_a_damaged_block_refuses_the_file_unless_it_may_be_skipped(read, values, reason):
    compounds = compound("Toluene", block(DIPPR)), compound("Odd", block(values))
    with pytest.raises(AntoineDBError, match=f"pure.xml.*of Odd .{reason}"):
        read(*compounds)
    assert reason in read(*compounds, skip_bad_rows=True).warnings[0]


def test_one_substance_can_be_picked(read):
    compounds = compound("Toluene", block(DIPPR)), compound("Benzene", block(ANTOINE))
    assert [record.substance.name for record in read(*compounds, substance="methylbenzene").sets] == ["Toluene"]
    with pytest.raises(AntoineDBError, match=r"no VaporPressure .* of 'water'"):
        read(*compounds, substance="water")


def test_a_table_that_mentions_the_tag_is_not_chemsep(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("name,<compounds>\n")
    assert not is_chemsep(path)
    assert not is_chemsep(tmp_path / "absent.xml")
