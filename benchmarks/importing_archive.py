"""`import data` on a generated ThermoML archive like NIST's, at a quarter of its number of papers and at all of it.

The peer only unpacks the archive and parses each XML file with ElementTree. Needs Linux or macOS.
"""

import io
import json
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from importing import cost

PAPERS = 11_923
# One paper in six has vapor pressures, and a third of those are of one substance.
WITH_VAPOR_PRESSURES, SUBSTANCES, POINTS = 6, 1500, 25
BROKEN = (1001, 2002)
PEER = """
import tarfile, xml.etree.ElementTree as tree
with tarfile.open("papers.tgz", "r|gz") as archive:
    for member in archive:
        try:
            member.name.endswith(".xml") and tree.parse(archive.extractfile(member))
        except tree.ParseError:
            pass
"""
PAPER = """<DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">
<Citation><sTitle>Paper {number}</sTitle><sDOI>10.1/{number}</sDOI></Citation>
<Compound><RegNum><nOrgNum>1</nOrgNum></RegNum><sCommonName>K-{substance}</sCommonName></Compound>
<PureOrMixtureData><Component><RegNum><nOrgNum>1</nOrgNum></RegNum></Component>
<Property><nPropNumber>1</nPropNumber><Property-MethodID><PropertyGroup><Group><ePropName>{name}</ePropName></Group>
</PropertyGroup></Property-MethodID><PropPhaseID><ePropPhase>Liquid</ePropPhase></PropPhaseID></Property>
<Variable><nVarNumber>1</nVarNumber><VariableID><VariableType><eTemperature>Temperature, K</eTemperature>
</VariableType></VariableID></Variable>
{rows}</PureOrMixtureData></DataReport>
"""
ROW = """<NumValues><VariableValue><nVarNumber>1</nVarNumber><nVarValue>{:.2f}</nVarValue></VariableValue>
<PropertyValue><nPropNumber>1</nPropNumber><nPropValue>{:.5g}</nPropValue></PropertyValue></NumValues>
"""


def paper(number, random):
    name = "Mass density, kg/m3" if number % WITH_VAPOR_PRESSURES else "Vapor or sublimation pressure, kPa"
    substance = 0 if random.random() < 1 / 3 else random.integers(SUBSTANCES)
    T = np.sort(random.uniform(290, 400, POINTS))
    P = np.exp(14 - (2600 + substance / 2) / (T - 52) + random.normal(0, 0.003, POINTS))
    text = PAPER.format(number=number, substance=substance, name=name, rows="".join(map(ROW.format, T, P)))
    return text[:-100] if number in BROKEN else text


def write_archive(path, papers):
    random = np.random.default_rng(0)
    with tarfile.open(path, "w:gz", compresslevel=1) as archive:
        for number in range(papers):
            text = paper(number, random)
            for suffix, content in ((".xml", text), (".json", json.dumps({"paper": text}))):
                header = tarfile.TarInfo(f"10.1/{number}{suffix}")
                header.size = len(content)
                archive.addfile(header, io.BytesIO(content.encode()))


def main(sizes):
    print(f"{'papers':>7} {'s':>6} {'ms a paper':>11} {'MiB':>5} {'times the peer':>15}")
    for papers in sizes:
        with tempfile.TemporaryDirectory() as folder:
            write_archive(Path(folder, "papers.tgz"), papers)
            program = ("-m", "antoine_db", "--db", "bank.db")
            cost(folder, *program, "init")
            peer, _ = cost(folder, "-c", PEER)
            seconds, memory = cost(folder, *program, "import", "data", "papers.tgz", "--skip-bad-rows")
            print(f"{papers:7,} {seconds:6.1f} {1000 * seconds / papers:11.1f} {memory:5.0f} {seconds / peer:15.1f}")


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]] or [PAPERS // 4, PAPERS])
