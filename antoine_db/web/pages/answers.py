"""The parts of a substance's page that ask the bank for values."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass

from antoine_db.core.curves.answers import Answer, Unanswered
from antoine_db.core.equations.units import Unit, parse_quantity
from antoine_db.core.errors import OutOfRangeError
from antoine_db.core.findings import Finding
from antoine_db.core.records.entries import Entry
from antoine_db.web import parameters
from antoine_db.web.figures import number
from antoine_db.web.served import served

#: What is answered before anything is asked.
_USUAL_VALUES = ("25 °C", "1 atm")
_USUAL_ROWS = 15


@dataclass(frozen=True)
class Asked:
    answer: Answer
    #: The value that was asked about stays in the unit that it was typed in.
    typed_unit: Unit


@dataclass(frozen=True)
class Table:
    rows: list[Answer | Unanswered]
    typed_unit: Unit

    @property
    def answers(self) -> list[Answer]:
        return [row for row in self.rows if isinstance(row, Answer)]

    @property
    def first_gap(self) -> Unanswered | None:
        return next((row for row in self.rows if isinstance(row, Unanswered)), None)

    @property
    def findings(self) -> list[Finding]:
        """The first of each code for each set. The others differ from it only in their temperature."""
        first: dict[tuple[str, int | None], Finding] = {}
        for answer in self.answers:
            for finding in answer.findings:
                first.setdefault((finding.code, answer.set_id), finding)
        return list(first.values())

    @property
    def span(self) -> tuple[float, float] | None:
        temperatures = [answer.T_K for answer in self.answers]
        low, high = min(temperatures), max(temperatures)
        return (low, high) if low < high else None


def asked(name: str) -> list[Asked]:
    """The answer to each `value`. With none, those of the usual values that the bank can answer."""
    bank, options = served().bank, parameters.query_options()
    values = parameters.few_enough(parameters.texts("value"))
    rows: list[Answer | Unanswered] = []
    if values:
        rows += bank.query(name, values, **options)
    else:
        values = list(_USUAL_VALUES)
        with suppress(OutOfRangeError):
            rows += bank.query_table(name, values, **options)
    return [
        Asked(row, parse_quantity(value)[1])
        for row, value in zip(rows, values, strict=False)
        if isinstance(row, Answer)
    ]


def table(name: str) -> Table | None:
    values = parameters.table_values()
    if not values:
        return None
    rows = served().bank.query_table(name, values, **parameters.query_options())
    return Table(rows, parse_quantity(values[0])[1])


def usual_range(entry: Entry, unit: Unit) -> dict[str, str]:
    """Round ends and a round step within the liquid's sets, to fill the table's form."""
    segments = entry.curve("liquid").segments or entry.curve().segments
    ranged = [segment for segment in segments if segment.set.has_range]
    if not ranged or ranged[0].Tmin_K == ranged[-1].Tmax_K:
        return {}
    low, high = unit.from_si(ranged[0].Tmin_K), unit.from_si(ranged[-1].Tmax_K)
    least_step = (high - low) / _USUAL_ROWS
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least_step)
    first, last = number(math.ceil(low / step) * step, 7), number(math.floor(high / step) * step, 7)
    return {"from": f"{first} {unit.symbol}", "to": f"{last} {unit.symbol}", "step": number(step)}
