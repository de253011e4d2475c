"""Find what stands between the cells of a text file."""

from __future__ import annotations

import re

from antoine_db.readers.tables.cells.numbers import count_numbers, is_number
from antoine_db.readers.tables.cells.text import is_comment_text
from antoine_db.readers.tables.formats.text.delimited import split_line
from antoine_db.readers.tables.formats.text.tokens import tokens_of

#: In order of preference. The later ones also occur inside cells.
SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons", "|": "bars", "&": "ampersands", ",": "commas", " ": "spaces"}

#: So many lines from the top are tried, and as many from all over the rest.
_SAMPLE_LINES = 150
#: In a longer text, the rest is thinned before it is searched for those.
_MOST_LINES_SEARCHED = 10_000
_SAMPLE_WIDTH = 2000  # characters
_DIGIT = re.compile(r"\d")
# What lies between the commas of 1,5 2,5.
_DIGITS_AROUND_SPACE = re.compile(r"[0-9]+\s+[-−]?[0-9]+")


def find_separator(lines: list[str]) -> str:
    """Each line votes for the separators that split it into numbers.

    The first separator wins that has at least half as many votes as the best.
    """
    sample = _sample(lines)
    counts = [_count_numbers_by_separator(line) for line in sample]
    # Lines with only one number count only if there is none with two.
    for least_numbers in (2, 1):
        votes = dict.fromkeys(SEPARATOR_NAMES, 0)
        for line, numbers in zip(sample, counts, strict=True):
            for separator, count in numbers.items():
                if count >= least_numbers and not _is_misleading(separator, line, numbers):
                    votes[separator] += 1
        if most := max(votes.values()):
            likely = [separator for separator, count in votes.items() if count >= most / 2]
            return next((separator for separator in likely if _lines_with(separator, sample)), " ")
    return max(("\t", ";", ","), key=lambda separator: _lines_with(separator, sample))


def _sample(lines: list[str]) -> list[str]:
    if len(lines) > _MOST_LINES_SEARCHED:
        lines = lines[:_MOST_LINES_SEARCHED] + lines[_MOST_LINES_SEARCHED :: len(lines) // _MOST_LINES_SEARCHED]
    with_digits = [line for line in lines if _DIGIT.search(line) and not is_comment_text(line)]
    step = len(with_digits) // _SAMPLE_LINES + 1
    chosen = with_digits[:_SAMPLE_LINES] + with_digits[_SAMPLE_LINES::step]
    return [line[:_SAMPLE_WIDTH] for line in chosen]


def _lines_with(separator: str, lines: list[str]) -> int:
    return sum(separator in line for line in lines)


def _count_numbers_by_separator(line: str) -> dict[str, int]:
    counts = dict.fromkeys(SEPARATOR_NAMES, 0)
    for separator in SEPARATOR_NAMES:
        if separator == " ":
            counts[separator] = count_numbers(token.text for token in tokens_of(line))
        elif separator in line:
            counts[separator] = count_numbers(split_line(line, separator))
    return counts


def _is_misleading(separator: str, line: str, numbers: dict[str, int]) -> bool:
    """Whether spaces are the true separator of a line, though this one also splits it into numbers."""
    if separator == "\t":
        return any(map(_is_numbers_between_spaces, line.split("\t")))
    return separator == "," and _has_commas_inside_cells(line, numbers)


def _is_numbers_between_spaces(cell: str) -> bool:
    words = cell.split()
    return len(words) > 1 and all(map(is_number, words)) and not is_number(cell.strip())


def _has_commas_inside_cells(line: str, numbers: dict[str, int]) -> bool:
    """Whether its commas belong to numbers or names, as in `1,5 2,5` and `1,1,2-trichloroethane 6.9 1351 217`."""
    cells = split_line(line, ",")
    if numbers[" "] >= 2 and any(map(_DIGITS_AROUND_SPACE.fullmatch, cells)):
        return True
    has_decimal_point = any("." in cell and is_number(cell) for cell in cells)
    return numbers[" "] > numbers[","] and not has_decimal_point
