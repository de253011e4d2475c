import pytest


@pytest.fixture
def without_foreign_guard(monkeypatch):
    """Constants that look like a real liquid's need higher odds. A test of the other limits on odds turns that off."""
    monkeypatch.setattr("antoine_db.audit.repair.choice.least_odds_against_foreign", lambda *_, **__: 0.0)
