"""The `antoine-db` command."""

from __future__ import annotations

import errno
import logging
import os
import re
import sys
import warnings
from typing import Any

import click

from antoine_db.cli import (
    audit,
    backup,
    browse,
    compare,
    convert,
    curation,
    export,
    fit,
    imports,
    plot,
    query,
    serve,
    vle,
)
from antoine_db.cli.options import Group, db_parameter
from antoine_db.cli.output import note, warn
from antoine_db.core.errors import AntoineDBError, AntoineDBWarning

# A URL typed in the wrong place comes back in a message about a command, a file or a substance.
_PASSWORD = re.compile(r"(:/+[^:/\s]*:)\S*(?=@)|(\bpassword=)[^\s'\"]+", re.IGNORECASE)


class _Notes(logging.Handler):
    """Prints what the library logs, such as that a bank was upgraded."""

    def __init__(self) -> None:
        super().__init__()
        self._printed: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        # A command may look one name up several times, but says once how it was read.
        if record.levelno > logging.INFO or message not in self._printed:
            note(message)
        self._printed.add(message)


class _Program(Group):
    """Ends every refusal with one message and exit status 1."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # The drivers log tracebacks of their own clean-up after a failure that we report ourselves.
        for name in ("sqlalchemy", "psycopg"):
            logging.getLogger(name).handlers = [logging.NullHandler()]
        logging.getLogger("antoine_db").handlers = [_Notes()]
        logging.getLogger("antoine_db").setLevel(logging.INFO)
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("default", AntoineDBWarning)
                warnings.showwarning = lambda message, *_, **__: warn(str(message))
                try:
                    return super().invoke(ctx)
                finally:
                    sys.stdout.flush()
        except Exception as error:
            if _follows_ctrl_c(error):
                raise KeyboardInterrupt from None
            if isinstance(error, click.ClickException):
                # Through vars(), since click declares the attribute final.
                vars(error)["message"] = _without_passwords(error.message)
            message = _refusal(error)
            if message is None:
                raise
        _drop_unwritable_output()
        note(f"Error: {_without_passwords(message)}")
        raise click.exceptions.Exit(1)


def _refusal(error: Exception) -> str | None:
    """The message for an error that the user can mend, or None for any other."""
    if isinstance(error, AntoineDBError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory.\nClose other programs, or do less at once."
    # On a closed pipe the reader has seen enough, and click ends in silence.
    if isinstance(error, OSError) and error.errno != errno.EPIPE:
        return f"{error.filename or 'the output'} cannot be used: {error.strerror or error}."
    return None


def _follows_ctrl_c(error: BaseException | None) -> bool:
    """A library that is interrupted as it loads, or as it cleans up, raises an error of its own instead."""
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None


def _without_passwords(text: str) -> str:
    return _PASSWORD.sub(r"\1\2***", text)


def _drop_unwritable_output() -> None:
    try:
        sys.stdout.flush()
    except OSError:
        # Python would try again as it exits, and print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(
    "antoine-db",
    cls=_Program,
    params=[db_parameter(hidden=False)],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="antoine-db")
def main() -> None:
    """Keep vapor-pressure measurements and constants together: look up, refit, convert and audit.

    \b
      antoine-db init --starter
      antoine-db query water 90C

    A SUBSTANCE is a name, a synonym or a CAS number. A convention is a logarithm, a pressure unit and a
    temperature unit, such as log10,mmHg,degC. Text is in the units that you type, else in those of
    $ANTOINE_DB_UNITS, such as degC,kPa, else in K and Pa.
    """


for _module in (imports, browse, query, fit, convert, compare, audit, plot, export, curation, backup, vle, serve):
    for _command in _module.COMMANDS:
        main.add_command(_command)
