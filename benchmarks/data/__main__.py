"""python -m benchmarks.data PUBLIC DATA

A file's name says what it is: `LANG-KIND`, and then anything.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from spacy_morphforest.formats.lemmas import Lemmas, lemmas_of_tokens, read_lemmas
from spacy_morphforest.formats.writing import write_file
from spacy_morphforest.text.pieces import is_letters

from ..running import run_command
from . import treebanks, words
from .halves import in_development_half, sample
from .questions import collection

File = tuple[str, Iterable[str]]
"""Its path in the data folder, and its lines."""

_N_CUTS = 5000
_BY_SENTENCE = {"xquad": True, "piaf": True, "tydi": False}


def convert(lang: str, kind: str, paths: list[Path], public: Path) -> Iterator[File]:
    folder, path = f"data/{lang}", paths[0]
    match kind:
        case "xquad" | "piaf" | "tydi":
            docs, queries = collection(paths, _BY_SENTENCE[kind])
            yield f"search/{lang}-{kind}/docs.tsv", docs
            yield f"search/{lang}-{kind}/queries.tsv", queries
        case "segments" | "wikinews":
            cuts = words.wikinews(path) if kind == "wikinews" else words.gold_files(paths, lang)
            yield _cuts(folder, cuts, filter(in_development_half, cuts))
        case "cuts":
            yield _sampled_cuts(folder, words.gold_files(paths, lang))
        case "sigmorphon":
            yield _sampled_cuts(folder, words.sigmorphon(path))
        case "tikhonov":
            yield _sampled_cuts(folder, words.tikhonov(path))
        case "nchlt":
            yield _sampled_cuts(folder, words.nchlt_cuts(paths))
        case "tokens":
            yield _counted_words(folder, words.first_column(paths))
        case "words":
            labelled = sorted(public.glob(f"{lang}-cuts*"))
            yield f"{folder}/words.txt", sorted(words.first_column([*paths, *labelled]))
        case "letters":
            cuts = words.by_letters(path)
            yield from _field_list(folder, cuts, set(cuts))
        case "glossed":
            yield from _field_list(folder, *words.glossed(paths))
        case "chipmunk":
            roots = words.chipmunk_roots(path, lang, _real_words(public) if lang == "de" else ())
            half = sorted(filter(in_development_half, roots))
            yield f"{folder}/roots.tsv", (f"{word}\t{', '.join(roots[word])}" for word in half)
        case "morpholex" | "families":
            families = words.morpholex(path) if kind == "morpholex" else words.cistem(path)
            chosen = (some for key, some in families.items() if in_development_half(key))
            yield f"{folder}/families.txt", map(" ".join, sorted(chosen))
        case "unimorph":
            lemmas = read_lemmas(path, lang, None)
            yield _lemmas(folder, {form: (lemma, 1) for form, (lemma, _) in lemmas.items()})
        case "treebank" | "corpus" | "morphemes":
            tokens = treebanks.tokens_of(paths, lang)
            yield _lemmas(folder, lemmas_of_tokens(tokens, lang))
            if kind == "corpus":
                yield _counted_words(folder, treebanks.count_words(tokens, lang))
            if kind == "morphemes":
                yield from _field_list(folder, *treebanks.morphemes(tokens))


def _lemmas(folder: str, lemmas: Lemmas) -> File:
    rows = ((form, lemma, n) for form, (lemma, n) in sorted(lemmas.items()))
    kept = (f"{form}\t{lemma}\t{n}" for form, lemma, n in rows if is_letters(form + lemma))
    return f"{folder}/lemmas.tsv", kept


def _counted_words(folder: str, counts: Counter[str]) -> File:
    return f"{folder}/words.txt", (f"{word} {count}" for word, count in counts.most_common())


def _sampled_cuts(folder: str, cuts: words.Cuts) -> File:
    return _cuts(folder, cuts, sample(cuts, _N_CUTS))


def _cuts(folder: str, cuts: words.Cuts, chosen: Iterable[str]) -> File:
    lines = (f"{word}\t{', '.join(map(' '.join, cuts[word]))}" for word in sorted(chosen))
    return f"{folder}/segments.tsv", lines


def _field_list(folder: str, cuts: words.Cuts, listed: set[str]) -> Iterator[File]:
    yield _sampled_cuts(folder, cuts)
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
