"""A header's text without its markup, and without the factors that it states."""

from __future__ import annotations

import re

from antoine_db.core.equations.units import find_unit
from antoine_db.readers.tables.cells.text import plain_text, single_spaced, without_comment_mark

_FOOTNOTE_MARKS = "ᵃᵇᶜᵈᵉ†‡"
_LATEX_DEGREE = re.compile(r"\^? \{? \\(?:circ|degree|textdegree) \}?", re.VERBOSE)
_LATEX_UNIT = re.compile(r"\\(?:si|unit|text[a-z]*|math[a-z]*) ?\{([^{}]*)\}")  # \si{\kelvin}
_LATEX_FRACTION = re.compile(r"\\[dts]?frac ?\{([^{}]*)\} ?\{([^{}]*)\}")
_LATEX_POWER = re.compile(r"\^\{ ?([-+]?[0-9]+) ?\}")  # T^{-1}  # ^{\circ}
_LATEX_PREFIX = re.compile(r"\\(kilo|mega|milli|micro|hecto) ?\\")  # \kilo\pascal
_IRRELEVANT_NUMBER = re.compile(
    r"""
    (?<=.) ± [ ]? [0-9][0-9.,]* [ ]? %?  # an instrument's precision: T (±0.1 °C)
    | (?<=[^\d\s.]) \.[0-9]{1,3} $       # the number that pandas gives a repeated header: T (K).1
    """,
    re.VERBOSE,
)
_MARKUP = re.compile(
    r"""
    </? [a-zA-Z]+ [ ]? /?>             # HTML: <sup>
    | \\(?:text|math)[a-z]*            # LaTeX: \mathrm
    | \\(?: (?:si|unit|mbox|left|right)(?![a-z]) | [,;:! ] )  # LaTeX's units and spaces
    | [${}"] | \*\* | \\\\
    | \b[dDlL]'(?=\w)                  # the French article in d'ébullition
    """,
    re.VERBOSE,
)
_DOTTED_ABBREVIATION = re.compile(r"\b([bmv])\. ?(p)\b\.?", re.IGNORECASE)  # b.p., m.p. or v.p.
# The D of p_D is the German Dampf, not a deviation.
_DAMPF_SUBSCRIPT = re.compile(r"(?<=^[pPT])_? ?D\b")
_COVERAGE_FACTOR = re.compile(r"\(? \bk [ ]?=[ ]? (?P<k>[1-9](?:\.[0-9]+)?) \)?", re.VERBOSE)  # (k = 2)
_POWER_OF_TEN = re.compile(
    r"""
    (?<![^\W_x])                                         # not after a letter or digit, except x for times
    (?<!log[ ]) (?<!log_) (?<!log\() (?<!base[ ])        # not the base of a logarithm
    (?: 10 (?: \^ \(? (?P<raised>[+-]?[0-9]{1,2}) \)?    # 10^5
             | (?P<signed>[+-][0-9]{1,2})                # 10-5
             | (?P<unraised>[1-9]) (?![0-9])             # 105, whose superscript was lost
           )
      | 1[eE] (?P<exponent>[+-]?[0-9]{1,2})              # 1e5
      | 1 (?P<zeros>0{2,9})                              # 1000
    )
    (?![0-9])
    """,
    re.VERBOSE,
)
_OTHER_FACTOR = re.compile(
    r"""
    (?: [×*·/] | [ ]x ) [ ]? \(? [0-9]                          # p × 2
    | ^[0-9.]+ [ ]? [×*·]                                       # 2 × p
    | \b(?:kilo|mega|milli|micro|hecto) [ -] (?!bar|pascal|torr)  # kilo Pa
    | \b(?:hundred|thousand|million)                            # thousands of Pa
    | \( 0\.0*1 [ ]? [a-z]                                      # (0.1 MPa)
    | [(\[/] [ ]? [μugn] [ ] (?:bar|pa|torr)                    # (μ bar)
    """,
    re.VERBOSE | re.IGNORECASE,
)
# What a unit follows: p/, p (, p [, "p," or "p in".
_ENDS_BEFORE_UNIT = re.compile(r"(?:[/(\[,]| in) ?$")
_ENDS_IN_HYPHENATED_WORD = re.compile(r"[^\W_]-$")


def without_markup(written: str) -> str:
    r"""The header as it would be typed in plain text.

    >>> without_markup(r"$T_{\mathrm{b.p.}}$ / $^\circ$C")
    'T_ bp / ° C'
    """
    text = without_comment_mark(written).rstrip(_FOOTNOTE_MARKS)
    text = plain_text(_LATEX_DEGREE.sub("°", text))
    text = _LATEX_POWER.sub(r"^\1", _LATEX_UNIT.sub(r" \1 ", text))
    text = _LATEX_FRACTION.sub(r"\1/\2", text).replace(r"\per", "/")
    text = _LATEX_PREFIX.sub(r"\1", text)
    text = _IRRELEVANT_NUMBER.sub("", text)
    text = single_spaced(_MARKUP.sub(" ", text))
    text = _DOTTED_ABBREVIATION.sub(r"\1\2", text)
    return _DAMPF_SUBSCRIPT.sub("", text)


def take_coverage_factor(text: str) -> tuple[str, float | None]:
    """The text without its `k = 2`, and that factor."""
    match = _COVERAGE_FACTOR.search(text)
    if match is None:
        return text, None
    return _COVERAGE_FACTOR.sub("", text), float(match["k"])


def take_scale(text: str) -> tuple[str, float | None]:
    """The text without its power of ten, and what a cell must be multiplied by. That is None where it is unclear.

    >>> take_scale("p/(10^5 Pa)"), take_scale("10^-5 p/Pa")
    (('p/(Pa)', 100000.0), ('p/Pa', 100000.0))
    >>> take_scale("p × 10^5 (Pa)")  # Authors use this both for that and for its opposite.
    ('p (Pa)', None)
    """
    match = _POWER_OF_TEN.search(text)
    if match is None:
        scale = None if _OTHER_FACTOR.search(text) else 1.0
        return text, scale
    before, after = text[: match.start()], text[match.end() :].lstrip(" ×*·⋅")
    if match["zeros"]:
        power = len(match["zeros"])
    else:
        power = int(match["raised"] or match["signed"] or match["unraised"] or match["exponent"])

    is_first = not before.strip("( ")
    if is_first and after.startswith("/"):  # 1000/T
        return after, None
    if is_first:
        return after, 10.0**-power
    if _ENDS_BEFORE_UNIT.search(before) and find_unit(after.strip(")] ")):
        return before + after, 10.0**power
    if _ENDS_IN_HYPHENATED_WORD.search(before):  # A name such as R-1000.
        return text, 1.0
    return f"{before.rstrip(' x×*·⋅')} {after}", None
