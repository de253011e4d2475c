"""What a caller may ask of an export."""

from __future__ import annotations

from dataclasses import dataclass

from antoine_db.core.equations.convention import parse_convention
from antoine_db.core.errors import InvalidArgument
from antoine_db.core.records.sets import Phase
from antoine_db.writers.exports.formats import ONE_SET, TABLES


@dataclass(frozen=True, kw_only=True)
class ExportOptions:
    """The options of `Databank.export`, parsed."""

    measurements: bool = False
    convention: str | None = None
    phase: Phase | None = None
    all_statuses: bool = False
    sets: frozenset[int] = frozenset()
    Tmin_K: float | None = None
    Tmax_K: float | None = None
    fit: bool = False
    skip: bool = False
    excel: bool = False

    def __post_init__(self) -> None:
        # A wrong convention is refused before the bank is read.
        if self.convention is not None:
            parse_convention(self.convention)

    def require_suitable_for(self, format: str) -> None:
        """Refuse an option that would have no effect, since the caller believes that it has one."""
        is_table = format in TABLES
        target = f"{format} measurements" if is_table and self.measurements else format

        def refusal(option: str, hint: str) -> InvalidArgument:
            return InvalidArgument(f"{option} does not apply to {target}.", hint)

        if self.measurements and not is_table:
            raise refusal("--measurements", "Measurements go to csv, xlsx or json.")
        is_table_of_sets = is_table and not self.measurements
        if self.convention is not None and not is_table_of_sets:
            raise refusal("--convention", "It is for csv, xlsx and json tables of sets.")
        if self.all_statuses and not is_table_of_sets:
            raise refusal("--all-statuses", "It is for csv, xlsx and json tables of sets.")
        if self.sets and self.measurements:
            raise refusal("--set", "Name substances instead.")
        if self.Tmin_K is not None and is_table:
            raise refusal("--from", "A table has every range; leave the option out.")
        if self.Tmax_K is not None and is_table:
            raise refusal("--to", "A table has every range; leave the option out.")
        if self.fit and format not in ONE_SET:
            raise refusal("--fit", "This format holds every segment; leave the option out.")
        if self.skip and is_table:
            raise refusal("--skip", "A table holds every substance; leave the option out.")
        if self.excel and format != "csv":
            raise refusal("--excel", "It is for csv; leave the option out.")
        if self.Tmin_K is not None and self.Tmax_K is not None and self.Tmin_K > self.Tmax_K:
            raise InvalidArgument(
                f"the range is reversed ({self.Tmin_K:g} to {self.Tmax_K:g} K).", "Give the lower end to --from."
            )
