import pickle
from contextlib import nullcontext
from datetime import UTC, datetime, timedelta

import pint
import pytest

from antoine_db import Antoine, AntoineDBError, AntoineDBWarning, OutOfRangeError
from tests.samples import CONSTANTS, constants_csv

# From the WebBook's seven sets, by hand.
WATER = {260: (199.3906, 7), 298.15: (3166.749, 2), 303.5: (4360.977, 6), 340: (27167.38, 4), 450: (1010644.6, 1)}


def test_water_answers_from_the_segment_that_covers_it(starter):
    answers = starter.query("WATER", *(f"{T}K" for T in WATER))
    assert [(answer.P_Pa, answer.set_id) for answer in answers] == [
        (pytest.approx(P, rel=1e-6), n) for P, n in WATER.values()
    ]
    with pytest.raises(OutOfRangeError, match=r"set 5 \(344 to 373 K\) and set 1 \(379 to 573 K\)"):
        starter.query("water", "373.15K")
    [beyond] = starter.query("7732-18-5", "373.15K", extrapolate=True)
    assert (beyond.set_id, beyond.in_range) == (5, False)


def test_a_curve_outlives_its_bank(starter):
    with pytest.warns(AntoineDBWarning, match="set 1 is"):
        curve = pickle.loads(pickle.dumps(starter.curve("water")))
    starter.close()
    assert curve.pressure(list(WATER)).tolist() == pytest.approx([P for P, _ in WATER.values()], rel=1e-6)


def test_values_need_units(starter):
    [gauge, quantity] = starter.query("water", "10barg", pint.Quantity(25, "degC"))
    assert (gauge.P_Pa, quantity.P_Pa) == (1101325, pytest.approx(3166.749))
    assert "101325 Pa" in gauge.warnings[0]
    with pytest.raises(AntoineDBError, match="no unit"):
        starter.query("water", 300)


def test_an_unknown_name_gets_near_matches_and_no_guess(starter):
    for text, near in (("pyrridine", "pyridine"), ("C5H11N", "piperidine"), ("7732-18-6", "water")):
        with pytest.raises(AntoineDBError, match=f"Near matches: {near}"):
            starter.show(text)


def test_search_takes_text_as_text(starter):
    assert [listing.name for listing in starter.list("IDINE")] == ["piperidine", "pyridine"]
    assert [listing.name for listing in starter.list("110-86")] == ["pyridine"]
    assert starter.list("%") == starter.list("'; DROP TABLE names; --") == []


def test_letter_case_tells_formulas_apart(bank, write):
    bank.import_constants(write("a.csv", constants_csv(("CO", *CONSTANTS, 290, 370), ("Co", 20, 3000, -50, 290, 370))))
    assert [bank.show(name).sets[0].id for name in ("CO", "Co")] == [1, 2]


def test_as_of_takes_a_change_or_a_time(starter):
    starter.set_reject(2, why="too old")
    starter.substance_rename("water", "K-1", why="house style")
    _, imported, rejected, _ = starter.history()
    assert starter.query("water", "298.15K")[0].set_id == 6
    for name, moment in (("water", 2), ("K-1", "2"), ("water", imported.made_at)):
        [then] = starter.query(name, "298.15K", as_of=moment)
        assert (then.set_id, then.substance) == (2, "water")
    for moment in (f"{rejected.made_at:%Y-%m-%d %H:%M:%S}", str(datetime.now(UTC).date())):
        assert starter.query("water", "298.15K", as_of=moment)[0].set_id == 6
    for moment, message in ((1, "had no substance"), (9, "no change 9"), ("soon", "neither a date")):
        with pytest.raises(AntoineDBError, match=message):
            starter.query("water", "298.15K", as_of=moment)
    with pytest.raises(AntoineDBError, match="did not exist"):
        starter.query("water", "298.15K", as_of=imported.made_at - timedelta(days=1))


def test_a_lone_set_in_the_wrong_convention_does_not_answer_in_silence(bank):
    bank.substance_add("benzene")
    for convention, doubts in (("log10,mmHg,degC", 0), ("log10,kPa,degC", 1)):
        outcome = bank.set_add("benzene", Antoine(6.90565, 1211.033, 220.79, convention), Tmin_K=281, Tmax_K=376)
        warnings = bank.query("benzene", "300K")[0].warnings
        assert ["the normal boiling point is 353.2" in warning for warning in warnings] == [True] * doubts
        assert len(outcome.warnings) == doubts
        if doubts:
            with pytest.warns(AntoineDBWarning, match="normal boiling point"):
                bank.curve("benzene")
            assert [note.code for note in bank.export(format="aspen").notes] == ["boiling_point"]
        bank.set_reject(outcome.sets[0].id, why="next")


def test_an_answer_that_the_banks_own_data_contradict_says_so(starter):
    # IAPWS-95 gives 7.442 MPa at 290 degC, and the WebBook's set 6.258 MPa.
    hot, mild = starter.query("water", "290C", "25C")
    assert ("18 % below and 8.4 % above dataset 3" in hot.warnings[0], mild.warnings) == (True, ())
    notes = starter.export("water", format="aspen", Tmin_K=483, Tmax_K=563).notes
    assert "disagrees_with_data" in [note.code for note in notes]
    starter.dataset_exclude(3, why="test")
    assert "disagrees_with_data" not in [finding.code for finding in starter.query("water", "290C")[0].findings]


def test_a_set_that_is_far_from_another_where_they_overlap_is_doubted_elsewhere_too(bank, write):
    A, B, C = CONSTANTS
    bank.import_constants(write("a.csv", constants_csv(("K-1", A, B, C, 290, 330), ("K-1", A + 1, B, C, 320, 400))))
    assert "172 % above set 1 from 320 to 330 K" in bank.query("K-1", "390K")[0].warnings[0]
    with pytest.warns(AntoineDBWarning) as caught:
        bank.curve("K-1")
    assert "330 K, set 2 gives 172 % more" in str(caught[-1].message)


@pytest.mark.filterwarnings("error::antoine_db.AntoineDBWarning")
def test_a_curve_warns_where_a_query_does_that_the_liquid_is_supercooled(starter):
    with pytest.warns(AntoineDBWarning):
        water = pickle.loads(pickle.dumps(starter.curve("water")))
    for T, is_supercooled in ((260.0, True), (272.0, True), (272.3, False), (273.15, False)):
        codes = [finding.code for finding in starter.query("water", f"{T}K")[0].findings]
        assert ("below_melting_point" in codes) == is_supercooled
        for call, value in ((water.pressure, T), (water.pressure, [T, 300.0]), (water.slope, T)):
            with pytest.warns(AntoineDBWarning, match="below the melting point") if is_supercooled else nullcontext():
                call(value)
    with pytest.warns(AntoineDBWarning, match="below the melting point"):
        water.temperature(200.0)


@pytest.mark.filterwarnings("error::antoine_db.AntoineDBWarning")
def test_a_heat_of_vaporization_warns_where_the_vapor_is_far_from_ideal(starter):
    with pytest.warns(AntoineDBWarning):
        water = starter.curve("water")
    # Steam tables give 44.0 kJ/mol at 25 degC.
    assert water.heat_of_vaporization(298.15) == pytest.approx(44_000, rel=0.01)
    with pytest.warns(AntoineDBWarning, match="far from ideal"):
        water.heat_of_vaporization([298.15, 500.0])
