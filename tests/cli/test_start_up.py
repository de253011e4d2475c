"""Start-up is guarded by the modules that a command loads, not by timing it."""

import subprocess
import sys

from antoine_db import Databank

HEAVY = {"pandas", "scipy", "matplotlib", "alembic", "chemicals", "numpy", "rich", "jinja2", "openpyxl"}
HEAVY |= {"flask", "werkzeug", "waitress"}
SCRIPT = """
import sys
from antoine_db.cli.main import main
main(sys.argv[1:], standalone_mode=False)
print(*sys.modules)
"""


def loaded_by(*words):
    result = subprocess.run([sys.executable, "-c", SCRIPT, *words], capture_output=True, text=True, check=True)
    return set(result.stdout.splitlines()[-1].split())


def test_help_loads_nothing_heavy():
    assert loaded_by("--help") & (HEAVY | {"sqlalchemy", "click"}) == {"click"}


def test_a_query_loads_only_what_the_weighing_needs_even_for_a_fitted_set(tmp_path):
    with Databank.init(tmp_path / "a.db", starter=True) as bank:
        bank.fit("pyridine")
    loaded = loaded_by("--db", str(tmp_path / "a.db"), "query", "pyridine", "350K", "30kPa")
    assert loaded & (HEAVY | {"sqlalchemy"}) == {"sqlalchemy", "numpy"}
    assert not loaded & {"sqlalchemy.orm", "numpy.ma"}
