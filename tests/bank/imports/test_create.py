from antoine_db import Databank, init_bank


def test_init_on_a_bank_keeps_it(starter, location):
    starter.fit("pyridine")
    with Databank.init(location, starter=True) as again:
        assert [change.action for change in again.history()] == ["init", "import starter", "fit"]


def test_the_starter_marks_the_water_table_as_calculated_and_cites_everything(starter):
    datasets, sets = [], []
    for listed in starter.list():
        entry = starter.show(listed.name)
        datasets += entry.datasets
        sets += entry.sets
    assert [dataset.substance for dataset in datasets if dataset.calculated] == ["water"]
    assert [cited.source for cited in datasets + sets if cited.source.endswith(".csv")] == []


def test_init_bank_reports_what_it_made_and_added(location):
    empty, filled, again = init_bank(location), init_bank(location, starter=True), init_bank(location, starter=True)
    assert (empty.created, empty.added.summary) == (True, "nothing")
    assert (filled.created, filled.added.change) == (False, 2)
    assert (again.created, again.added.summary) == (False, "nothing")
    assert again.added.repeats == filled.added.datasets + filled.added.sets > 0
