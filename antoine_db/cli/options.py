"""What the commands share: their classes, common options, and opening the bank."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

import click

from antoine_db.cli.display_units import show_in, typed_units
from antoine_db.cli.output import progress_bar
from antoine_db.core.display.units import preferred_units
from antoine_db.core.equations.model_names import MODELS
from antoine_db.core.equations.units import Kind, parse_quantity
from antoine_db.core.inputs.arguments import flat
from antoine_db.core.users_text import remember

if TYPE_CHECKING:
    from antoine_db import Databank

Function = TypeVar("Function", bound=Callable[..., Any])

_NEGATIVE_NUMBER = re.compile(r"-\.?\d")
# Bytes that the locale cannot decode. A substance's name that holds them would be stored mangled.
_UNDECODED = re.compile("[\udc80-\udcff]")
# The parameters that name files, where such bytes do no harm.
_PATHS = ("file", "files", "output", "report", "data")
# The metavars of the options that take temperatures or pressures.
_QUANTITIES = ("T", "P", "T,T...", "VALUE", "[VALUE]...")
_DB = "antoine_db.db"


def _remember_db(context: click.Context, _: click.Parameter, value: str | None) -> None:
    if value is not None:
        context.meta[_DB] = value


def db_parameter(*, hidden: bool) -> click.Option:
    return click.Option(
        ["--db"],
        metavar="PATH|URL",
        callback=_remember_db,
        expose_value=False,
        hidden=hidden,
        help="The bank: a file, or a postgresql:// URL. The default is $ANTOINE_DB, else antoine.db.",
    )


class Command(click.Command):
    """Takes negative numbers as typed, and --db after the command as well as before it. Chooses the text's units."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.params.append(db_parameter(hidden=True))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ordered = self._arguments_last(ctx, args)
        remaining = super().parse_args(ctx, list(ordered))
        for name, value in ctx.params.items():
            texts = [item for item in flat(value) if isinstance(item, str)]
            if name not in _PATHS and any(_UNDECODED.search(text) for text in texts):
                raise click.UsageError("An argument is not text in this locale. Set PYTHONUTF8=1 and try again.")
        if not ctx.resilient_parsing:
            self._choose_units(ctx, ordered)
        return remaining

    def _choose_units(self, ctx: click.Context, args: list[str]) -> None:
        """The units that were typed, else those preferred. With --json, warnings and refusals are in SI too."""
        if ctx.params.get("as_json"):
            return
        # A callback may have turned a value into SI, so the words are taken as they were typed.
        words, _, _ = self.make_parser(ctx).parse_args(args)
        quantities = [words.get(param.name or "") for param in self.params if param.metavar in _QUANTITIES]
        typed = typed_units(part for text in flat(*quantities) if isinstance(text, str) for part in text.split(","))
        # The columns of a CSV must not depend on the environment of the program that reads it.
        show_in(typed if ctx.params.get("as_csv") else [*preferred_units(), *typed])
        remember_arguments(ctx)

    def _arguments_last(self, ctx: click.Context, args: list[str]) -> list[str]:
        """The options, then `--`, then the arguments, so that click does not take -20C for an option."""
        options_with_values = [param for param in self.params if isinstance(param, click.Option) and not param.is_flag]
        takes_value = {name for option in options_with_values for name in option.opts}
        options: list[str] = []
        arguments: list[str] = []
        words = iter(args)
        for word in words:
            if word == "--":
                arguments += words
            elif word == "-" or not word.startswith("-") or _NEGATIVE_NUMBER.match(word):
                arguments.append(word)
            elif word in takes_value:
                value = next(words, None)
                if value is None:
                    raise click.BadOptionUsage(word, f"Option '{word}' requires an argument.", ctx)
                options += [word, value]
            else:
                options.append(word)
        return [*options, "--", *arguments] if arguments else options


class Group(click.Group):
    """Lists its commands in the order in which they were added."""

    command_class = Command

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


def remember_arguments(context: click.Context) -> None:
    """Names, citations and reasons that were typed keep their own units. Call it after `show_in`."""
    quantities = {param.name for param in context.command.params if param.metavar in _QUANTITIES}
    remember(flat(*(value for name, value in context.params.items() if name not in quantities)))


def chosen_db() -> str | None:
    """What --db said, if it was given."""
    chosen: str | None = click.get_current_context().meta.get(_DB)
    return chosen


@contextmanager
def open_bank() -> Iterator[Databank]:
    """The bank, with a progress bar. Print after the block, when the bar is gone."""
    from antoine_db import Databank

    with progress_bar() as progress, Databank(chosen_db(), progress=progress) as bank:
        yield bank


def stacked(*decorators: Callable[[Any], Any]) -> Callable[[Function], Function]:
    """Several options as one decorator, listed in this order."""

    def apply(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def in_si(text: str | None, kind: Kind) -> float | None:
    """An optional typed temperature or pressure in K or Pa."""
    return None if text is None else parse_quantity(text, kind)[0]


def phase_option(help: str = "Only this phase.") -> Callable[[Function], Function]:
    return click.option("--phase", type=click.Choice(["liquid", "solid"], case_sensitive=False), help=help)


def model_option(help: str, choices: Sequence[str] = MODELS) -> Callable[[Function], Function]:
    choice = click.Choice(choices, case_sensitive=False)
    return click.option("--model", type=choice, metavar="MODEL", help=f"{help} One of: {', '.join(choices)}.")


json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
why_option = click.option("--why", metavar="TEXT", help="The reason, for the history.")
dry_run_option = click.option("--dry-run", is_flag=True, help="Show the result and store nothing.")
overwrite_option = click.option("--overwrite", is_flag=True, help="Replace the file if it exists.")

critical_point_options = stacked(
    click.option("--tc", metavar="T", help="Wagner's critical temperature, such as 620K. Default: the substance's."),
    click.option("--pc", metavar="P", help="Wagner's critical pressure, such as 56.3bar. Default: the substance's."),
)

#: Which sets and datasets a command covers.
scope_options = stacked(
    click.option("--own", is_flag=True, help="Only what did not come from the library or the starter."),
    click.option("--source", metavar="TEXT", help="Only what has this text in its citation or its file's name."),
    click.option("--import", "import_change", type=int, metavar="CHANGE", help="Only what that import brought."),
)
#: For any table. The names are those of the readers' options.
table_options = stacked(
    click.option("--sheet", metavar="NAME", help="The workbook's sheet, if several hold a table."),
    click.option("--encoding", metavar="NAME", help="The text encoding, such as cp1251, if it is not recognised."),
    click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark, if numbers read either way."),
    click.option("--skip-bad-rows", is_flag=True, help="Leave out what cannot be read, instead of refusing it."),
)
#: For a table of constants.
constants_table_options = stacked(
    model_option("The kind of equation, if the file states none."),
    click.option("--convention", metavar="C", help="Such as log10,mmHg,degC, if the file states none."),
    click.option("--range-unit", metavar="UNIT", help="The limits' unit, if it is not the convention's."),
    table_options,
)
#: For a table of measurements.
data_table_options = stacked(
    click.option("--t-unit", metavar="UNIT", help="The temperatures' unit, if the file states none."),
    click.option("--p-unit", metavar="UNIT", help="The pressures' unit, if the file states none."),
    click.option("--t-column", metavar="COLUMN", help="The temperature column: its header, or its number from 1."),
    click.option("--p-column", metavar="COLUMN", help="The pressure column: its header, or its number from 1."),
    table_options,
)
