"""Drawing neither changes matplotlib's global state nor depends on it."""

import threading
import warnings
from concurrent.futures import ThreadPoolExecutor, wait

import matplotlib
import numpy as np
import pytest
from matplotlib.mathtext import MathTextParser

from antoine_db.core.fitting.antoine.method import Method
from antoine_db.core.fitting.points import Points
from antoine_db.writers.plots.antoine_fit.convergence import draw_convergence
from antoine_db.writers.plots.antoine_fit.plane import draw_plane
from antoine_db.writers.plots.antoine_fit.surface import draw_surface
from antoine_db.writers.plots.figures import figure_bytes
from antoine_db.writers.plots.substance.draw import draw_substance
from tests.writers.plots.made import a_dataset, a_set, an_entry, toluene_pressure

T = np.linspace(300, 400, 6)
POINTS = Points(T, toluene_pressure(T) * np.array([1, 1.002, 0.999, 1, 0.998, 1.001]))
LAC = Method.parse("LAC", "ln,Pa,K")
ENTRY = an_entry(
    [a_set(1, 290, 350), a_set(2, 350, 400, factor=1.04)],
    [a_dataset(1, factor=1.01, excluded_at=[340], u_P=50.0, source="$5 水")],
    boiling_K=383.8,
)
PICTURES = {
    "curve": lambda: draw_substance(ENTRY, reciprocal=True),
    "surface": lambda: draw_surface(POINTS, LAC, "toluene"),
    "plane": lambda: draw_plane(POINTS, LAC, "toluene"),
    "convergence": lambda: draw_convergence(POINTS, LAC, "toluene"),
}
USER_SETTINGS = {
    "axes.edgecolor": "white",
    "axes.facecolor": "black",
    "axes.formatter.limits": (-1, 1),
    "axes.formatter.use_mathtext": True,
    "axes.labelcolor": "white",
    "axes.labelsize": 30,
    "axes.spines.left": False,
    "axes.titlesize": 40,
    "axes.titley": 1.0,
    "figure.dpi": 20,
    "figure.facecolor": "black",
    "font.family": "serif",
    "font.size": 30,
    "font.weight": "bold",
    "legend.fontsize": 30,
    "legend.handlelength": 9,
    "lines.linestyle": ":",
    "lines.linewidth": 9,
    "lines.marker": "s",
    "lines.markersize": 30,
    "path.sketch": (1, 100, 2),
    "savefig.bbox": "tight",
    "savefig.dpi": 20,
    "savefig.facecolor": "black",
    "savefig.format": "pgf",
    "savefig.transparent": True,
    "text.color": "white",
    "text.usetex": True,
    "xtick.color": "white",
    "xtick.labelsize": 30,
    "ytick.minor.visible": True,
}


def drawn(kind, format):
    return figure_bytes(PICTURES[kind](), format)


def test_three_threads_draw_what_one_draws_and_change_no_global_state(monkeypatch):
    jobs = [("curve", "png"), ("curve", "svg"), ("curve", "pdf")]
    jobs += [("surface", "svg"), ("plane", "png"), ("convergence", "pdf")]
    alone = [drawn(*job) for job in jobs]
    # Read as a plain dict, since reading "backend" from rcParams would load pyplot.
    settings, filters = dict(dict.items(matplotlib.rcParams)), list(warnings.filters)
    all_started, changed = threading.Barrier(3), []

    def draw_with_the_others(job):
        all_started.wait()
        return drawn(*job)

    monkeypatch.setattr(MathTextParser, "parse", lambda *_, **__: changed.append("mathtext was parsed"))
    with ThreadPoolExecutor(3) as pool:
        futures = [pool.submit(draw_with_the_others, job) for job in jobs]
        while wait(futures, timeout=0.005).not_done:
            changed += [key for key, value in dict.items(matplotlib.rcParams) if value is not settings[key]]
    assert [future.result() for future in futures] == alone
    assert not changed
    assert all(value is settings[key] for key, value in dict.items(matplotlib.rcParams))
    assert warnings.filters == filters


@pytest.mark.parametrize("kind", PICTURES)
def test_a_users_settings_do_not_change_a_picture(kind):
    expected = drawn(kind, "png")
    with matplotlib.rc_context(USER_SETTINGS):
        assert drawn(kind, "png") == expected


def test_a_pdf_keeps_its_minus_signs_though_the_user_asks_for_fonts_that_have_none():
    with matplotlib.rc_context({"pdf.use14corefonts": True, "pdf.compression": 0}):
        assert b"Helvetica" not in drawn("curve", "pdf")


def test_an_svg_stays_one_file_though_the_user_asks_for_bitmaps_beside_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    crowded = an_entry([a_set(1)], [a_dataset(1, T=np.linspace(300, 400, 2001))])
    assert b"data:image/png" in figure_bytes(draw_substance(crowded), "svg")
    with matplotlib.rc_context({"svg.image_inline": False}):
        assert b"<image" not in figure_bytes(draw_substance(crowded), "svg")
    assert not list(tmp_path.iterdir())
