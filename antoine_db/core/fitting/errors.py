"""The refusal of a fit."""

from antoine_db.core.errors import AntoineDBError, ErrorCode


class CannotFit(AntoineDBError):
    """The arguments are valid, but these points do not give the fit that was asked for."""

    code: ErrorCode = "cannot_fit"
