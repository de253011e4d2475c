"""Calls every public function and method on a small bank, and describes what comes back."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest

import antoine_db
from antoine_db import Antoine, AntoineDBError, Databank, OutOfRangeError
from tests.released.describing import describe_columns, describe_members, describe_value
from tests.released.inputs import BENZENE, DATASETS, TOLUENE

ATMOSPHERE = 101325.0
WHY = "a test"

# A signature does not show the names that `**options` takes, so the calls below pass every one of them.
TABLE_OPTIONS = {"sheet": None, "encoding": "utf-8", "decimal": ".", "skip_bad_rows": True}
DATA_OPTIONS = {**TABLE_OPTIONS, "t_unit": "K", "p_unit": "Pa", "t_column": "1", "p_column": "2", "phase": "liquid"}
MIXTURE_OPTIONS = {**TABLE_OPTIONS, "t_unit": "degC", "t_column": "1", "x_column": "2", "y_column": "3"}
IDENTIFIERS = {"cas": "110-54-3", "formula": "C6H14", "inchi": "InChI=1S/C6H14/c1-3-5-6-4-2/h3-6H2,1-2H3"}
FIXED_POINTS = {"melting_K": 177.8, "boiling_K": 341.9, "critical_K": 507.8, "critical_Pa": 3.03e6}


class Recorder:
    """Stands in for `target`. It passes each call on, and describes the result under the name of the call."""

    def __init__(self, facts, prefix, target):
        self.facts, self.prefix, self.target = facts, prefix, target

    def __getattr__(self, name):
        def call(*args, **kwargs):
            result = getattr(self.target, name)(*args, **kwargs)
            describe_value(self.facts, self.prefix + name, result)
            return result

        return call


def describe_library(facts):
    use_equations(facts)
    use_functions(Recorder(facts, "", antoine_db))
    banks = Recorder(facts, "Databank.", Databank)
    with banks.init("library.db") as opened:
        bank = Recorder(facts, "Databank.", opened)
        fill(bank)
        fit_and_look_up(facts, bank)
        compare_and_export(facts, bank)
        use_mixtures(bank)
        curate(bank)
        dispute(bank)
        refuse(facts, opened)
        bank.backup("library.jsonl")
    with banks.restore("library.jsonl", "library-restored.db") as restored:
        Recorder(facts, "Databank.", restored).close()
    banks.upgrade("library.db")
    describe_database(facts, "library.db")


def use_equations(facts):
    benzene = Antoine(*BENZENE, "log10,bar,K")
    describe_members(facts, "Antoine", benzene)
    equation = Recorder(facts, "Antoine.", benzene)
    for T, P in ((350.0, 5e4), ([340.0, 350.0], [4e4, 5e4])):
        equation.pressure(T)
        equation.slope(T)
        equation.heat_of_vaporization(T)
        equation.temperature(P)


def use_functions(package):
    T, P = np.loadtxt("benzene.csv", delimiter=",", skiprows=1, unpack=True)
    for estimate in (package.clapeyron, package.mlae, package.reciprocal, package.fit):
        estimate(T, P)
    package.fit(T[:3], P[:3])
    package.fit_many([(T, P), (T[:2], P[:2]), (T, P[::-1]), (T, -P)])
    package.fit_file("benzene.csv", substance="benzene", **DATA_OPTIONS)
    package.fit_file("narrow.csv")

    benzene, toluene = Antoine(*BENZENE, "log10,bar,K"), Antoine(*TOLUENE, "log10,bar,K")
    for fraction in (0.4, [0.2, 0.8]):
        package.bubble_point(benzene, toluene, fraction, ATMOSPHERE)
        package.dew_point(benzene, toluene, fraction, ATMOSPHERE)
    celsius, x, y = np.loadtxt("still.csv", delimiter=",", skiprows=1, unpack=True)
    package.fit_vle(x, y, ATMOSPHERE, T=celsius + 273.15, held=[None, toluene])
    package.fit_vle(x, y, ATMOSPHERE, starts=[benzene, toluene])


def fill(bank):
    bank.import_constants("constants.csv", convention="log10,bar,K", why=WHY)
    for file, substance in DATASETS:
        bank.import_data(file, substance=substance, source=f"Lab book, {file}")
    bank.import_data("ice.csv", substance="water", phase="solid")
    bank.import_data("narrow.csv", substance="solvent D", calculated=True, dry_run=True, **DATA_OPTIONS)
    about = {"substance": None, "phase": "liquid", "source": "A book", "convention": "log10,bar,K", "range_unit": "K"}
    bank.import_constants("constants.csv", dry_run=True, **about, **TABLE_OPTIONS)
    bank.import_reference(dry_run=True)


def fit_and_look_up(facts, bank):
    bank.audit()
    bank.fit(all=True, dry_run=True)
    bank.fit("benzene")
    [fitted] = bank.fit("benzene", drop_outliers=True).sets
    bank.fit(datasets=[2], breaks=[350.0], draft=True)
    bank.fit("solvent B")
    bank.audit(apply=True, why=WHY)

    answers = bank.query("benzene", "330K", "0.5atm")
    bank.query("solvent B", "352K")
    bank.query("water", "310K", phase="liquid", extrapolate=True)
    answering = Recorder(facts, "Databank.query[].set.", answers[0].set)
    answering.to("ln,kPa,K")
    answering.log_margin(330.0)

    benzene = bank.curve("benzene")
    describe_members(facts, "Curve", benzene)
    curve = Recorder(facts, "Curve.", benzene)
    for T, P in ((350.0, 5e4), ([340.0, 350.0], [4e4, 5e4])):
        curve.pressure(T)
        curve.temperature(P)
    curve.locate(350.0, "K", False)

    bank.set_recompute(fitted.id)
    bank.dataset_show(1)
    bank.dataset_exclude(1, points=[2], why=WHY)
    for substance in ("benzene", "toluene", "water"):
        bank.show(substance)
    bank.dataset_restore(1, points=[2], why=WHY)
    bank.list()
    bank.convert("benzene", to="log10,mmHg,degC")
    bank.convert(set_id=2, store=True)


def compare_and_export(facts, bank):
    bank.compare_starts("benzene")
    bank.compare_models("benzene", Tmin_K=300.0, Tmax_K=360.0)
    bank.plot("benzene", "library.svg")
    bank.export(format="csv")
    bank.export(format="csv", measurements=True, output="library.csv")
    bank.export("benzene", format="aspen", fit=True)
    bank.export(format="clapeyron", skip=True)
    describe_columns(facts, "sets_frame", bank.sets_frame().columns)
    describe_columns(facts, "measurements_frame", bank.measurements_frame().columns)


def use_mixtures(bank):
    bank.vle_diagram("benzene", "toluene", "1atm", data="still.csv", output="library-vle.svg", **MIXTURE_OPTIONS)
    bank.vle_diagram("benzene", "toluene", "1atm", data="azeotrope.csv")
    bank.vle_fit("still.csv", "1atm", first="solvent E", hold="toluene", store=True, **MIXTURE_OPTIONS)
    bank.vle_fit("azeotrope.csv", "1atm", first="benzene", second="toluene", output="library-vle-fit.svg")


def curate(bank):
    bank.substance_add("hexane", **IDENTIFIERS, **FIXED_POINTS)
    bank.substance_edit("hexane", why=WHY, **IDENTIFIERS, **{**FIXED_POINTS, "boiling_K": 342.0})
    bank.substance_rename("solvent A", "solvent Z", why=WHY)
    bank.substance_synonyms("hexane", add=["light cut"], why=WHY)
    bank.substance_merge("solvent C", "solvent B", why=WHY)
    bank.dataset_edit(2, source="Lab book 2", why=WHY)

    hexane = Antoine(4.00266, 1171.53, -48.784, "log10,bar,K")
    [added] = bank.set_add("hexane", hexane, Tmin_K=286.0, Tmax_K=343.0, source="WebBook").sets
    constants = {"A": 4.003, "B": 1171.5, "C": -48.78, "convention": "log10,bar,K"}
    bank.set_correct(added.id, why=WHY, Tmin_K=287.0, Tmax_K=342.0, phase="liquid", source="A book", **constants)
    fitted = bank.fit("benzene").sets[0]
    bank.set_priority(fitted.id, 35, why=WHY)
    bank.set_reject(fitted.id, why=WHY)
    bank.set_activate(fitted.id, why=WHY)

    imported = bank.import_data("narrow.csv", substance="solvent F")
    bank.fit("solvent F")
    bank.import_undo(imported.change, why=WHY)
    bank.history()


def dispute(bank):
    """Two sets that disagree, with nothing to say which is right."""
    bank.substance_add("solvent G")
    for A in (4.05, 4.11):
        bank.set_add("solvent G", Antoine(A, 1327.62, -55.525, "log10,bar,K"), Tmin_K=290.0, Tmax_K=400.0)
    bank.export("solvent G", format="aspen")


def refuse(facts, bank):
    with pytest.raises(AntoineDBError) as unknown:
        bank.show("no such substance")
    with pytest.raises(OutOfRangeError) as too_hot:
        bank.query("benzene", "900K")
    for name, error in (("AntoineDBError", unknown.value), ("OutOfRangeError", too_hot.value)):
        describe_value(facts, f"{name}.message", error.message)
        describe_value(facts, f"{name}.hint", error.hint)


def describe_database(facts, file):
    with closing(sqlite3.connect(file)) as connection:
        for (table,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
            columns = connection.execute("SELECT name FROM pragma_table_info(?)", [table])
            describe_columns(facts, f"database.{table}", [name for (name,) in columns])
