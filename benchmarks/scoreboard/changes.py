"""What moved between two runs, with examples of words won and lost."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from zlib import crc32

from spacy_morphforest.evaluation import boundary_counts
from spacy_morphforest.formats.gold import Gold

from ..running import table
from .report import TITLES, Run, cells, means
from .systems import OURS, read_answers
from .tasks import Answer, Language

_NOTICEABLE, _N_EXAMPLES = 0.002, 4
Verdicts = dict[str, tuple[float, str]]
"""By word: how right the answer is, and the answer as it is shown."""


def changes(now: Run, before: Run, folder: Path, results: Path) -> Iterator[str]:
    shared = [lang for lang in now[OURS] if lang in before[OURS]]
    now, before = ({OURS: {lang: run[OURS][lang] for lang in shared}} for run in (now, before))
    old = means(before, OURS)
    rows = [_row(title, old[title], new) for title, new in means(now, OURS).items() if title in old]
    moved = defaultdict(list)
    for measure, title in TITLES.items():
        old = cells(before, OURS, measure)
        for row, new in cells(now, OURS, measure).items():
            if row in old and abs(new - old[row]) >= _NOTICEABLE:
                rows.append(_row(f"{title} {row}", old[row], new))
                moved[row].append(measure)
    yield table(["what moved", "before", "now", "change"], rows)
    for lang in filter(moved.__contains__, shared):
        gold = Language(folder, lang).gold
        answers = [read_answers(run[OURS][lang], results) for run in (before, now)]
        for measure in moved[lang]:
            was, is_ = (_verdicts(measure, gold, found) for found in answers)
            yield from _examples(f"{TITLES[measure]} {lang}", was, is_)


def _row(title: str, old: float, new: float) -> list[object]:
    return [title, old, new, f"{new - old:+.3f}"]


def _examples(title: str, before: Verdicts, now: Verdicts) -> Iterator[str]:
    words = [word for word in now if word in before and now[word][1] != before[word][1]]
    words.sort(key=lambda word: crc32(word.encode()))  # a fair sample, and the same each time
    for outcome, sign in (("won", 1), ("lost", -1)):
        if some := [word for word in words if sign * (now[word][0] - before[word][0]) > 0]:
            shown = (f"{w} ({before[w][1]} > {now[w][1]})" for w in some[:_N_EXAMPLES])
            yield f"{title}, {outcome} {len(some)}: {', '.join(shown)}"


def _verdicts(measure: str, gold: Gold, answers: Mapping[str, Answer]) -> Verdicts:
    if measure == "boundary_f":
        cut = {word: answers[word].segments for word in gold.segments}
        counts = {word: boundary_counts(gold.segments[word], cut[word]) for word in cut}
        return {w: (2 * a - b - c, "|".join(cut[w])) for w, (a, b, c) in counts.items()}
    if measure == "root_acc":
        found = {word: answers[word].root_segments for word in gold.roots}
        return {word: (root in gold.roots[word], root) for word, root in found.items()}
    if measure == "family_f":
        return _overlaps(gold.families, {word: one.root for word, one in answers.items()})
    if measure == "lemma_f":
        return _overlaps(gold.paradigms(), {word: one.stem for word, one in answers.items()})
    return {}


def _overlaps(groups: Sequence[Sequence[str]], keys: Mapping[str, str]) -> Verdicts:
    """How far the words that share a word's key are those of its group."""
    by_key = defaultdict(set)
    for word in (word for group in groups for word in group):
        by_key[keys[word]].add(word)
    return {
        word: (len(ours & group) / len(ours | group), keys[word])
        for group in map(set, groups)
        for word in group
        if (ours := by_key[keys[word]])
    }
