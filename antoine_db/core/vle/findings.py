"""The base of the results that carry findings on two substances."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.findings import Finding, WithFindings


@dataclass(frozen=True, kw_only=True, eq=False)
class WithMixtureFindings(WithFindings):
    """Each of its `warnings` names its substance once: in front, unless the message has the name already."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "warnings", tuple(map(_as_warning, self.findings)))


def _as_warning(finding: Finding) -> str:
    names_its_substance = finding.substance is not None and finding.substance in finding.message
    return finding.message if names_its_substance else str(finding)
