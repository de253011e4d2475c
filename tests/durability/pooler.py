"""A PgBouncer of the tests' own, in transaction mode, in front of their PostgreSQL server."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import make_url

# With round robin, a client's transactions go to different sessions as soon as the pool has more than one.
_CONFIGURATION = """
[databases]
* = host={server.host} port={server_port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = trust
auth_file = {folder}/users
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
logfile = {folder}/log
{more}
"""


def find_pgbouncer():
    return shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")


@contextmanager
def pgbouncer(server_url, more=""):
    """Gives the port on which it listens. `more` is added to its settings."""
    server = make_url(server_url)
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        settings = Path(folder, "pgbouncer.ini")
        settings.write_text(
            _CONFIGURATION.format(server=server, server_port=server.port or 5432, port=port, folder=folder, more=more)
        )
        Path(folder, "users").write_text(f'"{server.username}" "{server.password or ""}"\n')
        # It does not run as root.
        user = "nobody" if os.getuid() == 0 else None
        if user:
            for path in (folder, *Path(folder).iterdir()):
                shutil.chown(path, user)
        with subprocess.Popen([find_pgbouncer(), "--quiet", settings], user=user) as process:
            try:
                _wait_until_listening(process, port)
                yield port
            finally:
                process.kill()


def _wait_until_listening(process, port):
    while True:
        assert process.poll() is None, "PgBouncer did not start"
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.02)
