"""The files that both scenarios read. They have faults on purpose, so that the optional parts of results appear."""

from pathlib import Path

# log10,bar,K, from Poling et al. (2001).
BENZENE = (3.98523, 1184.24, -55.578)
TOLUENE = (4.05043, 1327.62, -55.525)

# Sets 1 and 2 are right. 3 has a stray digit in C, 4 a reversed range, and 5 no range. 6 and 7 leave a gap.
CONSTANTS = """\
substance,A,B,C,Tmin/K,Tmax/K,source
benzene,3.98523,1184.24,-55.578,279.64,377.06,Poling
toluene,4.05043,1327.62,-55.525,286.44,409.61,Poling
toluene,4.05043,1327.62,-255.525,286.44,409.61,Old handbook
benzene,3.98,1184.2,-55.5,370,280,Old handbook
solvent A,4.1,1400.5,-60.2,,,Supplier
water,5.40221,1838.675,-31.737,273,303,WebBook
water,5.0768,1659.793,-45.854,334,363,WebBook
ethanol,5.29677,1598.673,-46.424,292.77,366.63,Old handbook
benzene,4.03523,1184.24,-55.578,290,360,Supplier
"""

# Benzene and toluene at 1 atm.
STILL = """\
T/degC,x1,y1
82,0.904,0.960
86,0.728,0.872
90,0.573,0.771
94,0.435,0.656
98,0.312,0.526
102,0.202,0.379
106,0.103,0.214
"""

AZEOTROPE = """\
T/degC,x1,y1
100,0.1,0.35
92,0.3,0.52
88,0.5,0.60
87,0.7,0.66
89,0.9,0.82
"""


def measurements(constants, temperatures, *, factor=1.0, outlier_at=None):
    """A table whose pressures scatter by 0.1 % about the equation. The outlier is 30 % high."""
    A, B, C = constants
    lines = ["T/K,P/Pa"]
    for index, T in enumerate(temperatures):
        P = factor * 1e5 * 10 ** (A - B / (T + C)) * (1 + 0.001 * (-1) ** index)
        if outlier_at == T:
            P *= 1.3
        lines.append(f"{T},{P:.6g}")
    return "\n".join(lines) + "\n"


def write_inputs():
    """Writes the files in the current folder."""
    files = {
        "constants.csv": CONSTANTS,
        "still.csv": STILL,
        "azeotrope.csv": AZEOTROPE,
        "benzene.csv": measurements(BENZENE, range(290, 371, 5), outlier_at=330),
        "toluene.csv": measurements(TOLUENE, range(300, 401, 10)),
        "toluene-again.csv": measurements(TOLUENE, range(305, 396, 10)),
        "toluene-high.csv": measurements(TOLUENE, range(302, 393, 10), factor=1.5),
        "narrow.csv": measurements(TOLUENE, range(350, 356)),
        "two-points.csv": measurements(TOLUENE, (320, 340)),
        "uncertain.csv": "T/K,P/Pa,u(T)/K,u(P)/Pa\n300,3537,0.01,2\n320,10546,0.01,5\n340,27188,0.01,9\n",
        "ice.csv": "T/K,P/Pa\n230,8.947\n240,27.27\n250,76.01\n260,195.8\n270,470.1\n",
        "values.txt": "300K\n1atm\n",
    }
    for name, text in files.items():
        Path(name).write_text(text, encoding="utf-8")


#: Each file of measurements with its substance, in the order of the datasets' ids.
DATASETS = (
    ("benzene.csv", "benzene"),
    ("toluene.csv", "toluene"),
    ("toluene-again.csv", "toluene"),
    ("toluene-high.csv", "toluene"),
    ("narrow.csv", "solvent B"),
    ("two-points.csv", "solvent C"),
    ("uncertain.csv", "water"),
)
