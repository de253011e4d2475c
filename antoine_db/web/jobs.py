"""What a worker's process is given to do."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import chdir
from typing import Any, TypeVar

from sqlalchemy import URL

from antoine_db import Databank
from antoine_db.audit.worklist import WorkItem, worklist
from antoine_db.writers.json.audit import audit_json
from antoine_db.writers.json.text import json_text

Result = TypeVar("Result")


def call_in(folder: str, call: Callable[[], Result]) -> Result:
    """A file there can be named without its folder, so that no message shows a path."""
    with chdir(folder):
        return call()


def audit_as_json(db: URL, substances: list[str], scope: dict[str, Any]) -> str:
    with Databank(db) as bank:
        return json_text(audit_json(bank.audit(*substances, **scope)))


def audit_whole_bank(db: URL) -> tuple[list[WorkItem], str]:
    """The worklist and the JSON. The audit itself would take the server long to unpickle."""
    with Databank(db) as bank:
        audit = bank.audit()
    return worklist(audit), json_text(audit_json(audit))
