"""A line of a LaTeX table without the markup that lays it out. That of a header's symbols is left to `cells`."""

from __future__ import annotations

import re

# The text of an argument, which may have braces two deep.
_ARGUMENT = r"(?: [^{}] | \{ (?: [^{}] | \{[^{}]*+\} )*+ \} )*+"
_LAYOUT = re.compile(
    r"""
    \\\\.* | \\tabularnewline.*                          # the end of the row
    | \$
    | ^ (?: \s* \\ (?: hline | [a-z]+rule ) )++ (?=.*&)   # a rule before the row
    | \\ (?: centering | label\{[^{}]*\} | phantom\{[^{}]*\} )
    | \{ (?P<comma>,) \}                                  # 2{,}339
    """,
    re.VERBOSE,
)
_WRAPPER = re.compile(
    rf"""
    \\ (?: num | tablenum | textbf | textit | emph | mathbf | caption | multirow \{{[^{{}}]*\}} \{{[^{{}}]*\}} )
    \{{ (?P<text>{_ARGUMENT}) \}}
    """,
    re.VERBOSE,
)
_MULTICOLUMN = re.compile(
    rf"\\multicolumn \{{ (?P<count>1?[0-9]) \}} \{{ {_ARGUMENT} \}} \{{ (?P<text>{_ARGUMENT}) \}}", re.VERBOSE
)
_WITH_UNIT = re.compile(r"\\(?:SI|qty)\{(?P<number>[^{}]*)\}\{(?P<unit>[^{}]*)\}")  # \SI{2.3}{\kilo\pascal}
_POWER = re.compile(r"(?<=10)\^\{ ?([-+]?[0-9]+) ?\}")
_SIGNS = {r"\pm": "±", r"\times": "×", r"\cdot": "·", r"\,": " ", r"\%": "%"}


def without_layout(line: str) -> str:
    r"""
    >>> without_layout(r"\hline \multicolumn{2}{c}{\textbf{water}} & $2{,}3 \pm 0{,}1$ \\")
    ' water& & 2,3 ± 0,1 '
    """
    line = _LAYOUT.sub(r"\g<comma>", line)
    if "\\" not in line:
        return line
    line = _MULTICOLUMN.sub(lambda cell: cell["text"] + "&" * (int(cell["count"]) - 1), line)
    line = _POWER.sub(r"^\1", _WRAPPER.sub(r"\g<text>", line))
    line = _WITH_UNIT.sub(lambda value: value["number"] + " " + value["unit"].replace("\\", ""), line)
    for command, sign in _SIGNS.items():
        line = line.replace(command, sign)
    return line
