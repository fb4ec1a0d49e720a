"""The `morph_forest` component."""

import json
import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import srsly
from spacy.language import Language
from spacy.pipeline import TrainablePipe
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer

from ..analysis.analyzer import Analyzer
from ..api import MorphForest, analyzer_of, lemmatizer_of
from ..errors import (
    MorphForestError,
    checked_compound_family,
    checked_count,
    checked_threshold,
    warn,
)
from ..forest.forest import Forest
from ..formats.locations import FILE_NAME, how_to_get, model_for
from ..formats.stored import model as storage
from ..formats.stored.container import damaged
from ..formats.writing import write_file
from ..jobs import collector_paused, one_thread, track
from ..pinning import PinSource
from ._lemmas import set_lemmas
from .attributes import ATTRIBUTES, claim_attributes, register_late
from .entries import SLOT, Entry
from .hook import OwnMeta
from .records import Recorder, annotate
from .saving import keep_words_whole

if TYPE_CHECKING:
    from ..learning.induction import Round
    from ..scoring.grammar import Grammar


class MorphForestPipe(TrainablePipe):
    """Sets `segments`, `word_stem`, `root`, `family` and more on `token._`.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> pipe = nlp.add_pipe("morph_forest")
    >>> nlp("Unhappiness")[0]._.root
    'happy'
    """

    meta: OwnMeta | None = None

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
        pins: PinSource | None = None,
        family_size: int = 20,
        root_as: str | None = None,
        stem_as: str | None = None,
        lemmatize: bool | None = None,
        overwrite: bool = False,
    ) -> None:
        """The keyword arguments are the config's keys, which docs/usage.md describes.

        No model is read here, since spaCy builds a pipe before it loads a stored one into it.
        """
        threshold = checked_threshold(threshold)
        family_size = checked_count("family_size", family_size)
        checked_compound_family(compound_family or "own")  # fail now, not at the first Doc
        for key, value in (("root_as", root_as), ("stem_as", stem_as)):
            if value not in (None, "lemma", "norm"):
                raise MorphForestError(f"{key} is {value!r}. Choose 'lemma', 'norm' or null.")
        if root_as and root_as == stem_as:
            raise MorphForestError(f"root_as and stem_as are both {root_as!r}. Set one of them.")
        if lemmatize and "lemma" in (root_as, stem_as):
            raise MorphForestError("lemmatize fills token.lemma_, so no root or stem can go there.")
        self.lemmatize, self.overwrite = bool(lemmatize), overwrite
        self._may_lemmatize = lemmatize is None and "lemma" not in (root_as, stem_as)
        self._copies = {to: of for to, of in ((root_as, "root"), (stem_as, "word_stem")) if to}
        self.vocab, self.model, self.name = vocab, model, name
        self.cfg: dict[str, Any] = {
            "threshold": threshold,
            "compound_family": compound_family,
            "pins": os.fspath(pins) if isinstance(pins, os.PathLike) else pins or {},
        }
        self._lang, self._pretrained, self._groups = lang, pretrained, model.attrs["groups"]
        self._family_size = family_size
        self._forest: MorphForest | None = None
        self._rounds: list[tuple[Round, Grammar]] = []
        self._report: dict[str, Any] = {}
        self._recorder: Recorder | None = None

    def __setattr__(self, key: str, value: Any) -> None:
        """spaCy sets `name` whenever it adds, sources or renames a component."""
        super().__setattr__(key, value)
        if key == "name":
            claim_attributes(value)
            assigns = [f"token._.{value}_{one}" for one in ATTRIBUTES] if value != SLOT else []
            assigns += [f"token.{to}" for to in [*self._copies, *["lemma"] * self.lemmatize]]
            if self.meta:
                self.meta.declare(assigns)

    @property
    def forest(self) -> MorphForest:
        """The model: ask it for whole families and alternatives, or set its pins and threshold."""
        if self._forest is None:
            if not (source := self._default_source()):
                raise MorphForestError(
                    f"The {self.name} component is untrained, and no model is bundled for "
                    f"{self._lang!r}. {how_to_get(self._lang)}"
                )
            self._adopt(MorphForest.load(source))
        assert self._forest is not None
        return self._forest

    @forest.setter
    def forest(self, forest: MorphForest) -> None:
        self._adopt(forest)
        self._rounds, self._report = [], {}

    def predict(self, docs: Iterable[Doc]) -> list[Entry]:
        analyzer, recorder = analyzer_of(self.forest), self._recorder
        if recorder is None or recorder.analyzer is not analyzer:
            recorder = self._recorder = Recorder(analyzer, self._family_size)
        return recorder.predict(list(docs), self.name)

    def set_annotations(self, docs: Iterable[Doc], predictions: Sequence[Entry]) -> None:
        register_late()
        docs = list(docs)
        if self.lemmatize:
            with collector_paused():
                set_lemmas(docs, lemmatizer_of(self.forest), self.overwrite)
        for doc, entry in zip(docs, predictions, strict=True):
            annotate(doc, entry, self.name, self._copies)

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
        signs: str | None = None,
        lemmas: Any = None,
        dictionary: Any = None,
        tier: str | None = None,
        settings: dict[str, Any] | None = None,
        stepwise: bool = False,
    ) -> None:
        """Train on the inputs, which are those of `MorphForest.train`.

        The examples' words and the vocab's vectors stand in for missing inputs, but never
        displace a `pretrained` model, as settings other than the defaults do. With nothing to learn
        from, a bundled model is kept. A model that is kept is taught the `lemmas`. With `stepwise`,
        each `update` reports one round, which lets `spacy train` show them.
        """
        from ..learning.settings import split_options
        from ..learning.training import start_training
        from .training import count_examples, vocab_vectors

        inputs = dict(wordlist=wordlist, text=text, vectors=vectors, annotations=annotations)
        inputs |= dict(extra_words=extra_words, dictionary=dictionary)
        options = asdict(self._groups) | (settings or {})
        has_defaults = split_options(options) == split_options({})
        has_defaults &= signs is None and not train_vectors
        if self._pretrained and has_defaults and all(value is None for value in inputs.values()):
            return self._keep(lemmas, encoding, columns)
        if wordlist is None and text is None:
            inputs["wordlist"] = count_examples(get_examples)
            if inputs["wordlist"] and self._has_model():
                warn(
                    f"The model of {self.name} is replaced by one trained on the "
                    f"{len(inputs['wordlist']):,} words of the examples. To keep it, add the "
                    f"component with config={{'pretrained': {self._lang!r}}} or its path, or "
                    f"initialize inside nlp.select_pipes(disable={self.name!r})."
                )
        if vectors is None and not train_vectors:
            inputs["vectors"] = vocab_vectors(self.vocab)
        is_asked = stepwise or settings or any(value is not None for value in inputs.values())
        if not is_asked and has_defaults and self._has_model():
            return None if lemmas is None else self._keep(lemmas, encoding, columns)
        inputs |= dict(train_vectors=train_vectors, encoding=encoding, columns=columns, signs=signs)
        training = start_training(self._lang, inputs | {"lemmas": lemmas, "tier": tier}, options)
        # Trained to the end here, so that whenever spaCy saves, it saves a finished model.
        with one_thread():
            outcomes = track(training.rounds(), "Training", "rounds")
            rounds = [(one.report, one.grammar) for one in outcomes]
        forest = MorphForest(training.analyzer(training.forest()))
        lesson = training.lemmas or self._lesson_to_keep(forest)
        self.forest = forest.with_lemmas(lesson) if lesson else forest
        self._set_lemmatizing(bool(lesson))
        if nlp is not None:
            keep_words_whole(nlp, training.grammar.spelling)
        self._rounds = rounds if stepwise else []

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Report the next round, if any is left. No example is read: no gold reaches training."""
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        if self._rounds:
            last, grammar = self._rounds.pop(0)
            losses[self.name] += last.loss
            self._report = {"round": last, "grammar": None if last.is_last else grammar}
        return losses

    def finish_update(self, sgd: Optimizer) -> None:
        """A round runs its own optimizer to the end, and leaves nothing to apply."""

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Each gold word is analysed whole, however the tokenizer would cut it."""
        from ..evaluation import evaluate
        from .training import from_docs

        examples = list(examples)
        gold = from_docs(example.reference for example in examples)
        scores: dict[str, Any] = evaluate(gold, analyzer_of(self.forest))
        if self.lemmatize:
            scores |= Scorer.score_token_attr(examples, "lemma")
        if not self._report:
            return scores
        last, earlier = self._report["round"], self._report["grammar"]
        then = evaluate(gold, Analyzer(Forest(earlier))) if earlier else scores
        # It stops rising at the last round, which is how `patience` ends `spacy train`.
        return scores | {
            "morph_progress": last.number - last.is_last,
            "morph_round": asdict(last) | then,
        }

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        parts: dict[str, Any] = {} if "cfg" in exclude else {"cfg": self.cfg}
        return srsly.msgpack_dumps(parts | ({} if "model" in exclude else {"forest": self._dump()}))

    def from_bytes(self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> "MorphForestPipe":
        name = f"The {self.name} component"
        try:
            parts = srsly.msgpack_loads(bytes_data)
            cfg, data = parts.get("cfg", {}), parts.get("forest", b"")
        except (ValueError, TypeError, AttributeError) as error:
            raise damaged(name) from error
        if not isinstance(data, bytes):
            raise damaged(name)
        if data and "model" not in exclude:
            self._adopt(MorphForest(storage.loads(data, name)), _applied(cfg, exclude, name))
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        if data := "model" not in exclude and self._dump():
            write_file(Path(path) / FILE_NAME, data)
        if "cfg" not in exclude:
            write_file(Path(path) / "cfg", json.dumps(self.cfg | {"trained": bool(data)}).encode())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "MorphForestPipe":
        model, name = Path(path) / FILE_NAME, f"{path}/cfg"
        try:
            cfg = {"trained": model.exists()}
            if "cfg" not in exclude:
                cfg = json.loads((Path(path) / "cfg").read_bytes())
            is_trained = cfg["trained"]
        except (ValueError, OSError, LookupError, TypeError, RecursionError) as error:
            raise MorphForestError(f"{name} is missing, truncated or damaged.") from error
        if is_trained and "model" not in exclude:
            self._adopt(MorphForest(storage.read(model)), _applied(cfg, exclude, name))
        return self

    def _keep(self, lemmas: Any, encoding: str | None, columns: str | None) -> None:
        forest = self.forest  # fail now if it is missing
        if lemmas is not None:
            self._forest = forest.with_lemmas(lemmas, encoding=encoding, columns=columns)
            self._set_lemmatizing(True)

    def _lesson_to_keep(self, new: MorphForest) -> Mapping[str, str]:
        """A component that lemmatizes teaches its new model what the last one was taught."""
        if not (self.lemmatize and self._has_model() and analyzer_of(new).has_stems):
            return {}
        old = analyzer_of(self.forest)
        return old.lessons.pairs if old.lessons and old.is_taught else {}

    def _set_lemmatizing(self, is_on: bool) -> None:
        """Where the config leaves `lemmatize` open, lemmas given to `initialize` turn it on."""
        if self._may_lemmatize and is_on != self.lemmatize:
            self.lemmatize = self.cfg["lemmatize"] = is_on
            self.name = self.name  # which declares whether it assigns lemmas

    def _default_source(self) -> str | Path | None:
        return self._pretrained or model_for(self._lang)

    def _has_model(self) -> bool:
        return bool(self._forest or self._default_source())

    def _dump(self) -> bytes:
        return storage.dumps(analyzer_of(self.forest)) if self._has_model() else b""

    def _adopt(self, forest: MorphForest, applied: Mapping[str, Any] | None = None) -> None:
        """Apply the config, less what a stored forest has `applied` and may have changed since.

        The forest may be the caller's, so any change is made to a copy.
        """
        applied, own = applied or {}, deepcopy(forest)
        for option in ("threshold", "compound_family"):
            if _is_new(self.cfg[option], applied.get(option)):
                setattr(own, option, self.cfg[option])
        own.pin_many(self._new_pins(applied))
        self._forest = forest if analyzer_of(own) is analyzer_of(forest) else own
        self.model = analyzer_of(own).grammar.model
        if applied.get("lemmatize"):
            self._set_lemmatizing(True)

    def _new_pins(self, applied: Mapping[str, Any]) -> PinSource:
        """A stored forest has the pins of its file, and so opens without it."""
        new, old = self.cfg["pins"], applied.get("pins", {})
        if isinstance(new, str) or isinstance(old, str):
            return {} if new == old else new
        return {word: pin for word, pin in new.items() if pin != old.get(word)}


def _is_new(wanted: object, applied: object) -> bool:
    if isinstance(wanted, float) and isinstance(applied, float):
        # Older versions of srsly read 0.3 back as 0.30000000000000004.
        return not math.isclose(wanted, applied)
    return wanted not in (None, applied)


def _applied(cfg: Any, exclude: Iterable[str], name: str) -> Mapping[str, Any]:
    """The options that were applied to a forest before it was stored."""
    if not isinstance(cfg, dict) or not isinstance(cfg.get("pins", {}), dict | str):
        raise damaged(name)
    return {} if "cfg" in exclude else cfg
