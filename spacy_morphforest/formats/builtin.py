"""The word lists of wordfreq, which are the default input."""

from ..errors import MorphForestError
from ..text.normalize import base_language

CREDIT = "wordfreq (Robyn Speer), CC BY-SA 4.0"
_ALIASES = {"hr": "sh", "bs": "sh", "sr": "sh", "no": "nb", "tl": "fil"}


def read_wordfreq(lang: str) -> dict[str, float]:
    import wordfreq

    files = wordfreq.available_languages()
    code = _ALIASES.get(base_language(lang), base_language(lang))
    if code not in files:
        raise MorphForestError(
            f"wordfreq has no list for the language {lang!r}. Give a word list or a text of your "
            f"own, or choose one of: {', '.join(sorted(files))}."
        )
    # Read directly, since wordfreq's own functions cache each list for good.
    bins = wordfreq.read_cBpack(files[code])
    return {word: 10 ** (-index / 100) for index, words in enumerate(bins) for word in words}
