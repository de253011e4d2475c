def test_history_says_who_what_and_why(starter, monkeypatch):
    monkeypatch.setenv("ANTOINE_DB_USER", "night shift")
    starter.dataset_exclude(2, points=[12], why="unsteady bath")
    starter.fit("piperidine")
    assert [change.id for change in starter.history("piperidine")] == [2, 4]
    last = starter.history("pyridine")[-1]
    assert (last.author, last.summary, last.why) == ("night shift", "excluded point 12 of dataset 2", "unsteady bath")
