"""One cell as a header."""

import pytest

from antoine_db.readers.tables.cells.headers import read_header


@pytest.mark.parametrize(
    ("role", "unit", "texts"),
    [
        ("temperature", "K", "T/K|T_K|TK|T (K)|temp_kelvin|Temperature, K|T.K.|Т, К|Tsat[K]|T90/K|temperatureK"),
        ("temperature", "degC", "T [°C]|T, °C|t/℃|TempC|T_C|temp_c|T (deg. C)|ϑ in °C|T(oC)|T °C|T°C"),
        ("temperature", "degF", "Temp F|T (°F)|temperature_degF"),
        ("pressure", "mmHg", "p (mm Hg)|P_mmHg|PmmHg|VP/mm-Hg|P* [mmHg]|P°(mmHg)|Давление, мм рт. ст.|P(mm of Hg)"),
        ("pressure", "kPa", "Psat (kPa)|pressureKPa|p_vap/kPa|P/K Pa|Dampfdruck [kPa]|p^s / kPa|P-kPa|P0 (kPa)"),
        ("pressure", "Pa", "p/(N/m²)|p / N m-2|P_Pa|$p_{\\mathrm{sat}}$ (Pa)|Presión de vapor, Pa"),
        ("pressure", "MPa", "p/MPa|P (MPA)"),
        ("pressure", "mPa", "p/mPa"),
        ("pressure", "barg", "P (barg)|p / bar(g)|P [bar g]"),
        ("pressure", "atm", "P_atm|p (atm)"),
        ("tmin", "degC", "tMin[oC]|T_min (°C)|Min temp, C|Tlow_C|Temperatura mínima (°C)"),
        ("tmax", None, "Tmax|TMAX|T max|to|upper limit|maxT|Max. temperature"),
        ("uncertainty", "K", "u(T)/K|u_T_K|σT (K)|T error [K]|ΔT/K"),
        ("A", None, "A|a|Antoine A|ANT_A|AntoineA|A (Antoine)|const. A|A1"),
        ("substance", None, "name|Compound Name|Stoff|Nombre del compuesto|Вещество|chemical_name"),
        ("cas", None, "CAS|CAS No.|CAS-Nr.|casrn|CAS Registry Number|cas_number"),
        ("formula", None, "Formula|Chemical formula|Summenformel"),
    ],
)
def test_header(role, unit, texts):
    for text in texts.split("|"):
        header = read_header(text)
        assert (text, header.role, header.unit and header.unit.name) == (text, role, unit)


@pytest.mark.parametrize(
    "text",
    [
        *("1/T", "1000/T (1/K)", "T^2", "Tc/K", "T_c", "Pc (bar)", "P/P0", "dP/dT (kPa/K)", "t/s", "t (min)"),
        *("p-xylene", "Pmax", "Critical pressure (bar)", "Room temperature (°C)", "Compound ID", "InChI Key"),
        *("Vapor pressure at 25 °C (Pa)", "T/Pa", "Viscosity (Pa s)"),
    ],
)
def test_header_of_something_else(text):
    assert read_header(text).role is None
