"""The word lists that the judge learns from. Users' lists may be short, and may have no counts."""

import zlib
from pathlib import Path
from typing import NamedTuple

from spacy_morphforest.formats.builtin import read_wordfreq
from spacy_morphforest.formats.wordlists import read_wordlist

from .. import peers
from ..scoreboard.tasks import Language
from .made_up import Counts, Sample, with_clitics, with_infixes

_N_FUNCTION_WORDS = 400
_CONTENT_SHARE = 0.45  # of a text's tokens, which its nouns, verbs and adjectives are
_MADE_UP = {"clitics": with_clitics, "infixes": with_infixes}
_N_HOSTS = 15_000


class WordList(NamedTuple):
    """A language's own list, or its `size` commonest words, in one of these kinds:

    `counted` and `uncounted`; `corpus`, which is its treebank's words; `clitics` and `infixes`,
    which are made up.
    """

    lang: str
    kind: str = "counted"
    size: int = 0

    def sample(self, folder: Path) -> Sample:
        language = Language(folder, self.lang)
        lemmas = language.gold.lemma_of()
        if self.kind in _MADE_UP:
            real = Sample(peers.common_words(self.lang, _N_HOSTS), lemmas)
            return _MADE_UP[self.kind](real, self.size, zlib.crc32(repr(self).encode()))
        if self.kind == "corpus":
            return Sample(_as_a_corpus(language), lemmas)
        if language.wordlist:
            return Sample(read_wordlist(language.wordlist), lemmas)
        counts = peers.common_words(self.lang, self.size) if self.size else read_wordfreq(self.lang)
        return Sample(dict.fromkeys(counts, 1) if self.kind == "uncounted" else counts, lemmas)


def _as_a_corpus(language: Language) -> Counts:
    """The treebank's forms with their counts, and the function words that the gold leaves out."""
    counts = {form: float(count) for form, (_, count) in language.gold.lemmas.items()}
    n_tokens = sum(counts.values()) / _CONTENT_SHARE
    common = peers.common_words(language.code, _N_FUNCTION_WORDS)
    return {word: max(round(share * n_tokens), 1) for word, share in common.items()} | counts
