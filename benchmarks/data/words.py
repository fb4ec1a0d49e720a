"""Read the public sets of cuts, roots and families, in small letters and real spelling."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from spacy_morphforest.formats.gold import read_gold
from spacy_morphforest.formats.lines import read_lines

Cuts = dict[str, list[tuple[str, ...]]]
"""By word: its right answers."""

_ASCII_GERMAN = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})


def lines_of(paths: Iterable[Path]) -> Iterator[str]:
    return (text for path in paths for _, text in read_lines(path))


def collect(analyses: Iterable[Sequence[str]]) -> Cuts:
    cuts: Cuts = defaultdict(list)
    for segments in analyses:
        answer = tuple(segment.lower() for segment in segments if segment)
        if answer and answer not in cuts["".join(answer)]:
            cuts["".join(answer)].append(answer)
    return dict(cuts)


def commonest(analyses: Iterable[Sequence[str]]) -> Cuts:
    """Of the words of a corpus: each one's usual analysis alone."""
    counts = Counter(tuple(segments) for segments in analyses)
    cuts = collect(segments for segments, _ in counts.most_common())
    return {word: answers[:1] for word, answers in cuts.items()}


def gold_files(paths: Sequence[Path], lang: str) -> Cuts:
    """Any format that `morphforest evaluate` reads. A warning counts the lines with slips."""
    golds = (read_gold(path, lang, task="segments", skip_slips=True) for path in paths)
    return collect(one for gold in golds for answers in gold.segments.values() for one in answers)


def wikinews(path: Path) -> Cuts:
    """`seg+ments<TAB>tags`. After `ل`, the article is written without its first letter."""
    labels = (line.partition("\t")[0] for line in lines_of([path]))
    analyses = (re.sub(r"(?<![^+])ل\+ال\+", "ل+ل+", label).split("+") for label in labels)
    return collect(one for one in analyses if "".join(one).isalpha() and not "".join(one).isascii())


def sigmorphon(path: Path) -> Cuts:
    """`word<TAB>morph @@morph`. Only words that their morphs spell are kept."""
    rows = (line.split("\t") for line in lines_of([path]) if "\t" in line)
    pairs = ((word, morphs.split(" @@")) for word, morphs, *_ in rows)
    return collect(morphs for word, morphs in pairs if "".join(morphs) == word and word.isalpha())


def tikhonov(path: Path) -> Cuts:
    """`word<TAB>morph:TAG/morph:TAG`"""
    labels = (line.partition("\t")[2] for line in lines_of([path]))
    return collect([morph.partition(":")[0] for morph in label.split("/")] for label in labels)


def glossed(paths: Sequence[Path]) -> tuple[Cuts, set[str]]:
    r"""The cuts and all the words of glossed text, whose `\m` line cuts the words of its `\t`."""
    written: list[str] = []
    analyses, words = [], set()
    for line in lines_of(paths):
        cells = [cell.strip('.,;:!?¿¡"«»“”()…') for cell in line.lower().split()[1:]]
        cells = [cell for cell in cells if any(map(str.isalpha, cell))]
        if line.startswith("\\t "):
            words.update(written := cells)
        elif line.startswith("\\m "):
            morphs = (re.split("[-=]", cell) for cell in cells)
            analyses += [some for some in morphs if "".join(some) in written]
    return commonest(analyses), words


def by_letters(path: Path) -> Cuts:
    """`t e k i ! t l`: the letters of a word, with `!` at each cut."""
    return collect(line.replace(" ", "").split("!") for line in lines_of([path]))


def nchlt_cuts(paths: Sequence[Path]) -> Cuts:
    """`izinkonzo | i-zin-konzo | tags`. Only words that their morphs spell are kept."""
    rows = (line.lower().split(" | ") for line in lines_of(paths) if " | " in line)
    pairs = ((word, morphs.split("-")) for word, morphs, *_ in rows)
    return commonest(morphs for word, morphs in pairs if "".join(morphs) == word and word.isalpha())


def first_column(paths: Sequence[Path]) -> Counter[str]:
    """The words that begin the lines, less a header that begins with `Token`."""
    cells = (line.split()[0] for line in lines_of(paths) if line.strip())
    return Counter(cell.lower() for cell in cells if cell.isalpha() and cell != "Token")


def chipmunk_roots(path: Path, lang: str, real_words: Iterable[str] = ()) -> dict[str, list[str]]:
    """German is written there with ae, oe, ue and ss. It is respelled as among the `real_words`."""
    gold, roots = read_gold(path, lang, task="segments", skip_slips=True), {}
    spellings = {word.translate(_ASCII_GERMAN): word for word in sorted(real_words)}
    for word, answers in gold.roots.items():
        real = spellings.get(word.lower(), word.lower())
        found = (_respelled(root, gold.segments[word], real) for root in answers if root)
        roots[real] = list(dict.fromkeys(found))
    return {word: answers for word, answers in roots.items() if answers}


def _respelled(root: str, analyses: Sequence[Sequence[str]], real: str) -> str:
    """`root` is some of the segments of an analysis, joined."""
    for segments in analyses:
        rest, letters, found = root, list(real), ""
        for segment in segments:
            spelled = ""
            while letters and spelled.translate(_ASCII_GERMAN) != segment.lower() != spelled:
                spelled += letters.pop(0)
            if rest.startswith(segment):
                rest, found = rest[len(segment) :], found + spelled
        if not rest:
            return found
    return root.lower()


def morpholex(path: Path) -> Mapping[str, list[str]]:
    """By root: the small words that have it alone, from `gratefully<TAB>{(grat)>ful>}>ly>`."""
    families = defaultdict(set)
    for line in lines_of([path]):
        word, _, analysis = line.partition("\t")
        roots = re.findall(r"\((.*?)\)", analysis)
        if len(roots) == 1 and word.isalpha() and word.islower():
            families[roots[0]].add(word)
    return {root: sorted(words) for root, words in families.items()}


def cistem(path: Path) -> Mapping[str, list[str]]:
    """By its alphabetically first word: each line's family. A word stays in its first one."""
    families, seen = {}, set[str]()
    for line in lines_of([path]):
        if words := sorted({word for word in line.lower().split() if word.isalpha()} - seen):
            families[words[0]] = words
            seen.update(words)
    return families
