"""The public word lists, which are the input when a user gives none."""

from ..errors import MorphForestError
from ..text.languages import language_codes
from . import unilex

WORDFREQ = "wordfreq (Robyn Speer), CC BY-SA 4.0"
UNILEX = "Unilex (Unicode, Inc.), Unicode-DFS-2016"
LICENCES = {WORDFREQ: "CC BY-SA 4.0", UNILEX: "Unicode-DFS-2016"}


class PublicList(dict[str, float]):
    """Words with their counts, and the `credit` that a model made from them must carry."""

    def __init__(self, counts: dict[str, float], credit: str) -> None:
        super().__init__(counts)
        self.credit = credit


def public_list(lang: str) -> PublicList:
    """wordfreq's list for the language, or else Unilex's if that has been downloaded."""
    if wordfreq_file(lang):
        return PublicList(read_wordfreq(lang), WORDFREQ)
    if not (path := unilex.find_list(lang).path).exists():
        raise MorphForestError(
            f"wordfreq has no list for the language {lang!r}. Give a word list or a text of your "
            f"own, or first run: morphforest download {lang}"
        )
    return PublicList(unilex.read_list(path), UNILEX)


def wordfreq_file(lang: str) -> str | None:
    import wordfreq

    files = wordfreq.available_languages()
    return next((files[code] for code in language_codes(lang) if code in files), None)


def read_wordfreq(lang: str) -> dict[str, float]:
    import wordfreq

    # Read directly, since wordfreq's own functions cache each list for good.
    bins = wordfreq.read_cBpack(wordfreq_file(lang) or lang)
    return {word: 10 ** (-index / 100) for index, words in enumerate(bins) for word in words}
