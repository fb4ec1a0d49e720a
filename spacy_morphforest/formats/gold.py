"""Read labelled words: segments, roots and families, in each of the public formats."""

import re
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ..errors import MorphForestError, warn
from ..text.cuts import align, spell_as_typed, without_punctuation
from ..text.normalize import Normalizer
from ..text.spelling import Spelling
from .field import Corpus, holds
from .field.interlinear import segments_of
from .lemmas import Lemmas, is_treebank, read_lemmas
from .lines import hold_lines, line_error
from .table import content_lines, read_rows

Segments = tuple[str, ...]

FILES = {
    "segments": "segments.tsv",
    "roots": "roots.tsv",
    "families": "families.txt",
    "lemmas": "lemmas.tsv",
}
_TASKS = tuple(FILES)
_HEADER = re.compile(r"(word|token|form)s?", re.IGNORECASE)
_PREAMBLE = 3
_MOST_CELLS = 12  # that are tried for a label
_CUT_ALONE = re.compile(r"\S+ *")  # `box-es`, with no word before it
_MORFESSOR = re.compile(r"\d+ \S+( \+ \S+)*")
_CHIPMUNK_MORPH = re.compile(r"(.+?):(ROOT|PREFIX|SUFFIX|INFL|DERI|SPEL|UNK)(?:[|:]\S*)?")
# The public Turkish files write these letters as capitals.
_TURKISH_ASCII = str.maketrans("CGIOSU", "çğıöşü")


class Entry(NamedTuple):
    """One row. Its other cells may be notes, so it has several `labels`, the likeliest first."""

    line: int
    word: str
    labels: list[str]


@dataclass
class Gold:
    """Labels by word. A word may have several right answers."""

    segments: dict[str, list[Segments]] = field(default_factory=dict)
    roots: dict[str, list[str]] = field(default_factory=dict)
    families: list[list[str]] = field(default_factory=list)
    lemmas: Lemmas = field(default_factory=dict)

    def words(self) -> list[str]:
        in_families = (word for family in self.families for word in family)
        return list(dict.fromkeys([*self.segments, *self.roots, *in_families, *self.lemma_of()]))

    def lemma_of(self) -> dict[str, str]:
        """A lemma is a form of itself, unless it is listed as another's."""
        own = {lemma: lemma for lemma, _ in self.lemmas.values()}
        return own | {form: lemma for form, (lemma, _) in self.lemmas.items()}

    def paradigms(self) -> list[list[str]]:
        forms: dict[str, list[str]] = {}
        for form, lemma in self.lemma_of().items():
            forms.setdefault(lemma, []).append(form)
        return list(forms.values())


def read_gold(
    path: str | Path,
    lang: str,
    *,
    encoding: str | None = None,
    task: str | None = None,
    columns: str | None = None,
    tier: str | None = None,
    skip_slips: bool = False,
) -> Gold:
    """Read one file, or a folder with any of `FILES` or with linguists' files.

    A file's `task` is told by its name when that holds "root", "famil" or "lemma". Else it is
    lemmas for a treebank, and segments for any other. `columns` names those of a table of lemmas.
    With `skip_slips`, segments that do not spell their word are left out with a warning.
    """
    path, gold = Path(path), Gold()
    if task not in (None, *_TASKS):
        raise MorphForestError(f"--task {task} is unknown. Choose from {', '.join(_TASKS)}.")
    has_files = any((path / name).exists() for name in FILES.values())
    if task in (None, "segments") and not (columns or has_files) and holds(path, encoding):
        return Gold(segments_of(Corpus(path, encoding, tier).cut_words(), lang, path))
    if path.is_dir():
        files = {t: path / name for t, name in FILES.items() if task in (None, t)}
        files = {t: file for t, file in files.items() if file.exists()}
        if not files:
            raise MorphForestError(f"{path} holds none of {', '.join(FILES.values())}.")
    else:
        by_name = next((t for t in _TASKS if t[:5].rstrip("s") in path.name.lower()), "segments")
        by_name = "lemmas" if is_treebank(path, encoding) else by_name
        files = {task or ("lemmas" if columns else by_name): path}
    if columns and "lemmas" not in files:
        raise MorphForestError("--columns is for a table of lemmas. Leave it out for other gold.")
    for kind, file in files.items():
        if kind == "families":
            lines = content_lines(hold_lines(file, encoding))
            gold.families = [re.findall(r'[^\s,;"]+', line) for _, line in lines]
        elif kind == "lemmas":
            gold.lemmas = read_lemmas(file, lang, encoding, columns)
        elif kind == "roots":
            for _, word, labels in _drop_header(_entries(file, lang, encoding)):
                gold.roots.setdefault(word, []).extend(_alternatives(labels[0], word))
        else:
            _read_segments(file, lang, encoding, gold, skip_slips)
    if not gold.words():
        raise MorphForestError(f"{path} holds no labels. Write a word, a tab and its segments.")
    return gold


def _entries(path: Path, lang: str, encoding: str | None) -> list[Entry]:
    raw = hold_lines(path, encoding)
    rows = list(read_rows(raw, path, separators="\t;|"))
    lines = [" ".join(cells) for _, cells in rows]
    entries = []
    is_tabbed = sum("\t" in line.strip() for _, line in raw) > len(rows) / 2
    with_commas = sum(bool(re.match(r'[^\s,]+, ?"?[^\s,]', line)) for line in lines)
    if not is_tabbed and with_commas > len(lines) / 2:
        for number, (word, *rest) in read_rows(raw, path, separators=","):
            entries.append(Entry(number, word, _labels(rest, ", ")))
    elif not is_tabbed and sum(map(_has_colon_label, lines)) > len(rows) / 2:
        for (number, _), line in zip(rows, lines, strict=True):
            word, label = _split_at_colon(line)
            entries.append(Entry(number, word.strip(), [_from_hyphens(word.strip(), label)]))
    elif all(map(_CUT_ALONE.fullmatch, lines)) and any("-" in line for line in lines):
        entries = [Entry(n, cells[0].replace("-", ""), cells[:1]) for n, cells in rows]
    elif all(map(_MORFESSOR.fullmatch, lines)) and any(" + " in line for line in lines):
        entries = [Entry(n, "".join(cells[1::2]), [" ".join(cells[1::2])]) for n, cells in rows]
    else:
        for number, cells in rows:
            word, *rest = [cell for cell in cells if cell]
            is_sigmorphon = len(rest) == 2 and re.fullmatch("[01]{1,3}", rest[1])
            entries.append(Entry(number, word, _labels(rest[:1] if is_sigmorphon else rest, " ")))
    words = "".join(word[1:] for _, word, _ in entries)
    if Spelling.of(lang).lang == "tr" and words.isascii() and re.search("[a-z][CGIOSU]", words):
        return [
            Entry(number, word.translate(_TURKISH_ASCII), [*map(_to_turkish, labels)])
            for number, word, labels in entries
        ]
    return entries


def _labels(cells: list[str], joint: str) -> list[str]:
    """All the cells, then ever fewer of the first ones, and then each later cell alone."""
    cells = list(filter(None, cells))
    firsts = (joint.join(cells[:end]) for end in range(min(len(cells) - 1, _MOST_CELLS), 0, -1))
    return [joint.join(cells), *firsts, *(one for one in cells[1:_MOST_CELLS] if not one.isalpha())]


def _to_turkish(label: str) -> str:
    """Respell the morphs, and leave the tags after their colons alone."""
    return re.sub(r"(?<!\S)[^\s:]+", lambda morph: morph[0].translate(_TURKISH_ASCII), label)


def _split_at_colon(line: str) -> tuple[str, str]:
    """A word's own colons stand again in its first analysis, so the middle one parts the two."""
    colons = [found.start() for found in re.finditer(":", line.split()[0])]
    at = colons[(len(colons) - 1) // 2] if colons else line.find(":")
    return (line[:at], line[at + 1 :]) if at >= 0 else (line, "")


def _has_colon_label(line: str) -> bool:
    """Not so where the colon is a letter, and the rest of the line spells the first word again."""
    first, *rest = line.split()
    return ":" in first and not "".join(rest).startswith(first)


def _from_hyphens(word: str, label: str) -> str:
    """`legacies:lega-ci-es`, where a hyphen of the word itself is written as any other cut."""
    alternatives = []
    for analysis in label.split():
        at, morphs = 0, []
        for morph in filter(None, analysis.split("-")):
            while word[at : at + 1] == "-":
                morphs.append("-")
                at += 1
            morphs.append(morph)
            at += len(morph)
        alternatives.append(" ".join(morphs))
    return ", ".join(alternatives)


def _drop_header(entries: list[Entry]) -> list[Entry]:
    """Drop the rows up to one such as `word<TAB>segments`, and titles that have no label."""
    start = 0
    for index, (_, word, (label, *_)) in enumerate(entries[:_PREAMBLE]):
        spelled = re.sub(r"\W", "", label).lower()
        if _HEADER.fullmatch(word) and not spelled.startswith("word") and spelled != word.lower():
            start = index + 1
        elif not label and " " in word and index == start:
            start += 1
    return entries[start:]


def _alternatives(label: str, word: str) -> list[str]:
    """Cut at the commas, but for those of the word itself."""
    parts, size = label.split(","), word.count(",") + 1
    joined = (",".join(parts[at : at + size]).strip() for at in range(0, len(parts), size))
    return list(filter(None, joined))


def _read_segments(
    path: Path, lang: str, encoding: str | None, gold: Gold, skip_slips: bool
) -> None:
    entries = _drop_header(_entries(path, lang, encoding))
    normalize = Normalizer.of(lang)
    canonical = any("@@" in entry.labels[0] for entry in entries)
    problems = []
    for number, word, labels in entries:
        readings = product([word, " ".join(without_punctuation([word])) or word], labels)
        fitting = (pair for pair in readings if _spells(*pair, normalize))
        word, label = next(fitting, (word, labels[0]))
        for analysis in _alternatives(label, word) or [""]:
            segments = spell_as_typed(word, _morphs(analysis, word), normalize)
            if segments is None and canonical:
                segments = align(word, _morphs(analysis, word))
            if segments is None:
                problems.append((number, word, analysis))
                continue
            _add(gold.segments, word, segments)
            if root := "".join(morph for morph, tag in _chipmunk_morphs(analysis) if tag == "ROOT"):
                _add(gold.roots, word, root)
    if problems:
        number, word, analysis = problems[0]
        more = ", ".join(str(number) for number, _, _ in problems[1:21])
        error = line_error(
            path,
            number,
            f"the segments {analysis!r} do not spell {word!r}. Write the word, a tab, and its "
            f"segments with spaces between.{f' Also line(s) {more}.' if more else ''}",
        )
        if not (canonical or skip_slips):
            raise error
        warn(f"{error} Left out {len(problems)} label(s).")


def _spells(word: str, label: str, normalize: Normalizer) -> bool:
    analyses = _alternatives(label, word) or [""]
    return all(spell_as_typed(word, _morphs(one, word), normalize) for one in analyses)


def _add(labels: dict, word: str, answer: object) -> None:
    if answer not in labels.setdefault(word, []):
        labels[word].append(answer)


def _chipmunk_morphs(analysis: str) -> list[tuple[str, str]]:
    """Each morph with its first tag, as `("hyy:", "ROOT")`. Another format gives none."""
    found = [_CHIPMUNK_MORPH.fullmatch(morph) for morph in analysis.split()]
    return [(one[1], one[2]) for one in found if one] if all(found) else []


def _morphs(analysis: str, word: str) -> list[str]:
    """Strip each format's tags and separators: `a:tag`, `@@b`, `~` for nothing, `a+b#c~d<e`.

    A sign that the word holds is none of these.
    """
    if tagged := _chipmunk_morphs(analysis):
        return [morph for morph, _ in tagged]
    morphs = analysis.replace("@@", " ").split()
    if analysis.count(":") > word.count(":"):
        morphs = [re.split(r"(?<=.)(?<!\\):", morph)[0] for morph in morphs]
    separators = "".join(sign for sign in "+#~<@\\" if sign not in word)
    return re.findall(rf"[^\s{re.escape(separators)}]+", " ".join(morphs))
