import threading
from contextlib import closing

import pytest

from antoine_db import Server
from antoine_db.web import bank_audit
from antoine_db.web.app import create_app
from antoine_db.web.guard import Admission
from antoine_db.web.served import Served
from tests.web.banks import OURS, TOLUENE_POINTS


@pytest.fixture(autouse=True)
def _wait_for_audits(monkeypatch):
    """However slow the machine, a request gets the audit that it started."""
    monkeypatch.setattr(bank_audit, "_SECONDS_AWAITED", 300)


@pytest.fixture
def ours(starter, write):
    """The starter, with the group's three sets and its points for toluene."""
    starter.import_constants(write("ours.csv", OURS), convention="log10,mmHg,degC", why="The old spreadsheet")
    starter.import_data(write("toluene.csv", TOLUENE_POINTS), substance="toluene", source="Stull")
    return starter


@pytest.fixture
def served(ours, location):
    with closing(Served(location)) as opened:
        yield opened


@pytest.fixture
def client(served):
    return create_app(served, Admission()).test_client()


@pytest.fixture
def site(ours, location):
    """The address of a real server on loopback, with no slash at its end."""
    with Server(location, port=0) as server:
        thread = threading.Thread(target=server.run)
        thread.start()
        yield server.address.removesuffix("/")
        server.stop()
        thread.join()


@pytest.fixture
def visit(browser, site):
    """Opens a page. The test then fails if one asks anything of another host, or reports an error."""
    contexts, problems = [], []

    def note_request(request):
        if not request.url.startswith(f"{site}/"):
            problems.append(request.url)

    def note_message(message):
        # A page of refusal has its status, which the browser logs.
        if "status of 4" not in message.text or message.location["url"].startswith(f"{site}/static"):
            problems.append(message.text)

    def open_page(address, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.set_default_timeout(120_000)
        page.on("request", note_request)
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", note_message)
        page.goto(site + address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []
