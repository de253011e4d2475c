import re


def test_a_fit_that_supersedes_a_colleagues_says_whose(bank, add, run, monkeypatch):
    add()
    monkeypatch.setenv("ANTOINE_DB_USER", "alice")
    bank.fit("K-12")
    assert "alice" not in run("fit", "K-12").output

    # Converting a set does not make the fit one's own.
    monkeypatch.setenv("ANTOINE_DB_USER", "bob")
    run("convert", "K-12", "--to", "log10,bar,K", "--store")
    [fit] = bank.fit("K-12", dry_run=True).fits
    assert [finding.set_id for finding in fit.findings if finding.code == "supersedes_colleague"] == [3]
    assert "alice" not in run("fit", "K-12", "--draft").output
    assert re.search(r"\(set 3\) was made by alice on \S+ at \S+ UTC, in change 4\.", run("fit", "--all").stderr)
