"""How the scores depend on the input: short lists, corpus counts, and vectors.

python -m benchmarks.inputs DATA [sizes|vectors]
"""

from itertools import islice
from pathlib import Path
from statistics import mean
from typing import Any

from spacy_morphforest.formats.vectors import read_vectors

from . import peers
from .held_out import train_held_out
from .running import Job, languages, languages_folder, run_command, run_jobs, table
from .scoreboard.report import FIRST, TITLES

STUDIES: dict[str, dict[str, Job]] = {
    "sizes": {
        "2,000 words": {"size": 2000},
        "10,000 words": {"size": 10_000},
        "50,000 words": {"size": 50_000},
        "50,000 words, no counts": {"size": 50_000, "counts": False},
    },
    "vectors": {
        "wordfreq": {},
        "wordfreq and vectors": {"files": ["vectors"]},
        "wordfreq and a twentieth of the vectors": {"files": ["vectors"], "every": 20},
        "corpus counts": {"files": ["wordlist"]},
        "corpus counts and vectors": {"files": ["wordlist", "vectors"]},
    },
}
_FILES = {"wordlist": "wordlist.txt.gz", "vectors": "vectors.vec.gz"}
_MEASURES = ("boundary_f", "root_acc", "family_f", "lemma_f")


def train_and_score(data: Path, lang: str, system: Job) -> dict[str, float]:
    inputs: dict[str, Any] = {name: data / lang / _FILES[name] for name in system.get("files", ())}
    if "every" in system:
        inputs["vectors"] = islice(read_vectors(inputs["vectors"], None), 0, None, system["every"])
    if "size" in system:
        words = peers.common_words(lang, system["size"])
        inputs["wordlist"] = words if system.get("counts", True) else sorted(words)
    return train_held_out(lang, **inputs).evaluate(data / lang)


def main(data: Path, study: str, workers: int = 2) -> None:
    """Each score is a mean over the languages that have it."""
    data = languages_folder(data)
    langs = languages(data, FIRST, _FILES["vectors"] if study == "vectors" else "segments.tsv")
    systems = STUDIES[study]
    jobs = [{"data": data, "lang": lang, "system": s} for s in systems.values() for lang in langs]
    done = iter(run_jobs(train_and_score, jobs, workers))
    rows = []
    for name in systems:
        results = list(islice(done, len(langs)))
        columns = [[one[measure] for one in results if measure in one] for measure in _MEASURES]
        rows.append([name, *(mean(column) if column else None for column in columns)])
    print(table([" ".join(langs), *(TITLES[measure] for measure in _MEASURES)], rows))


if __name__ == "__main__":
    run_command(main)
