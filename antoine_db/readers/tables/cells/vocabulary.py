"""What a word in a table means. The words themselves are in words.toml."""

from __future__ import annotations

import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files

_DASHES = dict.fromkeys(map(ord, "‐‑‒–—−"), "-")


def _fold(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.translate(_DASHES).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _languages() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))


@cache
def _meanings() -> dict[str, frozenset[str]]:
    found: dict[str, frozenset[str]] = {}
    for language in _languages().values():
        for meaning, words in language.items():
            for word in map(_fold, words.split()):
                found[word] = found.get(word, frozenset()) | {meaning}
    return found


@lru_cache(maxsize=8192)
def meanings(word: str) -> frozenset[str]:
    """Every meaning that `word` has in any of the languages.

    >>> sorted(meanings("PRESSÃO"))
    ['pressure']
    """
    return _meanings().get(_fold(word), frozenset()) if len(word) < 40 else frozenset()


def either_of(meaning: str) -> str:
    """A regular expression for the words that have `meaning`, which must be plain letters."""
    words = {word for language in _languages().values() for word in language.get(meaning, "").split()}
    return f"(?i:{'|'.join(sorted(words, key=lambda word: (-len(word), word)))})"


def is_missing(text: str) -> bool:
    """Whether a cell where a number belongs is empty, or says that there is none."""
    return not text or "missing" in meanings(text)
