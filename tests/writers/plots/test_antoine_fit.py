import numpy as np
import pytest

from antoine_db.core.fitting.antoine.batch import fit_points
from antoine_db.core.fitting.antoine.landscape import criterion_surface, valley_floor
from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.points import Points
from antoine_db.writers.plots.antoine_fit.convergence import draw_convergence
from antoine_db.writers.plots.antoine_fit.plane import draw_plane
from antoine_db.writers.plots.antoine_fit.surface import draw_surface
from tests.writers.plots.made import toluene_pressure

# Piperidine, from Blanco et al. (1994). In ln,kPa,K its LAC optimum has Σr² = 2.246804e-5.
T = np.array([339.35, 339.70, 344.50, 350.25, 352.50, 354.90, 357.50, 359.05, 360.55])
P = np.array([26440.0, 26660, 32170, 39570, 42840, 46610, 50750, 53550, 56220])
PIPERIDINE, LAC = Points(T, P), Method.parse("LAC", "ln,kPa,K")


def words(figure):
    legends = [*figure.legends, *filter(None, (axes.get_legend() for axes in figure.axes))]
    return [text.get_text() for legend in legends for text in legend.get_texts()]


@pytest.mark.parametrize("criterion", ["LAC", "LRC", "AC", "RC", "BC"])
def test_the_surface_is_the_criterion_as_printed_and_holds_the_optimum(criterion):
    method = Method.parse(criterion, "log10,bar,degC,+B")
    best = fit_points(PIPERIDINE, method)
    surface = criterion_surface(PIPERIDINE, method, best.equation)
    t, bar, B, C = T - 273.15, P / 1e5, surface.B[..., None], surface.C[..., None]
    y, f = np.log10(bar), best.equation.A + B / (t + C)
    r = {"LAC": y - f, "LRC": (y - f) / y, "AC": bar - 10**f, "RC": 1 - 10**f / bar, "BC": (y - f) * (t + C)}
    assert surface.sums == pytest.approx((r[criterion] ** 2).sum(axis=2), rel=1e-6)
    assert surface.sums.min() == pytest.approx(best.sum_of_squares, rel=1e-3)


def test_the_floor_is_a_straight_line_fit_at_each_c():
    values, sums = valley_floor(PIPERIDINE, LAC, fit_points(PIPERIDINE, LAC).equation)
    assert sums == pytest.approx([np.polyfit(1 / (T + C), np.log(P), 1, full=True)[1][0] for C in values])
    assert "optimum: Σr² = 2.2468e-05" in words(draw_surface(PIPERIDINE, LAC, "piperidine"))


def test_the_plane_is_the_regression_of_the_paper_in_any_convention():
    y = np.log10(P / 1e5)
    a, b, c = np.linalg.lstsq(np.column_stack([np.ones(9), T, T * y]), y, rcond=None)[0]
    figure = draw_plane(PIPERIDINE, Method.parse("LAC", "log10,bar,degF,-C"), "piperidine")
    assert figure.axes[0].get_title() == f"y = {a:.6g} − {-b:.6g} T + {c:.6g} T·y"


def test_an_equation_that_is_higher_than_a_point_is_drawn_above_zero():
    T = np.linspace(280, 440, 9)
    one_low_point = toluene_pressure(T) * np.where(T == T[4], 0.99, 1)
    _zero_line, of_plane, of_optimum = draw_plane(Points(T, one_low_point), LAC, "toluene").axes[1].lines
    assert of_optimum.get_ydata().argmax() == 4
    assert of_optimum.get_ydata()[4] > 0.005
    assert of_plane.get_ydata()[4] > 0


def test_each_start_descends_to_the_known_optimum():
    figure = draw_convergence(PIPERIDINE, LAC, "piperidine")
    zeros, *estimates = (line.get_ydata() for line in figure.axes[0].lines[:3])
    assert zeros[0] == pytest.approx(np.linalg.norm(np.log(P / 1000)))
    for path in estimates:
        assert (np.diff(path) <= 0).all()
        assert path[-1] ** 2 == pytest.approx(2.246804e-5, rel=1e-5)
    assert any(text.startswith("from MLAE: reaches the optimum") for text in words(figure))


@pytest.mark.parametrize("draw", [draw_surface, draw_plane, draw_convergence])
def test_exact_points_and_points_with_no_optimum_are_drawn_for_what_they_are(draw, recwarn):
    exact = draw(Points(T[::4], toluene_pressure(T[::4])), LAC, "three points")
    assert all(np.isfinite(axes.get_ylim()).all() for axes in exact.axes)
    convex = draw(Points(T, np.exp((T / 100) ** 2)), LAC, "bent the wrong way")
    assert any("C held at 0 K" in text for text in words(convex))
    assert not recwarn.list
