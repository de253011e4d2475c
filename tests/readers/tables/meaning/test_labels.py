"""Whose each row is: several substances, phases and sources in one table."""

import pytest

from antoine_db.core.errors import AntoineDBError

TWO = {
    "long": "compound,T/K,p/kPa\nwater,300,3.5\nethanol,301,9.3\nwater,310,6.2\n",
    "name once": "compound,T/K,p/kPa\nwater,300,3.5\n,310,6.2\nethanol,301,9.3\n",
    "ditto": 'compound,T/K,p/kPa\nwater,300,3.5\n",310,6.2\nethanol,301,9.3\n',
    "unheaded names": "what,T/K,p/kPa\nwater,300,3.5\nwater,310,6.2\nethanol,301,9.3\n",
    "side by side": "T (K)\tP <sup>sat</sup> (ethanol) (kPa)\tT (K)\tP <sup>sat</sup> (water) (kPa)\n"
    "301\t9.3\t300\t3.5\n\t\t310\t6.2\n",
    "side by side, aligned": "   ethanol        water\nT/K   p/kPa    T/K   p/kPa\n301   9.3      300   3.5\n"
    "               310   6.2\n",
    "names over pairs": "water,,,ethanol,\nT/K,p/kPa,,T/K,p/kPa\n300,3.5,,301,9.3\n310,6.2,,,\n",
    "shared temperatures": "T/K,P_water/kPa,P_ethanol/kPa\n300,3.5,\n301,,9.3\n310,6.2,\n",
    "names as headers": "T/K,water (kPa),ethanol (kPa)\n300,3.5,\n301,,9.3\n310,6.2,\n",
    "names under a merged header": "T/K,Vapor pressure (kPa),\n,water,ethanol\n300,3.5,\n301,,9.3\n310,6.2,\n",
    "shared temperatures, tabs cut short": "T/K\twater (kPa)\tethanol (kPa)\n300\t3.5\n301\t\t9.3\n310\t6.2\n",
    "a row for each": "Vapor pressure in kPa\nCompound,300 K,301 K,310 K\nwater,3.5,,6.2\nethanol,-,9.3,\n",
    "several spellings": "compound,T/K,p/kPa\nwater,300,3.5\nethanol,301,9.3\nWATER,310,6.2\n",
    "stacked": "Vapor pressure of water\nT/K,p/kPa\n300,3.5\n310,6.2\n\nSubstance: ethanol\nT/K,p/kPa\n301,9.3\n",
    "headings": "T/K p/kPa\nwater\n300 3.5\n310 6.2\nethanol\n301 9.3\n",
    "commented headings": "# water\n# T/K p/kPa\n300 3.5\n310 6.2\n\n# ethanol\n301 9.3\n",
}


@pytest.mark.parametrize("name", TWO)
def test_several_substances(data, name):
    reading = data(TWO[name])
    found = {dataset.substance.name: (list(dataset.T_K), list(dataset.P_Pa)) for dataset in reading.datasets}
    assert found == {"water": ([300, 310], [3500, 6200]), "ethanol": ([301], [9300])}
    assert reading.skipped_rows == 0
    (chosen,) = data(TWO[name], substance="64-17-5").datasets
    assert list(chosen.T_K) == [301]
    with pytest.raises(AntoineDBError, match="no row is of 'benzene'"):
        data(TWO[name], substance="benzene")


def test_phases_and_sources_make_separate_datasets(data):
    text = "T/K,p/Pa,Phase,Ref\n250,76,ice,a\n280,992,liq.,a\n290,1920,,\n"
    found = [(dataset.phase, dataset.source) for dataset in data(text, substance="water", source="b").datasets]
    assert found == [("solid", "a"), ("liquid", "a"), ("liquid", "b")]
    found = [dataset.phase for dataset in data("T/K,p ice (Pa),p liquid (Pa)\n250,76,95\n260,196,223\n").datasets]
    assert found == ["solid", "liquid"]


@pytest.mark.parametrize("written", ["**water**", "[water](https://example.org/water)", "<b>water</b>&nbsp;"])
def test_markup_is_no_part_of_a_compounds_name(data, written):
    (dataset,) = data(f"| substance | T/K | p/Pa |\n|---|---|---|\n| {written} | 300 | 3537 |\n").datasets
    assert dataset.substance.name == "water"
