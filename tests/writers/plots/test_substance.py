from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from antoine_db.core.equations.units import UNITS
from antoine_db.core.errors import AntoineDBError
from antoine_db.writers.plots.substance.draw import draw_substance
from tests.core.vle.made import LIGHT
from tests.writers.plots.made import a_dataset, a_set, an_entry, toluene_pressure


def line(figure, gid):
    return next(drawn for axes in figure.axes for drawn in axes.lines if drawn.get_gid() == gid).get_xydata().T


def legend(figure):
    return "\n".join(text.get_text() for text in figure.legends[0].get_texts())


def percent_as_read(figure, ln_ratio):
    """What a reader takes from the tick at that height in the lower panel."""
    axis = figure.axes[1].yaxis
    [tick] = [place for place in axis.get_majorticklocs() if abs(place - ln_ratio) < 1e-6]
    return axis.get_major_formatter()(tick)


def test_sets_span_their_ranges_and_deviations_are_from_the_set_that_answers():
    sets = [a_set(1, priority=30), a_set(2, 310, 370, factor=0.8, priority=20)]
    figure = draw_substance(an_entry(sets, [a_dataset(7, factor=1.1)]))
    T, kPa = line(figure, "set-2")
    assert (T[0], T[-1]) == (310, 370)
    assert kPa == pytest.approx(0.8 * toluene_pressure(T) / 1000)
    assert {percent_as_read(figure, y) for y in line(figure, "deviation-of-set-2")[1]} == {"−20"}
    assert {percent_as_read(figure, y) for y in line(figure, "deviation-of-points-7")[1]} == {"+10"}


def test_a_set_of_another_model_is_drawn_and_can_be_the_baseline():
    other_model = replace(a_set(1, 300, 500, priority=40), equation=LIGHT)
    figure = draw_substance(an_entry([other_model], [a_dataset(7, T=[353.2, 600], u_P=10.0)]))
    T, kPa = line(figure, "set-1")
    assert kPa == pytest.approx(101.325 * np.exp(5590 * (1 / 353.2 - 1 / T)) * (353.2 / T) ** 5)
    at_boiling_point, above_critical_point = line(figure, "deviation-of-points-7")[1]
    assert at_boiling_point == pytest.approx(np.log(toluene_pressure(353.2) / 101325))
    assert np.isnan(above_critical_point)


def test_a_set_of_another_model_without_a_range_is_drawn_at_the_usual_pressures():
    figure = draw_substance(an_entry([replace(a_set(1, None, None), equation=LIGHT)]))
    assert line(figure, "set-1")[1][[0, -1]] == pytest.approx([1, 200])


def test_the_axes_follow_the_units_and_the_reciprocal():
    entry = an_entry([a_set(1)], [a_dataset(7, T=[250, 400])])
    x, bar = line(draw_substance(entry, t_unit=UNITS["degC"], p_unit=UNITS["bar"]), "points-7")
    assert x == pytest.approx([-23.15, 126.85])
    assert bar == pytest.approx(toluene_pressure([250, 400]) / 1e5)
    assert line(draw_substance(entry, reciprocal=True), "points-7")[0] == pytest.approx([4, 2.5])


def test_a_join_shows_its_step_and_a_gap_is_shaded():
    sets = [a_set(1, 290, 330), a_set(2, 330, 360, factor=1.04), a_set(3, 380, 400)]
    lower = draw_substance(an_entry(sets)).axes[1]
    assert [(round(text.get_position()[0]), text.get_text()) for text in lower.texts] == [(330, "+4 %")]
    [gap] = lower.patches
    corners = gap.get_patch_transform().transform(gap.get_path().vertices)[:, 0]
    assert (corners.min(), corners.max()) == pytest.approx((360, 380))


def test_with_no_sets_the_points_are_fitted_and_the_band_is_the_textbook_one():
    T = np.linspace(300, 400, 9)
    factor = 1 + 0.004 * np.array([1, -1, 0, 2, -1, 0, 1, -2, 1])
    figure = draw_substance(an_entry(datasets=[a_dataset(1, T, factor)]))
    (_, B, C), covariance = optimize.curve_fit(
        lambda T, A, B, C: A - B / (T + C), T, np.log(toluene_pressure(T) * factor), p0=(21, 3000, -55)
    )
    gradient = np.array([1, -1 / (300 + C), B / (300 + C) ** 2])
    margin = stats.t.ppf(0.975, 6) * np.sqrt(gradient @ covariance @ gradient)
    outline = figure.axes[1].collections[0].get_paths()[0].vertices
    assert outline[outline[:, 0] == 300, 1].max() == pytest.approx(margin, rel=1e-3)
    assert "a fit to the points, not stored" in legend(figure)


def test_each_phase_is_compared_with_its_own_curve():
    sets = [a_set(1), a_set(2, factor=0.5, phase="solid")]
    figure = draw_substance(an_entry(sets, [a_dataset(7, factor=0.5, phase="solid")]))
    assert line(figure, "deviation-of-points-7")[1] == pytest.approx(0, abs=1e-12)


def test_excluded_points_are_crossed_and_do_not_move_the_fit():
    figure = draw_substance(an_entry(datasets=[a_dataset(1, factor=np.array([1, 1, 3, 1, 1]), excluded_at=[340])]))
    [crossed] = [drawn for drawn in figure.axes[1].lines if drawn.get_marker() == "x"]
    assert crossed.get_xydata().tolist() == [[340, pytest.approx(np.log(3), abs=1e-5)]]


def test_impossible_sets_are_explained_and_do_not_flatten_the_rest():
    wild = [a_set(2, C=-4087, status="rejected"), a_set(3, 1, 9000, B=-1327.62, status="rejected")]
    figure = draw_substance(an_entry([a_set(1), *wild, a_set(4, status="superseded")]))
    assert "cannot be drawn: the pole, at 4087 K" in legend(figure)
    assert "impossible: B is -1327.62" in legend(figure)
    assert "Not in view: sets 2 and 3." in legend(figure).replace("\n", " ")
    assert "set 4" not in legend(figure)
    assert figure.axes[0].get_xlim() == pytest.approx((290, 400), rel=0.02)
    assert figure.axes[0].get_ylim() == pytest.approx(toluene_pressure([290, 400]) / 1000, rel=0.25)


def test_a_crowd_of_sources_fits_the_picture_and_the_odd_one_out_is_named():
    datasets = [a_dataset(id, source=f"{id} " + "A very long citation, $1. " * 20) for id in range(1, 60)]
    sets = [a_set(id, 290, 300 + id) for id in range(1, 21)]
    figure = draw_substance(an_entry(sets, [*datasets, a_dataset(99, T=[310], factor=2)]))
    figure.draw_without_rendering()
    key = figure.legends[0].get_window_extent()
    assert figure.bbox.contains(key.x0, key.y0)
    assert key.x0 > figure.axes[0].bbox.x1
    assert figure.axes[0].bbox.width / figure.dpi > 5.5
    assert all(words in legend(figure) for words in ("dataset 99", "29 more datasets", "8 more sets"))
    looks = [(symbol.get_color(), symbol.get_marker()) for symbol in figure.legends[0].legend_handles[:45]]
    assert len(set(looks)) == 45


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (an_entry([a_set(1, None, None)]), "range not stated"),
        (an_entry([a_set(1, 300, None), a_set(2, None, 350)]), "up to 350 K"),
        (an_entry([a_set(1, 300, 300)]), "300 to 300 K"),
        (an_entry([a_set(1, 400, 290, status="rejected")]), "reversed"),
        (an_entry([a_set(1, C=-4087, status="rejected")]), "cannot be drawn"),
        (an_entry([a_set(1, -20, 90, C=-50, status="rejected")]), "reaches -20 K"),
        (an_entry([a_set(1, None, None, B=0, status="rejected")]), "B is zero"),
        (an_entry([a_set(1, 62, 1e5, status="draft")]), "none is active"),
        (an_entry(datasets=[a_dataset(1, T=[300])]), "dataset 1"),
        (an_entry(datasets=[a_dataset(1, excluded=True)]), "excluded"),
        (an_entry([a_set(1, C=-280)], [a_dataset(1, T=[100, 300], u_P=1.0)]), "not covered"),
    ],
)
def test_thin_and_odd_entries_still_make_a_picture(entry, words, recwarn):
    figure = draw_substance(entry, reciprocal=True)
    assert words in legend(figure).replace("\n", " ")
    for axes in figure.axes[:2]:
        assert np.isfinite([axes.get_xlim(), axes.get_ylim()]).all()
    assert len(figure.axes[0].get_yticks()) >= 2
    assert not recwarn.list


def test_an_empty_entry_is_refused():
    with pytest.raises(AntoineDBError, match="toluene has no points and no sets"):
        draw_substance(an_entry())
