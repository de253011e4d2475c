from __future__ import annotations

from collections.abc import Iterable

import pytest

from antoine_db import AntoineDBError
from antoine_db.core.inputs.wrong_types import names_wrong_types


@names_wrong_types
def mean(*names: str, values: Iterable[float] = (), digits: int | None = None):
    return ", ".join(names), round(sum(values) / len(values), digits)


@pytest.mark.parametrize(
    ("names", "options", "message"),
    [
        (["a", 5], {"values": [1]}, "names must be text, not 5."),
        ([], {"values": [1, "2"]}, "values must be a list in which each item is a number, not [1, '2']."),
        ([], {"values": 3}, "values must be a list in which each item is a number, not 3."),
        ([], {"values": [1], "digits": 1.5}, "digits must be a whole number or None, not 1.5."),
    ],
)
def test_the_argument_is_named(names, options, message):
    with pytest.raises(AntoineDBError) as refusal:
        mean(*names, **options)
    assert (refusal.value.message, refusal.value.code) == (message, "invalid_argument")


def test_another_type_that_works_is_left_alone():
    assert mean(values=b"\x01\x03") == ("", 2)


def test_a_failure_with_the_right_types_is_not_hidden():
    with pytest.raises(ZeroDivisionError):
        mean(values=[])


def test_an_unknown_argument_keeps_pythons_error():
    with pytest.raises(TypeError, match="colour"):
        mean(colour="red")
