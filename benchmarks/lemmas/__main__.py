"""python -m benchmarks.lemmas DATA [--langs se,wo] [--no-peers]"""

from pathlib import Path
from statistics import mean

from ..running import run_command, run_jobs, table
from .data import BUNDLED, FROM_TEXT
from .scoring import our_scores, peer_scores


def main(
    folder: Path,
    langs: str = "",
    peers: bool = True,
    results: Path = Path("results"),
    workers: int = 2,
) -> None:
    """Teach each language from one part of its treebank, and score the lemmas of the other."""
    chosen = [one for one in BUNDLED + FROM_TEXT if not langs or one.lang in langs.split(",")]
    jobs = [{"folder": folder, "wordlist": one} for one in chosen]
    scores = run_jobs(our_scores, [job | {"results": results} for job in jobs], workers)
    if peers:
        theirs = run_jobs(peer_scores, jobs, workers, results / "peers")
        scores = [ours | others for ours, others in zip(scores, theirs, strict=True)]
    by_lang = {one.lang: some for one, some in zip(chosen, scores, strict=True)}
    columns = list(dict.fromkeys(name for some in scores for name in some))
    for title, group in ("bundled", BUNDLED), ("from their own text", FROM_TEXT):
        if set(group) <= set(chosen):
            shared = [name for name in columns if name in by_lang[group[0].lang]]
            by_lang[title] = {
                name: mean(by_lang[one.lang][name] for one in group) for name in shared
            }
    print(
        table(["", *columns], ([name, *map(some.get, columns)] for name, some in by_lang.items()))
    )


if __name__ == "__main__":
    run_command(main)
