"""The paper's Algorithm 1: alternate contrastive estimation and the ILP."""

import logging
import random
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np

from ..analysis.analyzer import Analyzer, Options
from ..analysis.chart import Chart
from ..errors import warn
from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice
from ..progress import track
from ..scoring.calibration import Calibration
from ..scoring.forest import Forest
from ..scoring.model import FeatureGroups
from . import contrastive, cut_training, ilp
from .diagnosis import warn_if_idle
from .methods import method_for
from .paradigms import chart_known_words, learn_paradigms
from .paradigms.judge import SHIPPED, Judge
from .preparation import TrainingData, prepare
from .settings import Settings

logger = logging.getLogger("spacy_morphforest")

# Before any affix is pruned, a word has many more edges. So many words make that first cut.
_SIFTING_WORDS = 100_000


@dataclass(frozen=True)
class Round:
    number: int
    loss: float
    n_affixes: int
    ilp_status: str
    ilp_gap: float
    is_last: bool


class Induction:
    """Prepares `forest` at once. `rounds` replaces it with a better one, usable after each."""

    def __init__(
        self,
        data: TrainingData,
        groups: FeatureGroups,
        settings: Settings,
        calibration: Calibration | None = None,
        judge: Path = SHIPPED,
    ) -> None:
        self.settings, self.labels, self.method = settings, data.labels, method_for(groups)
        forest, self.words, self.gold, self._morphs = prepare(
            data, groups, settings, calibration or Calibration()
        )
        self._judge = judge
        self._chart: Chart | None = None
        size = min(settings.sample, len(self.words))
        self._sample = random.Random(settings.seed).sample(self.words, size)
        about = {"n_training_words": len(self.words), "settings": asdict(settings), "rounds": []}
        self.forest = replace(forest, about=data.about | about)

    def rounds(self) -> Iterator[Round]:
        settings = self.settings
        for number in range(1, settings.max_rounds + 1):
            is_sifting = number == 1 < settings.max_rounds and settings.ilp
            words = self.words[: _SIFTING_WORDS if is_sifting else None]
            lattice = self.forest.lattice(words, to_roots=False)
            flow = self.estimate_usage(lattice, is_first=number == 1)
            loss = self.estimate_weights()
            before = self.forest.inventory.n_active
            status, gap = self.prune(lattice, flow) if settings.ilp else ("off", 0.0)
            after = self.forest.inventory.n_active
            has_settled = after == before and (settings.ilp or not self.method.learns_alone)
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
        return self.forest

    def analyzer(self) -> Analyzer:
        """Of the trained forest. It takes over the known words' chart, unless labels pin some."""
        chart, self._chart = self._chart, None
        return Analyzer(self.forest, Options(), None if self.forest.labelled else chart)

    def estimate_usage(self, lattice: Lattice, *, is_first: bool) -> Floats:
        """Return each edge's expected count."""
        self.forest, flow = self.method.estimate(self.forest, lattice, self.gold, is_first)
        lattice.entry = self.forest.entries.indices(lattice.nodes)
        return flow

    def estimate_weights(self) -> float:
        forest, contrasts = self.forest, []
        if self.settings.contrastive:
            contrasts.append(contrastive.against_neighbours(forest, self._sample))
        if self.gold:
            contrasts += self.method.contrasts(forest, self.gold)
        if not contrasts:
            return 0.0
        model, loss = contrastive.fit(
            forest.groups, sum(contrasts[1:], contrasts[0]), self.settings
        )
        self.forest = replace(forest, model=model)
        return loss

    def prune(self, lattice: Lattice, flow: Floats) -> tuple[str, float]:
        """Solve the ILP over the training words and the unseen parents that they likely have."""
        forest, settings, inventory = self.forest, self.settings, self.forest.inventory
        shares = np.maximum(forest.probabilities(lattice), 1e-30)
        cost = -np.log(shares) + settings.beta * lattice.is_stop
        changes = np.where(lattice.change > 0, inventory.n_affixes + lattice.change, 0)
        protected = np.pad(inventory.labelled > 0, (0, len(inventory.changes)))
        needs = np.stack([np.where(protected[lattice.affix], 0, lattice.affix), changes])
        is_present = np.add.reduceat(flow, lattice.stops) > 0.5
        may_win = cost <= cost[lattice.stops][lattice.child]
        choices = ilp.Choices(lattice.child, cost, needs).where(is_present[lattice.child] & may_win)
        price = settings.alpha * len(lattice.tops)
        solution = ilp.solve(choices, len(inventory.active), price, settings.time_limit)
        if solution.status != "optimal":
            warn(
                f"The ILP reached its time limit of {settings.time_limit} s with a gap of "
                f"{solution.gap:.2%}, and keeps its best forest. Raise time_limit to close it."
            )
        self.forest = replace(forest, inventory=inventory.prune(solution.kept | protected))
        return solution.status, solution.gap

    def finish(self, lattice: Lattice, flow: Floats) -> None:
        forest = self.method.mark_compounds(self.forest, lattice, flow)
        if self.settings.cut_model and self.settings.threshold is not None:
            forest = replace(forest, cut_model=cut_training.from_forest(forest, self.words))
        if forest.cut_model and self._morphs:
            forest = replace(
                forest, cut_model=cut_training.from_morphs(forest, forest.cut_model, self._morphs)
            )
        forest = self.method.loosen(forest)
        if forest.cut_model and self.labels:
            cut_model = cut_training.from_labels(forest, forest.cut_model, self.labels)
            forest = replace(forest, cut_model=cut_model)
        if self.settings.paradigms and self.method.groups_forms:
            self._chart = chart_known_words(forest)
            paradigms = learn_paradigms(forest, self._chart, Judge.load(self._judge))
            forest = replace(forest, paradigms=paradigms)
        self.forest = self.method.obey(forest, self.labels)
        warn_if_idle(self.forest, self.words)

    def _report(self, result: Round) -> Round:
        about = self.forest.about
        rounds = [*about["rounds"], asdict(result)]
        self.forest = replace(self.forest, about={**about, "rounds": rounds})
        logger.info(
            "Round %d: loss %.3f, %d affixes, ILP %s, gap %.2f%%",
            *(
                result.number,
                result.loss,
                result.n_affixes,
                result.ilp_status,
                100 * result.ilp_gap,
            ),
        )
        return result
