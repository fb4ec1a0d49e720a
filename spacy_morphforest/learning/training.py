"""All of training, in order: the paper's rounds, then the judge's cuts, stems and families."""

import logging
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import scipy.linalg  # noqa: F401  (so that `one_thread` finds its BLAS)

from ..analysis.analyzer import Analyzer
from ..errors import MorphForestError
from ..forest.forest import Forest
from ..formats.config import read_config
from ..jobs import collector_paused, one_thread, track
from ..lemmas.teaching import teach
from ..networks.judge import Judge
from ..scoring.calibration import Calibration
from ..scoring.grammar import Grammar
from ..scoring.model import FeatureGroups
from .cuts import training as cut_training
from .diagnosis import warn_if_idle, warn_of_crowds
from .induction import Outcome, alternate
from .inputs import File, Inputs
from .methods import method_for
from .paradigms import learn_paradigms
from .preparation import TrainingData, prepare
from .settings import Settings, split_options

logger = logging.getLogger("spacy_morphforest")


class Training:
    """Prepares `grammar` at once. Each round replaces it with a better one, which can be used."""

    def __init__(
        self,
        data: TrainingData,
        groups: FeatureGroups,
        settings: Settings,
        calibration: Calibration | None = None,
        judge: Judge | None = None,
    ) -> None:
        self.settings, self.labels, self.lemmas = settings, data.labels, data.lemmas
        self._judge, self._dictionary = judge or Judge.load(), data.dictionary
        with one_thread(), collector_paused():
            start = prepare(data, groups, settings, calibration or Calibration())
        about = {"n_training_words": len(start.words), "settings": asdict(settings), "rounds": []}
        self.grammar = replace(start.grammar, about=data.about | about)
        self.start = start._replace(grammar=self.grammar)

    @one_thread()
    def run(self) -> Forest:
        for _ in track(self.rounds(), "Training", "rounds"):
            pass
        return self.forest()

    def rounds(self) -> Iterator[Outcome]:
        """Those of Algorithm 1. The last one's grammar also has the model of cuts."""
        reports = []
        for outcome in alternate(self.start, self.settings):
            report, grammar = outcome.report, outcome.grammar
            reports.append(asdict(report))
            grammar = replace(grammar, about={**grammar.about, "rounds": [*reports]})
            self.grammar = self._with_cuts(grammar) if report.is_last else grammar
            logger.info(
                f"Round {report.number}: loss {report.loss:.3f}, {report.n_affixes} affixes, "
                f"ILP {report.ilp_status}, gap {report.ilp_gap:.2%}"
            )
            yield outcome._replace(grammar=self.grammar)

    @one_thread()
    def forest(self) -> Forest:
        """What training ends in, once the rounds are over: the table of all the known words."""
        grammar, method, guide = self.grammar, self.start.method, self.start.guide
        chart = Forest(grammar).chart_known_words()
        if method.learns_paradigms(self.settings):
            paradigms = learn_paradigms(
                grammar, chart, self._judge, self.settings, guide, self.start.vectors
            )
            is_whole = self._dictionary and self._dictionary.packaged
            listing = guide.listing if guide and is_whole else None
            grammar = replace(grammar, paradigms=paradigms, listing=listing)
        forest = Forest(method.obey(grammar, self.labels))
        forest.grow_table(chart)
        warn_if_idle(forest, self.start.words)
        warn_of_crowds(forest)
        return forest

    def analyzer(self, forest: Forest) -> Analyzer:
        """A dictionary of the user's own is also a lesson, from which other lemmas are guessed."""
        if not (self._dictionary and self._dictionary.own):
            return Analyzer(forest)
        return teach(Analyzer(forest), self._dictionary.own, is_dictionary=True)

    def _with_cuts(self, grammar: Grammar) -> Grammar:
        if not self.settings.cut_model or self.settings.threshold is None:
            return grammar
        words = cut_training.sample_words(self.start.words)
        model = cut_training.from_judge(grammar, words, self.start.morphs, self._judge.of_cuts)
        if self.labels:
            model = cut_training.from_labels(grammar, model, self.labels)
        return replace(grammar, cut_model=model)


def start_training(
    lang: str,
    inputs: Mapping[str, Any],
    options: Mapping[str, Any],
    config: File | None = None,
    judge: Judge | None = None,
) -> Training:
    """Check the options, read the inputs and prepare to train. Arguments override the config."""
    stored = read_config(Path(config) if config else None)
    groups, settings = split_options(stored.options | dict(options))
    given = {name: v for name, v in inputs.items() if v is not None and v is not False}
    if unknown := set(stored.inputs) - set(Inputs.__annotations__):
        known = ", ".join(Inputs.__annotations__)
        raise MorphForestError(f"{config} has the unknown input {min(unknown)!r}. Try {known}.")
    with collector_paused():
        data = Inputs(**stored.inputs | given).load(lang, settings.min_length, settings.seed)
    method = method_for(groups, Calibration())
    if not (settings.contrastive or method.learns_by_counting or data.labels):
        raise MorphForestError(
            "With contrastive and evidence both off, only labels can teach. Give --annotations."
        )
    if (data.lemmas or data.dictionary) and not method.learns_paradigms(settings):
        raise MorphForestError(
            "Lemmas and dictionaries need stems. Leave paradigms and evidence on, or give none."
        )
    return Training(data, groups, settings, judge=judge)
