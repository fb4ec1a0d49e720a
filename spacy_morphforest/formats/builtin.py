"""The word lists of wordfreq, which are the default input."""

from ..errors import MorphForestError
from ..text.languages import language_codes

CREDIT = "wordfreq (Robyn Speer), CC BY-SA 4.0"


def read_wordfreq(lang: str) -> dict[str, float]:
    import wordfreq

    files = wordfreq.available_languages()
    code = next((code for code in language_codes(lang) if code in files), None)
    if code is None:
        raise MorphForestError(
            f"wordfreq has no list for the language {lang!r}. Give a word list or a text of your "
            f"own, or choose one of: {', '.join(sorted(files))}."
        )
    # Read directly, since wordfreq's own functions cache each list for good.
    bins = wordfreq.read_cBpack(files[code])
    return {word: 10 ** (-index / 100) for index, words in enumerate(bins) for word in words}
