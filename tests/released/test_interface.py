"""A program written against a release keeps working: additions to the interface pass, and losses fail."""

import re
from pathlib import Path

import click
import pytest

from tests.released.describing import describe_columns, describe_command, describe_signature, describe_value
from tests.released.facts import Facts, breaks
from tests.released.interface import describe_interface

RELEASES = sorted(Path(__file__).parent.glob("interface-*.txt"))


@pytest.fixture(scope="module")
def live():
    return describe_interface()


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request):
    return Facts.from_text(request.param.read_text(encoding="utf-8"))


def test_the_first_release_is_stored():
    assert "interface-0.1.0.txt" in [path.name for path in RELEASES]


def test_nothing_released_is_lost(released, live):
    losses = breaks(released, live)
    assert not losses, "\n".join(losses)


def test_the_json_of_every_command_is_described(released):
    with_json, described = set(), set()
    for subject in released.subjects():
        if match := re.fullmatch(r"antoine-db (.+) --json", subject):
            with_json.add(match[1])
        if match := re.fullmatch(r"json ([a-z ]+?)( \(.+\))? \$", subject):
            described.add(match[1])
    assert with_json
    assert with_json == described


def test_the_result_of_every_function_and_method_is_described(released):
    calls = [subject for subject in released.subjects() if re.fullmatch(r"(\w+\.)?[a-z_]+\(\)", subject)]
    assert "Databank.query()" in calls
    assert [call for call in calls if not released.about(call.removesuffix("()"))] == []


def breaks_between(describe, before, after):
    released, live = Facts(), Facts()
    describe(released, "thing", before)
    describe(live, "thing", after)
    return breaks(Facts.from_text(released.to_text()), live)


@pytest.mark.parametrize(
    ("after", "passes"),
    [
        pytest.param({"id": 2, "note": None, "new": 1.0}, True, id="new key"),
        pytest.param({"id": 2, "note": "text"}, True, id="a value for None"),
        pytest.param({"note": None}, False, id="lost key"),
        pytest.param({"id": 2}, False, id="lost key that held None"),
        pytest.param({"id": "2", "note": None}, False, id="another kind"),
        pytest.param({"id": None, "note": None}, False, id="None for a value"),
    ],
)
def test_changes_to_a_result(after, passes):
    assert (breaks_between(describe_value, [{"id": 1, "note": None}], [after]) == []) == passes


@pytest.mark.parametrize(
    ("after", "passes"),
    [
        pytest.param(["T", "P", "new"], True, id="new at the end"),
        pytest.param(["T", "new", "P"], False, id="new in the middle"),
        pytest.param(["P", "T"], False, id="reordered"),
        pytest.param(["T"], False, id="lost"),
    ],
)
def test_changes_to_columns(after, passes):
    assert (breaks_between(describe_columns, ["T", "P"], after) == []) == passes


@pytest.mark.parametrize(
    ("after", "passes"),
    [
        pytest.param(lambda T, unit="K", new=None: None, True, id="new with a default"),
        pytest.param(lambda T=300, unit="K": None, True, id="no longer required"),
        pytest.param(lambda T, unit="K", *, new: None, False, id="new and required"),
        pytest.param(lambda T, new=None, unit="K": None, False, id="moved"),
        pytest.param(lambda T, *, unit="K": None, False, id="keyword only"),
        pytest.param(lambda T, units="K": None, False, id="renamed"),
        pytest.param(lambda T, unit="degC": None, False, id="another default"),
    ],
)
def test_changes_to_a_signature(after, passes):
    assert (breaks_between(describe_signature, lambda T, unit="K": None, after) == []) == passes


def command_with(spellings=("--format", "-f"), choices=("csv", "json"), required=False):
    return click.Command("export", params=[click.Option(spellings, type=click.Choice(choices), required=required)])


@pytest.mark.parametrize(
    ("after", "passes"),
    [
        pytest.param(command_with(choices=["csv", "xlsx", "json"]), True, id="new choice"),
        pytest.param(command_with(choices=["csv"]), False, id="lost choice"),
        pytest.param(command_with(spellings=["--format"]), False, id="lost spelling"),
        pytest.param(command_with(required=True), False, id="now required"),
    ],
)
def test_changes_to_an_option(after, passes):
    assert (breaks_between(describe_command, command_with(), after) == []) == passes
