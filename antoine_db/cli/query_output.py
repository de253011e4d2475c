"""The answers of `query` as text or CSV."""

from __future__ import annotations

import csv
import sys
from collections.abc import Iterator, Sequence
from itertools import groupby

from antoine_db.cli.output import one_line, say, table, warn_all
from antoine_db.cli.sets import print_set
from antoine_db.core.curves.answers import Answer, Unanswered
from antoine_db.core.display.units import DisplayUnits
from antoine_db.core.equations.units import KELVIN, UNITS, Unit, parse_quantity
from antoine_db.core.wording import listed, margin_text

Rows = Sequence[Answer | Unanswered]

_NO_ANSWER = "no answer"
_REASONS = {"out_of_range": "out of range", "impossible_constants": "impossible pressure"}


def answered(rows: Rows) -> list[Answer]:
    return [row for row in rows if isinstance(row, Answer)]


def print_warnings(rows: Rows) -> None:
    warn_all(_gaps(rows))
    warn_all(warning for answer in answered(rows) for warning in answer.warnings)


def print_csv(rows: Rows, units: DisplayUnits, *, with_errors: bool) -> None:
    """Numbers and fixed words only, so that no cell can be a spreadsheet formula."""
    t_unit, p_unit = units
    headers = ["set_id", "phase", "in_range", "warnings", "verdict", "expected_error_percent"]
    if with_errors:
        headers.append("error")
    writer = csv.DictWriter(sys.stdout, [f"T_{t_unit.name}", f"P_{p_unit.name}", *headers], lineterminator="\n")
    writer.writeheader()
    for row in rows:
        cells = _csv_cells(row)
        if row.T_K is not None:
            cells[f"T_{t_unit.name}"] = f"{round(t_unit.from_si(row.T_K), 10):.12g}"
        if row.P_Pa is not None:
            cells[f"P_{p_unit.name}"] = f"{p_unit.from_si(row.P_Pa):.12g}"
        writer.writerow(cells)


def print_text(rows: Rows, typed: Sequence[str], units: DisplayUnits) -> None:
    t_unit, p_unit = units
    answers = answered(rows)
    name, cas = answers[0].set.substance, answers[0].set.cas
    say(one_line(f"{name} ({cas})" if cas and cas not in name else name))
    cells = [
        _row(row, text, t_unit, p_unit) if isinstance(row, Answer) else _unanswered_row(row, text)
        for row, text in zip(rows, typed, strict=True)
    ]
    table([">T", ">", ">P", ">95 % interval", ">set", "expected error", "note"], cells, keep_units=True)
    for answering in {answer.set_id: answer.set for answer in answers}.values():
        say()
        print_set(answering, brief=True)
        say(f"  {_trust_text([answer for answer in answers if answer.set_id == answering.id])}")
    if p_unit.is_gauge:
        say(f"\n{p_unit.name} is above a standard atmosphere of {p_unit.offset:g} Pa.")


def _gaps(rows: Rows) -> Iterator[str]:
    """A warning for each run of rows that have no answer, with the refusal of its first."""
    for _, run in groupby(rows, key=lambda row: row.code if isinstance(row, Unanswered) else None):
        first, *others = run
        if isinstance(first, Unanswered):
            lead_in = f"{len(others) + 1:,} rows have no answer. The first: " if others else ""
            yield f"{lead_in}{first.message} {first.hint or ''}".rstrip()


def _csv_cells(row: Answer | Unanswered) -> dict[str, object]:
    if isinstance(row, Unanswered):
        return {"in_range": "false", "error": row.code}
    return {
        "set_id": row.set_id,
        "phase": row.phase,
        "in_range": "true" if row.in_range else "false",
        "warnings": len(row.warnings),
        "verdict": row.verdict,
        "expected_error_percent": f"{row.expected_error_percent:.3g}",
    }


def _unanswered_row(row: Unanswered, typed: str) -> list[object]:
    asked = _quantity(*parse_quantity(typed))
    T, P = (_NO_ANSWER, asked) if row.T_K is None else (asked, _NO_ANSWER)
    return [T, None, P, None, None, None, _REASONS[row.code]]


def _row(answer: Answer, typed: str, t_unit: Unit, p_unit: Unit) -> list[object]:
    """The value that was asked about stays in the unit that it was typed in."""
    _, typed_unit = parse_quantity(typed)
    celsius = None
    if answer.solved_for == "pressure":
        T, P, result_unit = _quantity(answer.T_K, typed_unit), _quantity(answer.P_Pa, p_unit), p_unit
    else:
        T, P, result_unit = _quantity(answer.T_K, t_unit), _quantity(answer.P_Pa, typed_unit), t_unit
        if t_unit is KELVIN:
            celsius = _quantity(answer.T_K, UNITS["degC"])
    interval = None
    if answer.interval is not None:
        low, high = answer.interval
        interval = f"{result_unit.from_si(low):.7g} to {_quantity(high, result_unit)}"
    return [T, celsius, P, interval, answer.set_id, _expected_error(answer), _remark(answer)]


def _expected_error(answer: Answer) -> str:
    in_pressure = margin_text(answer.expected_error_percent)
    if answer.solved_for == "pressure" or in_pressure == "unknown":
        return in_pressure
    return f"{float(f'{answer.expected_error_K:.2g}'):g} K ({in_pressure} in P)"


def _trust_text(answers: Sequence[Answer]) -> str:
    """One set's verdict, what supports these answers of it, and how far they may be out."""
    sources = list(dict.fromkeys(source for answer in answers for source in answer.supported_by))
    if not sources:
        support = "no independent source supports it here"
    elif all(answer.supported_by for answer in answers):
        support = f"supported here by {listed(sources, most=3)}"
    else:
        support = f"supported in part by {listed(sources, most=3)}"
    errors = [answer.expected_error_percent for answer in answers]
    least, most = margin_text(min(errors)), margin_text(max(errors))
    margin = most if least == most else f"{least} to {most}"
    return f"verdict: {answers[0].verdict}; {support}; expected error {margin}"


def _remark(answer: Answer) -> str | None:
    if answer.extrapolated:
        return "extrapolated"
    return "see warning" if answer.warnings else None


def _quantity(si: float, unit: Unit) -> str:
    value = unit.from_si(si)
    if unit.offset:
        # Taking off the offset leaves rounding noise around zero. Adding zero turns -0.0 into 0.0.
        value = round(value, 8) + 0.0
    return f"{value:.7g} {unit.name}"
