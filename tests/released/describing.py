"""Turns signatures, values, tables and commands into facts.

A value is named by its path from the call that gave it, so that internal classes and modules may be renamed.
"""

import dataclasses
import inspect
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

import click
import numpy as np
import pandas as pd

import antoine_db
from tests.released.facts import NONE, REQUIRES

# bool comes before int, which is its base class.
PLAIN_KINDS = (bool, int, float, str, bytes, tuple, list, set, frozenset, np.ndarray, pd.DataFrame, datetime, Path)
PUBLIC_CLASSES = (antoine_db.Antoine, antoine_db.Curve, antoine_db.Databank)

#: Programs compare the text under these names with fixed words, so the words are held too.
CODE_FIELDS = {"action", "code", "flags", "kind", "model", "origin", "phase", "severity", "solved_for", "status"}
CODE_FIELDS |= {"criterion", "start", "verdict"}


def public_names(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def kind_of(value):
    if value is None:
        return NONE
    if isinstance(value, np.generic):
        return kind_of(value.item())
    if isinstance(value, Mapping):
        return "dict"
    for kind in PLAIN_KINDS + PUBLIC_CLASSES:
        if isinstance(value, kind):
            return kind.__name__
    return "object"


def required_parameters(function):
    return [
        parameter.name
        for parameter in inspect.signature(function).parameters.values()
        if parameter.default is parameter.empty
        and parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    ]


def describe_signature(facts, path, function):
    """The facts go under `path()`, which keeps them apart from the facts about the result."""
    subject = f"{path}()"
    facts.add(subject, "callable")
    for name in required_parameters(function):
        if name != "self":
            facts.add(subject, REQUIRES + name)
    parameters = [
        parameter for parameter in inspect.signature(function).parameters.values() if parameter.name != "self"
    ]
    for position, parameter in enumerate(parameters, 1):
        if parameter.kind is parameter.VAR_POSITIONAL:
            facts.add(subject, f"takes any number of values from position {position}")
        if parameter.kind is parameter.VAR_KEYWORD:
            facts.add(subject, "takes further keywords")
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            facts.add(subject, f"takes {parameter.name} at position {position}")
        if parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            facts.add(subject, f"takes {parameter.name} by keyword")
        if parameter.default is not parameter.empty:
            default = "a function" if callable(parameter.default) else repr(parameter.default)
            facts.add(subject, f"{parameter.name} defaults to {default}")


def describe_class(facts, name, cls):
    facts.add(name, "class")
    for base in cls.__mro__[1:-1]:
        if base.__module__ == "builtins" or base.__name__ in antoine_db.__all__:
            facts.add(name, f"subclass of {base.__name__}")
    if inspect.isfunction(cls.__init__):
        describe_signature(facts, name, cls)
    for member in public_names(cls):
        if hasattr(BaseException, member):
            continue
        if callable(getattr(cls, member)):
            describe_signature(facts, f"{name}.{member}", getattr(cls, member))
        else:
            facts.add(f"{name}.{member}", "attribute")


def describe_value(facts, path, value, parents=()):
    """The kind of a value, and of all that it holds. `parents` are the types of the objects that hold it."""
    kind = kind_of(value)
    facts.add(path, kind)
    if kind == "str":
        describe_text(facts, path, value)
    elif kind == "dict":
        for key, item in value.items():
            describe_value(facts, f"{path}[{str(key)!r}]", item, parents)
    elif kind in ("tuple", "list", "set", "frozenset"):
        for item in value:
            describe_value(facts, f"{path}[]", item, parents)
        for position, field in enumerate(getattr(value, "_fields", ()), 1):
            facts.add(path, f"item {position} is {field}")
            describe_value(facts, f"{path}.{field}", getattr(value, field), parents)
    elif kind == "object" and parents.count(type(value)) < 2:
        # The limit ends the walk through a property that gives an object of its own type.
        describe_members(facts, path, value, (*parents, type(value)))


def describe_text(facts, path, text):
    field = path.removesuffix("[]").removesuffix("']").replace("['", ".").rsplit(".", 1)[-1]
    if field in CODE_FIELDS:
        facts.add(path, f"can be {str(text)!r}")
    if hasattr(text, "message"):
        facts.add(f"{path}.message", kind_of(text.message))


def describe_members(facts, path, value, parents=()):
    if dataclasses.is_dataclass(value):
        facts.add(path, "dataclass")
    for name in public_names(value):
        member = getattr(value, name)
        if not inspect.isroutine(member):
            describe_value(facts, f"{path}.{name}", member, parents)
            continue
        describe_signature(facts, f"{path}.{name}", member)
        if not required_parameters(member):
            describe_value(facts, f"{path}.{name}", member(), parents)


def describe_columns(facts, table, columns):
    for position, column in enumerate(columns, 1):
        facts.add(f"table {table}", f"column {position:02} is {column}")


def describe_command(facts, path, command, parent=None):
    """A command with its options, its arguments and its subcommands."""
    context = click.Context(command, parent=parent, **command.context_settings)
    facts.add(path, "command")
    parameters = command.get_params(context)
    for option in parameters:
        if isinstance(option, click.Option):
            describe_option(facts, path, option)
    arguments = [parameter for parameter in parameters if isinstance(parameter, click.Argument)]
    for position, argument in enumerate(arguments, 1):
        count = "any number of values" if argument.nargs == -1 else f"{argument.nargs} value(s)"
        facts.add(path, f"argument {position} takes {count}")
        if argument.required:
            facts.add(path, f"{REQUIRES}argument {position}")
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            describe_command(facts, f"{path} {name}", command.get_command(context, name), context)


def describe_option(facts, command_path, option):
    if option.required:
        facts.add(command_path, REQUIRES + max(option.opts, key=len))
    variables = [option.envvar] if isinstance(option.envvar, str) else option.envvar or []
    for spelling in option.opts + option.secondary_opts:
        subject = f"{command_path} {spelling}"
        facts.add(subject, "flag" if option.is_flag else f"takes {option.nargs} value(s)")
        if option.multiple:
            facts.add(subject, "repeatable")
        for choice in getattr(option.type, "choices", ()):
            facts.add(subject, f"can be {str(choice)!r}")
        for variable in variables:
            facts.add(subject, f"read from ${variable}")
