"""The words by which titles, headers and cells name the models."""

from __future__ import annotations

import re

from antoine_db.core.equations.model_names import Model, parse_model
from antoine_db.core.errors import AntoineDBError

#: The first that a text has counts. Aspen calls PLXANT the extended Antoine equation.
_NAMES: tuple[tuple[str, tuple[Model, ...]], ...] = (
    (r"wagner .{0,25}? (?<![0-9.]) 3 \W{0,3} 6 (?![0-9])", ("wagner36",)),
    (r"wagner .{0,25}? (?<![0-9.]) (?: 2[.,]5 \W{1,3} 5 | 25 ) (?![0-9])", ("wagner",)),
    (r"wagner", ("wagner", "wagner36")),
    (r"plxant", ("plxant",)),
    (r"dippr | \b eq (?:uation|n)? \W{0,3} (?:no\W{0,2})? 101 \b", ("dippr101",)),
    (r"extended [\W_]? antoine | antoine [\W_]{0,2} ext", ("antoine-extended", "plxant")),
    (r"antoine", ("antoine",)),
)


def models_named(text: str) -> tuple[Model, ...]:
    """The models that a title or a header may mean.

    >>> models_named("Wagner constants"), models_named("Wagner (3,6) constants")
    (('wagner', 'wagner36'), ('wagner36',))
    """
    return next((models for pattern, models in _NAMES if re.search(pattern, text, re.VERBOSE | re.IGNORECASE)), ())


def models_in_cell(text: str) -> tuple[Model, ...]:
    """As `models_named`, but the bank's own name for a model means just that one, and so does DIPPR's number."""
    try:
        return (parse_model("dippr101" if text == "101" else text.strip()),)
    except AntoineDBError:
        is_other_dippr = re.search(r"(?i)dippr\D{0,10}(?!101)1[0-9]{2}", text)
        return () if is_other_dippr else models_named(text)
