from dataclasses import replace

import pytest

from antoine_db import Curve
from antoine_db.bank.vle import liquids
from tests.bank.vle.made import CONSTANTS
from tests.core.vle.made import HEAVY, LIGHT


@pytest.fixture
def filled(bank, write):
    bank.import_constants(write("constants.csv", CONSTANTS))
    return bank


@pytest.fixture
def of_another_model(filled, monkeypatch):
    """The same bank, whose sets are read as the made-up model: benzene as LIGHT and toluene as HEAVY."""
    load_curve = liquids.load_curve

    def load_with_other_model(*arguments):
        substance, curve = load_curve(*arguments)
        equation = {"benzene": LIGHT, "toluene": HEAVY}[substance.name]
        return substance, Curve(
            substance.name, [replace(stored, equation=equation) for stored in curve.sets], curve.trust
        )

    monkeypatch.setattr(liquids, "load_curve", load_with_other_model)
    return filled
