"""Print the command reference, from the commands' own help. `make docs` writes it to commands.md."""

from collections.abc import Iterator

import click

from antoine_db.cli.main import main

INTRODUCTION = """# Commands

`make docs` writes this page from `--help`. Results go to standard output; warnings and progress to standard error.
The exit status is 0 when done, 1 when refused, 2 for wrong usage and 3 when `audit --strict` or `--gate` fails.
"""


def contexts(command: click.Command = main, parent: click.Context | None = None) -> Iterator[click.Context]:
    context = click.Context(command, parent, command.name, terminal_width=110, **command.context_settings)
    yield context
    for subcommand in getattr(command, "commands", {}).values():
        yield from contexts(subcommand, context)


def page() -> str:
    sections = (f"## {context.command_path}\n\n```text\n{context.get_help()}\n```\n" for context in contexts())
    return "\n".join([INTRODUCTION, *sections])


if __name__ == "__main__":
    print(page(), end="")
