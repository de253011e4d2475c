"""How well a Wagner fit carries narrow, noisy points up to the critical point, against CoolProp's pure fluids.

Plain least squares and an extrapolated Antoine fit are given the same points.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from CoolProp import CoolProp
from scipy.special import stdtrit

from antoine_db import fit

POINTS = 13
SCATTER = 0.002
WIDTHS_K = (60, 20)
TRIALS = 5
EXPONENTS = np.array([1, 1.5, 2.5, 5])


class Case(NamedTuple):
    Tc: float
    Pc: float
    #: Exact points around the normal boiling point, and from the last of them up to the critical point.
    T: np.ndarray
    ln_P: np.ndarray
    T_beyond: np.ndarray
    ln_P_beyond: np.ndarray


def cases(width: float) -> Iterator[Case]:
    """The fluids whose liquid range holds the points, with a tenth of Tc to spare."""
    for name in CoolProp.get_global_param_string("fluids_list").split(","):
        if CoolProp.get_fluid_param_string(name, "pure") != "true":
            continue
        Tc, Pc, triple, triple_P = (CoolProp.PropsSI(key, name) for key in ("Tcrit", "pcrit", "Ttriple", "ptriple"))
        boiling = triple if triple_P > 101325 else CoolProp.PropsSI("T", "P", 101325, "Q", 0, name)
        low = max(triple, boiling - width / 2)
        if low + width > 0.9 * Tc:
            continue
        T, T_beyond = np.linspace(low, low + width, POINTS), np.linspace(low + width, 0.99 * Tc, 30)
        ln_P, ln_P_beyond = (np.log(CoolProp.PropsSI("P", "T", values, "Q", 0, name)) for values in (T, T_beyond))
        yield Case(Tc, Pc, T, ln_P, T_beyond, ln_P_beyond)


def wagner_terms(T: np.ndarray, Tc: float) -> np.ndarray:
    Tr = T[:, None] / Tc
    return (1 - Tr) ** EXPONENTS / Tr


def main() -> None:
    print(f"{POINTS} points with {100 * SCATTER:g} % scatter; worst error in % from the last point up to Tc")
    print(f"{'':36}{'median':>8}{'9 in 10':>9}{'largest':>9}")
    rng = np.random.default_rng(0)
    for width in WIDTHS_K:
        worst, covered, fluids = defaultdict(list), [], list(cases(width))
        for case in fluids * TRIALS:
            ln_P = case.ln_P + rng.normal(0, SCATTER, POINTS)
            results = {
                model: fit(case.T, np.exp(ln_P), model=model, Tc=case.Tc, Pc=case.Pc)
                for model in ("wagner", "wagner36")
            }
            results["antoine, extrapolated"] = fit(case.T, np.exp(ln_P))
            predicted = {name: result.equation.ln_pressure(case.T_beyond) for name, result in results.items()}
            terms = wagner_terms(case.T_beyond, case.Tc)
            plain = np.linalg.lstsq(wagner_terms(case.T, case.Tc), ln_P - np.log(case.Pc), rcond=None)[0]
            predicted["wagner, plain least squares"] = np.log(case.Pc) + terms @ plain
            for name, values in predicted.items():
                worst[name].append(100 * np.abs(np.expm1(np.clip(values - case.ln_P_beyond, -50, 50))).max())

            wagner = results["wagner"]
            errors = np.sqrt(((terms @ wagner.covariance) * terms).sum(axis=1))
            margins = stdtrit(wagner.degrees_of_freedom, 0.975) * errors
            covered.append(np.mean(np.abs(predicted["wagner"] - case.ln_P_beyond) <= margins))

        print(f"\nover {width} K, {len(fluids)} fluids; wagner's 95 % interval covers {100 * np.mean(covered):.0f} %")
        for name, percents in worst.items():
            median, most, largest = np.percentile(percents, [50, 90, 100])
            print(f"  {name:34}{median:8.3g}{most:9.3g}{largest:9.3g}")


if __name__ == "__main__":
    main()
