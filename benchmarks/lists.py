"""The word lists that the judges learn from. Users' lists may be short, and may have no counts."""

import warnings
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from spacy_morphforest import MorphForest, MorphForestWarning, count_words
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.formats.dictionaries import simplemma
from spacy_morphforest.formats.public_lists import read_wordfreq
from spacy_morphforest.formats.text import read_text
from spacy_morphforest.formats.wordlists import read_wordlist

from . import peers
from .held_out import train_held_out
from .made_up import Counts, Sample, backwards, with_clitics, with_few_vowels, with_infixes
from .scoreboard.tasks import Language, read_unilex
from .scoreboard.treebank import Lemmas, Treebank

_MADE_UP = {
    "clitics": with_clitics,
    "infixes": with_infixes,
    "abjad": with_few_vowels,
    "backwards": backwards,
}
_FEWEST_HOSTS = 15_000
_NO_WORDS = {"PROPN", "X", "NUM", "PUNCT", "SYM", "_"}
_NON_COMMERCIAL = {"ar", "bg", "el", "hi", "hu", "pl", "uk", "ur"}  # their tables of lemmas


class WordList(NamedTuple):
    """A language's words from one of these sources, or the `size` commonest of them:

    `wordfreq`, and `uncounted`, which is that without its counts; `unilex`; `text`, the tokens of
    its treebank; `words`, its list in the data folder; `segments`, the words that have gold cuts;
    and four that are made up: `clitics`, `infixes`, `abjad` and `backwards`.
    """

    lang: str
    source: str = "wordfreq"
    size: int = 0

    @property
    def name(self) -> str:
        return "-".join(map(str, self))

    def model(self, folder: Path, store: Path) -> Analyzer:
        """What training makes of the list before its words are clustered. It is kept in `store`."""
        path = store / f"{self.name}.forest"
        if not path.exists():
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", MorphForestWarning)
                train_held_out(self.lang, {"paradigms": False}, wordlist=self.counts(folder)).save(
                    path
                )
        return analyzer_of(MorphForest.load(path))

    def counts(self, folder: Path) -> Counts:
        if self.source in _MADE_UP:
            return self._made_up(folder).counts
        if self.source == "text":
            files = Treebank(folder, self.lang).files
            return count_words(line for file in files for line in read_text(file))
        if self.source == "segments":
            return dict.fromkeys(Language(folder, self.lang).gold.segments, 1)
        if self.source == "words":
            return read_wordlist(str(Language(folder, self.lang).wordlist))
        if self.source == "unilex":
            return dict(Counter(read_unilex(folder, self.lang)).most_common(self.size or None))
        counts = peers.common_words(self.lang, self.size) if self.size else read_wordfreq(self.lang)
        return dict.fromkeys(counts, 1) if self.source == "uncounted" else counts

    def lemmas(self, folder: Path) -> Lemmas:
        """Those of every part of speech in the treebank, and then those of the table of lemmas."""
        if self.source in _MADE_UP:
            return {form: Counter([lemma]) for form, lemma in self._made_up(folder).lemmas.items()}
        lemmas: Lemmas = defaultdict(Counter)
        for token in Treebank(folder, self.lang).tokens:
            if token.lemma != "_" and token.tag not in _NO_WORDS:
                lemmas[token.form][token.bare_lemma] += 1
        table = {} if self.lang in _NON_COMMERCIAL else Language(folder, self.lang).gold.lemmas
        for form, (lemma, count) in table.items():
            lemmas.setdefault(form, Counter({lemma: count}))
        return lemmas

    def dictionary(self, words: Iterable[str]) -> dict[str, str]:
        """simplemma's lemmas of these words, in small letters. It gives a noun with its capital."""
        code = simplemma.code_of(self.lang)
        if not code or code in simplemma.NON_COMMERCIAL or self.source in _MADE_UP:
            return {}
        entries = simplemma.read(code)
        found = ((word, entries.get(word) or entries.get(word.capitalize())) for word in words)
        return {word: lemma for word, lemma in found if lemma}

    def _made_up(self, folder: Path) -> Sample:
        lemmas = Language(folder, self.lang).gold.lemma_of()
        n_hosts = self.size if self.source == "backwards" else max(_FEWEST_HOSTS, self.size // 3)
        real = Sample(peers.common_words(self.lang, n_hosts), lemmas)
        return _MADE_UP[self.source](real, self.size, zlib.crc32(self.name.encode()))
