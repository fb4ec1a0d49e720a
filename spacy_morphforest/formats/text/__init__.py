"""Read running text: plain, or that of subtitles, CoNLL-U, JSON Lines or a linguist's file."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ...errors import MorphForestError, warn
from .. import conllu, field
from ..field.markup import root_tag
from ..lines import Line, files_in, line_error, read_lines, split_head
from . import subtitles

_NO_TEXT = re.compile(
    r"(README|LICEN[CS]E|CONTRIBUTING|CHANGELOG|NOTICE|COPYING|Makefile|Dockerfile)(\.\w+)?"
    r"|requirements\.txt|#.*#|~\$.*|.*~|.*\.(?i:bak|old|orig|rej|sw[op]|tmp|partial)"  # and backups
    r"|.*\.(?i:py|pyx|ipynb|r|rmd|sh|bash|bat|ps1|rb|js|css|java|c|cpp|h|rs|php|sql)"  # programs
    r"|.*\.(?i:ya?ml|toml|ini|cfg|conf|lock|log|md5|sha\d*)"  # settings and logs
)
_JSON_LINE = re.compile(r'\{\s*".*"\s*:.*\}$')
_N_NAMED = 10
_TEXT_SUFFIXES = {".txt", ".conllu", ".jsonl", ".tsv", ".csv"}
_MARKUP = re.compile(r"</?[A-Za-z][^<>]*>")
_COMMAND = re.compile(r'\\[A-Za-z]{2,}|\s*"?[\w ]+"? ?(= ["\d]|": )')  # LaTeX, Praat and JSON
_COUNTED = re.compile(r"\S+[ \t,;]+\d+|\d+[ \t,;]+\S+")


def read_text(
    path: str | Path, encoding: str | None = None, tier: str | None = None
) -> Iterator[str]:
    """The lines of a file, or of a folder's files. Beside linguists' files no others are read."""
    is_folder = Path(path).is_dir()
    if is_folder and field.holds(Path(path), encoding):
        yield from field.Corpus(path, encoding, tier).texts()
        return
    for file in text_files(Path(path), encoding) if is_folder else [Path(path)]:
        head, lines = split_head(read_lines(file, encoding, running_text=True))
        yield from text_of(head, lines, file, encoding, tier)


def text_files(folder: Path, encoding: str | None) -> list[Path]:
    """The files of a folder that hold text. A warning names the others, such as programs."""
    files = files_in(folder)
    texts = [
        file for file in files if not _NO_TEXT.fullmatch(file.name) and _is_text(file, encoding)
    ]
    if not texts:
        raise MorphForestError(f"{folder} is a folder with no text in it. Save it as plain text.")
    if others := sorted(file.name for file in {*files} - {*texts}):
        warn(f"Passed over {len(others):,} files of {folder}: {', '.join(others[:_N_NAMED])}.")
    return texts


def _is_text(file: Path, encoding: str | None) -> bool:
    """One that is named as text counts even if it cannot be read, so that its fault is reported."""
    with suppress(MorphForestError):
        first = next(read_lines(file, encoding, running_text=True), (0, ""))
        if ".json" in map(str.lower, file.suffixes):  # mostly notes on the corpus
            next(_json_texts([first], file), None)
        return True
    return bool(_TEXT_SUFFIXES.intersection(map(str.lower, file.suffixes)))


def text_of(
    head: Sequence[Line],
    lines: Iterable[Line],
    path: str | Path,
    encoding: str | None,
    tier: str | None,
) -> Iterator[str]:
    """The text in `lines`, whose format shows in their `head`."""
    if field.recognises(head):
        return field.Corpus(path, encoding, tier, lines).texts()
    if conllu.recognises(head):
        return map(conllu.sentence_text, conllu.read_sentences(lines, path))
    if subtitles.recognises(head):
        return subtitles.speech(head, lines)
    texts = [text.strip() for _, text in head if text.strip()]
    if texts and _JSON_LINE.match(texts[0]):
        return _json_texts(lines, path)
    if doubt := _doubt(texts):
        warn(f"{path} is read as running text, but {doubt}")
    return (text for _, text in lines)


def _json_texts(lines: Iterable[Line], path: str | Path) -> Iterator[str]:
    for number, line in lines:
        if line.strip():
            try:
                yield " ".join(json.loads(line)["text"].split())
            except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
                problem = 'this is no JSON object with a "text". Save the texts as plain text.'
                raise line_error(path, number, problem) from None


def _doubt(texts: list[str]) -> str | None:
    half = max(len(texts) / 2, 4)
    if sum(bool(_COUNTED.fullmatch(text)) for text in texts) > half:
        return f"it looks like a word list ({texts[-1][:40]!r}). Give it without --text."
    if sum("\t" in text and " " not in text for text in texts) > half:
        return (
            f"it is a table ({texts[-1][:40]!r}), whose tags count as words. Keep its words only."
        )
    tags = [tag for text in texts for tag in _MARKUP.findall(text)]
    is_xml = bool(tags and root_tag([*enumerate(texts)])) and (len(tags) > 1 or "<?" in texts[0])
    if is_xml or (len(tags) > 4 and sum(map(len, tags)) > sum(map(len, texts)) / 10):
        return f"it holds markup ({tags[0][:40]!r}), which counts as words. Strip the tags first."
    if len(commands := [*filter(_COMMAND.match, texts)]) > max(len(texts) / 8, 2):
        return f"it holds markup ({commands[0][:40]!r}), which counts as words. Strip it first."
    if _is_table(texts):
        return f"it is a table ({texts[0][:40]!r}), all of whose columns count. Keep its text only."
    return None


def _is_table(texts: list[str]) -> bool:
    """Prose has commas too, but not as many on each line, and a space after each."""
    for separator in ("\t", r",(?! )", r";(?! )", r"\|"):
        counts = Counter(len(re.findall(separator, re.sub('"[^"]*"', "", text))) for text in texts)
        if any(n and n_rows > max(0.7 * len(texts), 2) for n, n_rows in counts.items()):
            return True
    return False
