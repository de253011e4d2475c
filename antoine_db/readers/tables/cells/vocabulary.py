"""What a word in a table means. The words, and what each meaning is used for, are in words.toml."""

from __future__ import annotations

import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib.resources import files

from antoine_db.readers.tables.cells.text import DASHES

#: Every known word is shorter than this.
LONGEST_WORD = 40

_PLAIN_DASHES = dict.fromkeys(map(ord, DASHES), "-")


@lru_cache(maxsize=8192)
def meanings(word: str) -> frozenset[str]:
    """Every meaning that `word` has in any of the languages.

    >>> sorted(meanings("PRESSÃO"))
    ['pressure']
    """
    if len(word) >= LONGEST_WORD:
        return frozenset()
    return _meanings_by_word().get(_without_case_and_accents(word), frozenset())


def meanings_of_all(words: Iterable[str]) -> frozenset[str]:
    """Every meaning that any of the words has."""
    return frozenset().union(*map(meanings, words))


def pattern_for(meaning: str) -> str:
    """A regular expression for the words that have `meaning`, which must be plain letters."""
    words = {word for language in _languages().values() for word in language.get(meaning, "").split()}
    longest_first = sorted(words, key=lambda word: (-len(word), word))
    return f"(?i:{'|'.join(longest_first)})"


def is_missing(text: str) -> bool:
    """Whether a cell where a number belongs is empty, or says that there is none."""
    return not text or "missing" in meanings(text)


def _without_case_and_accents(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.translate(_PLAIN_DASHES).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _languages() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))


@cache
def _meanings_by_word() -> dict[str, frozenset[str]]:
    found: dict[str, frozenset[str]] = {}
    for language in _languages().values():
        for meaning, words in language.items():
            for word in map(_without_case_and_accents, words.split()):
                found[word] = found.get(word, frozenset()) | {meaning}
    return found
