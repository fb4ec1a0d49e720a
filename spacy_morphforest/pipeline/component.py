"""The `morph_forest` component."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import chain, repeat
from pathlib import Path
from typing import Any

import srsly
from spacy.attrs import IDX, ORTH
from spacy.language import Language
from spacy.pipeline import TrainablePipe
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer

from ..api import MorphForest
from ..cache import BatchCache
from ..errors import MorphForestError
from ..forest import storage
from ..forest.analyzer import Options
from ..formats.atomic import write_file
from ..formats.locations import FILE_NAME, bundled_model
from .attributes import FORMAT_VERSION, ROOT, claim_attributes, slot_for, stored

Record = tuple[Any, ...]
Prediction = tuple[list[int], list[Record]]
"""The offset and the record of each token of a Doc."""

_CACHE_SIZE = 100_000


class MorphForestPipe(TrainablePipe):
    """Sets `segments`, `segment_labels`, `root`, `family` and `derivation` on `token._`.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> pipe = nlp.add_pipe("morph_forest")
    >>> nlp("Unhappiness")[0]._.root
    'happy'
    """

    def __init__(
        self,
        vocab: Vocab,
        model: Model,
        name: str = "morph_forest",
        *,
        lang: str,
        pretrained: str | None = None,
        threshold: float | None = None,
        compound_family: str | None = None,
        pins: Mapping[str, str | Sequence[str]] | None = None,
        family_size: int = 20,
        root_as: str | None = None,
    ) -> None:
        Options(threshold, compound_family or "own")  # fail now, not at the first Doc
        if family_size < 0:
            raise MorphForestError(f"family_size is {family_size}, but must be 0 or more.")
        if root_as not in (None, "lemma", "norm"):
            raise MorphForestError(f"root_as is {root_as!r}. Choose 'lemma', 'norm' or null.")
        claim_attributes(name)
        self.vocab, self.model, self.name = vocab, model, name
        self.cfg: dict[str, Any] = {
            "threshold": threshold,
            "compound_family": compound_family,
            "pins": pins or {},
        }
        self._lang, self._pretrained, self._groups = lang, pretrained, model.attrs["groups"]
        self._family_size, self._root_as = family_size, root_as
        self._forest: MorphForest | None = None
        self._rounds: Iterator[Any] | None = None
        self._last_round: Any = None
        self._records: BatchCache[int, Record] = BatchCache(_CACHE_SIZE)
        self._cached_for: object = None

    @property
    def forest(self) -> MorphForest:
        """The model: ask it for whole families and alternatives, or set its pins and threshold."""
        if self._forest is None:
            if not (source := self._default_source()):
                raise MorphForestError(
                    f"The {self.name} component is untrained, and no model is bundled for "
                    f"{self._lang!r}. Call nlp.initialize() to train one from wordfreq's list, "
                    f"or run: morphforest train WORDLIST --lang {self._lang} --output DIR"
                )
            self._adopt(MorphForest.load(source))
        assert self._forest is not None
        return self._forest

    @forest.setter
    def forest(self, forest: MorphForest) -> None:
        self._rounds = None
        self._adopt(forest)

    def predict(self, docs: Iterable[Doc]) -> list[Prediction]:
        columns: list[Any] = [
            doc.to_array([ORTH, IDX]).T.tolist() if len(doc) else ([], []) for doc in docs
        ]
        if self._cached_for is not self.forest._analyzer:
            self._records, self._cached_for = BatchCache(_CACHE_SIZE), self.forest._analyzer
        texts = chain.from_iterable(orths for orths, _ in columns)
        record = self._records.fetch(texts, self._make_records).__getitem__
        return [(offsets, list(map(record, orths))) for orths, offsets in columns]

    def set_annotations(self, docs: Iterable[Doc], predictions: Sequence[Prediction]) -> None:
        for doc, (offsets, records) in zip(docs, predictions, strict=True):
            keys = zip(repeat("._."), repeat(slot_for(doc, self.name)), offsets, repeat(None))
            stored(doc).update(zip(keys, records, strict=True))
            if self._root_as:
                for token, record in zip(doc, records, strict=True):
                    setattr(token, f"{self._root_as}_", record[ROOT])

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        wordlist: Any = None,
        text: Any = None,
        vectors: Any = None,
        train_vectors: bool = False,
        annotations: Any = None,
        extra_words: Any = None,
        encoding: str | None = None,
        columns: str | None = None,
        settings: dict[str, Any] | None = None,
        stepwise: bool = False,
    ) -> None:
        """Train on the inputs, which are those of `MorphForest.train`.

        The examples' words and the vocab's vectors stand in for missing inputs. With nothing to
        learn from, a bundled or pretrained model is kept. With `stepwise`, each `update` trains
        one round, which lets `spacy train` show them.
        """
        from ..learning.start import start_training
        from .inputs import count_examples, vocab_vectors

        if wordlist is None and text is None:
            wordlist = count_examples(get_examples)
        if vectors is None and not train_vectors:
            vectors = vocab_vectors(self.vocab)
        inputs = dict(wordlist=wordlist, text=text, vectors=vectors, annotations=annotations)
        inputs |= dict(extra_words=extra_words)
        is_asked = stepwise or settings or any(value is not None for value in inputs.values())
        if not is_asked and self._groups == type(self._groups)() and self._has_model():
            return
        inputs |= dict(train_vectors=train_vectors, encoding=encoding, columns=columns)
        induction = start_training(self._lang, inputs, asdict(self._groups) | (settings or {}))
        if not stepwise:
            induction.run()
        self.forest = MorphForest(storage.Stored(induction.forest, Options(), None))
        self._rounds = induction.rounds() if stepwise else None

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Train one round, if any is left. The examples are not read: no gold reaches training."""
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        if self._rounds is not None:
            self._last_round = next(self._rounds)
            losses[self.name] += self._last_round.loss
            self.forest._reset(self.forest._analyzer.options)
            if self._last_round.is_last:
                self._rounds = None
        return losses

    def finish_update(self, sgd: Optimizer) -> None:
        """A round runs its own optimizer to the end, and leaves nothing to apply."""

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Each gold word is analysed whole, however the tokenizer would cut it."""
        from ..evaluation.metrics import evaluate
        from .gold import from_docs

        gold = from_docs(example.reference for example in examples)
        scores: dict[str, Any] = {**evaluate(gold, self.forest._analyzer)}
        if last := self._last_round:
            # It stops rising at the last round, which is how `patience` ends `spacy train`.
            scores |= {"morph_progress": last.number - last.is_last, "morph_round": asdict(last)}
        return scores

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return srsly.msgpack_dumps({"cfg": self.cfg, "forest": self._dump()})

    def from_bytes(self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> "MorphForestPipe":
        try:
            parts = srsly.msgpack_loads(bytes_data)
            cfg, data = parts["cfg"], parts["forest"]
        except (ValueError, TypeError, KeyError) as error:
            raise MorphForestError(f"The bytes of {self.name} are truncated or damaged.") from error
        if data:
            self._adopt(MorphForest(storage.loads(data, f"The {self.name} component")), cfg)
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        if data := self._dump():
            write_file(Path(path) / FILE_NAME, data)
        cfg = json.dumps(self.cfg | {"trained": bool(data)})
        write_file(Path(path) / "cfg", cfg.encode())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "MorphForestPipe":
        try:
            cfg = json.loads((Path(path) / "cfg").read_bytes())
        except (ValueError, FileNotFoundError) as error:
            raise MorphForestError(f"{path}/cfg is missing, truncated or damaged.") from error
        if cfg["trained"]:
            self._adopt(MorphForest(storage.read(Path(path) / FILE_NAME)), cfg)
        return self

    def _default_source(self) -> str | Path | None:
        return self._pretrained or bundled_model(self._lang)

    def _has_model(self) -> bool:
        return bool(self._forest or self._default_source())

    def _dump(self) -> bytes:
        is_final = self._rounds is None
        return self.forest._to_bytes(with_families=is_final) if self._has_model() else b""

    def _adopt(self, forest: MorphForest, applied: Mapping[str, Any] | None = None) -> None:
        """Apply the config, less what a stored forest has `applied` and may have changed since."""
        applied = applied or {"pins": {}}
        for option in ("threshold", "compound_family"):
            if self.cfg[option] not in (None, applied.get(option)):
                setattr(forest, option, self.cfg[option])
        for word, segments in self.cfg["pins"].items():
            if segments != applied["pins"].get(word):
                forest.pin(word, segments)
        self._forest, self.model = forest, forest._forest.model

    def _make_records(self, orths: list[int]) -> list[Record]:
        texts = list(map(self.vocab.strings.__getitem__, orths))
        readings = self.forest._analyzer.analyze(texts)
        families: dict[str, tuple[str, ...]] = {reading[2]: () for reading in readings}
        if self._family_size:
            members = self.forest._family_index().members
            families = {root: members(root, self._family_size) for root in families}
        return [
            (FORMAT_VERSION, self.name, text, segments, labels, root, families[root], steps)
            for text, (segments, labels, root, steps) in zip(texts, readings, strict=True)
        ]
