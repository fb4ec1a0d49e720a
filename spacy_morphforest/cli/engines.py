"""Put together what `morphforest export` writes for a search engine."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..api import MorphForest, analyzer_of
from ..errors import MorphForestError
from ..formats.engines import postgresql, rules
from ..formats.engines.folding import Folding
from ..formats.engines.lucene import Chain
from ..formats.engines.stop_words import StopWords
from ..formats.text import read_text
from ..progress import track
from ..text.pieces import MAX_WORD_LENGTH
from ..text.tokens import count_chunks

_LINES = {
    "synonyms": rules.synonym_lines,
    "stemmer-override": rules.override_lines,
    "stemdict": rules.stemdict_lines,
    "postgresql": rules.xsyn_lines,
}
_KEYS = {"root": "roots", "stem": "stems", "terms": "search terms"}


@dataclass(frozen=True)
class EngineExport:
    """The options of the command. `file` is the name of its output, if it has one."""

    style: str
    key: str
    file: str | None
    limit: int | None
    text: str
    stop_words: Path | None
    encoding: str | None
    tier: str | None = None

    def lines(self, forest: MorphForest) -> tuple[list[str], list[str]]:
        """The engine's settings, which work when pasted as they are, and the file's rules."""
        if self.key == "terms" and self.style in ("stemmer-override", "stemdict"):
            raise MorphForestError(
                f"A {self.style} file gives a word one key. "
                "For --key terms, choose --format synonyms."
            )
        model = analyzer_of(forest).grammar
        folding = Folding(model.spelling, model.lexicon, keeps_signs=self.style != "postgresql")
        stops = StopWords.read(self.stop_words, self.encoding) if self.stop_words else None
        stop_words = stops.words if stops else []
        stopped = {*map(folding if self.style == "postgresql" else folding.lower, stop_words)}
        lines = self._rules(forest, folding, stopped)
        about = [
            f"The {_KEYS[self.key]} of a morphforest model for {forest.lang}, with the fingerprint "
            f"{forest.fingerprint}.",
            "Analyse documents and queries alike, with this file and these settings.",
        ]
        if self.style == "postgresql":
            file = self.file or "morphforest.rules"
            statements = postgresql.statements(folding, file, self.key == "terms", stopped - {""})
            return [*(f"-- {line}" for line in about), *statements], lines
        chain = Chain(folding, self.file or "morphforest.txt", self.style == "synonyms", stops)
        if self.style != "stemmer-override":
            about += chain.for_solr(sum(len(line.encode()) + 1 for line in lines))
        if self.style != "stemdict":
            about += chain.for_elasticsearch()
        return about, lines

    def _rules(self, forest: MorphForest, folding: Folding, stops: set[str]) -> list[str]:
        analyzer = analyzer_of(forest)
        words = [*forest.words(self.limit), *analyzer.grammar.spelling.contractions]
        keyed = rules.find_keys(
            analyzer, [*dict.fromkeys([*words, *self._text(folding)])], self.key
        )
        if self.style == "synonyms":
            keyed = rules.without_junk(analyzer, keyed, self.key)
        is_analysed = self.style == "synonyms" and self.key == "terms"
        keyed = rules.as_engine_spells(keyed, folding, analyses_terms=is_analysed)
        return [*_LINES[self.style](rules.group_rules(keyed, self.key, stops), self.key)]

    def _text(self, folding: Folding) -> Iterator[str]:
        """The words of the user's documents, as they are when they reach the engine's list."""
        lines = read_text(self.text, self.encoding, self.tier) if self.text else ()
        chunks = count_chunks(track(lines, "Reading", "lines")).most_common()
        tokens = dict.fromkeys(token for chunk, _ in chunks for token in folding.tokens(chunk))
        return (word for word in map(folding, tokens) if 0 < len(word) <= MAX_WORD_LENGTH)
