"""Errors and warnings whose cause the user can mend, and the checks of a user's arguments."""

import warnings
from collections.abc import Iterable
from numbers import Integral, Real

NO_STEMS = (
    "This model knows no stems: it was trained by an earlier release, as the paper's model, or "
    "with paradigms set to false. Retrain it with the default configuration."
)
NO_LEMMAS = (
    "This model had no dictionary, and was taught no lemmas. Write some 200 forms with their "
    "lemmas, a pair on each line, and call forest.with_lemmas('pairs.tsv'), or run: morphforest "
    "teach MODEL pairs.tsv -o DIR. Or train again with --dictionary, which takes such a file too."
)


class MorphForestError(ValueError):
    """Bad input or a bad option. The message names the cause and its fix."""


class ForeignDictionaryError(MorphForestError):
    """A dictionary is of another language or script than the word list."""


class MorphForestWarning(UserWarning):
    """The work went on, but its result may be poorer than the user expects."""


def warn(message: str) -> None:
    warnings.warn(message, MorphForestWarning, stacklevel=3)


def checked_threshold(value: object) -> float | None:
    """A plain float for any kind of number from 0 to 1, such as `np.float32(0.5)`."""
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise MorphForestError(
            f"threshold is {value!r}, but must be a number from 0 (every cut) to 1 (no cut)."
        )
    return float(value)


def checked_count(name: str, value: object) -> int:
    """A plain int for any kind of whole number that is not negative."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise MorphForestError(f"{name} is {value!r}, but must be 0 or more, as a whole number.")
    return int(value)


def checked_limit(value: object) -> int | None:
    """None stands for no limit."""
    return None if value is None else checked_count("limit", value)


def checked_compound_family(value: object) -> str:
    if value not in ("own", "head"):
        raise MorphForestError(f"compound_family is {value!r}. Choose 'own' or 'head'.")
    return str(value)


def checked_word(value: object) -> str:
    if not isinstance(value, str):
        raise MorphForestError(
            f"Expected a string, but got the {type(value).__name__} {value!r:.40}. "
            "Drop missing values, and convert other ones to text."
        )
    return value


def checked_words(words: Iterable[str]) -> Iterable[str]:
    """One string would be taken for a list of its letters."""
    if isinstance(words, str | bytes):
        raise MorphForestError(f"Expected a list, but got one string. Write [{words!r:.40}].")
    return words
