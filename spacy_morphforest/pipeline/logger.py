"""The table that `spacy train` prints: one row for each round."""

from collections.abc import Callable
from typing import IO, Any

from spacy.language import Language

_ROW = "{:>5}  {:>8}  {:>7}  {:<10}  {:>6}  {}\n"
_SCORES = ("boundary_f", "root_acc", "family_f", "lemma_f")


def set_up_logger(
    nlp: Language, stdout: IO[str], stderr: IO[str]
) -> tuple[Callable[[dict[str, Any] | None], None], Callable[[], None]]:
    stdout.write(_ROW.format("ROUND", "LOSS", "AFFIXES", "ILP", "GAP", ""))
    shown = set()

    def log_step(info: dict[str, Any] | None) -> None:
        scores = info["other_scores"] if info else {}
        if (last := scores.get("morph_round")) and last["number"] not in shown:
            shown.add(last["number"])
            cells = last["number"], f"{last['loss']:.4f}", last["n_affixes"], last["ilp_status"]
            gold = "  ".join(f"{name} {last[name]:.3f}" for name in _SCORES if name in last)
            stdout.write(_ROW.format(*cells, f"{last['ilp_gap']:.2%}", gold))
            stdout.flush()

    return log_step, lambda: None
