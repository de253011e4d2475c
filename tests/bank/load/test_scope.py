"""`--own`, `--source` and `--import`."""

import pytest

from antoine_db import AntoineDBError

HEADER = "substance,A,B,C,Tmin/K,Tmax/K\n"


@pytest.fixture
def ours(starter, write):
    """Sets 11 and 12 come with change 3, and 13 with change 4. Set 11 has a stray digit in C."""
    first = HEADER + "water,5.40221,1838.675,-131.737,273,303\ntoluene,4.05043,1327.62,-55.525,286,409\n"
    starter.import_constants(write("first.csv", first), convention="log10,bar,K")
    second = HEADER + "benzene,3.98523,1184.24,-55.578,280,377\n"
    starter.import_constants(write("second.csv", second), convention="log10,bar,K", source="Lab Book 12")
    return starter


@pytest.mark.parametrize(
    ("scope", "ids"),
    [
        ({"own": True}, [11, 12, 13]),
        ({"import_change": 3}, [11, 12]),
        ({"source": "lab book"}, [13]),
        ({"source": "FIRST.csv", "own": True}, [11, 12]),
    ],
)
def test_audit_list_and_export_cover_the_same_sets(ours, scope, ids):
    audited = ours.audit(**scope).sets
    assert sorted(result.set.id for result in audited) == ids
    assert sum(listing.active_sets for listing in ours.list(**scope)) == len(ids)
    assert ours.export(format="aspen", **scope).sets == len(ids)


def test_the_rest_is_still_evidence_and_apply_touches_only_what_is_covered(ours):
    applied = ours.audit(own=True, apply=True)
    assert (applied.rejected, applied.drafted) == ((11,), (14,))
    assert applied.sets[0].repair.equation.C == -31.737
    assert [result.set.id for result in ours.audit("water", import_change=3).sets] == [11, 14]


def test_own_leaves_out_the_starters_measurements(ours, write):
    ours.import_data(write("p.csv", "T/K,P/Pa\n300,3537\n320,10546\n"), substance="water")
    assert ours.export(format="csv", measurements=True, own=True).points == 2
    assert [listing.points for listing in ours.list("water", own=True)] == [2]


def test_a_scope_that_covers_nothing_is_refused(ours):
    with pytest.raises(AntoineDBError, match="no set or dataset passes"):
        ours.audit("pyridine", own=True)
    with pytest.raises(AntoineDBError, match="change 1 is `init`"):
        ours.export(format="csv", import_change=1)


def test_the_text_has_detail_only_for_what_is_flagged(ours, run):
    brief, whole = run("audit", "--own").stdout, run("audit", "--own", "--verbose").stdout
    assert ("water, set 11" in brief, "toluene, set 12" in brief, "toluene, set 12" in whole) == (True, False, True)
