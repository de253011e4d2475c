"""Small ThermoML documents, built from parts."""

VAPOR_PRESSURE = "Vapor or sublimation pressure, kPa"
TEMPERATURE = "<eTemperature>Temperature, K</eTemperature>"
PRESSURE = "<ePressure>Pressure, kPa</ePressure>"


def tag(name, *content, **children):
    inner = "".join(map(str, content)) + "".join(tag(child, value) for child, value in children.items())
    return f"<{name}>{inner}</{name}>"


def compound(number=1, name="water", extra=""):
    return tag("Compound", tag("RegNum", nOrgNum=number), extra, sCommonName=name, sFormulaMolec="H2O")


def component(number=1):
    return tag("Component", tag("RegNum", nOrgNum=number))


def prop(name=VAPOR_PRESSURE, phase="Liquid", extra="", method="", number=1, shown="Direct value, X", lattice=""):
    group = tag("PropertyGroup", tag("VaporPBoilingTAzeotropTandP", method, ePropName=name))
    phase_id = tag("PropPhaseID", lattice, ePropPhase=phase)
    return tag("Property", tag("Property-MethodID", group), phase_id, extra, nPropNumber=number, ePresentation=shown)


def variable(kind=TEMPERATURE, extra=""):
    return tag("Variable", tag("VariableID", VariableType=kind), extra, nVarNumber=1)


def constraint(kind, value, extra=""):
    return tag("Constraint", tag("ConstraintID", ConstraintType=kind), extra, nConstraintValue=value)


def row(at=300, value=3.5, extra="", number=1, at_extra=""):
    condition = tag("VariableValue", at_extra, nVarNumber=1, nVarValue=at) if at is not None else ""
    stated = tag("nPropValue", value) if value is not None else ""
    return tag("NumValues", condition, tag("PropertyValue", stated, extra, nPropNumber=number))


def block(*parts):
    return tag("PureOrMixtureData", component(), *parts)


def report(*parts):
    citation = tag("Citation", sAuthor="Müller, A.[Anna]", sTitle="Steam", yrPubYr=2009, sDOI="10.1/x")
    return f'<DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">{citation}{"".join(parts)}</DataReport>'


WATER = report(compound(), block(prop(), variable(), row(300, 3.5), row(350, "4.17E1")))


def points(dataset):
    return list(zip(dataset.T_K, dataset.P_Pa, strict=True))
