"""Put the page together: a summary that reads without scripts, and the data and code that draw the rest."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime
from importlib.metadata import version

from jinja2 import Environment, StrictUndefined, Template
from jinja2.utils import htmlsafe_json_dumps

from antoine_db.audit.results import FLAGGED, VERDICTS, Audit, DatasetAudit, SetAudit
from antoine_db.core.inputs.files import StrPath, whole_file
from antoine_db.core.progress import Progress, no_progress
from antoine_db.core.records.entries import Entry
from antoine_db.core.records.trust import Verdict
from antoine_db.core.wording import counted
from antoine_db.writers.report.payload import payload
from antoine_db.writers.report.resources import PLOTTING_SCRIPTS, joined_scripts, resource
from antoine_db.writers.report.rows import NO_SOURCE

_SCRIPTS = (*PLOTTING_SCRIPTS, "chart.js", "detail.js", "list.js")
#: How many sources the summary lists.
_MOST_SOURCES = 12
#: How many sets are listed for a reader without scripts.
_MOST_WITHOUT_SCRIPTS = 200


def report_bytes(audit: Audit, entries: Iterable[Entry], progress: Progress = no_progress) -> bytes:
    """The page in UTF-8. `entries` are the audited substances, and are read once, one at a time."""
    style = resource("report.css")
    script = joined_scripts(_SCRIPTS)
    page = _template().render(
        audit=audit,
        counts=audit.counts,
        substances=_substance_names(audit),
        sources=_verdicts_by_source(audit),
        most_sources=_MOST_SOURCES,
        codes=_counts_by_code(audit),
        flagged=[audited for audited in audit.worst_first() if audited.verdict in FLAGGED],
        most_flagged=_MOST_WITHOUT_SCRIPTS,
        made=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        version=version("antoine-db"),
        data=htmlsafe_json_dumps(payload(audit, entries, progress), separators=(",", ":"), allow_nan=False),
        style=style,
        script=script,
        policy=_content_security_policy(style, script),
    )
    return page.encode("utf-8", errors="replace")


def write_report(
    path: StrPath,
    audit: Audit,
    entries: Iterable[Entry],
    *,
    overwrite: bool = False,
    progress: Progress = no_progress,
) -> bytes:
    """Write `report_bytes` to a file, and give them back."""
    with whole_file(path, overwrite=overwrite) as temporary:
        page = report_bytes(audit, entries, progress)
        temporary.write_bytes(page)
    return page


def _template() -> Template:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["grouped"] = "{:,}".format
    return environment.from_string(resource("page.html.j2"), globals={"counted": counted})


def _content_security_policy(style: str, script: str) -> str:
    """With this, the browser itself refuses any other script or style, and any request."""
    allowed = f"style-src '{_digest(style)}'; script-src '{_digest(script)}'"
    return f"default-src 'none'; base-uri 'none'; form-action 'none'; {allowed}"


def _digest(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _substance_names(audit: Audit) -> list[str]:
    names = {audited.substance_id: audited.set.substance for audited in audit.sets}
    names |= {doubted.substance_id: doubted.substance for doubted in audit.datasets}
    return list(names.values())


def _verdicts_by_source(audit: Audit) -> list[tuple[str, Counter[Verdict]]]:
    """The sources with the most wrong sets come first."""
    counts: defaultdict[str, Counter[Verdict]] = defaultdict(Counter)
    for audited in audit.sets:
        counts[audited.set.source or NO_SOURCE][audited.verdict] += 1
    ranked = sorted(counts, key=lambda source: [counts[source][verdict] for verdict in VERDICTS], reverse=True)
    return [(source, counts[source]) for source in ranked]


def _counts_by_code(audit: Audit) -> list[tuple[str, int]]:
    """How many sets and datasets have each finding, leaving out notes."""
    counts: Counter[str] = Counter()
    results: list[SetAudit | DatasetAudit] = [*audit.sets, *audit.datasets]
    for result in results:
        counts.update({finding.code: 1 for finding in result.findings if finding.severity != "note"})
    return counts.most_common()
