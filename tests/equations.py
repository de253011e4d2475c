"""Published constants of every model, for the tests of all areas."""

from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.equations.antoine_extended import AntoineExtended
from antoine_db.core.equations.dippr import Dippr101, Plxant
from antoine_db.core.equations.polynomial import Polynomial
from antoine_db.core.equations.wagner import Wagner, Wagner36

# Poling, Prausnitz and O'Connell (2001).
TOLUENE_ANTOINE = Antoine(4.05043, 1327.62, -55.525, "log10,bar,K")
TOLUENE_WAGNER = Wagner((-7.316, 1.59425, -1.93165, -3.7222), 591.8, 4106000)
ANILINE = AntoineExtended(9.4087, 1692.77, -72.71, Tc=699, t0=197, n=4.906, E=452.8, F=-239100)
# McGarry (1983).
TOLUENE_WAGNER36 = Wagner36((-7.28607, 1.38091, -2.83433, -2.79168), 591.72, 4106450)
# Perry's Handbook, table 2-8; and the same written as PLXANT in bar.
TOLUENE_DIPPR = Dippr101(76.945, -6729.8, -8.179, 5.3017e-6, 2)
TOLUENE_PLXANT = Plxant(65.43207, -6729.8, 0, 0, -8.179, 5.3017e-6, 2, "ln,bar,K")
# Wagner and Pruss (1993).
WATER = Wagner(
    (-7.85951783, 1.84408259, -11.7866497, 22.6807411, -15.9618719, 1.80122502),
    647.096,
    22.064e6,
    exponents=(1, 1.5, 3, 3.5, 4, 7.5),
)
# Murphy and Koop (2005).
ICE = Dippr101(9.550426, -5723.265, 3.53068, -0.00728332, 1)

#: Each equation with its range in K. The last three are made up.
PUBLISHED = {
    "antoine": (TOLUENE_ANTOINE, 286.44, 409.61),
    "wagner": (TOLUENE_WAGNER, 178.2, 591.8),
    "wagner36": (TOLUENE_WAGNER36, 309.0, 591.72),
    "six terms": (WATER, 273.16, 647.096),
    "dippr101": (TOLUENE_DIPPR, 178.18, 591.75),
    "ice": (ICE, 110.0, 273.16),
    "plxant": (TOLUENE_PLXANT, 178.18, 591.75),
    "antoine-extended": (ANILINE, 488.15, 673.15),
    "polynomial": (Polynomial((0.2, -0.9, 3.6, 11.9), 300, 500), 300.0, 500.0),
    "dippr101 in other units": (Dippr101(31.7, -5260, -8.179, 7.1e-7, 2, "log10,psia,degR"), 200.0, 590.0),
    "all of plxant": (Plxant(30, -2900, -5, 1e-4, -8.0, 2e-6, 2, "log10,mmHg,K"), 200.0, 590.0),
}
