"""What runs in the child processes. The fork server loads this once, so each child starts with all it needs."""

import ctypes
import os
import signal
import sys
from contextlib import nullcontext
from itertools import count

from sqlalchemy import Engine, event

from antoine_db.cli.main import main
from tests.store.banks import as_later_version


def run_commands(output, commands, preparations, migrations):
    """Exit with the status of the first command that fails. Both streams go to the file or pipe `output`."""
    for stream in (sys.stdout, sys.stderr):
        os.dup2(output.fileno(), stream.fileno())
    with as_later_version(migrations) if migrations else nullcontext():
        for prepare, *arguments in preparations:
            prepare(*arguments)
        for command in commands:
            try:
                main([str(word) for word in command])
            except SystemExit as stop:
                if stop.code:
                    raise


def at_statement(which, action, *arguments):
    """Act just before the SQL statement with this number, or with this beginning."""
    numbers = count(1)

    @event.listens_for(Engine, "before_cursor_execute")
    def act(_connection, _cursor, statement, *_):
        has_the_number = next(numbers) == which
        has_the_beginning = isinstance(which, str) and statement.lstrip().startswith(which)
        if has_the_number or has_the_beginning:
            action(*arguments)


def count_statements():
    """Write a bell character for each SQL statement, for the parent to count."""
    event.listen(Engine, "before_cursor_execute", lambda *_: os.write(2, b"\a"))


def die_after(seconds):
    """An alarm that nothing handles ends a process on the spot, as SIGKILL does, even inside the driver."""
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, seconds)


def press_ctrl_c_after(seconds):
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    if seconds:
        signal.setitimer(signal.ITIMER_REAL, seconds)
    else:
        signal.raise_signal(signal.SIGALRM)


def wait_for(barrier):
    barrier.wait(60)


def limit_files_to(size):
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def obey_file_modes():
    """Root ignores file modes. Without its capabilities it is an ordinary owner, who can still load Python."""
    if os.getuid() == 0:
        version_3_for_this_process, none = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
        assert ctypes.CDLL(None).capset(version_3_for_this_process, none) == 0
