"""Entries to export, made without a bank."""

from dataclasses import replace
from math import log10

from antoine_db.audit.checks.shared_constants import SharedConstants
from antoine_db.audit.substances import trust_in_sets
from antoine_db.core.equations.antoine import Antoine
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.sets import ParameterSet
from antoine_db.core.records.substance import Substance
from antoine_db.writers.exports.compose import compose
from antoine_db.writers.exports.options import ExportOptions
from tests.equations import PUBLISHED

#: Poling, Prausnitz and O'Connell, 5th ed.
WATER = Antoine(10.11564, 1687.537, -42.98, "log10,Pa,K")
DOUBLED = Antoine(WATER.A + log10(2), WATER.B, WATER.C, "log10,Pa,K")
#: NIST Chemistry WebBook: Tmin, Tmax, A, B and C in log10,bar,K. Nothing covers 373 to 379 K.
WEBBOOK = [
    (379.0, 573.0, 3.55959, 643.748, -198.043),
    (273.0, 303.0, 5.40221, 1838.675, -31.737),
    (304.0, 333.0, 5.20389, 1733.926, -39.485),
    (334.0, 363.0, 5.0768, 1659.793, -45.854),
    (344.0, 373.0, 5.08354, 1663.125, -45.622),
    (293.0, 343.0, 6.20963, 2354.731, 7.559),
    (255.9, 373.0, 4.6543, 1435.264, -64.848),
]
HOSTILE = [
    "=cmd()",
    "+1",
    "@x",
    "'quoted",
    'say "a", b',
    "two\nlines\r\nPVAL X 1",
    "end */ /* start",
    '"""; raise SystemExit #',
    "back\\",
    "and &",
    "<a b='c'>&amp;]]>",
    "bell\x07\x1b[31m\x85\u2028\uffff",
    "a; } #include x { $y",
    "a~|~|~b",
    "_x0041_",
    "#N/A",
    "NA",
    "вода",
    "α-pinene",
    "β-pinene",
    "(+)-limonene",
    "(-)-limonene",
    "2,2-dimethylbutane",
    "2-2-dimethylbutane",
    "CO",
    "Co",
    "FoamFile",
    "PVAL",
    "ethylene",
    "ethylene glycol",
    "x" * 300,
]


def a_set(number, Tmin=273.2, Tmax=473.2, equation=WATER, **fields):
    defaults = {"substance": "water", "recency": number, "source": "Poling"}
    return ParameterSet(id=number, equation=equation, Tmin_K=Tmin, Tmax_K=Tmax, **defaults | fields)


def entry(*sets, name="water", number=1, datasets=(), **substance):
    return Entry(substance=Substance(number, name, **substance), sets=sets, datasets=datasets)


def published(key, **substance):
    """An entry whose one set is that of `tests.equations.PUBLISHED`."""
    equation, low, high = PUBLISHED[key]
    return entry(a_set(1, low, high, equation), **substance)


def judged(entry):
    """As an export from a bank has it."""
    return replace(entry, trust=trust_in_sets(entry, None, SharedConstants()))


def webbook_water():
    rows = enumerate(WEBBOOK, 1)
    return entry(*(a_set(n, low, high, Antoine(*abc, "log10,bar,K")) for n, (low, high, *abc) in rows))


def hostile_entries():
    """The nth gives n times the pressure of water, so that one cannot pass for another."""
    equations = (Antoine(WATER.A + log10(n), WATER.B, WATER.C, "log10,Pa,K") for n in range(1, len(HOSTILE) + 1))
    return [
        entry(a_set(n, equation=equation, substance=name, source=name), name=name, number=n, formula=name)
        for n, (name, equation) in enumerate(zip(HOSTILE, equations, strict=True), 1)
    ]


def export(format, *entries, named=False, **options):
    return compose(entries, format, ExportOptions(**options), named=named)


def codes(result):
    return [note.code for note in result.notes]
