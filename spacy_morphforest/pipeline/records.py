"""Make the record of each token type, and write the records to Docs."""

from collections.abc import Mapping
from functools import partial
from itertools import chain, repeat
from typing import Any

from spacy.attrs import IDX, ORTH
from spacy.tokens import Doc

from ..analysis.analyzer import Analyzer
from ..cache import BatchCache
from ..errors import NO_STEMS, MorphForestError
from .attributes import FORMAT_VERSION, SLOT, slot_for, stored

Record = tuple[Any, ...]
Prediction = tuple[list[int], list[Record]]
"""The offset and the record of each token of a Doc."""

_CACHE_SIZE = 100_000


class Recorder:
    """For one analyzer, and one name of the component."""

    def __init__(self, analyzer: Analyzer, owner: str, family_size: int) -> None:
        self.analyzer, self.owner, self._family_size = analyzer, owner, family_size
        self._records: BatchCache[int, Record] = BatchCache(_CACHE_SIZE)

    def predict(self, docs: list[Doc]) -> list[Prediction]:
        columns: list[Any] = [
            doc.to_array([ORTH, IDX]).T.tolist() if len(doc) else ([], []) for doc in docs
        ]
        texts = chain.from_iterable(orths for orths, _ in columns)
        record = self._records.fetch(texts, partial(self._make_records, docs)).__getitem__
        return [(offsets, list(map(record, orths))) for orths, offsets in columns]

    def _make_records(self, docs: list[Doc], orths: list[int]) -> list[Record]:
        # A sourced component keeps its first vocab, so the texts are in those of the Docs.
        stores: list[Any] = [vocab.strings for vocab in {doc.vocab for doc in docs}]
        texts = [next(store[orth] for store in stores if orth in store) for orth in orths]
        analyzer = self.analyzer
        readings = analyzer.analyze(texts)
        families: dict[str, tuple[str, ...]] = {reading[2]: () for reading in readings}
        if self._family_size:
            members = analyzer.families.members
            families = {root: members(root, self._family_size) for root in families}
        has_stems = analyzer.forest.paradigms is not None
        return [
            (
                FORMAT_VERSION,
                self.owner,
                text,
                *one[:3],
                families[one[2]],
                one[3],
                one[4] if has_stems else None,
            )
            for text, one in zip(texts, readings, strict=True)
        ]


def annotate(doc: Doc, prediction: Prediction, owner: str, copies: Mapping[str, int]) -> None:
    """`copies` gives the field of a record that goes to `lemma`, and to `norm`."""
    offsets, records = prediction
    for to, field in copies.items():
        _copy(doc, records, field, to)
    keys = zip(repeat("._."), repeat(slot_for(doc, owner)), offsets, repeat(None))
    stored(doc).update(zip(keys, records, strict=True))


def _copy(doc: Doc, records: list[Record], field: int, to: str) -> None:
    """Write roots or stems as lemmas or norms. A norm that the tokenizer set (`n't`) stays."""
    for token, record in zip(doc, records, strict=True):
        if record[field] is None:
            raise MorphForestError(NO_STEMS)
        earlier = stored(doc).get(("._.", SLOT, token.idx, None), ())
        if (
            to == "lemma"
            or token.norm == token.lex.norm
            or token.norm_ in earlier[field : field + 1]
        ):
            setattr(token, f"{to}_", record[field])
