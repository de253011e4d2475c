"""How `fit` prints its report."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from antoine_db.cli.output import note, one_line, say, table, warn, warn_all
from antoine_db.cli.sets import print_set
from antoine_db.core.wording import counted, numbered, rounded_up

if TYPE_CHECKING:
    from antoine_db.core.fitting.flags import Flag
    from antoine_db.core.records.fits import Fit, FitReport, Outlier

# More fits than this are shown as a table.
_MOST_FITS_IN_FULL = 5
_MOST_OUTLIERS = 10
_WIDEST_NAME = 44
# A smaller move of the answers, in percent, is rounding.
_NO_MOVE = 1e-7


def print_report(report: FitReport) -> None:
    for line in report.understood:
        note(one_line(line))
    if not report.fits and not report.skipped:
        say("No fit is stale.")
    elif _is_shown_as_table(report):
        _print_table(report)
    else:
        for index, fit in enumerate(report.fits):
            if index > 0:
                say()
            if fit.made_from:
                _print_curve_fit(fit)
            else:
                _print_fit(fit)


def print_warnings(report: FitReport) -> None:
    warn_all(report.warnings)
    # Beside a table, each flag is explained once, and not for every fit that has it.
    flag_counts = _count_flags(report) if _is_shown_as_table(report) else Counter()
    for flag, count in flag_counts.items():
        warn(f"{flag} ({counted(count, 'set')}): {flag.message}")
    warn_all(
        f"{fit.substance}: {finding}"
        for fit in report.fits
        for finding in fit.findings
        if finding.code not in flag_counts
    )
    for substance, reason in report.skipped:
        warn(one_line(f"{substance} was not fitted: {reason}"))


def points_heading(substance: str, points: int, dataset_ids: Sequence[int]) -> str:
    return one_line(f"{substance}: {counted(points, 'point')} of {numbered('dataset', dataset_ids)}")


def _is_shown_as_table(report: FitReport) -> bool:
    return len(report.fits) > _MOST_FITS_IN_FULL and not report.fits[0].made_from


def _count_flags(report: FitReport) -> Counter[Flag]:
    counts: Counter[Flag] = Counter()
    for fitted in report.sets:
        if fitted.fit is not None:
            counts.update(fitted.fit.flags)
    return counts


def _print_fit(fit: Fit) -> None:
    say(points_heading(fit.substance, fit.points, fit.dataset_ids))
    for fitted in fit.sets:
        print_set(fitted)
    if fit.outliers:
        _print_outliers(fit.outliers)
    _print_effects(fit)


def _print_curve_fit(fit: Fit) -> None:
    say(one_line(f"{fit.substance}: the curve of {numbered('set', fit.made_from)}"))
    for fitted, error in zip(fit.sets, fit.curve_errors, strict=True):
        print_set(fitted)
        say(f"  worst error: {rounded_up(error.percent):g} %, at {error.T_K:.6g} K")


def _print_outliers(outliers: Sequence[Outlier]) -> None:
    if outliers[0].dropped:
        say("Outliers, left out:")
    else:
        say("Outliers, fitted all the same (--drop-outliers leaves them out):")
    # Of the two deviations the positive one is used, so that a factor of two too low ranks with one too high.
    farthest_first = sorted(outliers, key=lambda outlier: -max(outlier.deviation, outlier.fit_deviation))
    rows = [_outlier_row(outlier) for outlier in farthest_first[:_MOST_OUTLIERS]]
    table([">dataset", ">point", ">T", ">P", ">fit from point"], rows, indent=2)
    if len(outliers) > _MOST_OUTLIERS:
        say(f"  and {len(outliers) - _MOST_OUTLIERS:,} more")


def _outlier_row(outlier: Outlier) -> list[object]:
    return [
        outlier.dataset_id,
        outlier.point_id,
        f"{outlier.T_K:.7g} K",
        f"{outlier.P_Pa:.7g} Pa",
        f"{outlier.fit_deviation:+.3g} %",
    ]


def _print_effects(fit: Fit) -> None:
    takes_effect = fit.sets[0].id is not None and fit.sets[0].status == "active"
    if fit.supersedes:
        verb = "Supersedes" if takes_effect else "Would supersede"
        say(f"{verb} {numbered('set', fit.supersedes)}.")
    if fit.moved is None:
        return
    subject = "The answers in this range" if takes_effect else "If it is made active, the answers"
    if abs(fit.moved) < _NO_MOVE:
        say(f"{subject} do not move.")
    else:
        say(f"{subject} move by up to {fit.moved:+.3g} %, at {fit.moved_at_K:.6g} K.")


def _print_table(report: FitReport) -> None:
    headers = [">set", "substance", ">points", "range", ">mean", ">worst", ">moved", ">outliers", "flags"]
    table(headers, (row for fit in report.fits for row in _table_rows(fit)))
    summary = f"Made {counted(len(report.fits), 'fit')}; {len(report.skipped):,} could not be made."
    was_stored = report.sets[0].id is not None
    say(summary if was_stored else f"{summary} Nothing was stored.")


def _table_rows(fit: Fit) -> Iterator[list[object]]:
    for fitted in fit.sets:
        quality = fitted.fit
        assert quality is not None
        flags = ["REJECTED", *quality.flags] if fitted.status == "rejected" else list(quality.flags)
        yield [
            fitted.id,
            one_line(fit.substance, _WIDEST_NAME),
            fit.points,
            fitted.range_text,
            f"{quality.mean_deviation:.3g} %",
            f"{quality.worst_deviation:.3g} %",
            None if fit.moved is None else f"{fit.moved:+.3g} %",
            len(fit.outliers) if fit.outliers else None,
            " ".join(flags),
        ]
