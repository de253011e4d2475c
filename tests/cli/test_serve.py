import base64
import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

on_a_file = pytest.mark.parametrize("new_location", ["sqlite"], indirect=True)


def test_it_serves_on_loopback_with_the_password_until_ctrl_c(starter, location):
    def get(**headers):
        with closing(HTTPConnection(address.hostname, address.port)) as connection:
            connection.request("GET", "/api/query?substance=water&value=90C", headers=headers)
            response = connection.getresponse()
            return response.status, json.load(response)

    command = [sys.executable, "-m", "antoine_db", "--db", location, "serve", "--port", "0"]
    environment = os.environ | {"ANTOINE_DB_SERVE_PASSWORD": "secret"}
    with subprocess.Popen(
        command,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A shell starts a background job with Ctrl-C ignored, and the server would inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            address = urlsplit(server.stdout.readline().split()[2])
            assert (address.hostname, get()[0]) == ("127.0.0.1", 401)
            _, [answer] = get(Authorization=f"Basic {base64.b64encode(b'anyone:secret').decode()}")
            assert answer["P_Pa"] == pytest.approx(70182, rel=0.01)
            server.send_signal(signal.SIGINT)
            assert (server.wait(60), server.stderr.read()) == (0, "")
        finally:
            server.kill()


@on_a_file
def test_it_refuses_to_start_unsafely_or_in_vain(run, monkeypatch):
    monkeypatch.delenv("ANTOINE_DB_SERVE_PASSWORD", raising=False)
    assert "antoine-db init" in run("serve", "--port", 0, status=1).stderr
    assert "no password is set" in run("serve", "--host", "0.0.0.0", status=1).stderr
    assert "no password is set" in run("serve", "--allow-host", "vapor.example", status=1).stderr
    assert "not a host name" in run("serve", "--allow-host", "https://vapor.example/", status=1).stderr
    run("init")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Give another --port" in run("serve", "--port", taken.getsockname()[1], status=1).stderr
