import io
import tempfile
from pathlib import Path

import pytest

from antoine_db import AntoineDBError, Databank, Server
from antoine_db.web.app import create_app
from antoine_db.web.guard import Admission
from tests.web.banks import BENZENE_POINTS, OURS

PAGES = (
    "/",
    "/?q=water",
    "/substance?name=water&value=50C&from=20C&to=80C&fit_from=20C&fit_to=80C&format=xlsx&convention=ln,kPa,K",
    "/substance/table?name=water&from=20C&to=80C&type=csv",
    "/substance/export?name=water&format=thermo",
    "/substance/picture?name=water",
    "/substance/report?name=water",
    "/check",
    "/fit",
    "/convert",
    "/worklist",
    "/worklist/download?type=xlsx",
    "/api/query?substance=water&value=90C",
    "/static/page.css",
)
on_a_file = pytest.mark.parametrize("new_location", ["sqlite"], indirect=True)


def admission(host="127.0.0.1", *, names=(), password=None, public=False):
    return Admission.checked(host, is_loopback=host == "127.0.0.1", names=names, password=password, public=public)


def test_nothing_is_written_and_every_response_has_the_policy(client, ours, tmp_path, monkeypatch):
    def backup():
        content = io.BytesIO()
        ours.backup(content)
        # The first line tells when it was made.
        return content.getvalue().splitlines()[1:-1]

    scratch = tmp_path / "scratch"
    scratch.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    before = backup()
    responses = [client.get(address) for address in PAGES]
    responses.append(client.post("/check", data={"text": OURS, "convention": "log10,mmHg,degC"}))
    responses.append(client.post("/fit", data={"text": BENZENE_POINTS, "t_unit": "C", "p_unit": "mmHg"}))
    assert [response.status_code for response in responses] == [200] * len(responses)
    for response in [*responses, client.get("/nothing"), client.get("/", headers={"Host": "other.example"})]:
        assert response.headers["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self';")
        assert response.headers["X-Content-Type-Options"] == "nosniff"
        assert str(tmp_path).encode() not in response.data
    assert backup() == before
    assert list(scratch.iterdir()) == []


@on_a_file
def test_a_file_is_opened_read_only(served):
    with pytest.raises(AntoineDBError) as refusal:
        served.bank.set_reject(1, why="A test")
    assert refusal.value.code == "no_permission"


@on_a_file
def test_only_loopback_names_and_those_allowed_are_answered(served):
    def status(admitted, host):
        return create_app(served, admitted).test_client().get("/api/list", headers={"Host": host}).status_code

    for host in ("localhost:8000", "LOCALHOST", "127.0.0.1:8000", "[::1]:8000"):
        assert status(admission(), host) == 200
    for host in ("other.example", "localhost.other.example", "127.0.0.1.other.example", "a@localhost", "192.0.2.1", ""):
        assert status(admission(), host) == 400
    behind_proxy = admission(names=["Vapor.example"], public=True)
    assert (status(behind_proxy, "vapor.example:443"), status(behind_proxy, "other.example")) == (200, 400)
    assert status(admission("0.0.0.0", public=True), "lab-pc:8000") == 200


@pytest.mark.parametrize("password", [None, ""])
@pytest.mark.parametrize("exposure", [{"host": "0.0.0.0"}, {"host": "192.0.2.1"}, {"names": ["vapor.example"]}])
def test_other_machines_need_a_password_or_public_data(exposure, password):
    with pytest.raises(AntoineDBError, match="ANTOINE_DB_SERVE_PASSWORD"):
        admission(**exposure, password=password)
    assert admission(**exposure, password="secret").password == "secret"
    assert admission(**exposure, password=password, public=True).password is None


@on_a_file
def test_the_password_guards_every_address(served):
    client = create_app(served, admission(password="sésame: 1")).test_client()
    for address in (*PAGES, "/nothing"):
        for auth in (None, ("anyone", ""), ("sésame: 1", "wrong")):
            response = client.get(address, auth=auth)
            assert (response.status_code, response.www_authenticate.type) == (401, "basic")
            assert "sésame" not in response.text
    assert client.get("/api/list", headers={"Authorization": "Bearer x"}).json["error"]["code"] == "no_permission"
    assert client.get("/api/list", auth=("anyone", "sésame: 1")).status_code == 200


@on_a_file
def test_another_sites_form_is_refused(client):
    assert client.post("/fit", data={"text": "1"}, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403


@on_a_file
def test_no_request_names_a_file(client, write, tmp_path):
    secret = write("secret.csv", OURS.replace("K-14", "hush"))
    for address in ("/static/../app.py", "/static/..%2fapp.py", "/static/report.css", f"/static/{secret}"):
        assert client.get(address, follow_redirects=True).status_code == 404
    options = {"convention": "log10,mmHg,degC"}
    for data in ({"text": str(secret)}, {"file": str(secret)}, {"file": (io.BytesIO(b"x"), str(secret))}):
        response = client.post("/api/audit", data=data | options)
        assert response.status_code in (400, 422)
        assert "hush" not in response.text
    client.get(f"/substance/export?name=water&format=csv&output={tmp_path / 'made.csv'}")
    assert not (tmp_path / "made.csv").exists()


@on_a_file
def test_a_lost_bank_and_a_fault_show_no_path_and_no_traceback(client, location, monkeypatch, caplog):
    def fail(*_):
        raise RuntimeError(location)

    monkeypatch.setattr(Databank, "history", fail)
    failed = [client.get(address) for address in ("/substance?name=water", "/api/history")]
    Path(location).write_bytes(b"not a bank" * 1000)
    lost = [client.get(address) for address in ("/", "/substance?name=water", "/worklist", "/api/list")]
    lost.append(client.post("/check", data={"text": OURS, "convention": "log10,mmHg,degC"}))
    assert [response.status_code for response in failed + lost] == [500] * 2 + [503] * 5
    for response in failed + lost:
        assert Path(location).name not in response.text
        assert "Traceback" not in response.text
    assert location in caplog.text


@pytest.mark.parametrize("argument", ["db", "host", "port", "names", "password"])
def test_a_wrong_type_is_named(tmp_path, argument):
    Databank.init(tmp_path / "a.db").close()
    with pytest.raises(AntoineDBError):
        Server(**{"db": tmp_path / "a.db", "port": 0, argument: object()})
