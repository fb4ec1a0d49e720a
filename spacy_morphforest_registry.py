"""What spaCy finds through entry points, and imports for every pipeline on the machine.

It stands outside the package, since importing that registers the token attributes.
"""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.training import Example
from spacy.util import registry
from thinc.api import Model

_ATTRIBUTES = (
    "segments",
    "segment_labels",
    "root",
    "family",
    "derivation",
    "word_stem",
    "search_terms",
)
_N_BLANKS = 2000  # `spacy debug data` objects to a corpus of fewer examples


@Language.factory(
    "morph_forest",
    assigns=[f"token._.{name}" for name in _ATTRIBUTES],
    default_config={
        "model": {"@architectures": "spacy_morphforest.EdgeModel.v1"},
        "lang": None,
        "pretrained": None,
        "threshold": None,
        "compound_family": None,
        "pins": {},
        "family_size": 20,
        "root_as": None,
        "stem_as": None,
        "lemmatize": None,
        "overwrite": False,
    },
    # Gold must not choose a checkpoint, so no score has a weight.
    default_score_weights={"boundary_f": None, "root_acc": None, "family_f": None, "lemma_f": None},
)
def make_morph_forest(
    nlp: Language,
    name: str,
    model: Model,
    lang: str | None,
    pretrained: str | None,
    threshold: float | None,
    compound_family: str | None,
    pins: dict[str, Any] | str,
    family_size: int,
    root_as: str | None,
    stem_as: str | None = None,
    lemmatize: bool | None = None,
    overwrite: bool = False,
) -> Any:
    from spacy_morphforest.pipeline.component import MorphForestPipe
    from spacy_morphforest.pipeline.hook import OwnMeta

    pipe = MorphForestPipe(
        nlp.vocab,
        model,
        name,
        lang=lang or nlp.lang or "xx",
        pretrained=pretrained,
        threshold=threshold,
        compound_family=compound_family,
        pins=pins,
        family_size=family_size,
        root_as=root_as,
        stem_as=stem_as,
        lemmatize=lemmatize,
        overwrite=overwrite,
    )
    pipe.meta = OwnMeta(nlp)
    return pipe


@registry.architectures("spacy_morphforest.EdgeModel.v1")
def make_edge_model(
    evidence: bool | None = None,
    affixes: bool | None = None,
    changes: bool | None = None,
    counts: bool | None = None,
    cosines: bool | None = None,
    siblings: bool | None = None,
    compounds: bool | None = None,
    letters: bool | None = None,
) -> Model:
    """A group that is null has the default of `FeatureGroups`."""
    given = {name: value for name, value in locals().items() if value is not None}

    from spacy_morphforest.scoring.model import FeatureGroups, build_edge_model

    return build_edge_model(FeatureGroups(**given))


@registry.readers("spacy_morphforest.GoldCorpus.v1")
def make_gold_corpus(path: Path | None = None) -> Callable[[Language], Iterable[Example]]:
    """Without a path, empty examples: `spacy train` needs a corpus, and the forest does not."""

    def read(nlp: Language) -> Iterable[Example]:
        from spacy_morphforest.pipeline.training import read_examples

        blank = Example(nlp.make_doc(""), nlp.make_doc(""))
        return read_examples(nlp, path) if path else [blank] * _N_BLANKS

    return read


@registry.loggers("spacy_morphforest.RoundLogger.v1")
def make_round_logger() -> Callable[..., Any]:
    from spacy_morphforest.pipeline.training import set_up_logger

    return set_up_logger
