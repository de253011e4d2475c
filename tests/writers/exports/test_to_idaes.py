"""The export in the real IDAES. It is a large install, so these are skipped unless idaes-pse is there."""

import pytest

from antoine_db.core.equations.antoine import Antoine
from tests.writers.exports.samples import HOSTILE, a_set, entry, export, hostile_entries, published, webbook_water

pytest.importorskip("idaes")


def state(result):
    """One ideal vapor-liquid state of the exported components, in SI."""
    from idaes.core import Component, LiquidPhase, VaporPhase
    from idaes.models.properties.modular_properties import GenericParameterBlock
    from idaes.models.properties.modular_properties.eos.ideal import Ideal
    from idaes.models.properties.modular_properties.state_definitions import FpcTP
    from pyomo.environ import ConcreteModel, units

    module = {}
    exec(result.content, module)
    model = ConcreteModel()
    model.properties = GenericParameterBlock(
        components={name: {"type": Component, **given} for name, given in module["COMPONENTS"].items()},
        phases={
            "Liq": {"type": LiquidPhase, "equation_of_state": Ideal},
            "Vap": {"type": VaporPhase, "equation_of_state": Ideal},
        },
        base_units={"time": units.s, "length": units.m, "mass": units.kg, "amount": units.mol, "temperature": units.K},
        state_definition=FpcTP,
        pressure_ref=(101325, units.Pa),
        temperature_ref=(298.15, units.K),
    )
    model.state = model.properties.build_state_block([0], defined_state=True)
    return model


def pressures(model, T):
    from pyomo.environ import value

    model.state[0].temperature.fix(T)
    return {name: value(pressure) for name, pressure in model.state[0].pressure_sat_comp.items()}


def test_the_check_values():
    nitrogen = entry(a_set(2, 63.14, 126.0, Antoine(3.7362, 264.651, -6.788, "log10,bar,K")), name="nitrogen", number=2)
    model = state(export("idaes", entry(a_set(1)), nitrogen))
    assert pressures(model, 373.15)["water"] == pytest.approx(101047.25357, rel=1e-10)
    assert pressures(model, 77.35)["nitrogen"] == pytest.approx(0.96735e5, rel=1e-5)


def test_the_units_are_consistent():
    from pyomo.environ import units
    from pyomo.util.check_units import assert_units_equivalent

    model = state(export("idaes", entry(a_set(1))))
    assert_units_equivalent(model.state[0].pressure_sat_comp["water"], units.Pa)


def test_a_fitted_set_keeps_within_its_stated_error():
    result = export("idaes", webbook_water(), fit=True, Tmin_K=260.0, Tmax_K=340.0)
    model = state(result)
    for T, expected in {260: 199.3906, 298.15: 3166.749, 303.5: 4360.977, 340: 27167.38}.items():
        assert pressures(model, T)["water"] == pytest.approx(expected, rel=result.notes[0].percent / 100 + 1e-6)


def test_wagner36_is_rpp4_beside_an_antoine_set():
    from pyomo.environ import units
    from pyomo.util.check_units import assert_units_equivalent

    model = state(export("idaes", entry(a_set(1)), published("wagner36", name="toluene", number=2)))
    assert pressures(model, 400)["toluene"] == pytest.approx(157190.029, rel=1e-8)
    assert pressures(model, 373.15)["water"] == pytest.approx(101047.25357, rel=1e-10)
    assert_units_equivalent(model.state[0].pressure_sat_comp["toluene"], units.Pa)


def test_steam_is_fitted_to_rpp4():
    result = export("idaes", published("six terms"), fit=True)
    assert result.findings[0].percent < 0.2
    assert pressures(state(result), 373.15)["water"] == pytest.approx(101417.994, rel=result.findings[0].percent / 100)


def test_no_other_class_has_a_model_that_the_export_leaves_unused():
    from idaes.models.properties.modular_properties import pure

    with_pressure = {name for name, kind in vars(pure).items() if hasattr(kind, "pressure_sat_comp")}
    assert with_pressure == {"NIST", "RPP3", "RPP4", "RPP5"}


def test_hostile_names_are_components():
    found = pressures(state(export("idaes", *hostile_entries())), 373.15)
    assert found == pytest.approx({name: n * 101047.25357 for n, name in enumerate(HOSTILE, 1)})
