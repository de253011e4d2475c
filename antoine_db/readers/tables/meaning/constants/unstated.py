"""What is done where a file and the options do not state the model or the convention.

The known boiling points of the file's substances are used to advise and to check, and never to choose.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from antoine_db.core.errors import AntoineDBError
from antoine_db.core.findings import Finding
from antoine_db.core.limits import LOWEST_CRITICAL_PRESSURE_PA
from antoine_db.core.wording import listed
from antoine_db.readers.plausibility.conventions import (
    CLOSE_K,
    Row,
    boiling_errors,
    is_clearly_better,
    suggest_convention,
)
from antoine_db.readers.tables.meaning.constants.rows import ModelNotStated, WrittenSet
from antoine_db.readers.tables.meaning.notes import Notes

_NEEDED_PARTS = ("logarithm", "pressure unit", "temperature unit")


def refusal_of_model(unstated: ModelNotStated, notes: Notes) -> AntoineDBError:
    """It names the models that fit the columns, and the one that the boiling points favour."""
    cause = f"with {unstated.further}, these are the constants of another equation than Antoine's"
    if not unstated.candidates:
        hint = (
            "Write the equation in a comment over the table, or give --model. Wagner's needs columns Tc and Pc, "
            "and the extended Antoine equation Tc, to, n, E and F."
        )
        return notes.refusal(f"{cause}, and the columns fit none of the models.", hint)
    models = list(unstated.candidates)
    options = listed([f"--model {model}" for model in models], conjunction="or")
    message = f"{cause}, and no model is stated. The columns fit {listed(models)}."
    hint = f"{_favoured(unstated)} Check the equation in the source, and give {options}."
    return notes.refusal(message, hint.lstrip(), "needs_option")


def require_conventions(rows: list[WrittenSet], notes: Notes) -> None:
    """Antoine's equation has no usual convention."""
    lacking = [row for row in rows if row.convention.text is None]
    if not lacking:
        return
    where = f" for {notes.places(row.line for row in lacking)}" if len(lacking) < len(rows) else ""
    if suggestion := suggest_convention(_named(lacking)):
        hint = f"{suggestion} Check that against the source."
    else:
        hint = "Give it with --convention, such as log10,mmHg,degC or ln,kPa,K."
    message = f"no convention is stated{where}: the logarithm and the units in which A, B and C are meant."
    stated = {part: value for part, value in lacking[0].convention.stated if part in _NEEDED_PARTS}
    if stated:
        missing = listed([part for part in _NEEDED_PARTS if part not in stated], conjunction="or")
        message = f"no convention is stated{where} in full: it gives {listed(list(stated.values()))}, but no {missing}."
        if "logarithm" not in stated:
            message += " A bare `log` may mean log10 or ln."
    raise notes.refusal(message, hint, "needs_option")


def check_assumed(rows: list[WrittenSet], notes: Notes) -> None:
    """What was taken as is usual for a model is refused if the numbers speak against it, and is reported if not."""
    groups: dict[tuple[str, str], list[WrittenSet]] = {}
    for row in rows:
        if row.convention.assumed and row.convention.text:
            groups.setdefault((row.model, row.convention.text), []).append(row)
    for (model, convention), group in groups.items():
        if model != "antoine":
            _check_usual_units(group, model, convention, notes)
        elif sum(row.constants.get("B", 0) < 0 for row in group) > len(group) / 2 and "+B" not in convention:
            message = "B is negative, and the file does not state the sign before it in the equation."
            raise notes.refusal(message, f"For A + B/(T + C), give --convention {convention},+B.", "needs_option")


def _check_usual_units(rows: list[WrittenSet], model: str, convention: str, notes: Notes) -> None:
    is_wagner = model.startswith("wagner")
    units = listed(sorted(rows[0].convention.assumed), conjunction="or")
    unstated = f"no {units} is stated for {'Tc and Pc' if is_wagner else model}"
    liquids = _named([row for row in rows if row.label.phase != "solid"])
    error = boiling_errors(liquids, model, [convention]).get(convention, math.inf)
    if error <= CLOSE_K:
        notes.say(f"{unstated}; in the usual {convention} the known substances boil where they should")
        return
    suggestion = suggest_convention(liquids, model)
    is_pc_too_low = "pressure unit" in rows[0].convention.assumed and all(
        row.constants.get("Pc", math.inf) < LOWEST_CRITICAL_PRESSURE_PA for row in rows
    )
    if suggestion or is_pc_too_low:
        hint = f"{suggestion} Check that against the source." if suggestion else "Give --convention, such as ln,bar,K."
        raise notes.refusal(f"{unstated}, and the usual {convention} does not fit the numbers.", hint, "needs_option")
    message = f"{unstated}, and no boiling point confirms the usual {convention} that was taken. Give --convention."
    notes.add(Finding("convention_assumed", "suspect", message))


def _favoured(unstated: ModelNotStated) -> str:
    """A sentence on what the boiling points say. Nothing if no substance is known."""
    best: dict[str, tuple[float, str]] = {}
    count = 0
    for model, rows in unstated.candidates.items():
        stated = rows[0].convention.text if rows and not rows[0].convention.assumed else None
        if errors := boiling_errors(_named(rows), model, [stated] if stated else None):
            convention = min(errors, key=lambda convention: errors[convention])
            is_as_read = convention == rows[0].convention.text
            best[model] = errors[convention], "" if is_as_read else f" with --convention {convention}"
            count = len(rows)
    if not best:
        return ""
    first, *others = sorted(best, key=lambda model: best[model])
    error, with_convention = best[first]
    if error > CLOSE_K:
        return (
            f"The known boiling points do not bear out {listed(list(best), conjunction='or')}. Another equation can be "
            "written in a comment over the table, such as: # log10 P = A + B/T + C log10 T + D T + E T^2."
        )
    figures = f"typically {error:.2g} K off"
    for other in others:
        figures += f", against {best[other][0]:.2g} K off for {other}" if math.isfinite(best[other][0]) else ""
    is_clear = all(is_clearly_better(error, best[other][0], count) for other in others)
    return (
        f"The known boiling points {'favour' if is_clear else 'slightly favour'} {first}{with_convention} ({figures})."
    )


def _named(rows: Sequence[WrittenSet]) -> list[Row]:
    return [(row.label.substance, row.constants) for row in rows if row.label.substance]
