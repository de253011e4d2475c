"""Each target's file parsed, and evaluated by that target's own formula. Nothing here uses the package."""

import ast
import csv
import io
import math
import re
from collections import namedtuple
from functools import partial
from xml.dom import minidom

Parsed = namedtuple("Parsed", "name pressure limits")


def idaes(content):
    *_, assignment = ast.parse(content).body
    for key, component in zip(assignment.value.keys, assignment.value.values, strict=True):
        source = re.sub(r"pyunits\.(\w+)", r"'\1'", ast.unparse(component))
        given = eval(source, {"NIST": _nist, "RPP4": _rpp4})
        yield Parsed(key.value, partial(given["pressure_sat_comp"], given["parameter_data"]), None)


def _nist(data, T):
    (A, B, C), units = zip(*map(data["pressure_sat_comp_coeff"].get, "ABC"), strict=True)
    assert units == (None, "K", "K")
    return 1e5 * 10 ** (A - B / (T + C))


def _rpp4(data, T):
    given = [*map(data["pressure_sat_comp_coeff"].get, "ABCD"), data["temperature_crit"], data["pressure_crit"]]
    (A, B, C, D, Tc, Pc), units = zip(*given, strict=True)
    assert units == (None, None, None, None, "K", "Pa")
    x = 1 - T / Tc
    return Pc * math.exp((A * x + B * x**1.5 + C * x**3 + D * x**6) / (1 - x))


def clapeyron(content):
    first, second, rest = content.decode().split("\n", 2)
    assert first.startswith("Clapeyron Database File,")
    assert "like" in second.lower().split()
    for row in csv.DictReader(io.StringIO(rest, newline="")):
        A, B, C, *limits = (float(row[column]) for column in ("A", "B", "C", "Tmin", "Tmax"))
        yield Parsed(row["species"], lambda T, A=A, B=B, C=C: 10 ** (A - B / (T + C - 273.15)), tuple(limits))


def chemsep(content, block="VaporPressure"):
    # As the strictest parsers walk it: the first node is the root, and every node in that is a compound.
    for compound in minidom.parseString(content).firstChild.childNodes:
        if compound.nodeType != compound.TEXT_NODE:
            [name], [equation] = (compound.getElementsByTagName(tag) for tag in ("CompoundID", block))
            values = {node.tagName: float(node.getAttribute("value")) for node in equation.getElementsByTagName("*")}
            assert equation.getAttribute("units") == "Pa"
            formula = {10: _equation_10, 101: _equation_101}[values.pop("eqno")]
            limits = values.pop("Tmin"), values.pop("Tmax")
            yield Parsed(name.getAttribute("value"), partial(formula, **values), limits)


def _equation_10(T, A, B, C):
    return math.exp(A - B / (T + C))


def _equation_101(T, A, B, C, D, E):
    return math.exp(A + B / T + C * math.log(T) + D * T**E)


def openfoam(content):
    code = re.sub(r"//[^\n]*|/\*.*?\*/", "", content.decode(), flags=re.DOTALL)
    block = r"\s*([A-Za-z]\w*)\s*\{\s*type\s+Antoine;\s*A\s+(\S+);\s*B\s+(\S+);\s*C\s+(\S+);\s*\}\s*"
    assert not re.sub(block, "", code, flags=re.ASCII)
    for word, *numbers in re.findall(block, code):
        A, B, C = map(float, numbers)
        yield Parsed(word, lambda T, A=A, B=B, C=C: math.exp(A + B / (C + T)), None)


def aspen(content):
    lines = content.decode("ascii").splitlines()
    assert max(map(len, lines)) <= 80
    code = "\n".join(filter(str.strip, (line.partition(";")[0] for line in lines)))
    sentences = [line.split() for line in code.replace("&\n", "").splitlines()]
    assert sentences[:3] == [["PROP-DATA", "ANTOINE"], ["IN-UNITS", "SI"], ["PROP-LIST", "PLXANT"]]
    for keyword, component, *numbers in sentences[3:]:
        assert keyword == "PVAL"
        assert re.fullmatch("[A-Z][A-Z0-9-]{0,7}", component)
        *elements, Tmin, Tmax = map(float, numbers)
        yield Parsed(component, lambda T, elements=elements: _plxant(T, *elements), (Tmin, Tmax))


def _plxant(T, C1, C2, C3, C4, C5, C6, C7):
    return math.exp(C1 + C2 / (T + C3) + C4 * T + C5 * math.log(T) + C6 * T**C7)


PARSERS = {parser.__name__: parser for parser in (idaes, clapeyron, chemsep, openfoam, aspen)}


def parsed(result):
    return list(PARSERS[result.format](result.content))
