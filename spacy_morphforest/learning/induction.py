"""The paper's Algorithm 1: alternate contrastive estimation and the ILP."""

import logging
import random
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import MorphForestError, warn
from ..forest.forest import Forest
from ..formats.config import read_config
from ..jobs import collector_paused, track
from ..lexicon._graph import Kind
from ..lexicon.arrays import TINY, Floats, owners, spread
from ..lexicon.lattice import Lattice
from ..scoring.calibration import Calibration
from ..scoring.model import FeatureGroups
from . import contrastive, ilp
from .cuts import training as cut_training
from .diagnosis import warn_if_idle, warn_of_crowds
from .inputs import File, Inputs
from .judge import Judge
from .methods import method_for
from .paradigms import learn_paradigms
from .preparation import TrainingData, prepare
from .settings import Settings, split_options

logger = logging.getLogger("spacy_morphforest")
_SIFTING_WORDS = 100_000  # at most in the first round, when each word still has many edges


@dataclass(frozen=True)
class Round:
    number: int
    loss: float
    n_affixes: int
    ilp_status: str
    ilp_gap: float
    is_last: bool


class Induction:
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
        self.method, self._judge = method_for(groups), judge or Judge.load()
        grammar, self.words, self.gold, self.morphs = prepare(
            data, groups, settings, calibration or Calibration()
        )
        size = min(settings.sample, len(self.words))
        self._sample = random.Random(settings.seed).sample(self.words, size)
        about = {"n_training_words": len(self.words), "settings": asdict(settings), "rounds": []}
        self.grammar = replace(grammar, about=data.about | about)

    def rounds(self) -> Iterator[Round]:
        settings = self.settings
        for number in range(1, settings.max_rounds + 1):
            is_sifting = number == 1 < settings.max_rounds and settings.ilp
            words = self.words[: _SIFTING_WORDS if is_sifting else None]
            lattice = self.grammar.lattice(words, to_roots=False)
            flow = self.estimate_usage(lattice, is_first=number == 1)
            loss = self.estimate_weights()
            before = self.grammar.inventory.n_active
            status, gap = self.prune(lattice, flow) if settings.ilp else ("off", 0.0)
            after = self.grammar.inventory.n_active
            has_settled = after == before and (settings.ilp or not self.grammar.groups.evidence)
            is_last = (
                has_settled and len(words) == len(self.words)
            ) or number == settings.max_rounds
            if is_last:
                self.finish(lattice, flow)
            del lattice, flow  # or the next round would hold two
            yield self._report(Round(number, loss, after, status, gap, is_last))
            if is_last:
                return

    def run(self) -> Forest:
        for _ in track(self.rounds(), "Training", "rounds"):
            pass
        return self.forest()

    def forest(self) -> Forest:
        """What training ends in, once the rounds are over: the table of all the known words."""
        grammar = self.grammar
        chart = Forest(grammar).chart_known_words()
        if self.settings.paradigms and grammar.groups.evidence:
            paradigms = learn_paradigms(grammar, chart, self._judge, self.settings)
            grammar = replace(grammar, paradigms=paradigms)
        forest = Forest(self.method.obey(grammar, self.labels))
        forest.grow_table(chart)
        warn_if_idle(forest, self.words)
        warn_of_crowds(forest)
        return forest

    def estimate_usage(self, lattice: Lattice, *, is_first: bool) -> Floats:
        """Return each edge's expected count."""
        self.grammar, flow = self.method.estimate(self.grammar, lattice, self.gold, is_first)
        lattice.entry[:] = self.grammar.entries.indices(lattice.nodes)
        return flow

    def estimate_weights(self) -> float:
        grammar, contrasts = self.grammar, []
        if self.settings.contrastive:
            contrasts.append(contrastive.against_neighbours(grammar, self._sample))
        if self.gold:
            contrasts += self.method.contrasts(grammar, self.gold)
        if not contrasts:
            return 0.0
        model, loss = contrastive.fit(
            grammar.groups, sum(contrasts[1:], contrasts[0]), self.settings
        )
        self.grammar = replace(grammar, model=model)
        return loss

    def prune(self, lattice: Lattice, flow: Floats) -> tuple[str, float]:
        """Solve the ILP over the training words and the unseen parents that they likely have."""
        grammar, settings, inventory = self.grammar, self.settings, self.grammar.inventory
        present = np.flatnonzero(np.add.reduceat(flow, lattice.stops) > 0.5)
        edges, starts = spread(lattice.first, present)
        shares = grammar.weigher(lattice.graph).probabilities(present)[edges] + TINY
        cost = -np.log(shares) + settings.beta * (lattice.kind[edges] == Kind.STOP)
        word, affix, change = owners(starts), lattice.affix[edges], lattice.change[edges]
        changes = np.where(change > 0, inventory.n_affixes + change, 0)
        protected = np.pad(inventory.labelled > 0, (0, len(inventory.changes)))
        needs = np.stack([np.where(protected[affix], 0, affix), changes])
        may_win = cost <= cost[starts[word]]  # the first edge of each word is its stop
        choices = ilp.Choices(word, cost, needs).where(may_win)
        price = settings.alpha * len(lattice.tops)
        solution = ilp.solve(choices, len(inventory.active), price, settings.time_limit)
        if solution.status != "optimal":
            warn(
                f"The ILP reached its time limit of {settings.time_limit} s with a gap of "
                f"{solution.gap:.2%}, and keeps its best forest. Raise time_limit to close it."
            )
        self.grammar = replace(grammar, inventory=inventory.prune(solution.kept | protected))
        return solution.status, solution.gap

    def finish(self, lattice: Lattice, flow: Floats) -> None:
        """Learn what needs the final affixes: which are words, and the letters around cuts."""
        grammar = self.method.finish(self.grammar, lattice, flow)
        if self.settings.cut_model and self.settings.threshold is not None:
            words = cut_training.sample_words(self.words)
            model = cut_training.from_judge(grammar, words, self.morphs, self._judge.of_cuts)
            if self.labels:
                model = cut_training.from_labels(grammar, model, self.labels)
            grammar = replace(grammar, cut_model=model)
        self.grammar = grammar

    def _report(self, result: Round) -> Round:
        about = self.grammar.about
        rounds = [*about["rounds"], asdict(result)]
        self.grammar = replace(self.grammar, about={**about, "rounds": rounds})
        logger.info(
            f"Round {result.number}: loss {result.loss:.3f}, {result.n_affixes} affixes, "
            f"ILP {result.ilp_status}, gap {result.ilp_gap:.2%}"
        )
        return result


def start_training(
    lang: str,
    inputs: Mapping[str, Any],
    options: Mapping[str, Any],
    config: File | None = None,
    judge: Judge | None = None,
) -> Induction:
    """Check the options, read the inputs and prepare to train. Arguments override the config."""
    stored = read_config(Path(config) if config else None)
    groups, settings = split_options(stored.options | dict(options))
    given = {name: v for name, v in inputs.items() if v is not None and v is not False}
    if unknown := set(stored.inputs) - set(Inputs.__annotations__):
        known = ", ".join(Inputs.__annotations__)
        raise MorphForestError(f"{config} has the unknown input {min(unknown)!r}. Try {known}.")
    with collector_paused():
        data = Inputs(**stored.inputs | given).load(lang, settings.min_length, settings.seed)
    if not (settings.contrastive or groups.evidence or data.labels):
        raise MorphForestError(
            "With contrastive and evidence both off, only labels can teach. Give --annotations."
        )
    if data.lemmas and not (settings.paradigms and groups.evidence):
        raise MorphForestError("Lemmas need stems. Leave paradigms and evidence on, or give none.")
    return Induction(data, groups, settings, judge=judge)
