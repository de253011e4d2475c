from antoine_db.readers.records import SubstanceRef
from tests.readers.thermoml.samples import WATER, compound, prop, report, row, tag, variable


def test_a_compound_is_found_by_index_and_brings_its_identifiers(read):
    water = tag("Compound", tag("RegNum", nCASRNum=7732185), nCompIndex=2, sStandardInChI="InChI=1S/H2O/h1H2")
    data = tag("PureOrMixtureData", tag("Component", nCompIndex=2), prop(), variable(), row())
    (dataset,) = read(report(compound(2, "methanol"), water, data)).datasets
    assert dataset.substance == SubstanceRef(cas="7732-18-5", inchi="InChI=1S/H2O/h1H2")


def test_a_compound_known_only_by_the_papers_number_is_tied_to_that_paper(read):
    assert read(WATER.replace(">water<", ">2a<")).datasets[0].substance.name == "compound 2a of 10.1/x"
