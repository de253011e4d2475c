"""What the package raises and warns of."""

from typing import Literal

#: The kinds of refusal. They are stable, so that a program can act on them; docs/findings.md explains each.
ErrorCode = Literal[
    "refused",
    "invalid_argument",
    "unknown_unit",
    "unknown_substance",
    "ambiguous_substance",
    "mixture",
    "not_found",
    "no_active_set",
    "out_of_range",
    "impossible_constants",
    "wrong_model",
    "cannot_fit",
    "needs_option",
    "unreadable_file",
    "too_large",
    "conflict",
    "file_exists",
    "cannot_write",
    "no_bank",
    "schema_mismatch",
    "no_permission",
    "bank_busy",
    "bank_unavailable",
    "bank_damaged",
    "broken_installation",
    "server_busy",
    "server_error",
]


class AntoineDBError(Exception):
    """A refusal: `message` says what was wrong and with which value, `hint` what to do, and `code` its kind."""

    code: ErrorCode = "refused"

    def __init__(self, message: str, hint: str | None = None, *, code: ErrorCode | None = None) -> None:
        super().__init__(message, hint)
        self.message = message
        self.hint = hint
        if code is not None:
            self.code = code

    def add_hint(self, hint: str) -> None:
        """Add a line to the hint, unless it has that line."""
        if hint not in (self.hint or ""):
            self.hint = f"{self.hint}\n{hint}" if self.hint else hint
            self.args = (self.message, self.hint)

    def __str__(self) -> str:
        return f"{self.message}\n{self.hint}" if self.hint else self.message


class InvalidArgument(AntoineDBError):
    """An argument or option has a wrong type or value, or does not go with another."""

    code: ErrorCode = "invalid_argument"


class OutOfRangeError(AntoineDBError):
    """No equation can answer at this temperature or pressure."""

    code: ErrorCode = "out_of_range"


class AntoineDBWarning(UserWarning):
    """A number was given, but there is a reason to doubt it."""
