"""`list` and `show`."""

from __future__ import annotations

import math
from dataclasses import asdict
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import click

from antoine_db.cli.options import Command, json_option, open_bank
from antoine_db.cli.output import note, one_line, print_json, say, table
from antoine_db.cli.sets import print_sets, state_text
from antoine_db.core.wording import counted, numbered
from antoine_db.writers.json.sets import set_json

if TYPE_CHECKING:
    from antoine_db.core.curves.segments import Segment
    from antoine_db.core.records.datasets import Dataset
    from antoine_db.core.records.entries import Entry
    from antoine_db.core.records.substance import Substance

_MOST_SYNONYMS = 6
_CHART_WIDTH = 40


@click.command("list", cls=Command)
@click.argument("text", required=False)
@click.option("--search", hidden=True)
@json_option
def list_(text: str | None, search: str | None, as_json: bool) -> None:
    """The substances: all, or those with TEXT in a name or CAS number, or as their formula.

    \b
      antoine-db list pyri
    """
    with open_bank() as bank:
        found = bank.list(text or search)
    if as_json:
        print_json([asdict(each) for each in found])
    elif not found:
        note(f"No substance matches {text or search!r}." if text or search else "The bank is empty.")
    else:
        rows = (
            [
                one_line(each.name, 44),
                each.cas,
                one_line(each.formula or "", 16),
                each.datasets,
                each.points,
                each.active_sets,
                f"{each.Tmin_K:.6g} to {each.Tmax_K:.6g} K" if each.Tmin_K and each.Tmax_K else None,
            ]
            for each in found
        )
        table(["name", "CAS", "formula", ">datasets", ">points", ">active sets", "span"], rows)


@click.command("show", cls=Command)
@click.argument("substance")
@json_option
def show(substance: str, as_json: bool) -> None:
    """One substance: its datasets, its sets, and which set answers where.

    \b
      antoine-db show water
    """
    with open_bank() as bank:
        entry = bank.show(substance)
    if as_json:
        print_json(_json(entry))
        return
    print_substance(entry.substance, entry.synonyms)
    if entry.datasets:
        say("\nDatasets")
        table([">dataset", "phase", ">points", "range", "note", "source"], map(_dataset_row, entry.datasets), indent=2)
    if entry.sets:
        say("\nSets")
        print_sets(entry.sets, stale=entry.stale, indent=2)
        for each in entry.sets:
            if each.status == "rejected":
                say(one_line(f"  set {each.id} is rejected: {each.reason}"))
    if entry.stale:
        say(
            f"  The points of {numbered('set', sorted(entry.stale))} have changed. Refit with `antoine-db fit --stale`."
        )
    say("\nWhich set answers")
    _print_chart(entry.curve().segments)


def print_substance(substance: Substance, synonyms: tuple[str, ...]) -> None:
    say(
        one_line("  ".join(filter(None, (substance.name, substance.cas and f"CAS {substance.cas}", substance.formula))))
    )
    if synonyms:
        more = f"; and {len(synonyms) - _MOST_SYNONYMS} more" if len(synonyms) > _MOST_SYNONYMS else ""
        say(one_line(f"  also: {'; '.join(synonyms[:_MOST_SYNONYMS])}{more}"))
    fixed = (
        ("melts at", substance.melting_K, "K"),
        ("boils at", substance.boiling_K, "K"),
        ("critical T", substance.critical_K, "K"),
        ("critical P", substance.critical_Pa, "Pa"),
    )
    if known := [f"{words} {value:.8g} {unit}" for words, value, unit in fixed if value]:
        say(f"  {', '.join(known)}")


def dataset_json(dataset: Dataset) -> dict[str, Any]:
    columns = (dataset.point_ids, dataset.T_K, dataset.P_Pa, dataset.u_T_K, dataset.u_P_Pa, dataset.point_excluded)
    keys = ("id", "T_K", "P_Pa", "u_T_K", "u_P_Pa", "excluded")
    about = ("id", "phase", "form", "source", "label", "calculated", "excluded", "t_unit", "p_unit", "file_name")
    return {
        **{key: getattr(dataset, key) for key in about},
        "points": [dict(zip(keys, row, strict=True)) for row in zip(*(each.tolist() for each in columns), strict=True)],
    }


def _json(entry: Entry) -> dict[str, Any]:
    return {
        **asdict(entry.substance),
        "synonyms": entry.synonyms,
        "datasets": [dataset_json(each) for each in entry.datasets],
        "sets": [set_json(each) | {"stale": each.id in entry.stale} for each in entry.sets],
        "segments": [
            {"set_id": each.set.id, **dict(zip(("Tmin_K", "Tmax_K"), _limits(each), strict=True))}
            for each in entry.curve().segments
        ],
    }


def _dataset_row(each: Dataset) -> list[object]:
    left_out = int(each.point_excluded.sum())
    notes = (
        each.calculated and "calculated",
        each.excluded and "excluded",
        left_out and f"{counted(left_out, 'point')} excluded",
    )
    span = f"{each.T_K.min():.7g} to {each.T_K.max():.7g} K"
    return [
        each.id,
        state_text(each),
        len(each.T_K),
        span,
        ", ".join(each for each in notes if each),
        one_line(each.source or "", 50),
    ]


def _limits(segment: Segment) -> tuple[float | None, float | None]:
    """None where a segment runs on to wherever its equation has a value."""
    from antoine_db.core.curves.segments import reach

    low, high = reach(segment.set)
    return (
        None if segment.set.Tmin_K is None and segment.Tmin_K == low else round(segment.Tmin_K, 9),
        None if segment.set.Tmax_K is None and segment.Tmax_K == high else round(segment.Tmax_K, 9),
    )


def _print_chart(segments: tuple[Segment, ...]) -> None:
    if not segments:
        say("  None: there is no active set.")
        return
    spans = [(*_limits(each), each.set) for each in segments]
    gaps = [(below[1], above[0], None) for below, above in pairwise(spans) if below[1] != above[0]]
    ends = [limit for low, high, _ in spans for limit in (low, high) if limit is not None] or [0.0]
    least, scale = min(ends), _CHART_WIDTH / (max(ends) - min(ends) or 1)
    rows = []
    for low, high, answering in sorted([*spans, *gaps], key=lambda span: (span[0] or 0, span[1] or math.inf)):
        start = 0 if low is None else min(round((low - least) * scale), _CHART_WIDTH - 1)
        end = _CHART_WIDTH if high is None else max(round((high - least) * scale), start + 1)
        mark = "." if answering is None else "#" if answering.has_range else "?"
        who = "gap" if answering is None else f"set {answering.id}{', solid' * (answering.phase == 'solid')}"
        who += ", range not stated" if mark == "?" else ""
        chart = f"|{' ' * start}{mark * (end - start)}{' ' * (_CHART_WIDTH - end)}|"
        rows.append([low and f"{low:.7g} K", high and f"{high:.7g} K", chart, who])
    table([">from", ">to", "", ""], rows, indent=2)


COMMANDS: list[click.Command] = [list_, show]
