import io
import os
import socket
import threading
import time
from functools import partial
from urllib.parse import urlsplit

import pytest

from antoine_db import AntoineDBError
from antoine_db.web import bank_audit, limits
from antoine_db.web.workers import Worker, Workers, WorkFailed
from tests.web.banks import TOLUENE_POINTS

on_a_file = pytest.mark.parametrize("new_location", ["sqlite"], indirect=True)
PATIENCE = 120


@pytest.fixture
def worker():
    started = Worker()
    yield started
    started.stop()


def test_a_worker_stays_until_a_job_overruns_or_kills_it(worker):
    first = worker.run(os.getpid, PATIENCE)
    with pytest.raises(WorkFailed, match="ZeroDivisionError"):
        worker.run(partial(divmod, 1, 0), PATIENCE)
    assert worker.run(os.getpid, PATIENCE) == first != os.getpid()

    with pytest.raises(AntoineDBError, match="stopped at its limit"):
        worker.run(partial(time.sleep, 3600), 0.1)
    with pytest.raises(ProcessLookupError):
        os.kill(first, 0)
    with pytest.raises(AntoineDBError, match="want of memory"):
        worker.run(partial(os._exit, 1), PATIENCE)
    assert worker.run(os.getpid, PATIENCE) != first


def test_a_job_is_refused_while_all_workers_are_busy(monkeypatch):
    is_running, may_end = threading.Event(), threading.Event()
    monkeypatch.setattr(Worker, "run", lambda self, job, seconds: job())
    workers = Workers(1)
    thread = threading.Thread(target=workers.run, args=[lambda: (is_running.set(), may_end.wait())])
    thread.start()
    is_running.wait()
    with pytest.raises(AntoineDBError) as refusal:
        workers.run(int)
    may_end.set()
    thread.join()
    assert (refusal.value.code, workers.run(int)) == ("server_busy", 0)


@on_a_file
def test_an_upload_is_refused_past_its_size_and_its_time(client, monkeypatch):
    for size in (limits.MOST_UPLOAD_BYTES + 1, limits.MOST_FORM_BYTES + 1):
        for data in ({"file": (io.BytesIO(b"1" * size), "a.csv")}, {"text": "1" * size}):
            response = client.post("/check", data=data)
            assert response.status_code == 413
            assert "at most 2 MB" in response.text
    with monkeypatch.context() as patch:
        patch.setattr(limits, "SECONDS_OF_WORK", 0)
        response = client.post("/api/fit", data={"text": TOLUENE_POINTS})
    assert (response.status_code, response.json["error"]["code"]) == (413, "too_large")
    assert client.post("/api/fit", data={"text": TOLUENE_POINTS}).status_code == 200


@on_a_file
def test_a_request_that_trickles_in_is_dropped(site, monkeypatch):
    def trickle(connection):
        for _ in range(1000):
            connection.sendall(b"1")
            time.sleep(0.01)

    # The server was made with the usual limit on silence, so only the limit on the whole request can end this one.
    monkeypatch.setattr(limits, "SECONDS_TO_SEND", 0.1)
    with socket.create_connection(("127.0.0.1", urlsplit(site).port)) as connection:
        connection.sendall(b"POST /fit HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100000\r\n\r\n")
        with pytest.raises(ConnectionError):
            trickle(connection)


@on_a_file
def test_queries_go_on_during_an_audit_and_an_old_worklist_says_so(client, ours, monkeypatch):
    may_end, audits = threading.Event(), []

    def held_back(self, job, seconds):
        audits.append(job)
        may_end.wait()
        return job()

    def while_auditing(address):
        may_end.clear()
        with monkeypatch.context() as patch:
            patch.setattr(bank_audit, "_SECONDS_AWAITED", 0)
            page = client.get(address)
            assert client.get("/api/query?substance=water&value=90C").status_code == 200
            for refused in (client.get("/api/audit"), client.get("/worklist/download?type=csv")):
                assert (refused.status_code, refused.headers["Retry-After"]) == (429, "5")
        may_end.set()
        return page

    monkeypatch.setattr(Worker, "run", held_back)
    assert "Refresh" in while_auditing("/worklist").headers
    assert "toluene" in client.get("/worklist?own=1").text
    client.get("/worklist?verdict=ok")
    assert len(audits) == 1

    ours.set_reject(ours.show("toluene").sets[0].id, why="Mistyped")
    assert "The bank has changed since this list was made" in while_auditing("/worklist?own=1").text
    assert "Nothing passes" in client.get("/worklist?own=1").text
    assert len(audits) == 2
