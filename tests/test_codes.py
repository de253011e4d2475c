"""Every finding and error in the source has a code, and the manual explains each."""

import ast
import re
from pathlib import Path
from typing import get_args

from antoine_db.core.errors import ErrorCode
from antoine_db.core.fitting.flags import Flag

ROOT = Path(__file__).parent.parent
TREES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "antoine_db").rglob("*.py")}


def calls_of(name):
    for path, tree in TREES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) == name:
                yield f"{path.relative_to(ROOT)}:{node.lineno}", node


def codes_in_tables(*pages):
    text = "".join((ROOT / "docs" / page).read_text(encoding="utf-8") for page in pages)
    first_cells = re.findall(r"^\| (`[^|]+) \|", text, re.MULTILINE)
    return {code for cell in first_cells for code in re.findall(r"`(\w+)`", cell)}


def test_every_error_has_a_code():
    calls = list(calls_of("AntoineDBError"))
    assert calls
    assert [where for where, call in calls if "code" not in [keyword.arg for keyword in call.keywords]] == []


def test_every_error_code_is_explained():
    assert set(get_args(ErrorCode)) - codes_in_tables("findings.md") == set()


def test_every_finding_code_is_explained():
    codes = {call.args[0].value for _, call in calls_of("Finding") if isinstance(call.args[0], ast.Constant)}
    codes |= {flag.finding.code for flag in Flag}
    assert "extrapolated" in codes
    assert codes - codes_in_tables("findings.md", "auditing.md") == set()
