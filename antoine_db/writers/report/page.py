"""Put the page together: a summary that reads without scripts, and the data and code that draw the rest."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime
from importlib.metadata import version
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps

from antoine_db.audit.results import VERDICTS, Audit
from antoine_db.core.inputs.files import StrPath, whole_file
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.entries import Entry
from antoine_db.writers.report.payload import NO_SOURCE, payload

_SCRIPTS = ("elements.js", "scales.js", "marks.js", "chart.js", "detail.js", "list.js")
#: How many rows a table of the summary shows, and how many sets are listed for a reader without scripts.
_MOST_SOURCES, _MOST_WITHOUT_SCRIPTS = 12, 200


def write_report(
    path: StrPath,
    audit: Audit,
    entries: Iterable[Entry],
    *,
    overwrite: bool = False,
    progress: Progress = no_progress,
) -> None:
    """Write `audit` as an HTML page. `entries` are the audited substances, and are read once, one at a time."""
    with whole_file(path, overwrite=overwrite) as temporary:
        data = htmlsafe_json_dumps(payload(audit, entries, progress), separators=(",", ":"), allow_nan=False)
        style, script = _resource("report.css"), "\n".join(['"use strict";', *map(_resource, _SCRIPTS)])
        environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
        environment.filters["grouped"] = "{:,}".format
        flagged = [each for each in audit.worst_first() if each.verdict in ("wrong", "suspect")]
        page = environment.from_string(_resource("page.html.j2")).stream(
            audit=audit,
            counts=audit.counts,
            substances=_substances(audit),
            repairs=sum(each.repair is not None for each in audit.sets),
            sources=_verdicts_by_source(audit),
            most_sources=_MOST_SOURCES,
            codes=_rows_by_code(audit),
            flagged=flagged,
            most_flagged=_MOST_WITHOUT_SCRIPTS,
            made=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
            version=version("antoine-db"),
            data=data,
            style=style,
            script=script,
            # The browser itself then refuses any other script, and any request.
            policy=f"default-src 'none'; base-uri 'none'; form-action 'none'; "
            f"style-src '{_digest(style)}'; script-src '{_digest(script)}'",
        )
        with temporary.open("w", encoding="utf-8", errors="replace", newline="\n") as written:
            written.writelines(page)


def _resource(name: str) -> str:
    return files("antoine_db.writers.report").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _substances(audit: Audit) -> list[str]:
    names = {each.substance_id: each.set.substance for each in audit.sets}
    return list((names | {each.substance_id: each.substance for each in audit.datasets}).values())


def _verdicts_by_source(audit: Audit) -> list[tuple[str, Counter[str]]]:
    """Those with the most wrong sets first."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for each in audit.sets:
        counts[each.set.source or NO_SOURCE][each.verdict] += 1
    return sorted(counts.items(), key=lambda item: [-item[1][verdict] for verdict in VERDICTS])


def _rows_by_code(audit: Audit) -> list[tuple[str, int]]:
    """How many sets and datasets have each finding, leaving out mere notes."""
    lists = [each.findings for each in audit.sets] + [each.findings for each in audit.datasets]
    codes = (dict.fromkeys(each.code for each in findings if each.severity != "note") for findings in lists)
    return Counter(code for row in codes for code in row).most_common()
