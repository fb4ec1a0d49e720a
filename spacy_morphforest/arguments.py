"""Check the arguments that users pass, so that a wrong one is refused where it is given."""

from collections.abc import Iterable
from numbers import Integral, Real

from .errors import MorphForestError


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
