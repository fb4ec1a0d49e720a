"""How people write the words whose keys have folded something away."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from ...text.normalize import Normalizer, small_letters


def usual_spellings(
    entries: Mapping[str, float], counts: Mapping[str, float], normalize: Normalizer
) -> dict[str, str]:
    """By key, its commonest spelling in small letters, where that is not the key itself.

    `counts` are those of the keys, to which the `entries` add up.
    """
    others: dict[str, Counter[str]] = defaultdict(Counter)
    for entry, count in entries.items():
        if entry.isascii() or (key := normalize(entry)) not in counts:
            continue
        if (word := _as_written(entry, normalize)) != normalize.show(key):
            others[key][word] += count  # type: ignore[assignment]
    return {
        key: word
        for key, some in others.items()
        for word, count in some.most_common(1)
        if count > counts[key] - some.total() and normalize(word) == key
    }


def _as_written(word: str, normalize: Normalizer) -> str:
    """In small letters. A case-folded list, such as wordfreq's, has lost its final sigmas."""
    small = small_letters(word, normalize.spelling.lang)
    return small[:-1] + small[-1:].replace("σ", "ς")
