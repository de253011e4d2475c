import json
import re

import numpy as np
import pandas as pd
import pint
import pytest

from antoine_db import AntoineDBError, AntoineDBWarning, Databank
from antoine_db.writers.exports.formats import TABLES
from tests.equations import PUBLISHED
from tests.writers.exports.samples import HOSTILE, WATER
from tests.writers.exports.targets import parsed

SETS = '''\
substance,A,B,C,convention,Tmin_K,Tmax_K,phase,form,status,priority,source
water,10.11564,1687.537,-42.98,"log10,Pa,K",273.2,473.2,liquid,,active,45,older of a tie
water,10.12564,1687.537,-42.98,"log10,Pa,K",273.2,473.2,liquid,,active,45,newer of a tie
water,10.13564,1687.537,-42.98,"log10,Pa,K",280,470,liquid,,draft,50,'=cmd()
water,10.14564,-1687.537,-42.98,"log10,Pa,K",280,470,liquid,,active,50,impossible
water,28.9,-6140.4,0,"ln,Pa,K,+B",200,273.15,solid,ice Ih,active,30,"two
lines, ""quoted"""
'=cmd(),20.000000000000004,3000.1,-50,"ln,Pa,K",,400,liquid,,active,30,''x
NA,21,3000.1,-50,"ln,Pa,K",350,350,liquid,,active,30,_x0041_
'''
POINTS = """\
substance,dataset,phase,source,T_K,P_Pa,u_T_K,u_P_Pa
'=cmd(),,solid,'+a,300.00000000000006,1000.1,0.01,
'=cmd(),,solid,'+a,{},2000.3,,0.30000000000000004
"""


@pytest.fixture
def awkward(starter, write):
    """Ties, every status, a solid, open ranges, hostile text, look-alike datasets and an excluded point."""
    starter.import_constants(write("given.csv", SETS))
    starter.import_data(write("a.csv", POINTS.format(310)), write("b.csv", POINTS.format(311)))
    tied = next(candidate for candidate in starter.show("water").sets if candidate.source == "older of a tie")
    starter.convert(set_id=tied.id, to="ln,psia,degF", store=True)
    dataset = starter.show("pyridine").datasets[0]
    starter.dataset_exclude(dataset.id, points=[int(dataset.point_ids[0])], why="a slip")
    return starter


@pytest.mark.parametrize("format", TABLES)
def test_import_reads_an_export_back_without_loss(awkward, run, new_location, format):
    run("export", "--format", format, "--all-statuses", "--output", f"sets.{format}")
    printed = run("export", "--format", format, "--measurements", "--output", f"points.{format}")
    assert "pyridine: left out, so that they cannot come back as ordinary ones: 1 excluded point" in printed.stderr
    other = new_location()
    run("init", "--db", other)
    run("import", "constants", f"sets.{format}", "--db", other)
    run("import", "data", f"points.{format}", "--db", other)

    with Databank(other) as copy:
        before, after = (bank.sets_frame(all_statuses=True).drop(columns="id") for bank in (awkward, copy))
        assert set(before.status) == {"active", "draft", "superseded", "rejected"}
        assert {"=cmd()", "NA"} <= set(before.substance)
        pd.testing.assert_frame_equal(by_substance(before), by_substance(after), check_exact=True)
        with pytest.warns(AntoineDBWarning, match="1 excluded point"):
            points = awkward.measurements_frame()
        pd.testing.assert_frame_equal(by_substance(points), by_substance(copy.measurements_frame()), check_exact=True)
        assert len(copy.show("=cmd()").datasets) == 2
        T = np.linspace(190, 600, 400)
        np.testing.assert_array_equal(*(bank.curve("water").pressure(T, "nan") for bank in (awkward, copy)))
        assert copy.query("water", "300K")[0].set.source == "newer of a tie"


@pytest.mark.parametrize("format", TABLES)
def test_import_reads_every_model_back(bank, tmp_path, format):
    for name, (equation, low, high) in PUBLISHED.items():
        bank.substance_add(f"made of {name}")
        bank.set_add(f"made of {name}", equation, Tmin_K=low, Tmax_K=high, source="published")
    bank.export(format=format, output=tmp_path / f"sets.{format}")
    with Databank.init(tmp_path / "copy.db") as copy:
        copy.import_constants(tmp_path / f"sets.{format}")
        for name, given in PUBLISHED.items():
            [stored] = copy.show(f"made of {name}").sets
            assert (stored.equation, stored.Tmin_K, stored.Tmax_K) == given
        frame = copy.sets_frame()
    assert list(frame.A.notna()) == list(frame.model == "antoine")
    assert frame.verdict.notna().all()
    assert (frame.expected_error_percent > 0).all()


def by_substance(frame):
    return frame.sort_values("substance", kind="stable", ignore_index=True)


def test_a_frame_of_sets(starter):
    frame = starter.sets_frame(["water", "pristane"], convention="ln,psia,degF")
    assert list(frame.substance) == ["water"] * 7 + ["pristane"]
    assert list(frame.loc[0, ["A", "B", "C"]]) == pytest.approx([10.870668, 2668.1122, 103.1926], rel=1e-6)
    assert np.isnan(frame.Tmin_K[7])


def test_a_frame_of_measurements_has_numbers_even_where_it_is_empty(starter):
    frame = starter.measurements_frame("piperidine")
    assert (len(frame), frame.T_K[0], frame.P_Pa[0]) == (9, 339.35, pytest.approx(26440))
    empty = starter.measurements_frame("pristane")
    assert (len(empty), frame.u_P_Pa.dtype, empty.T_K.dtype) == (0, float, float)


def test_a_limit_may_be_a_pint_quantity(starter):
    result = starter.export("water", format="aspen", sets=1, Tmin_K=pint.Quantity(150, "degC"), Tmax_K=500)
    assert parsed(result)[0].limits == pytest.approx((423.15, 500))


def test_bad_arguments_are_refused(starter):
    bad = [("substances", []), ("substances", 5), ("format", "pdf"), ("phase", "gas"), ("sets", "1"), ("Tmin_K", -5)]
    for name, value in bad:
        arguments = {"substances": "water", "format": "thermo", name: value}
        with pytest.raises(AntoineDBError, match=re.escape(str(value or "empty"))):
            starter.export(arguments.pop("substances"), **arguments)


def test_hostile_sources_come_back(bank, new_location, tmp_path):
    sources = [*HOSTILE, "\ttab", "\rreturn", "-1", "1e5", "TRUE"]
    bank.substance_add("water")
    for priority, source in enumerate(sources):
        bank.set_add("water", WATER, source=source, priority=priority)
    for format in TABLES:
        bank.export(format=format, output=tmp_path / f"sets.{format}")
        with Databank.init(new_location()) as copy:
            copy.import_constants(tmp_path / f"sets.{format}")
            assert list(copy.sets_frame().source.str.strip()) == [source.strip() for source in sources]


def test_a_stale_fit_is_noted(starter):
    starter.fit("piperidine")
    assert not starter.export("piperidine", format="aspen").notes
    dataset = starter.show("piperidine").datasets[0]
    starter.dataset_exclude(dataset.id, points=[int(dataset.point_ids[0])], why="a slip")
    assert [note.code for note in starter.export("piperidine", format="aspen").notes] == ["stale"]


def test_an_export_gives_the_melting_point_warning_of_query(starter):
    [answer] = starter.query("water", "260K")
    result = starter.export("water", format="aspen", Tmin_K=260, Tmax_K=260)
    assert "260 K is below the melting point of water" in answer.warnings[0]
    assert f"water: {answer.warnings[0]}" in result.warnings


@pytest.mark.parametrize("format", ["csv", "json", "xlsx"])
def test_a_table_warns_as_a_query_does(starter, format):
    exported = {(finding.code, finding.set_id) for finding in starter.export("water", format=format).findings}
    for T in ("260K", "560K"):
        [answer] = starter.query("water", T)
        assert answer.findings
        assert {(finding.code, finding.set_id) for finding in answer.findings} <= exported


def test_a_json_table_has_the_constants_as_an_object(starter):
    rows = json.loads(starter.export("water", format="json").content)
    assert {"A": 3.55959, "B": 643.748, "C": -198.043} in [row["constants"] for row in rows]
