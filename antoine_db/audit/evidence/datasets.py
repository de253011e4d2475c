"""Which datasets are themselves the wrong party."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from antoine_db.audit.deviations import LN_ATMOSPHERE, median, offset_text, percent, span_text
from antoine_db.audit.evidence.compare import STEEPNESS, Dispute, Testimony, disputes, hear
from antoine_db.audit.evidence.sources import WEIGHTS, Witness, jury, votes
from antoine_db.audit.thresholds import Thresholds
from antoine_db.core.findings import Finding
from antoine_db.core.inputs.values import Array
from antoine_db.core.wording import listed

#: A dataset is doubted only when it is clearly beyond the tolerance, by this multiple.
_CLEAR = 1.25
#: Points must span this share of their temperature for their slope to mean something.
_SLOPE_SPAN = 0.03
#: d ln P/d ln T is about 6 at a critical point and more below it. Only helium and hydrogen go lower.
_LEAST_STEEPNESS, _CRYOGENIC_K = 3.0, 60.0


def flat_dataset(dataset: Witness) -> Finding | None:
    """A finding if the pressure rises too slowly to be a vapor pressure."""
    steepness = _steepness(dataset)
    if steepness is None or steepness > (_LEAST_STEEPNESS if dataset.T[0] > _CRYOGENIC_K else 0):
        return None
    message = (
        f"Its pressure goes as T to the power {steepness:.2g}, where a vapor pressure has 6 or more. "
        "Check the columns and their units; the pressures may be logarithms."
    )
    return Finding("dataset_too_flat", "suspect", message, {"steepness": steepness})


def outvoted_dataset(dataset: Witness, witnesses: Sequence[Witness], thresholds: Thresholds) -> Finding | None:
    """A finding if witnesses that agree with each other contradict this dataset."""
    if len(witnesses) < 3:
        return None
    lost = [each for each in _disputes_of(dataset, witnesses, thresholds) if _is_lost(dataset, each)]
    if not lost:
        return None
    worst = max(lost, key=lambda each: len(each.accuser.T))
    names = listed([each.witness.label for each in _united(worst)])
    message = f"{_difference(worst.accuser)}, which is borne out by {names}. Check its units, phase and substance."
    return Finding("dataset_disagrees", "suspect", message, _numbers(worst.accuser))


def conflicts(
    datasets: Sequence[Witness], others: Sequence[Witness], thresholds: Thresholds
) -> dict[int | None, Finding]:
    """A note, by id, on each dataset that another contradicts with nobody at hand to say which is right."""
    notes = {}
    for dataset in datasets if len(datasets) > 1 else ():
        for dispute in _disputes_of(dataset, [*datasets, *others], thresholds):
            accuser = dispute.accuser
            if accuser.witness.kind == "dataset" and accuser.excess > _CLEAR and not dispute.defenders:
                message = f"{_difference(accuser)}, and the other evidence does not settle which is right."
                notes[dataset.id] = Finding("datasets_conflict", "note", message, _numbers(accuser))
    return notes


def _disputes_of(dataset: Witness, witnesses: Sequence[Witness], thresholds: Thresholds) -> list[Dispute]:
    others = [each for each in witnesses if each is not dataset and each.speaks_of(dataset.phase, dataset.form)]
    return disputes(hear(_curve_through(dataset), dataset.span, jury(others, dataset.span), thresholds))


def _difference(accuser: Testimony) -> str:
    offset = offset_text(median(accuser.miss[accuser.disputed]))
    return f"It is {offset} {accuser.witness.label} {span_text(accuser.T[0], accuser.T[-1])}"


def _numbers(accuser: Testimony) -> dict[str, float]:
    return {"deviation_percent": percent(median(accuser.miss[accuser.disputed]))}


def _is_lost(dataset: Witness, dispute: Dispute) -> bool:
    accuser = dispute.accuser
    # One shared temperature shows only that one point is off, unless there is little else to the dataset.
    if accuser.excess <= _CLEAR or accuser.distance > 0 or (len(accuser.T) == 1 and len(dataset.T) > 3):
        return False
    against = votes(each.witness for each in (accuser, *_united(dispute)))
    defence = votes([dataset, *(each.witness for each in dispute.defenders)])
    return against > defence * (1 if defence == WEIGHTS["dataset"] else 1.5)


def _united(dispute: Dispute) -> list[Testimony]:
    """The allies that also agree with the accuser, since two that merely err the same way prove nothing."""
    accuser = dispute.accuser

    def agrees(ally: Testimony) -> bool:
        apart = ally.miss - np.interp(ally.T, accuser.T, accuser.miss)
        # A dataset with a wrong slope misses by more the further one follows it.
        slack = np.abs(np.log(ally.T / np.clip(ally.T, accuser.T[0], accuser.T[-1]))) * STEEPNESS * 0.1
        return median(np.abs(apart) / (ally.tolerance + slack)) <= 1

    return [each for each in dispute.allies if agrees(each)]


def _steepness(dataset: Witness) -> float | None:
    """d ln P/d ln T in the middle of the points, by the median slope between their two halves."""
    T, half = dataset.T, (len(dataset.T) + 1) // 2
    if T[-1] - T[0] < _SLOPE_SPAN * T[0]:
        return None
    rise, run = dataset.ln_P[-half:] - dataset.ln_P[:half], np.log(T[-half:] / T[:half])
    return median(rise[run > 0] / run[run > 0])


def _curve_through(dataset: Witness) -> Callable[[Array], Array]:
    """ln P between the points, and along a typical Antoine curve beyond them."""
    middle = median(dataset.T)
    steepness = _steepness(dataset) or max(STEEPNESS + LN_ATMOSPHERE - median(dataset.ln_P), 6.0)
    pole = 0.15 * float(dataset.T[0])

    def trend(T: Array) -> Array:
        return -steepness * (middle - pole) ** 2 / middle / (T - pole)

    rest = dataset.ln_P - trend(dataset.T)
    return lambda T: trend(T) + np.interp(T, dataset.T, rest)
