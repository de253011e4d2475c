import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from antoine_db import Databank
from antoine_db.store.database import Database
from antoine_db.store.location import Location

WRITE = """
import sys
from antoine_db import Databank
from antoine_db.store import database
database.LOCK_WAIT_SECONDS = 30
Databank(sys.argv[1]).set_reject(1, why="A test")
"""


def test_reads_that_always_overlap_let_another_process_write(tmp_path):
    path, has_written = tmp_path / "a.db", threading.Event()
    Databank.init(path, starter=True).close()

    def keep_reading(delay):
        time.sleep(delay)
        while not has_written.is_set():
            with database.reading():
                time.sleep(0.2)

    with closing(Database(Location.parse(path))) as database, ThreadPoolExecutor(4) as threads:
        readers = [threads.submit(keep_reading, 0.05 * turn) for turn in range(4)]
        writer = subprocess.run([sys.executable, "-c", WRITE, path], capture_output=True, text=True, check=False)
        has_written.set()
    assert [reader.exception() for reader in readers] == [None] * 4
    assert writer.returncode == 0, writer.stderr
