"""The slips that are tried, and the prior of each."""

import pytest

from antoine_db.audit.repair.candidates import all_slips, cause
from tests.audit.cases import TOLUENE

#: By cause, as if Poling's 9.05043, 1327.62 and -55.525 were the faulty constants.
PRIORS = {cause(slip, TOLUENE): slip.prior for slip in all_slips(TOLUENE)}


@pytest.mark.parametrize(
    ("words", "prior"),
    [
        ("the constants are for ln, not log10", 0.1),
        ("the constants are for degC, not K", 0.1),
        ("the constants are for mmHg, not Pa", 0.04),
        ("the constants are for mmHg and degC, not Pa and K", 0.04 * 0.1 * 2),
        ("the constants are for ln, not log10, and B has the wrong sign", 0.1 * 0.04 * 2),
        ("C has the wrong sign", 0.04),
        ("C was converted between K and degC once too often", 0.005),
    ],
)
def test_the_prior_of_a_slip_in_the_convention(words, prior):
    assert PRIORS[words] == pytest.approx(prior)


@pytest.mark.parametrize(
    ("words", "share_of_kind", "share_of_slip"),
    [
        ("B is 1327.62 for 132.762: a moved decimal point", 0.03, 0.3),
        ("B is 1327.62 for 13.2762: a moved decimal point", 0.03, 0.3 / 4),
        ("B is 1327.62 for 0.0132762: a moved decimal point", 0.03, 0.3 / 25),
        ("B is 1327.62 for 1372.62: two digits swapped", 0.04, 1 / 5),
        ("B is 1327.62 for 1827.62: a mistyped digit", 0.06, 1 / 54),
        ("A is 9.05043 for 9.05143: a mistyped digit", 0.06, 1 / 54),
        ("B is 1327.62 for 13827.62: a dropped digit", 0.04, 1 / 60),
        ("B is 1327.62 for 1327.862: a dropped digit", 0.04, 1 / 400),
        ("B is 1327.62 for 137.62: a stray digit", 0.02, 1 / 12),
        ("C is -55.525 for -5.525: a stray digit", 0.02, 1 / 6),
    ],
)
def test_the_prior_of_a_slip_in_typing(words, share_of_kind, share_of_slip):
    assert PRIORS[words] == pytest.approx(share_of_kind * share_of_slip)
