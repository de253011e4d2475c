"""Describes the public interface of the `antoine_db` that Python imports.

At a release, store its description beside the earlier ones, which are never edited to make a test pass:

    python -m tests.released.interface > tests/released/interface-VERSION.txt

After extending a scenario, describe an earlier release again from a checkout of it:

    PYTHONPATH=CHECKOUT:. python -P -m tests.released.interface > tests/released/interface-VERSION.txt
"""

import inspect
import sys
import warnings
from contextlib import chdir
from tempfile import TemporaryDirectory

import antoine_db
from antoine_db.cli.main import main
from tests.released.command_scenario import describe_commands
from tests.released.describing import describe_class, describe_command, describe_signature
from tests.released.facts import Facts
from tests.released.inputs import write_inputs
from tests.released.library_scenario import describe_library


def describe_interface():
    facts = Facts()
    for name in antoine_db.__all__:
        facts.add("antoine_db.__all__", f"has {name}")
        public = getattr(antoine_db, name)
        if inspect.isclass(public):
            describe_class(facts, name, public)
        else:
            describe_signature(facts, name, public)
    describe_command(facts, "antoine-db", main)

    with TemporaryDirectory() as folder, chdir(folder), warnings.catch_warnings():
        warnings.simplefilter("ignore", antoine_db.AntoineDBWarning)
        write_inputs()
        describe_library(facts)
        describe_commands(facts)
    return facts


if __name__ == "__main__":
    sys.stdout.buffer.write(describe_interface().to_text().encode())
