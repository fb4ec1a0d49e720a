"""python -m benchmarks.lemmas DATA [--langs se,wo] [--no-peers]"""

from pathlib import Path
from statistics import mean

from ..running import run_command, run_jobs, table
from .data import BUNDLED, FOR_PAIRS, FROM_TEXT
from .scoring import our_scores, peer_scores

_GROUPS = {"bundled": BUNDLED, "from their own text": FROM_TEXT, "the stems' twelve": FOR_PAIRS}


def main(
    folder: Path,
    langs: str = "",
    peers: bool = True,
    results: Path = Path("results"),
    workers: int = 2,
) -> None:
    """Teach each language from one part of its treebank, and score the lemmas of the other."""
    lists = dict.fromkeys(one for group in _GROUPS.values() for one in group)
    chosen = [one for one in lists if not langs or one.lang in langs.split(",")]
    jobs = [{"folder": folder, "wordlist": one} for one in chosen]
    scores = run_jobs(our_scores, [job | {"results": results} for job in jobs], workers)
    if peers:
        theirs = run_jobs(peer_scores, jobs, workers, results / "peers")
        scores = [ours | others for ours, others in zip(scores, theirs, strict=True)]
    by_lang = {one.lang: some for one, some in zip(chosen, scores, strict=True)}
    columns = list(dict.fromkeys(name for some in scores for name in some))
    for title, group in _GROUPS.items():
        if set(group) <= set(chosen):
            rows = [by_lang[one.lang] for one in group]
            shared = [name for name in columns if all(name in row for row in rows)]
            by_lang[title] = {name: mean(row[name] for row in rows) for name in shared}
    print(
        table(["", *columns], ([name, *map(some.get, columns)] for name, some in by_lang.items()))
    )


if __name__ == "__main__":
    run_command(main)
