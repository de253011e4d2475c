import io
import shlex
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.web.banks import BENZENE_POINTS, KPA_PER_MMHG, OURS, benzene_mmHg

SAME = {
    "query?substance=water&value=90C": "query water 90C",
    "query?substance=7732-18-5&value=0.5+atm&value=300K&phase=liquid": "query water 0.5atm 300K --phase liquid",
    "query?substance=toluene&value=150C&extrapolate=1&as_of=3": "query toluene 150C --extrapolate --as-of 3",
    "query?substance=K-14&from=50C&to=150C&step=25&partial=1": "query K-14 --from 50C --to 150C --step 25 --partial",
    "list": "list",
    "list?q=ene&own=1&source=manual": "list ene --own --source manual",
    "show?substance=toluene": "show toluene",
    "history?substance=toluene&last=1": "history toluene --last 1",
    "convert?A=6.9&B=1211&C=220&from=log10,mmHg,degC&to=ln,kPa,K": (
        "convert 6.9 1211 220 --from log10,mmHg,degC --to ln,kPa,K"
    ),
    "convert?substance=benzene": "convert benzene",
    "convert?set=1&to=ln,bar,K": "convert --set 1 --to ln,bar,K",
    "fit?substance=water&from=20C&to=80C&convention=ln,kPa,K": (
        "fit water --curve --from 20C --to 80C --convention ln,kPa,K"
    ),
    "audit?substance=toluene": "audit toluene",
    "audit?own=1&import=3": "audit --own --import 3",
    "audit": "audit",
}
REFUSED = {
    "query?substance=water": (400, "invalid_argument"),
    "query?value=90C": (400, "invalid_argument"),
    "query?substance=water&value=90": (400, "invalid_argument"),
    "query?substance=water&value=90furlongs": (400, "unknown_unit"),
    "query?substance=water&value=90C&as-of=1": (400, "invalid_argument"),
    "query?substance=water&substance=benzene&value=90C": (400, "invalid_argument"),
    "query?substance=water&value=90C&extrapolate=perhaps": (400, "invalid_argument"),
    "query?substance=wa%00ter&value=90C": (400, "invalid_argument"),
    "query?substance=water&from=20C": (400, "invalid_argument"),
    "query?substance=watter%ff&value=90C": (404, "unknown_substance"),
    "query?substance=water&value=90C&as_of=999999999999": (404, "not_found"),
    "query?substance=water&value=900C": (422, "out_of_range"),
    "query?substance=water&from=20C&to=80C&step=1e-9": (413, "too_large"),
    f"show?substance={'a' * 501}": (413, "too_large"),
    "convert?set=99999999999999999999": (400, "invalid_argument"),
    "convert?set=999": (404, "not_found"),
    "convert?A=nan&B=1&C=1&from=ln,Pa,K": (400, "invalid_argument"),
    "convert?substance=water&store=1": (400, "invalid_argument"),
    "audit?apply=1": (400, "invalid_argument"),
    "audit?report=a.html": (400, "invalid_argument"),
    "fit?substance=water&draft=1": (400, "invalid_argument"),
    "nothing": (404, "not_found"),
}


def test_every_read_is_the_very_text_of_its_command(client, run):
    for address, command in SAME.items():
        response = client.get(f"/api/{address}")
        assert (response.status_code, response.mimetype) == (200, "application/json"), response.text
        assert response.text == run(*shlex.split(command), "--json").stdout, address


def test_a_table_gives_the_very_text_of_its_command(client, run, write):
    write("your table", OURS)
    sent = {"file": (io.BytesIO(OURS.encode()), "../../ours.csv"), "convention": "log10,mmHg,degC"}
    expected = run("audit", "--file", "your table", "--convention", "log10,mmHg,degC", "--json").stdout
    assert client.post("/api/audit", data=sent).text == expected

    write("your table", BENZENE_POINTS)
    expected = run("fit", "--file", "your table", "--t-unit", "C", "--p-unit", "mmHg", "--hold-c", -52, "--json").stdout
    assert client.post("/api/fit?t_unit=C&p_unit=mmHg&hold_c=-52", data={"text": BENZENE_POINTS}).text == expected

    unstated = client.post("/api/fit", data={"text": BENZENE_POINTS})
    assert (unstated.status_code, unstated.json["error"]["code"]) == (422, "needs_option")


def test_refusals_are_json_with_a_code(client):
    for address, expected in REFUSED.items():
        response = client.get(f"/api/{address}")
        assert (response.status_code, response.json["error"]["code"]) == expected, address
        assert set(response.json["error"]) == {"code", "message", "hint"}
    wrong_method = client.delete("/api/query")
    assert (wrong_method.status_code, wrong_method.json["error"]["code"]) == (405, "refused")


def test_a_bare_number_is_given_only_without_a_warning(client):
    benzene = client.get("/api/number?substance=benzene&value=50C&unit=kPa")
    assert float(benzene.text) == pytest.approx(benzene_mmHg(50) * KPA_PER_MMHG, rel=1e-11)
    assert float(client.get("/api/number?substance=benzene&value=1atm&unit=C").text) == pytest.approx(80.1, abs=0.01)
    assert client.get("/api/number?substance=benzene&value=50C&unit=K").status_code == 400

    mistyped = "/api/number?substance=toluene&value=50C&unit=mmHg"
    assert "warning" in client.get(mistyped).json["error"]["message"]
    as_typed = 10 ** (6.95087 - 1432.31 / 269.187)
    assert float(client.get(f"{mistyped}&despite_warnings=1").text) == pytest.approx(as_typed)


def test_a_colleagues_change_is_seen_at_once(client, ours):
    def verdicts(address):
        return [found["verdict"] for found in client.get(address).json["sets"] if found["substance"] == "toluene"]

    query = "/api/query?substance=toluene&value=100mmHg"
    assert client.get(query).json[0]["T_K"] > 340
    assert verdicts("/api/audit?substance=toluene") == verdicts("/api/audit") == ["wrong"]
    ours.set_correct(ours.show("toluene").sets[0].id, B=1342.31, why="Two digits swapped")
    assert client.get(query).json[0]["T_K"] == pytest.approx(51.9 + 273.15, abs=0.1)
    assert verdicts("/api/audit?substance=toluene") == verdicts("/api/audit") == ["wrong", "ok"]


def test_threads_get_their_own_answers_in_their_own_units(client):
    def ask(celsius):
        own_client, unit = client.application.test_client(), ("K", "degC")[celsius % 2]
        page = own_client.get(f"/substance?name=benzene&value=200C&t_unit={unit}").text
        [answer] = own_client.get(f"/api/query?substance=benzene&value={celsius}C").json
        return answer["P_Pa"], "covers 200 °C" in page

    with ThreadPoolExecutor(8) as threads:
        pressures, in_celsius = zip(*threads.map(ask, range(20, 52)), strict=True)
    assert pressures == pytest.approx([1000 * KPA_PER_MMHG * benzene_mmHg(celsius) for celsius in range(20, 52)])
    assert in_celsius == (False, True) * 16
