import multiprocessing
import os
import sys
from multiprocessing import forkserver
from pathlib import Path

import pytest

from tests.durability.children import run_commands

# Importing it is work that only the fork server should do.
collect_ignore = ["preloaded.py"]


class Child:
    def __init__(self, context, commands, preparations, migrations):
        self._output, theirs = context.Pipe(duplex=False)
        self.process = context.Process(target=run_commands, args=(theirs, commands, preparations, migrations))
        self.process.start()
        theirs.close()

    def read_line(self):
        """Wait for the next line that it prints."""
        line = b""
        while not line.endswith(b"\n") and self._output.poll(100) and (byte := os.read(self._output.fileno(), 1)):
            line += byte
        return line.decode()

    def finish(self):
        """Its exit status and all else that it printed, which may never hold a traceback."""
        chunks = []
        while self._output.poll(100) and (chunk := os.read(self._output.fileno(), 1 << 16)):
            chunks.append(chunk)
        self.process.join(5)
        output = b"".join(chunks).decode()
        assert "Traceback" not in output, output
        return self.process.exitcode, output


@pytest.fixture(scope="session")
def forks():
    if sys.platform != "linux":
        pytest.skip("these tests use Linux's signals, limits and capabilities")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["pytest", "tests.durability.preloaded"])
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
        patch.setenv("OPENBLAS_NUM_THREADS", "1")
        forkserver.ensure_running()
    return context


@pytest.fixture
def start(forks):
    """Starts a process that runs commands on a bank, after each `(function, *arguments)` of `prepare`."""
    children = []

    def start_child(location, *commands, prepare=(), migrations=None):
        command_lines = [["--db", location, *command] for command in commands]
        children.append(Child(forks, command_lines, prepare, migrations))
        return children[-1]

    yield start_child
    for child in children:
        child.process.kill()
