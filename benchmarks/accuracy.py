"""Train and score the default model in every language that has gold.

python -m benchmarks.accuracy DATA [scores|peers|ablation|sizes|inputs|thresholds]
"""

import json
from collections import Counter
from dataclasses import replace
from itertools import islice
from pathlib import Path
from statistics import mean
from typing import Annotated, Any

import typer

from spacy_morphforest.evaluation.metrics import Prediction, boundaries, predict, score
from spacy_morphforest.forest.analyzer import Analyzer, Options
from spacy_morphforest.formats.gold import Gold, read_gold
from spacy_morphforest.formats.vectors import read_vectors
from spacy_morphforest.learning.start import start_training
from spacy_morphforest.text.normalize import Normalizer

from . import peers
from .running import run_command, Job, languages, run_jobs, table

LANGUAGES = ("en", "de", "tr", "ar", "fi")
TASKS = {"boundary_f": "cuts", "root_acc": "roots", "family_f": "families"}
NO_PRIORS = {
    "one_letter_on_stem": 1,
    "one_letter_on_word": 1,
    "short_parent": 0,
    "commoner_than_known": 0,
    "commoner_than_unseen": 0,
    "function_word": 0,
}
STUDIES: dict[str, dict[str, Job]] = {
    "scores": {"default": {"all_gold": True}},
    "ablation": {
        "no contrastive estimation": {"options": {"contrastive": False}},
        "no ILP": {"options": {"ilp": False, "max_rounds": 4}},
        "no cut model": {"options": {"cut_model": False}},
        "no stem changes or compounds": {"options": {"changes": False, "compounds": False}},
        "no votes of siblings": {"priors": {"sibling": 0}},
        "no priors on length and count": {"priors": NO_PRIORS},
        "no evidence": {"options": {"evidence": False, "letters": True}},
    },
    "sizes": {
        "2,000 words": {"size": 2000},
        "10,000 words": {"size": 10_000},
        "50,000 words": {"size": 50_000},
        "50,000 words, no counts": {"size": 50_000, "counts": False},
    },
    "inputs": {
        "wordfreq and vectors": {"files": ["vectors"], "all_gold": True},
        "wordfreq and a twentieth of the vectors": {
            "files": ["vectors"],
            "every": 20,
            "all_gold": True,
        },
        "corpus counts": {"files": ["wordlist"], "all_gold": True},
        "corpus counts and vectors": {"files": ["wordlist", "vectors"], "all_gold": True},
    },
}
_FILES = {"wordlist": "wordlist.txt.gz", "vectors": "vectors.vec.gz"}


def train_and_score(data: Path, lang: str, system: Job) -> dict[str, Any]:
    inputs: dict[str, Any] = {name: data / lang / _FILES[name] for name in system.get("files", ())}
    if "every" in system:
        inputs["vectors"] = islice(read_vectors(inputs["vectors"], None), 0, None, system["every"])
    if "size" in system:
        words = peers.common_words(lang, system["size"])
        inputs["wordlist"] = words if system.get("counts", True) else sorted(words)
    induction = start_training(lang, inputs, system.get("options", {}))
    induction.forest.priors = replace(induction.forest.priors, **system.get("priors", {}))
    induction.run()
    gold = read_gold(data / lang, lang)
    if lang == "de" and not system.get("all_gold"):
        gold.families = []  # they take as long as training
    analyzer = Analyzer(induction.forest, Options())
    predictions = predict(gold.words(), analyzer)
    extras = {"errors": _errors(gold, predictions), "affixes": induction.forest.inventory.n_active}
    return score(gold, predictions, analyzer.normalize) | extras


def score_peer(data: Path, lang: str, peer: str, results: Path) -> dict[str, Any]:
    gold = read_gold(data / lang, lang)
    if peer == "Snowball":
        predictions = peers.snowball_predictions(gold.words(), lang)
    else:
        model = peers.cached_morfessor(lang, results / "peers")
        predictions = peers.morfessor_predictions(model, gold.words(), lang)
    return score(gold, predictions, Normalizer(lang))


def score_bundled(data: Path, lang: str, option: str, value: Any) -> dict[str, Any]:
    from spacy_morphforest import MorphForest

    forest = MorphForest.load(lang)
    setattr(forest, option, value)
    return forest.evaluate(data / lang)


def _errors(gold: Gold, predictions: dict[str, Prediction]) -> list[str]:
    """The commonest wrong and missed cuts, by the letters that follow them."""
    counts: Counter[str] = Counter()
    examples = {}
    for word, answers in gold.segments.items():
        ours = boundaries(predictions[word].segments)
        right = min(map(boundaries, answers), key=lambda cuts: len(cuts ^ ours))
        for cut in ours ^ right:
            end = min((c for c in ours | right if c > cut), default=len(word))
            name = f"{'wrong' if cut in ours else 'missed'} |{word.replace('-', '')[cut:end]}"
            counts[name] += 1
            examples[name] = "|".join(predictions[word].segments)
    return [f"{name} x{count} ({examples[name]})" for name, count in counts.most_common(10)]


def score_table(results: dict[str, dict[str, Any]], tasks: dict[str, str] = TASKS) -> str:
    """A row for each system; a column for each task and language that has a score."""
    columns = [
        (task, lang)
        for task in tasks
        for lang in LANGUAGES
        if all(task in by_lang.get(lang, {}) for by_lang in results.values())
    ]
    rows = []
    for system, by_lang in results.items():
        cells = [by_lang[lang][task] for task, lang in columns]
        rows.append([system, *cells, mean(cells)])
    return table(["", *(f"{tasks[task]} {lang}" for task, lang in columns), "mean"], rows)


def main(
    data: Path,
    study: Annotated[str, typer.Argument()] = "scores",
    options: Annotated[str, typer.Option(help='JSON, as in {"alpha": 0.001}')] = "{}",
    results: Path = Path("results"),
    workers: int = 2,
) -> None:
    langs = languages(data, LANGUAGES, _FILES["vectors"] if study == "inputs" else "segments.tsv")
    work: Any
    systems: dict[str, Job]
    if study == "peers":
        work = score_peer
        systems = {peer: {"peer": peer, "results": results} for peer in ("Morfessor", "Snowball")}
    elif study == "thresholds":
        work = score_bundled
        settings = [("threshold", t) for t in (0.15, None, 0.6)] + [("compound_family", "head")]
        systems = {f"{o} = {v or 'default'}": {"option": o, "value": v} for o, v in settings}
    else:
        work = train_and_score
        systems = {
            name: {"system": system | {"options": system.get("options", {}) | json.loads(options)}}
            for name, system in STUDIES[study].items()
        }
    jobs = [{"data": data, "lang": lang} | job for job in systems.values() for lang in langs]
    done = iter(run_jobs(work, jobs, workers))
    scores = {name: {lang: next(done) for lang in langs} for name in systems}
    print(score_table(scores))
    if study in ("scores", "thresholds"):
        print(score_table(scores, {"boundary_p": "precision"}))
        print(score_table(scores, {"boundary_r": "recall"}))
    if study == "ablation":
        print(score_table(scores, {"affixes": "affixes"}))
    for lang, result in scores.get("default", {}).items() if study == "scores" else ():
        print(f"{lang}: {'; '.join(result['errors'])}")


if __name__ == "__main__":
    run_command(main)
