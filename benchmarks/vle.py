"""The VLE fit against `fsolve` nested in `minimize`, and bubble points against `brentq` in a loop."""

import time
import warnings

import numpy as np
from scipy.optimize import brentq, fsolve, minimize

from antoine_db import Antoine, bubble_point, fit_vle

# The data of Lin (2021), and the starts in that paper's table and in its code, in ln,kPa,degC.
X = np.linspace(0, 1, 11)
Y = np.array([0, 0.401, 0.639, 0.704, 0.798, 0.855, 0.871, 0.907, 0.948, 0.959, 1])
STARTS = {"table": [14, 2800, 250, 15, 3000, 200], "code": [15, 2500, 200, 15, 3000, 200]}
P_KPA = 101.325
P_PA = 1000 * P_KPA


def equations(constants):
    return [Antoine(*constants[:3], "ln,kPa,degC"), Antoine(*constants[3:], "ln,kPa,degC")]


def our_fit(start):
    return fit_vle(X, Y, P_PA, starts=equations(start)).sum_of_squares


def peer_fit(start):
    """Lin's method: four equations solved at each x, inside a general minimiser."""

    def residuals(unknowns, x1, constants):
        x2, y1, y2, t = unknowns
        A1, B1, C1, A2, B2, C2 = constants
        partial1, partial2 = x1 * np.exp(A1 - B1 / (t + C1)), x2 * np.exp(A2 - B2 / (t + C2))
        return [y1 * P_KPA - partial1, y2 * P_KPA - partial2, 1 - y1 - y2, 1 - x1 - x2]

    def sum_of_squares(constants):
        y = [fsolve(residuals, [0.5, 0.5, 0.5, 50], (x, constants))[1] for x in X]
        return np.sum((y - Y) ** 2)

    with warnings.catch_warnings(action="ignore"):
        return minimize(sum_of_squares, start).fun


def our_bubble_points(first, second, fractions):
    return bubble_point(first, second, fractions, P_PA).T_K


def peer_bubble_points(first, second, fractions):
    def excess(T, x):
        return x * first.pressure(T) + (1 - x) * second.pressure(T) - P_PA

    return np.array([brentq(excess, 300, 380, (x,)) for x in fractions.tolist()])


def timed(work, *arguments):
    """The least CPU time of three runs, in ms, and the result."""
    times = []
    for _ in range(3):
        began = time.process_time()
        result = work(*arguments)
        times.append(1000 * (time.process_time() - began))
    return min(times), result


def print_row(task, our_ms, peer_ms, remark):
    print(f"{task:26}{our_ms:10.1f}{peer_ms:10.1f}{peer_ms / our_ms:7.0f}  {remark}")


def main():
    print(f"{'':26}{'ours, ms':>10}{'peer, ms':>10}{'ratio':>7}")
    for name, start in STARTS.items():
        our_ms, our_sum = timed(our_fit, start)
        peer_ms, peer_sum = timed(peer_fit, start)
        print_row(f"fit, start of the {name}", our_ms, peer_ms, f"sum of squares {our_sum:.6f}, peer {peer_sum:.6f}")

    first, second = equations(STARTS["table"])
    fractions = np.linspace(0, 1, 20_000)
    our_ms, our_T = timed(our_bubble_points, first, second, fractions)
    peer_ms, peer_T = timed(peer_bubble_points, first, second, fractions)
    print_row("20,000 bubble points", our_ms, peer_ms, f"at most {abs(our_T - peer_T).max():.0e} K apart")


if __name__ == "__main__":
    main()
