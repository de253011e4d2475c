"""`serve`."""

from __future__ import annotations

import logging
import os

import click

import antoine_db
from antoine_db.cli.options import Command, chosen_db

_PASSWORD_VARIABLE = "ANTOINE_DB_SERVE_PASSWORD"


@click.command(cls=Command)
@click.option("--host", default="127.0.0.1", metavar="H", help="The address to listen on. Default: 127.0.0.1.")
@click.option(
    "--port", default=8000, type=click.IntRange(0, 65535), metavar="N", help="Default: 8000; 0 takes any free one."
)
@click.option("--allow-host", "names", multiple=True, metavar="NAME", help="A name that a proxy serves it under.")
@click.option("--public", is_flag=True, help="The data are public: serve other machines with no password.")
def serve(host: str, port: int, names: tuple[str, ...], public: bool) -> None:
    """Serve the bank as web pages and a JSON API. It only reads.

    \b
      antoine-db serve
      antoine-db serve --host 0.0.0.0 --port 8080

    By default only this machine can reach it. Serving others needs a password in $ANTOINE_DB_SERVE_PASSWORD, or
    --public. Ctrl-C stops it.
    """
    # How each visitor's names were read is not for this terminal.
    logging.getLogger("antoine_db").setLevel(logging.WARNING)
    password = os.environ.get(_PASSWORD_VARIABLE)
    with antoine_db.Server(chosen_db(), host, port, names=names, password=password, public=public) as server:
        click.echo(f"Serving on {server.address} (Ctrl-C stops it)")
        server.run()


COMMANDS: list[click.Command] = [serve]
