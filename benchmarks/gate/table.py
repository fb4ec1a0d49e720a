"""The committed table of scores: which rows have fallen, and whether a lowering was explained."""

import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

PATH = Path(__file__).with_name("scores.tsv")
_HEADER = "row\tscore\tnoise"
_LEAST_NOISE = 0.005


class Row(NamedTuple):
    score: float
    noise: float  # how far it may fall. Another seed or processor moves it so much

    @classmethod
    def of(cls, by_seed: Sequence[float]) -> "Row":
        """The gate trains with the first seed."""
        return cls(round(by_seed[0], 3), round(max(max(by_seed) - min(by_seed), _LEAST_NOISE), 3))

    @property
    def floor(self) -> float:
        return round(self.score - self.noise, 3)


Table = dict[str, Row]


def parse(text: str) -> Table:
    rows = (line.split("\t") for line in text.splitlines()[1:])
    return {name: Row(float(score), float(noise)) for name, score, noise in rows}


def as_text(table: Table) -> str:
    lines = (f"{name}\t{row.score:.3f}\t{row.noise:.3f}" for name, row in table.items())
    return "\n".join([_HEADER, *lines, ""])


def faults(table: Table, scores: Mapping[str, float]) -> list[str]:
    """A sentence for each row that has fallen by more than its noise, or that one side lacks."""
    found = [f"{name} is not in the table." for name in scores if name not in table]
    for name, row in table.items():
        if name not in scores:
            found.append(f"{name} was not measured.")
        elif round(scores[name], 3) < row.floor:
            found.append(
                f"{name} fell from {row.score:.3f} to {scores[name]:.3f}. "
                f"Its noise is {row.noise:.3f}."
            )
    return found


def raised(table: Table, measured: Table) -> Table:
    """New rows are added. No row gets a lower floor, and none goes."""
    return table | {
        name: row
        for name, row in measured.items()
        if name not in table or row.floor > table[name].floor
    }


def unexplained(path: Path) -> list[str]:
    """The rows that the table's last commit lowered or removed without naming them."""

    def git(*arguments: str) -> str:
        done = subprocess.run(["git", *arguments], cwd=path.parent, capture_output=True)
        return "" if done.returncode else done.stdout.decode()

    commit, _, message = git("log", "-1", "--format=%H %B", "--", path.name).partition(" ")
    if not commit:
        return []
    before, after = (parse(git("show", f"{one}:./{path.name}")) for one in (f"{commit}^", commit))
    lowered = (
        name for name in before if name not in after or after[name].floor < before[name].floor
    )
    return [
        f"Commit {commit[:7]} lowers {name}, but its message does not name that row and say why."
        for name in lowered
        if name not in " ".join(message.split())
    ]
