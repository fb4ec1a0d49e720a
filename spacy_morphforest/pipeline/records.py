"""Make the record of each token type, and write the records to Docs."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from spacy.tokens import Doc

from .._lookup import Lookup
from ..analysis.analyzer import Analyzer
from ..errors import NO_STEMS, MorphForestError
from ..jobs import collector_paused
from ._records import write_families, write_records
from ._types import Tokens, Types, keep_stems
from .entries import Entry, head_of, put_entry, values_of

_CACHE_SIZE = 250_000


class Recorder:
    def __init__(self, analyzer: Analyzer, family_size: int) -> None:
        self.analyzer, self._types = analyzer, Types()
        self._families = Lookup(partial(_make_families, analyzer, family_size), _CACHE_SIZE // 10)

    def predict(self, docs: list[Doc], owner: str) -> list[Entry]:
        if len(self._types) > _CACHE_SIZE:
            self._types = Types()
        types, tokens = self._types, Tokens(docs)
        if missing := types.missing(tokens):
            with collector_paused():
                types.put(missing, self._make_records(_texts_of(missing, docs), missing))
        return types.gather(tokens, [head_of(doc, owner) for doc in docs])

    def _make_records(self, texts: list[str], orths: list[int]) -> list[str]:
        analyzer = self.analyzer
        readings, terms = analyzer.analyze_with_terms(texts)
        families = self._families.many([reading.root for reading in readings])
        records = write_records(texts, readings, terms, families, analyzer.has_stems)
        if analyzer.has_stems:
            keep_stems(orths, records, readings)
        return records


def _texts_of(orths: list[int], docs: list[Doc]) -> list[str]:
    """A sourced component keeps its first vocab, so the texts are in those of the Docs."""
    stores: list[Any] = [vocab.strings for vocab in {doc.vocab for doc in docs}]
    if len(stores) == 1:
        return [*map(stores[0].__getitem__, orths)]
    return [next(store[orth] for store in stores if orth in store) for orth in orths]


def _make_families(analyzer: Analyzer, size: int, roots: list[str]) -> list[str]:
    if not size:
        return [""] * len(roots)
    members = analyzer.families.members
    return write_families(roots, [members(root, size) for root in roots])


def annotate(doc: Doc, entry: Entry, owner: str, copies: Mapping[str, str]) -> None:
    """`copies` names the attribute that goes to `lemma`, and to `norm`."""
    earlier = [values_of(token) for token in doc] if "norm" in copies else []
    put_entry(doc, entry)
    for to, name in copies.items():
        for token in doc:
            if (value := getattr(values_of(token, owner), name)) is None:
                raise MorphForestError(NO_STEMS)
            # A norm that the tokenizer set (`n't`) stays.
            if (
                to == "lemma"
                or token.norm == token.lex.norm
                or token.norm_ == getattr(earlier[token.i], name, None)
            ):
                setattr(token, f"{to}_", value)
