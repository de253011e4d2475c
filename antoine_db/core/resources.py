"""Find the folders that ship beside the code."""

import csv
from functools import cache
from pathlib import Path

from antoine_db.core.errors import AntoineDBError


def resource_folder(name: str) -> Path:
    """`migrations` or `seeds`: inside the package once built, and at the top of a checkout."""
    package = Path(__file__).resolve().parent.parent
    for folder in (package / name, package.parent / name):
        if folder.is_dir():
            return folder
    message = f"this installation has no {name} folder."
    raise AntoineDBError(message, "Install antoine-db again.", code="broken_installation")


@cache
def seed_rows(file_name: str) -> list[dict[str, str]]:
    """The rows of a CSV file in `seeds`, each by its column's name."""
    with (resource_folder("seeds") / file_name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
