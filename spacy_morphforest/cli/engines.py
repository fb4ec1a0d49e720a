"""Put together what `morphforest export` writes for a search engine."""

import hashlib
import json
import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..api import MorphForest, analyzer_of
from ..errors import MorphForestError
from ..formats.engines import hunspell, lucene, postgresql, rules
from ..formats.engines.folding import Folding
from ..formats.text import read_text
from ..jobs import track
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
_ZOOKEEPER_LIMIT = 1_000_000  # bytes, a little under its default
_KEYS = {"root": "roots", "stem": "stems", "terms": "search terms"}
Files = dict[str, list[str]]
"""The lines of each file, by its name."""


class Export(NamedTuple):
    """The files, of which the first is the output itself, and what to tell the user."""

    files: Files
    advice: list[str]


@dataclass(frozen=True)
class EngineExport:
    """The options of the command. `file` is the name of its output, if it has one."""

    forest: MorphForest
    style: str
    key: str
    file: str | None
    limit: int | None
    texts: list[Path]
    stop_words: list[str]
    encoding: str | None
    tier: str | None = None

    def run(self) -> Export:
        if self.key == "terms" and self.style == "stemmer-override" and not self.file:
            raise MorphForestError("By terms this needs two files. Name them with --output.")
        if self.key == "terms" and self.style == "stemdict":
            raise MorphForestError(
                "A stemdict file gives a word one key. "
                "For --key terms, choose --format hunspell, stemmer-override or synonyms."
            )
        if self.style == "hunspell":
            return self._for_hunspell()
        return self._for_postgresql() if self.style == "postgresql" else self._for_lucene()

    def _for_postgresql(self) -> Export:
        file = self.file or "morphforest.rules"
        name, lines = postgresql.name_for(file), self._word_list("postgresql", self.key)
        statements = [*postgresql.word_list(name), *self._sql(name)]
        statements.insert(0, f"-- {self._about(_digest(lines, statements))}")
        return Export({file: [f"# {line}" for line in statements] + lines}, statements)

    def _for_lucene(self) -> Export:
        """Beside the list that was asked for, any other that one of the two servers needs."""
        file = self.file or "morphforest.txt"
        key = "stem" if self.key == "terms" else self.key
        rules_file, terms_file = f"{self._name}.{key}s.txt", f"{self._name}.terms.txt"
        if self.style == "stemmer-override":
            rules_file = file
        own_key = key if self.style == "stemmer-override" else self.key
        files = {file: self._word_list(self.style, own_key)}
        if not self.file:
            advice = "# With --output, the settings for OpenSearch and Solr are written too."
            return Export({file: [f"# {self._about(_digest(files))}", advice, *files[file]]}, [])
        if rules_file not in files:
            files[rules_file] = self._word_list("stemmer-override", key)
        for_solr = rules_file if self.key == "terms" else file
        by_key = [lucene.word_list(for_solr, rules_file, is_stemdict=self.style == "stemdict")]
        by_terms = []
        if self.key == "terms":
            files[terms_file] = self._terms_of(self._words)
            by_terms = [lucene.word_list(terms_file, terms_file), *lucene.cutting_terms()]
        return self._with_settings(files, by_key, by_terms, _digest(files))

    def _for_hunspell(self) -> Export:
        """Its rules lead to one key. For terms that is the stem, from which a list leads on."""
        if not self.file:
            raise MorphForestError(
                "Hunspell needs two files. Name them with --output, as in --output german."
            )
        name, key = self.file, "stem" if self.key == "terms" else self.key
        keyed = rules.find_keys(analyzer_of(self.forest), self._words, key)
        keyed = rules.as_engine_spells(keyed, self._folding, analyses_terms=False)
        keys = {one.word: one.terms[0] for one in keyed}
        aff, dic = hunspell.dictionary_of(keys, self._folding)
        files = {f"{name}.aff": aff, f"{name}.dic": dic}
        if self.key == "terms":
            files[f"{name}.txt"] = self._terms_of(sorted(set(keys.values())))
        # A node keeps a dictionary by its folder's name, so each export has a folder of its own.
        digest = _digest(files)
        by_key, by_terms = [lucene.hunspell(name, f"{self._prefix}_{digest}")], []
        if self.key == "terms":
            terms = lucene.word_list(f"{name}.txt", f"{name}.txt")
            by_terms = [*by_key, terms, *lucene.cutting_terms()]
        export = self._with_settings(files, by_key, by_terms, digest)
        if self.key != "terms":
            own = postgresql.name_for(name)
            export.files[f"{name}.sql"] = [*postgresql.ispell(own), *self._sql(own)]
            export.advice.append(f"PostgreSQL: copy the files as {name}.sql says, and run it.")
        return export

    def _with_settings(
        self, files: Files, by_key: list[lucene.Filter], by_terms: list[lucene.Filter], digest: str
    ) -> Export:
        """Add the settings of both servers to the files that their filters read."""
        name, folding = self._name, self._folding
        stop_words = sorted({*map(folding.lower, self.stop_words)})
        first = lucene.preparing(folding, stop_words, f"{name}.stop.txt")
        by_terms = by_terms and first + by_terms
        fields = lucene.Fields(self._prefix, folding.token_pattern, first + by_key, by_terms)
        about = {"fingerprint": self.forest.fingerprint, "export": digest}
        next(iter(files.values())).insert(0, f"# {self._about(digest)}")
        if stop_words:
            files[f"{name}.stop.txt"] = stop_words
        advice = [self._about(digest), *self._advice(fields, files)]
        files[f"{name}.index.json"] = [fields.for_opensearch(about)]
        files[f"{name}.solr.xml"] = list(fields.for_solr(about))
        return Export(files, advice)

    def _advice(self, fields: lucene.Fields, files: Files) -> Iterator[str]:
        name, filters = self._name, fields.by_key + fields.by_terms
        yield "OpenSearch and Elasticsearch, on each node:"
        for folder in {one.settings.get("locale") for one in filters} - {None}:
            yield f"  copy {name}.dic and {name}.aff to config/hunspell/{folder}/"
        if lists := [str(path) for one in filters if (path := one.settings.get("rules_path"))]:
            yield f"  copy {' and '.join(lists)} to config/"
        yield f"  Then send {name}.index.json as the body of PUT /INDEX."
        yield from self._check()
        named = {value for one in filters for value in one.arguments.values()}
        for_solr = [file for file in files if file in named]
        yield f"Solr: copy {', '.join(for_solr)} to conf/, and {name}.solr.xml into the schema."
        n_bytes = max(len("\n".join(files[file]).encode()) for file in for_solr)
        if n_bytes > _ZOOKEEPER_LIMIT:
            yield f"  SolrCloud refuses a file over 1 MB, unless -Djute.maxbuffer={2 * n_bytes}."

    def _check(self) -> Iterator[str]:
        """A request that shows whether the server has read the files, with its right answer."""
        words = [word for word in self._words[:1000] if word.isalpha() and len(word) > 5]
        key, stops = "stem" if self.key == "terms" else self.key, self._stops
        for one in rules.find_keys(analyzer_of(self.forest), words, key):
            if one.word != one.terms[0] and self._folding(one.word) not in stops:
                field = "text.terms" if self.key == "terms" else "text"
                answer = one.terms[0]
                if self.key == "terms":
                    start = answer if self.style == "hunspell" else one.word
                    answer = " ".join(term.rstrip("_") for term in self.forest.search_terms(start))
                body = json.dumps({"field": field, "text": one.word}, ensure_ascii=False)
                yield f"  Check: POST /INDEX/_analyze {shlex.quote(body)} gives: {answer}"
                return

    def _about(self, digest: str) -> str:
        return (
            f"The {_KEYS[self.key]} of a morphforest model for {self.forest.lang}, with the "
            f"fingerprint {self.forest.fingerprint}. This export is {digest}."
        )

    @property
    def _name(self) -> str:
        """What the other files are named after: `german` for `german.txt`."""
        return str(self.file) if self.style == "hunspell" else Path(str(self.file)).stem

    @property
    def _prefix(self) -> str:
        return re.sub("[^a-z0-9]+", "_", f"{self._name}_{self.forest.lang}".lower()).strip("_")

    @cached_property
    def _folding(self) -> Folding:
        return self._make_folding(keeps_signs=self.style != "postgresql")

    def _make_folding(self, *, keeps_signs: bool) -> Folding:
        model = analyzer_of(self.forest).grammar
        return Folding(model.spelling, model.lexicon, keeps_signs=keeps_signs)

    @property
    def _stops(self) -> set[str]:
        folding = self._folding
        return {*map(folding if self.style == "postgresql" else folding.lower, self.stop_words)}

    def _sql(self, name: str) -> Iterator[str]:
        model, folding = analyzer_of(self.forest).grammar, self._make_folding(keeps_signs=False)
        stops = {*map(folding, self.stop_words)} - {""}
        limit = count_limit(model.lexicon, _QUESTION_STOP_SHARE, model.calibration)
        common = self.forest.words(int((model.lexicon.log_counts > limit).sum()))
        common = [word for word in map(folding, common) if word]
        return postgresql.searching(folding, name, self.key == "terms", stops, common)

    @cached_property
    def _words(self) -> list[str]:
        """The model's, its pinned ones, and those of the user's texts as they reach our list."""
        lines = (line for path in self.texts for line in read_text(path, self.encoding, self.tier))
        chunks = count_chunks(track(lines, "Reading", "lines")).most_common()
        folding = self._folding
        tokens = dict.fromkeys(token for chunk, _ in chunks for token in folding.tokens(chunk))
        own = (word for word in map(folding, tokens) if 0 < len(word) <= MAX_WORD_LENGTH)
        analyzer = analyzer_of(self.forest)
        contractions, pins = analyzer.grammar.spelling.contractions, analyzer.pins
        pinned = map(analyzer.normalize.show, [*pins.cuts, *pins.stems, *pins.stems.values()])
        return [*dict.fromkeys([*self.forest.words(self.limit), *contractions, *pinned, *own])]

    def _word_list(self, style: str, key: str) -> list[str]:
        keyed = rules.find_keys(analyzer_of(self.forest), self._words, key)
        if style == "synonyms":
            keyed = rules.without_junk(analyzer_of(self.forest), keyed, key)
        is_analysed = style == "synonyms" and key == "terms"
        keyed = rules.as_engine_spells(keyed, self._folding, analyses_terms=is_analysed)
        return [*_LINES[style](rules.group_rules(keyed, key, self._stops), key)]

    def _terms_of(self, words: list[str]) -> list[str]:
        keyed = rules.find_keys(analyzer_of(self.forest), words, "terms")
        keyed = rules.as_engine_spells(keyed, self._folding, analyses_terms=True)
        return [*rules.joined_lines(rules.group_rules(keyed, "terms", self._stops))]


def _digest(*contents: object) -> str:
    """A short name for an export, which tells it from any other of the same model."""
    return hashlib.sha256(json.dumps(contents).encode()).hexdigest()[:8]
