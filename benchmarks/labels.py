"""Learning from 100 and 500 labelled words, beside Morfessor with the same labels.

python -m benchmarks.labels DATA
"""

from itertools import islice
from pathlib import Path

from spacy_morphforest.evaluation import Prediction, folds, score
from spacy_morphforest.formats.gold import Gold, read_gold
from spacy_morphforest.text.normalize import Normalizer

from . import peers
from .held_out import train_held_out
from .running import languages, languages_folder, run_command, run_jobs, table
from .scoreboard.report import FIRST

N_FOLDS = 2
SIZES = (100, 500)


def segment_fold(
    data: Path, lang: str, system: str, size: int, fold: int, results: Path
) -> dict[str, list[str]]:
    gold = read_gold(data / lang, lang, task="segments")
    training, test = list(folds(gold.segments, N_FOLDS))[fold]
    labels = dict(islice(training.items(), size))
    if system == "Morfessor":
        model = peers.cached_morfessor(lang, results / "peers", labels)
        return {
            w: list(p.segments) for w, p in peers.morfessor_predictions(model, test, lang).items()
        }
    path = results / "labels" / f"{lang}-{size}-{fold}.tsv"
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = (f"{word}\t{', '.join(map(' '.join, answers))}\n" for word, answers in labels.items())
    path.write_text("".join(lines), "utf8")
    forest = train_held_out(lang, annotations=path)
    return {w: list(a.segments) for w, a in zip(test, forest.analyze_many(test), strict=True)}


def main(
    data: Path,
    results: Path = Path("results"),
    workers: int = 2,
    only: str | None = None,
) -> None:
    data = languages_folder(data)
    langs = languages(data, FIRST, "segments.tsv")
    rows = []
    for system in [only] if only else ["Morfessor", "morphforest"]:
        shared = {"data": data, "system": system, "results": results}
        jobs = [
            shared | {"lang": lang, "size": size, "fold": fold}
            for size in SIZES
            for lang in langs
            for fold in range(N_FOLDS)
        ]
        done = iter(run_jobs(segment_fold, jobs, workers))
        for size in SIZES:
            row: list[object] = [f"{system}, {size} labels"]
            for lang in langs:
                pooled = {
                    w: Prediction(s, "", "") for f in islice(done, N_FOLDS) for w, s in f.items()
                }
                gold = Gold(read_gold(data / lang, lang, task="segments").segments)
                row.append(score(gold, pooled, Normalizer.of(lang))["boundary_f"])
            rows.append(row)
    print(table(["", *langs], rows))


if __name__ == "__main__":
    run_command(main)
