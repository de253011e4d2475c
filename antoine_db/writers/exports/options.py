"""What a caller may ask of an export."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import AntoineDBError
from antoine_db.core.records.sets import parse_phase
from antoine_db.writers.exports.formats import ONE_SET, TABLES


@dataclass(frozen=True, kw_only=True)
class ExportOptions:
    measurements: bool = False
    convention: str | None = None
    phase: str | None = None
    all_statuses: bool = False
    sets: frozenset[int] = frozenset()
    Tmin_K: float | None = None
    Tmax_K: float | None = None
    fit: bool = False
    skip: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "phase", parse_phase(self.phase))
        if self.convention is not None:
            parse_convention(self.convention)

    def check(self, format: str) -> None:
        """Refuse an option that would have no effect, since the caller believes that it has one."""
        table = format in TABLES
        of_sets = table and not self.measurements
        only_tables = "It is for csv, xlsx and json tables of sets."
        for option, given, applies, hint in (
            ("--measurements", self.measurements, table, "Measurements go to csv, xlsx or json."),
            ("--convention", self.convention is not None, of_sets, only_tables),
            ("--all-statuses", self.all_statuses, of_sets, only_tables),
            ("--set", bool(self.sets), not self.measurements, "Name substances instead."),
            ("--from", self.Tmin_K is not None, not table, "A table has every range; leave the option out."),
            ("--to", self.Tmax_K is not None, not table, "A table has every range; leave the option out."),
            ("--fit", self.fit, format in ONE_SET, "This format holds every segment; leave the option out."),
            ("--skip", self.skip, not table, "A table holds every substance; leave the option out."),
        ):
            if given and not applies:
                what = f"{format} measurements" if table and self.measurements else format
                raise AntoineDBError(f"{option} does not apply to {what}.", hint)
        if self.Tmin_K is not None and self.Tmax_K is not None and self.Tmin_K > self.Tmax_K:
            raise AntoineDBError(
                f"the range is reversed ({self.Tmin_K:g} to {self.Tmax_K:g} K).", "Give the lower end to --from."
            )
