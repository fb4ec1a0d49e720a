"""python -m benchmarks.data PUBLIC DATA

A file's name says what it is: `LANG-KIND`, and then anything.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from spacy_morphforest.formats.atomic import write_file
from spacy_morphforest.formats.lemmas import read_treebanks
from spacy_morphforest.text.pieces import is_letters

from ..running import run_command
from . import words
from .halves import in_development_half, sample
from .questions import collection

File = tuple[str, Iterable[str]]
"""Its path in the data folder, and its lines."""

_N_CUTS = 5000
_BY_SENTENCE = {"xquad": True, "piaf": True, "tydi": False}


def convert(lang: str, kind: str, paths: list[Path], public: Path) -> Iterator[File]:
    folder, path = f"data/{lang}", paths[0]
    if kind in _BY_SENTENCE:
        docs, queries = collection(paths, _BY_SENTENCE[kind])
        yield f"search/{lang}-{kind}/docs.tsv", docs
        yield f"search/{lang}-{kind}/queries.tsv", queries
    elif kind in ("segments", "wikinews"):
        cuts = words.wikinews(path) if kind == "wikinews" else words.gold_file(path, lang)
        yield _cuts(folder, cuts, filter(in_development_half, cuts))
    elif kind in ("sigmorphon", "tikhonov"):
        cuts = words.sigmorphon(path) if kind == "sigmorphon" else words.tikhonov(path)
        yield _cuts(folder, cuts, sample(cuts, _N_CUTS))
    elif kind == "chipmunk":
        roots = words.chipmunk_roots(path, lang, _real_words(public) if lang == "de" else ())
        half = sorted(filter(in_development_half, roots))
        yield f"{folder}/roots.tsv", (f"{word}\t{', '.join(roots[word])}" for word in half)
    elif kind in ("morpholex", "families"):
        families = words.morpholex(path) if kind == "morpholex" else words.cistem(path)
        chosen = (some for key, some in families.items() if in_development_half(key))
        yield f"{folder}/families.txt", map(" ".join, sorted(chosen))
    elif kind == "glossed":
        yield from _field_list(folder, *words.glossed(paths))
    elif kind in ("treebank", "morphemes"):
        if kind == "morphemes":
            yield from _field_list(folder, *words.morphemes_of_treebank(paths))
        rows = sorted(read_treebanks(paths, lang).items())
        kept = ((form, lemma, n) for form, (lemma, n) in rows if is_letters(form + lemma))
        yield f"{folder}/lemmas.tsv", (f"{form}\t{lemma}\t{n}" for form, lemma, n in kept)


def _cuts(folder: str, cuts: words.Cuts, chosen: Iterable[str]) -> File:
    lines = (f"{word}\t{', '.join(map(' '.join, cuts[word]))}" for word in sorted(chosen))
    return f"{folder}/segments.tsv", lines


def _field_list(folder: str, cuts: words.Cuts, listed: set[str]) -> Iterator[File]:
    yield _cuts(folder, cuts, sample(cuts, _N_CUTS))
    yield f"{folder}/words.txt", sorted(listed)


def _real_words(public: Path) -> set[str]:
    """Those of the other German sets, which have their umlauts."""
    text = " ".join(words.lines_of([*public.glob("de-families*"), *public.glob("de-segments*")]))
    return set(text.lower().split())


def _by_kind(public: Path) -> Mapping[tuple[str, str], list[Path]]:
    found = defaultdict(list)
    for path in sorted(public.glob("*-*")):
        lang, kind, *_ = re.split("[-.]", path.name)
        found[lang, kind].append(path)
    return found


def main(public: Path, data: Path) -> None:
    """Convert whichever of the public files are there. Other files in DATA are left alone."""
    if not _by_kind(public):
        raise SystemExit(f"{public} holds no public files. Run: spacy project assets --extra")
    for (lang, kind), paths in _by_kind(public).items():
        for name, lines in convert(lang, kind, paths, public):
            rows = [f"{line}\n" for line in lines]
            write_file(data / name, "".join(rows).encode())
            print(f"{name}: {len(rows):,} lines")


if __name__ == "__main__":
    run_command(main)
