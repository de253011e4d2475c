"""A visitor's table: pasted, uploaded, or carried by the form from the time before. It is never kept."""

from __future__ import annotations

import base64
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from flask import request

import antoine_db
from antoine_db.audit.file_results import FileAudit
from antoine_db.core.equations.convention import CANONICAL
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.records.fits import FitReport
from antoine_db.web import jobs, limits, parameters
from antoine_db.web.refusals import too_large_upload
from antoine_db.web.served import served

Result = TypeVar("Result")

_OF_ANY_TABLE = ("substance", "phase", "sheet", "encoding", "decimal")
_OF_CONSTANTS = (*_OF_ANY_TABLE, "model", "range_unit")
_OF_MEASUREMENTS = (*_OF_ANY_TABLE, "t_unit", "p_unit", "t_column", "p_column")
_COMMON = ("file", "text", "convention", "skip_bad_rows")
CHECK_PARAMETERS = (*_COMMON, *_OF_CONSTANTS)
FIT_PARAMETERS = (*_COMMON, *_OF_MEASUREMENTS, "model", "hold_c", "drop_outliers")

#: What messages call the table. The readers tell its format from its content.
_NAME = "your table"
_LONGEST_NAME_SHOWN = 100


@dataclass(frozen=True)
class Upload:
    content: bytes
    #: As the browser gave it, and only to be shown. None for pasted text.
    file_name: str | None = None

    @property
    def encoded(self) -> str:
        """For the form to carry, since a browser does not send a file a second time."""
        return base64.b64encode(self.content).decode()


def given_upload() -> Upload:
    """A new file comes before pasted text, and that before the file of the time before."""
    file, text = request.files.get("file"), request.form.get("text", "")
    if file is not None and file.filename:
        upload = Upload(file.read(limits.MOST_UPLOAD_BYTES + 1), file.filename[-_LONGEST_NAME_SHOWN:])
    elif text.strip():
        upload = Upload(text.encode())
    elif carried := request.form.get("carried"):
        upload = Upload(_decoded(carried), parameters.text("carried_name") or "the file")
    else:
        raise InvalidArgument("there is no table.", "Paste its rows, or choose a file.")
    if len(upload.content) > limits.MOST_UPLOAD_BYTES:
        raise too_large_upload()
    return upload


def check(upload: Upload, *, html: bool = False) -> FileAudit:
    """`audit --file`, with the bank as further evidence."""
    options = _options(_OF_CONSTANTS, convention=parameters.convention("convention"))
    return _with_file(upload, partial(antoine_db.audit_file, db=served().db, html=html, **options))


def fit(upload: Upload, convention: str | None) -> FitReport:
    """`fit --file`."""
    options = _options(
        _OF_MEASUREMENTS,
        model=parameters.text("model") or "antoine",
        convention=convention or CANONICAL,
        hold_c=parameters.constant("hold_c") if parameters.text("hold_c") else None,
        drop_outliers=parameters.flag("drop_outliers"),
    )
    return _with_file(upload, partial(antoine_db.fit_file, **options))


def _options(names: tuple[str, ...], **others: Any) -> dict[str, Any]:
    texts = {name: parameters.text(name) for name in names}
    return {**texts, "skip_bad_rows": parameters.flag("skip_bad_rows"), **others}


def _with_file(upload: Upload, call: Callable[[str], Result]) -> Result:
    """The folder is made here and not in the worker, so that it is removed even if the worker is stopped."""
    with tempfile.TemporaryDirectory(prefix="antoine-db-") as folder:
        Path(folder, _NAME).write_bytes(upload.content)
        return served().workers.run(partial(jobs.call_in, folder, partial(call, _NAME)))


def _decoded(carried: str) -> bytes:
    try:
        return base64.b64decode(carried, validate=True)
    except ValueError:
        raise InvalidArgument("the file did not arrive whole.", "Choose it again.") from None
