"""The values here are those of the NIST Chemistry WebBook."""

import pytest

from antoine_db.readers.identity.compounds import boiling_point, identify
from antoine_db.readers.records import SubstanceRef as Ref


def test_fixed_points_are_the_measured_ones():
    water = identify(Ref("water"))
    assert (water.melting_K, water.boiling_K, water.critical_K) == pytest.approx((273.15, 373.12, 647.1), abs=0.1)
    assert water.critical_Pa == pytest.approx(22.064e6, rel=1e-3)
    assert boiling_point(Ref("benzene")) == pytest.approx(353.3, abs=0.2)
    # Sucrose decomposes long before; `chemicals` has estimates of both.
    sucrose = identify(Ref("sucrose"))
    assert (sucrose.cas, sucrose.boiling_K, sucrose.critical_K) == ("57-50-1", None, None)


def test_fixed_points_that_contradict_each_other_are_left_out():
    # The tables give 0.869 K for the one's critical point, and have the other melt 143 K above its boiling point.
    phenanthrene, fluoropropane = (identify(Ref(cas=cas)) for cas in ("85-01-8", "420-26-8"))
    assert phenanthrene.boiling_K == pytest.approx(612, abs=2)
    assert phenanthrene.critical_K is None or phenanthrene.critical_K > 800
    assert fluoropropane.melting_K is None or fluoropropane.melting_K < 200
