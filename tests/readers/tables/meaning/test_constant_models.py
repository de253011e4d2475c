"""Tables of other models than Antoine's. The constants are toluene's, from Poling et al., McGarry and Perry's."""

import json
from pathlib import Path

import chemicals
import pytest

from antoine_db.core.errors import AntoineDBError
from antoine_db.readers.options import ConstantsOptions
from antoine_db.readers.tables import read_constants_table

WAGNER, WAGNER_PA = "-7.316,1.59425,-1.93165,-3.7222", 157085.398
WAGNER36, WAGNER36_PA = "-7.28607,1.38091,-2.83433,-2.79168,591.72,4106450", 157190.029
DIPPR, DIPPR_PA = "76.945,-6729.8,-8.179,5.3017e-6,2", 157091.461
PLXANT = "76.945,-6729.8,0,0,-8.179,5.3017e-6,2"
WAGNER_TABLE = f"name,A,B,C,D,Tc,Pc\ntoluene,{WAGNER},591.8,4106000\n"
WAGNER36_TABLE = f"name,a,b,c,d,Tc/K,Pc/Pa\ntoluene,{WAGNER36}\n"
DIPPR_TABLE = f"name,C1,C2,C3,C4,C5\ntoluene,{DIPPR}\n"
EXTENDED = "name,A,B,C,Tc,to,n,E,F,Tmin,Tmax\nhexane,9.00139,1170.875,-48.833,507.8,90,2.3,0,0,365,500\n"
SI = {"convention": "log10,Pa,K"}
TABLES = Path(chemicals.__file__).parent / "Vapor Pressure"


@pytest.mark.parametrize(
    ("content", "options", "model", "expected_Pa"),
    [
        (WAGNER_TABLE, {"model": "wagner"}, "wagner", WAGNER_PA),
        (WAGNER_TABLE.replace("4106000", "41.06"), {"model": "wagner", "convention": "ln,bar,K"}, "wagner", WAGNER_PA),
        (f"name,Pc (MPa),Tc [°C],a,b,c,d\ntoluene,4.106,318.65,{WAGNER}\n", {"model": "wagner"}, "wagner", WAGNER_PA),
        (
            f"name,a1,a2,a3,a4,T_crit,Pc/(10^5 Pa)\ntoluene,{WAGNER},591.8,41.06\n",
            {"model": "wagner"},
            "wagner",
            WAGNER_PA,
        ),
        (f"name,VPA,VPB,VPC,VPD,TC,PC\ntoluene,{WAGNER36}\n", {"model": "wagner36"}, "wagner36", WAGNER36_PA),
        (f"name,model,A,B,C,D,Tc,Pc\ntoluene,Wagner,{WAGNER},591.8 K,41.06 bar\n", {}, "wagner", WAGNER_PA),
        ("# Wagner 2.5-5, Pc in bar\n" + WAGNER_TABLE.replace("4106000", "41.06"), {}, "wagner", WAGNER_PA),
        ("Wagner (3,6) constants\n" + WAGNER36_TABLE, {}, "wagner36", WAGNER36_PA),
        ("# model: wagner36\n" + WAGNER36_TABLE, {}, "wagner36", WAGNER36_PA),
        ("# ln(P/Pc) = (a*t + b*t^1.5 + c*t^3 + d*t^6)/Tr\n" + WAGNER36_TABLE, {}, "wagner36", WAGNER36_PA),
        ("ln Pr = (Aτ + Bτ^1.5 + Cτ^2.5 + Dτ⁵)/Tr\n" + WAGNER_TABLE, {}, "wagner", WAGNER_PA),
        (DIPPR_TABLE, {"model": "dippr101", "convention": "ln,Pa,K"}, "dippr101", DIPPR_PA),
        ("DIPPR 101 coefficients\n" + DIPPR_TABLE, {}, "dippr101", DIPPR_PA),
        (f"name,eqno,A,B,C,D,E\ntoluene,101,{DIPPR}\n", {}, "dippr101", DIPPR_PA),
        (f"name,DIPPR_A,DIPPR_B,DIPPR_C,DIPPR_D,DIPPR_E\ntoluene,{DIPPR}\n", {}, "dippr101", DIPPR_PA),
        ("# P = exp(C1 + C2/T + C3 ln(T) + C4*T**C5), P in Pa, T in K\n" + DIPPR_TABLE, {}, "dippr101", DIPPR_PA),
        (f"name,C1,C2,C3,C4,C5,C6,C7\ntoluene,{PLXANT}\n", {}, "plxant", DIPPR_PA),
        (f"name,C1,C2,C3,C4,C5,C6,C7,C8,C9\ntoluene,{PLXANT},178,591\n", {}, "plxant", DIPPR_PA),
        (
            "# ln(P/Pa) = a + b/(T + c) + d ln T + e T^f\n"
            "name,a,b,c,d,e,f\ntoluene,76.945,-6729.8,0,-8.179,5.3017e-6,2\n",
            {},
            "plxant",
            DIPPR_PA,
        ),
        (
            "# ln(P/Pa) = A - B/T - C ln(T) + D T²\nname,A,B,C,D\ntoluene,76.945,6729.8,8.179,5.3017e-6\n",
            {},
            "dippr101",
            DIPPR_PA,
        ),
    ],
)
def test_each_way_to_state_a_model(constants, content, options, model, expected_Pa):
    reading = constants(content, **options)
    (found,) = reading.sets
    assert (found.equation.model, reading.warnings) == (model, ())
    assert found.equation.pressure(400.0) == pytest.approx(expected_Pa, abs=1e-3)


def test_an_equation_with_a_linear_and_a_square_term_is_plxant(constants):
    text = (
        "log10 P = A + B/T + C log10 T + D T + E T^2 (P in mmHg, T in K)\nname,A,B,C,D,E\nQX-1,30,-3000,-9,0.002,3e-6\n"
    )
    (found,) = constants(text).sets
    assert found.equation.pressure(100.0) == pytest.approx(10 ** (30 - 30 - 18 + 0.2 + 0.03) * 101325 / 760, rel=1e-6)


@pytest.mark.parametrize(
    ("title", "headers", "exponents"),
    [
        ("ln(p/pc) = Tc/T (a1 τ + a2 τ^1.5 + a3 τ^3 + a4 τ^3.5 + a5 τ^4 + a6 τ^7.5)\n", "", ""),
        ("", ",n1,n2,n3,n4,n5,n6", ",1,1.5,3,3.5,4,7.5"),
    ],
)
def test_wagner_with_other_exponents(constants, title, headers, exponents):
    row = "water,-7.85951783,1.84408259,-11.7866497,22.6807411,-15.9618719,1.80122502,647.096,22.064"  # IAPWS, 1993
    (found,) = constants(f"{title}name,a1,a2,a3,a4,a5,a6,Tc/K,pc/MPa{headers}\n{row}{exponents}\n").sets
    assert found.equation.pressure(373.15) == pytest.approx(101417.994, abs=1e-3)
    assert found.Tmax_K == 647.096


@pytest.mark.parametrize("content", ["c0,c1,c2\nQX-1,11,2,-0.5", "c2,c1,c0\nQX-1,-0.5,2,11", "A,B,C\nQX-1,-0.5,2,11"])
def test_a_polynomial_is_scaled_by_its_range(constants, content):
    header, row = content.split("\n")
    (found,) = constants(f"name,{header},Tmin,Tmax\n{row},300,400\n", model="polynomial").sets
    assert found.equation.ln_pressure(400.0) == pytest.approx(11 + 2 - 0.5)


def test_extended_antoine_is_known_by_its_columns(constants):
    reading = constants(EXTENDED + "benzene,8.98523,1184.24,-55.578,562,,,,,280,377\n", **SI)
    hexane, benzene = reading.sets
    assert hexane.equation.pressure(500.0) == pytest.approx(2675837, abs=1)
    assert (hexane.Tmin_K, hexane.Tmax_K, benzene.equation.model) == (365, 500, "antoine")


def test_t0_in_kelvin_is_converted_if_its_header_says_so(constants):
    (found,) = constants(EXTENDED.replace(",to,", ",t0/K,").replace(",90,", ",363.15,"), **SI).sets
    assert found.equation.pressure(500.0) == pytest.approx(2675837, abs=1)


@pytest.mark.parametrize("others", ["Tc,Pc\n{},507.8,30.3", "Tc,Pc,n\n{},507.8,30.3,1.375", "D,Tc,Pc\n{},0,507.8,30.3"])
def test_antoine_with_other_properties_stays_antoine(constants, others):
    text = "# Source: Wagner and others\nname,A,B,C," + others.format("hexane,9.00139,1170.875,-48.833")
    (found,) = constants(text, **SI).sets
    assert (found.equation.constants, found.Tmax_K) == ({"A": 9.00139, "B": 1170.875, "C": -48.833}, None)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (DIPPR_TABLE, {"convention": "ln,Pa,K"}, "favour dippr101.*--model dippr101"),
        (DIPPR_TABLE, {"skip_bad_rows": True}, "--model dippr101"),
        (WAGNER_TABLE, {}, "fit wagner and wagner36.*favour wagner "),
        ("Wagner constants\n" + WAGNER36_TABLE, {}, "favour wagner36 "),
        (DIPPR_TABLE, {"model": "antoine", **SI}, "C5.* another equation"),
        (EXTENDED, {"model": "antoine", **SI}, "'n'.* another equation"),
        (EXTENDED.replace(",90,", ",363.15,"), SI, "t0 is above Tc"),
        ("name,A,B,C,Tc,to,n\nhexane,9.0,1170.8,-48.8,507.8,90,2.3\n", SI, "another equation.*none of the models"),
        ("name,a,b,c,d,e\nQX-1,9.1,1170.8,-48.8,0,2\n", {"model": "antoine", **SI}, "'e'.* another equation"),
        (f"name,C1,C2,C3,C4,C5,C6,C7\ntoluene,{PLXANT}\n", {"model": "dippr101"}, "another equation than dippr101"),
        (f"name,A,B,C,D\ntoluene,{WAGNER}\n", {"model": "wagner"}, "wagner needs Tc and Pc"),
        ("Wagner 3-6\n" + WAGNER36_TABLE, {"model": "wagner"}, "model as wagner36, but --model says wagner"),
        (f"name,model,C1,C2,C3,C4,C5\nx,dippr101,{DIPPR}\n", {"model": "plxant"}, "as dippr101, but --model says"),
        (f"name,model,C1,C2,C3,C4,C5\nx,dippr101,{DIPPR}\ny,Riedel,{DIPPR}\n", {}, "line 3: the model 'Riedel'"),
        (WAGNER_TABLE.replace("4106000", "41.06"), {"model": "wagner"}, "Tc and Pc.*--convention ln,bar,K"),
        (f"name,A,B,C,D,Tc,Pc\nQX-1,{WAGNER},591.8,41.06\n", {"model": "wagner"}, "does not fit the numbers"),
        (WAGNER_TABLE.replace("Pc", "Pc (furlongs)"), {"model": "wagner"}, "furlongs.*not understood"),
        (DIPPR_TABLE.replace("76.945", "65.432"), {"model": "dippr101"}, "With --convention ln,bar,K"),
        (DIPPR_TABLE.replace("C4", "C4 × 10^6"), {"model": "dippr101"}, "has a factor"),
    ],
)
def test_refusal_names_the_cause(constants, content, options, expected):
    with pytest.raises(AntoineDBError, match=f"(?s){expected}"):
        constants(content, **options)


@pytest.mark.parametrize(
    ("content", "options", "code"),
    [
        (DIPPR_TABLE.replace("toluene", "QX-1"), {"model": "dippr101"}, "convention_assumed"),
        (DIPPR_TABLE, {"model": "dippr101", "convention": "ln,kPa,K"}, "wrong_convention"),
        (WAGNER36_TABLE, {"model": "wagner"}, "wrong_model"),
        (f"toluene,{DIPPR}\n", {"model": "dippr101"}, "columns_guessed"),
    ],
)
def test_a_doubt_about_the_model(constants, content, options, code):
    assert [finding.code for finding in constants(content, **options).findings] == [code]


def test_constants_as_a_json_object_beside_antoine_columns(constants):
    packed = {"C1": 76.945, "C2": -6729.8, "C3": -8.179, "C4": 5.3017e-6, "C5": 2}
    text = (
        "name;A;B;C;convention;Tmin_K;Tmax_K;model;constants\n"
        "hexane;9.00139;1170.875;-48.833;log10,Pa,K;250;365;antoine;\n"
        f"toluene;;;;ln,Pa,K;178;591;dippr101;{json.dumps(packed)}\n"
    )
    hexane, toluene = constants(text).sets
    assert (hexane.equation.model, toluene.equation.model, toluene.equation.constants) == (
        "antoine",
        "dippr101",
        packed,
    )


@pytest.mark.parametrize(
    ("file", "model", "count"),
    [
        ("Antoine Extended Collection Poling.tsv", "antoine-extended", 97),
        ("Wagner Collection Poling.tsv", "wagner", 104),
        ("Wagner Original McGarry.tsv", "wagner36", 245),
        ("Table 2-8 Vapor Pressure of Inorganic and Organic Liquids.tsv", "dippr101", 340),
    ],
)
def test_published_tables(file, model, count):
    options = ConstantsOptions()
    if model != "antoine-extended":
        with pytest.raises(AntoineDBError, match=f"boiling points favour {model} "):
            read_constants_table(TABLES / file, options)
        options = ConstantsOptions(model=model)
    reading = read_constants_table(TABLES / file, options)
    assert [record.equation.model for record in reading.sets] == [model] * count
    assert not reading.warnings


def test_the_option_is_for_the_antoine_rows_of_a_mixed_table(constants):
    text = f"name,Eq,A,B,C,D,Tc,Pc\ntoluene,Wagner,{WAGNER},591.8,4106000\nhexane,Antoine,9.00139,1170.875,-48.833,,,\n"
    toluene, hexane = constants(text, **SI).sets
    assert toluene.equation.pressure(400.0) == pytest.approx(WAGNER_PA)
    assert hexane.equation.convention == "log10,Pa,K"
