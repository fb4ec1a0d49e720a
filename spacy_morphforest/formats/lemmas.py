"""Read forms and their lemmas from a table, a UniMorph file or a CoNLL-U treebank."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import chain, islice
from os import PathLike
from os.path import commonprefix
from pathlib import Path
from typing import Any, NamedTuple

from ..corrections.lessons import Lesson, Token, places_in
from ..errors import MorphForestError, warn
from ..text.normalize import small_letters
from . import conllu
from .lines import Line, hold_lines, limited, line_error, read_lines
from .table import Row, content_lines, read_rows
from .text import text_files
from .wordlists.columns import COUNT_HEADER
from .wordlists.counts import is_number, parse_counts

Lemmas = dict[str, tuple[str, int]]
"""By form: its lemma and its count."""

_File = str | PathLike[str]
Taught = _File | Sequence[_File] | Mapping[str, str] | Iterable[tuple[str, str]]
"""Files or folders, a mapping from form to lemma, or pairs of the two."""

_FORM_HEADER = re.compile(r"(word|token|surface|infle(ct|x)(ed|ion)|(word|full|wort)?form|orth)s?")
_LEMMA_HEADER = re.compile(
    r"(lemma|lemmata|lexeme|headword|(base|citation|dictionary|grund)(form)?|infinitive)s?"
)
_ASIDE_HEADER = re.compile(r"id|no|pos|upos|xpos|tags?|type|class|gloss|length|rank|features")
_ARROW = re.compile(r"\s*(?:[-=]+>|→)\s*")
_UNIMORPH_TAGS = re.compile(r"[A-Z][A-Z.]*(;[\w.+/(){},:*-]+)+")
_JOINT = re.compile(r"([^\W_]+)([#_=])(?=\w)")
_PREAMBLE = 5  # rows that a title and a header may take
_FEWEST_TO_JUDGE, _MOST_JUDGED = 20, 2000
_ADVICE = "Name the columns with --columns, as in --columns form,lemma or --columns lemma,_,form."


class Pair(NamedTuple):
    """`Pair("boxes", "box", 12)` says that this form had this lemma twelve times."""

    form: str
    lemma: str
    times: int = 1


class _Layout(NamedTuple):
    """The place of each column in a row."""

    form: int
    lemma: int
    times: int | None = None


def is_treebank(path: Path, encoding: str | None) -> bool:
    return conllu.recognises(list(islice(read_lines(path, encoding), 200)))


def read_lemmas(path: Path, lang: str, encoding: str | None, columns: str | None = None) -> Lemmas:
    """Each form's commonest lemma. Of a treebank, those of nouns, verbs and adjectives."""
    if is_treebank(path, encoding):
        return lemmas_of_tokens(chain.from_iterable(_sentences(path, encoding)), lang)
    return commonest_lemmas(read_table(path, encoding, columns))


def read_taught(given: Taught, encoding: str | None, columns: str | None = None) -> Lesson:
    """Each form's commonest lemma, both as they are spelled, whatever their part of speech.

    Where two files give a form, the later one wins.
    """
    if isinstance(given, Lesson):
        return given
    items: list[Any] = [given] if isinstance(given, str | PathLike) else []
    items = items or list(given.items() if isinstance(given, Mapping) else given)  # type: ignore[arg-type]
    if items and all(isinstance(item, str | PathLike) for item in items):
        paths = [Path(item) for item in items]
        files = [
            f for path in paths for f in (text_files(path, encoding) if path.is_dir() else [path])
        ]
        taught = reduce(Lesson.followed_by, (_lesson_in(f, encoding, columns) for f in files))
    else:
        taught = _lesson_of(map(_checked_pair, items))
    if unsure := {form: lemma for form, lemma in taught.items() if _is_unsure(form, lemma)}:
        shown = ", ".join(f"{form!r}: {unsure[form]!r}" for form in islice(unsure, 3))
        warn(f"Skipped {len(unsure):,} pairs whose lemma is a doubt or a choice, as in {shown}.")
    if len(unsure) == len(taught):
        raise MorphForestError("There is no lemma to learn from. Give forms with their lemmas.")
    sure = {form: lemma for form, lemma in taught.items() if form not in unsure}
    return Lesson(sure, taught.tokens.items())


def _lesson_in(path: Path, encoding: str | None, columns: str | None) -> Lesson:
    if not is_treebank(path, encoding):
        return _lesson_of(read_table(path, encoding, columns))
    return lesson_of_sentences(_sentences(path, encoding))


def lesson_of_sentences(sentences: Iterable[list[conllu.Token]]) -> Lesson:
    counts = Counter[tuple[Token, str]]()
    for sentence in sentences:
        words = [one for one in sentence if one.form]
        for word, place in zip(words, places_in([one.form for one in words]), strict=True):
            for one in word, *_written_words(word):
                if one.lemma not in ("_", ""):
                    token = Token(
                        one.form, place * (one.form != one.form.lower()), one.tag.strip("_")
                    )
                    counts[token, _without_joints(one.first_lemma, one.form)] += 1
    pairs = _lesson_of(Pair(token.text, lemma, n) for (token, lemma), n in counts.items())
    return Lesson(pairs, (example for example, _ in reversed(counts.most_common())))


def _written_words(token: conllu.Token) -> tuple[conllu.Token, ...]:
    """`do` and `n't` for `don't`, as a tokenizer may give them. None for `al`, which is `a el`."""
    return token.words if "".join(one.form for one in token.words) == token.form else ()


def _lesson_of(pairs: Iterable[Pair]) -> Lesson:
    lemmas = commonest_lemmas(pairs).items()
    return Lesson({form: _without_joints(lemma, form) for form, (lemma, _) in lemmas if form})


def _without_joints(lemma: str, form: str) -> str:
    """Treebanks mark joints: `kirja#kauppa` is `kirjakauppa`, and `EU#maa` is `EU-maa`."""

    def joint(found: re.Match[str]) -> str:
        part, mark = found.groups()
        return part + (mark if mark in form else "-" * (f"{part}-".lower() in form.lower()))

    return _JOINT.sub(joint, lemma)


def _sentences(path: Path, encoding: str | None) -> Iterator[list[conllu.Token]]:
    return conllu.read_sentences(limited(read_lines(path, encoding), path), path)


def _is_unsure(form: str, lemma: str) -> bool:
    """Whether the lemma of a word is `?`, `-` or `#N/A`, or a choice such as `see, saw`."""
    is_placeholder = not any(map(str.isalnum, lemma)) or lemma.lower() in ("#n/a", "n/a")
    has_choice = any(sign in lemma and sign not in form for sign in ",;/?")
    return any(map(str.isalpha, form)) and form != lemma and (is_placeholder or has_choice)


def _checked_pair(pair: object) -> Pair:
    match pair:
        case (str(form), str(lemma)) if form.strip() and lemma.strip():
            return Pair(form.strip(), lemma.strip())
    raise MorphForestError(f"{pair!r} is no form with its lemma, such as ('went', 'go').")


def lemmas_of_tokens(tokens: Iterable[conllu.Token], lang: str) -> Lemmas:
    """In small letters, and without the vowel points that some treebanks add."""
    return commonest_lemmas(
        Pair(small_letters(token.form, lang), small_letters(token.bare_lemma, lang))
        for token in tokens
        if token.tag in conllu.INFLECTED and token.lemma != "_"
    )


def commonest_lemmas(pairs: Iterable[Pair]) -> Lemmas:
    """Of two lemmas that are as common, a form gets the one that came first."""
    counts = Counter[tuple[str, str]]()
    for pair in pairs:
        counts[pair.form, pair.lemma] += pair.times
    lemmas: Lemmas = {}
    for (form, lemma), count in counts.items():
        if form not in lemmas or count > lemmas[form][1]:
            lemmas[form] = lemma, count
    return lemmas


def read_table(path: Path, encoding: str | None, columns: str | None = None) -> list[Pair]:
    """The columns are those that `columns` or a header names, or else a form and then its lemma."""
    lines = hold_lines(path, encoding)
    if sides := _sides_of_arrows(lines, path):
        if any(len(side) > 1 for _, both in sides for side in both):
            return _listed_pairs(sides, path)
        lines = [(number, f"{left[0]}\t{right[0]}") for number, (left, right) in sides]
    rows = list(read_rows(lines, path, separators="\t;,|", hashtags=True))
    named, rows = _split_header(rows, path)
    if not rows:
        raise MorphForestError(f"{path} has a header but no forms. Add a row for each form.")
    layout = _parse_columns(columns) if columns else named or _guess_layout(rows, path)
    pairs = list(_pairs(rows, layout, path))
    if sum(is_number(p.form) or is_number(p.lemma) for p in pairs) > len(pairs) / 2:
        raise line_error(path, rows[0][0], f"the forms or the lemmas are numbers. {_ADVICE}")
    n_cut = sum(p.form != p.lemma and p.form == p.lemma.replace(" ", "") for p in pairs)
    if n_cut > len(pairs) / 3:
        raise line_error(path, rows[0][0], "these are segments, as for --annotations. Give lemmas.")
    return pairs


def lemma_columns(columns: str | None) -> str | None:
    """Where one option serves a word list and lemmas, it is theirs if it names a column `lemma`."""
    return columns if columns and "lemma" in columns else None


def _sides_of_arrows(lines: list[Line], path: Path) -> list[tuple[int, list[list[str]]]]:
    """The words on each side of each line, if most lines are like `go -> went,gone,goes`."""
    lines = [(n, text) for n, text in content_lines(lines) if text.lstrip()[0] not in ";["]
    if sum(bool(_ARROW.search(text)) for _, text in lines) <= len(lines) / 2:
        return []
    found = []
    for number, text in lines:
        cells = (re.split("[,\t]", re.sub(r"/\d+", "", side)) for side in _ARROW.split(text))
        sides = [[*filter(None, map(str.strip, side))] for side in cells]
        if len(sides) != 2 or not all(sides):
            raise line_error(path, number, "write a lemma and its forms, as in go -> went,gone.")
        found.append((number, sides))
    return found


def _listed_pairs(lines: list[tuple[int, list[list[str]]]], path: Path) -> list[Pair]:
    """The side that lists several words has the forms. A lemma is a form of itself."""
    n_left, n_right = (sum(len(sides[at]) for _, sides in lines) for at in (0, 1))
    pairs, lemmas = [], []
    for number, sides in lines:
        (lemma, *more), forms = sides if n_right >= n_left else sides[::-1]
        if more:
            raise line_error(path, number, f"{lemma!r} and {more[0]!r} are two lemmas. Give one.")
        pairs += [Pair(form, lemma) for form in forms]
        lemmas.append(Pair(lemma, lemma))
    return pairs + lemmas


def _pairs(rows: list[Row], layout: _Layout, path: Path) -> Iterator[Pair]:
    last = max(layout.form, layout.lemma)
    counted: dict[int, str] = {}
    for number, cells in rows:
        if len(cells) <= last or not (cells[layout.form] and cells[layout.lemma]):
            raise line_error(path, number, "this row lacks its form or its lemma. Give both.")
        if layout.times is not None and any(cells[layout.times : layout.times + 1]):
            if not is_number(cells[layout.times]):
                raise line_error(path, number, f"{cells[layout.times]!r} is no count. {_ADVICE}")
            counted[number] = cells[layout.times]
    counts = dict(zip(counted, parse_counts([*counted.values()], [*counted], path), strict=True))
    # Relative frequencies are scaled so that the rarest counts once.
    unit = min([1.0, *filter(None, counts.values())])
    for number, cells in rows:
        yield Pair(cells[layout.form], cells[layout.lemma], round(counts.get(number, unit) / unit))


def _parse_columns(columns: str) -> _Layout:
    names = [name.strip().replace("word", "form") for name in columns.split(",")]
    named = sorted(name for name in names if name != "_")
    if named not in (["form", "lemma"], ["count", "form", "lemma"]):
        raise MorphForestError(f"--columns {columns} is not understood. {_ADVICE}")
    times = names.index("count") if "count" in names else None
    return _Layout(names.index("form"), names.index("lemma"), times)


def _split_header(rows: list[Row], path: Path) -> tuple[_Layout | None, list[Row]]:
    """The layout that a header gives, if there is one, and the rows under it or under a title."""
    for index, (number, cells) in enumerate(rows[:_PREAMBLE]):
        names = [cell.lower().lstrip("#") for cell in cells]
        form, lemma = _named_columns(cells)
        times = next((at for at, name in enumerate(names) if COUNT_HEADER.search(name)), None)
        if form is not None and lemma is not None:
            return _Layout(form, lemma, times), rows[index + 1 :]
        if times is not None and (form, lemma) != (None, None) and not any(map(is_number, cells)):
            missing = "forms" if form is None else "lemmas"
            if sum(map(bool, cells)) < 3:
                raise line_error(path, number, f"the header names no column of {missing}.")
            return None, rows[index + 1 :]
        if lemma is not None and index == 0 and all(cells[:2]) and not _is_no_header(names):
            return (_Layout(1 - lemma, lemma) if len(cells) == 2 else None), rows[1:]
    is_title = len(rows) > 1 and sum(map(bool, rows[0][1])) == 1 and " " in "".join(rows[0][1])
    return None, rows[is_title:]


def _named_columns(header: Sequence[str]) -> tuple[int | None, int | None]:
    """The places of the forms and of the lemmas, by a word of their names, as in `lemma_text`."""
    forms, lemmas = [], []
    for at, name in enumerate(header):
        words = re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())
        if any(_ASIDE_HEADER.fullmatch(word) or COUNT_HEADER.fullmatch(word) for word in words):
            continue
        if any(map(_LEMMA_HEADER.fullmatch, [*words, "".join(words)])):
            lemmas.append((len(words), at))
        elif any(map(_FORM_HEADER.fullmatch, words)):
            forms.append((len(words), at))
    return min(forms)[1] if forms else None, min(lemmas)[1] if lemmas else None


def _is_no_header(cells: Sequence[str]) -> bool:
    """`bases` beside `base` is no header, and neither is a title."""
    return len(cells) < 2 or cells[0].startswith(cells[1][:-1]) or cells[1].startswith(cells[0])


def _guess_layout(rows: list[Row], path: Path) -> _Layout:
    first_line = rows[0][0]
    texts: dict[int, list[str]] = {}
    numbers = []
    for at in range(max(len(cells) for _, cells in rows)):
        column = [cells[at] for _, cells in rows if any(cells[at : at + 1])]
        if sum(map(is_number, column)) > len(column) / 2:
            numbers.append(at)
        elif len(column) > len(rows) / 2:
            texts[at] = column
    if [*texts] == [0, 1, 2] and sum(map(_is_unimorph_tags, texts[2])) > len(rows) / 2:
        return _Layout(form=1, lemma=0)
    if len(texts) < 2:
        raise line_error(path, first_line, "write a form, a tab, its lemma, and any count.")
    if len(texts) > 2 or len(numbers) > 1:
        raise line_error(path, first_line, f"cannot tell which column holds what. {_ADVICE}")
    form, lemma = texts
    if _lemmas_come_first([(cells[form], cells[lemma]) for _, cells in rows if cells[lemma:]]):
        raise line_error(path, first_line, f"the lemmas seem to come first. {_ADVICE}")
    return _Layout(form, lemma, numbers[0] if numbers else None)


def _lemmas_come_first(pairs: list[tuple[str, str]]) -> bool:
    """Forms vary more than lemmas: `walk`, `talk` and `cat` take `-ed`, `-ing` and `-s`.

    So where the two of a pair part, the forms go on in many ways, and the lemmas in few.
    """
    firsts, seconds = (len({*column}) for column in zip(*pairs, strict=True))
    if len(pairs) >= _FEWEST_TO_JUDGE and firsts < 0.8 * seconds:
        return True
    endings: tuple[set[str], set[str]] = set(), set()
    n_changed = n_longer = 0
    for pair in pairs[:_MOST_JUDGED]:
        first, second = map(str.casefold, pair)
        if first != second and (shared := len(commonprefix([first, second]))) > 1:
            endings[0].add(first[shared:])
            endings[1].add(second[shared:])
            n_changed, n_longer = n_changed + 1, n_longer + (len(second) > len(first))
    n_first, n_second = map(len, endings)
    if n_changed < _FEWEST_TO_JUDGE:
        return n_changed > 4 and n_second > n_first + 1 and n_longer >= 0.75 * n_changed
    return n_second > 1.25 * n_first


def _is_unimorph_tags(cell: str) -> bool:
    return bool(_UNIMORPH_TAGS.fullmatch(cell))
