"""Put together what `morphforest export` writes for a search engine."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..api import MorphForest, analyzer_of
from ..errors import MorphForestError
from ..formats.engines import hunspell, lucene, postgresql, rules
from ..formats.engines.folding import Folding
from ..formats.engines.stop_words import StopWords
from ..formats.text import read_text
from ..progress import track
from ..scoring.calibration import count_limit
from ..text.pieces import MAX_WORD_LENGTH
from ..text.tokens import count_chunks

_LINES = {
    "synonyms": rules.synonym_lines,
    "stemmer-override": rules.override_lines,
    "stemdict": rules.stemdict_lines,
    "postgresql": rules.xsyn_lines,
}
_QUESTION_STOP_SHARE = 5e-4  # of all tokens
_KEYS = {"root": "roots", "stem": "stems", "terms": "search terms"}


class Export(NamedTuple):
    """The engine's settings, which work when pasted as they are, and the lines of each file.

    A file goes by what it adds to the output's name.
    """

    settings: list[str]
    files: dict[str, list[str]]


@dataclass(frozen=True)
class EngineExport:
    """The options of the command. `file` is the name of its output, if it has one."""

    forest: MorphForest
    style: str
    key: str
    file: str | None
    limit: int | None
    text: str
    stops: StopWords | None
    encoding: str | None
    tier: str | None = None

    def run(self) -> Export:
        if self.key == "terms" and self.style in ("stemmer-override", "stemdict"):
            raise MorphForestError(
                f"A {self.style} file gives a word one key. "
                "For --key terms, choose --format synonyms or hunspell."
            )
        if self.style == "hunspell":
            return self._for_hunspell()
        return self._for_postgresql() if self.style == "postgresql" else self._for_lucene()

    def _for_lucene(self) -> Export:
        folding, file = self._folding(keeps_signs=True), self.file or "morphforest.txt"
        lines = self._word_list(folding, {*map(folding.lower, self._stop_words)})
        last = lucene.synonyms(file) if self.style == "synonyms" else lucene.stemmer_override(file)
        chain = lucene.Chain(folding, [last], self.stops, sums_terms=self.key == "terms")
        settings = self._about()
        if self.style != "stemmer-override":
            settings += chain.for_solr(_n_bytes(lines))
        if self.style != "stemdict":
            settings += chain.for_elasticsearch()
        return Export(settings, {"": _commented(settings) + lines})

    def _for_postgresql(self) -> Export:
        folding = self._folding(keeps_signs=False)
        name = postgresql.name_for(self.file or "morphforest.rules")
        settings = [f"-- {line}" for line in self._about()]
        settings += [*postgresql.word_list(name), *self._sql(folding, name)]
        lines = self._word_list(folding, {*map(folding, self._stop_words)})
        return Export(settings, {"": _commented(settings) + lines})

    def _for_hunspell(self) -> Export:
        """Its rules lead to one key. For terms that is the stem, from which synonyms lead on."""
        if not self.file:
            raise MorphForestError(
                "Hunspell needs two files. Name them with --output, as in --output german."
            )
        folding, by_terms = self._folding(keeps_signs=True), self.key == "terms"
        keyed = self._keyed(folding, "stem" if by_terms else self.key)
        keyed = rules.as_engine_spells(keyed, folding, analyses_terms=False)
        keys = {one.word: one.terms[0] for one in keyed}
        aff, dic = hunspell.dictionary_of(keys, folding)
        files, filters = {".dic": dic, ".aff": aff}, [lucene.hunspell(self.file)]
        if by_terms:
            files[".txt"] = self._terms_of(sorted(set(keys.values())), folding)
            filters += [lucene.synonyms(f"{self.file}.txt"), *lucene.cutting_terms()]
        chain = lucene.Chain(folding, filters, self.stops)
        settings = [*self._about(), *chain.for_solr(max(map(_n_bytes, files.values())))]
        settings += [f"Put the .dic and .aff in config/hunspell/{self.file}/ for"]
        settings += chain.for_elasticsearch()
        if not by_terms:
            name = postgresql.name_for(self.file)
            settings += ["PostgreSQL:", *postgresql.ispell(name)]
            settings += self._sql(self._folding(keeps_signs=False), name)
        return Export(settings, files | {".aff": _commented(settings) + aff})

    def _about(self) -> list[str]:
        return [
            f"The {_KEYS[self.key]} of a morphforest model for {self.forest.lang}, with the "
            f"fingerprint {self.forest.fingerprint}.",
            "Analyse documents and queries alike, with this file and these settings.",
        ]

    @property
    def _stop_words(self) -> list[str]:
        return self.stops.words if self.stops else []

    def _folding(self, *, keeps_signs: bool) -> Folding:
        model = analyzer_of(self.forest).grammar
        return Folding(model.spelling, model.lexicon, keeps_signs=keeps_signs)

    def _sql(self, folding: Folding, name: str) -> Iterator[str]:
        stops = {*map(folding, self._stop_words)} - {""}
        model = analyzer_of(self.forest).grammar
        limit = count_limit(model.lexicon, _QUESTION_STOP_SHARE, model.calibration)
        common = self.forest.words(int((model.lexicon.log_counts > limit).sum()))
        common = [word for word in map(folding, common) if word]
        return postgresql.searching(folding, name, self.key == "terms", stops, common)

    def _keyed(self, folding: Folding, key: str) -> list[rules.Keyed]:
        analyzer = analyzer_of(self.forest)
        words = [*self.forest.words(self.limit), *analyzer.grammar.spelling.contractions]
        return rules.find_keys(analyzer, [*dict.fromkeys([*words, *self._text(folding)])], key)

    def _word_list(self, folding: Folding, stops: set[str]) -> list[str]:
        keyed = self._keyed(folding, self.key)
        if self.style == "synonyms":
            keyed = rules.without_junk(analyzer_of(self.forest), keyed, self.key)
        is_analysed = self.style == "synonyms" and self.key == "terms"
        keyed = rules.as_engine_spells(keyed, folding, analyses_terms=is_analysed)
        return [*_LINES[self.style](rules.group_rules(keyed, self.key, stops), self.key)]

    def _terms_of(self, stems: list[str], folding: Folding) -> list[str]:
        keyed = rules.find_keys(analyzer_of(self.forest), stems, "terms")
        keyed = rules.as_engine_spells(keyed, folding, analyses_terms=True)
        stops = {*map(folding.lower, self._stop_words)}
        return [*rules.joined_lines(rules.group_rules(keyed, "terms", stops))]

    def _text(self, folding: Folding) -> Iterator[str]:
        """The words of the user's documents, as they are when they reach the engine's list."""
        lines = read_text(self.text, self.encoding, self.tier) if self.text else ()
        chunks = count_chunks(track(lines, "Reading", "lines")).most_common()
        tokens = dict.fromkeys(token for chunk, _ in chunks for token in folding.tokens(chunk))
        return (word for word in map(folding, tokens) if 0 < len(word) <= MAX_WORD_LENGTH)


def _commented(lines: list[str]) -> list[str]:
    return [f"# {line}" for line in lines]


def _n_bytes(lines: list[str]) -> int:
    return sum(len(line.encode()) + 1 for line in lines)
