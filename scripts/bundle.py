"""python -m scripts.bundle [LANG ...]"""

import json
import lzma
from pathlib import Path
from typing import Annotated

import wordfreq
from typer import Argument

from benchmarks.running import run_command, run_jobs
from spacy_morphforest.api import MorphForest, analyzer_of
from spacy_morphforest.formats.dictionaries import simplemma
from spacy_morphforest.formats.stored.model import dumps
from spacy_morphforest.formats.writing import write_file

_FOLDER = Path("spacy_morphforest", "pretrained")
# Japanese and Chinese have no spaces, and the Korean list holds morphemes rather than words.
_LEFT_OUT = {"ja", "ko", "zh"}


def main(langs: Annotated[list[str] | None, Argument()] = None, workers: int = 2) -> None:
    """Train the bundled models of these languages, or all of them, in a clone."""
    langs = langs or sorted(set(wordfreq.available_languages()) - _LEFT_OUT)
    n_words = run_jobs(bundle, [{"lang": lang} for lang in langs], workers)
    sizes = json.loads((_FOLDER / "sizes.json").read_bytes()) | dict(
        zip(langs, n_words, strict=True)
    )
    write_file(_FOLDER / "sizes.json", json.dumps(sizes, indent=0, sort_keys=True).encode())


def bundle(lang: str) -> int:
    """Write one language's model, and return the number of its known words."""
    forest = MorphForest.train(
        lang=lang, dictionary=simplemma.NAME if simplemma.guides(lang) else None
    )
    path, analyzer = _FOLDER / f"{lang}.forest", analyzer_of(forest)
    write_file(path, dumps(analyzer, effort=6 | lzma.PRESET_EXTREME))
    print(f"{path.name}: {path.stat().st_size:,} bytes", flush=True)
    return len(analyzer.grammar.lexicon.words)


if __name__ == "__main__":
    run_command(main)
