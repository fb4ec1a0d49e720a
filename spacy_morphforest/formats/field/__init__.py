"""Read linguists' own files. Each kind has a module with `recognises`, `texts` and `cut_words`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from ...errors import MorphForestError, warn
from ..lines import Line, files_in, limited, read_lines, split_head
from . import cldf, elan, flex, lift, toolbox, usfm
from .tiers import CutWord, NoSuchTier, Source, words_in

Item = TypeVar("Item", str, CutWord)

_KINDS = (flex, lift, elan, usfm, toolbox, cldf)


def recognises(head: Sequence[Line]) -> bool:
    return _kind(head) is not None


def holds(path: Path, encoding: str | None) -> bool:
    """Whether this is such a file, or a folder with one in it."""
    return any(_kind_of(file, encoding) for file in files_in(path) if file.is_file())


class Corpus:
    """A folder, or one file. `lines` are those of a pipe, which cannot be opened again."""

    def __init__(
        self, path: str | Path, encoding: str | None, tier: str | None, lines: Iterable[Line] = ()
    ) -> None:
        self._path, self._encoding, self._tier, self._lines = path, encoding, tier, lines

    def texts(self) -> Iterator[str]:
        """The language's own sentences and words, and nothing else."""
        return self._read(lambda kind, source: kind.texts(source))

    def words(self) -> Iterator[str]:
        return (word for text in self.texts() for word in words_in(text))

    def cut_words(self) -> Iterator[CutWord]:
        return self._read(lambda kind, source: kind.cut_words(source))

    def _read(self, read: Callable[[Any, Source], Iterator[Item]]) -> Iterator[Item]:
        others, refusals, n_read = [], [], 0
        with self._on_disk() as (path, encoding):
            for file in files_in(path):
                if not (kind := _kind_of(file, encoding)):
                    others.append(file.name)
                    continue
                lines = partial(_read_whole, file, encoding)
                try:
                    yield from read(
                        kind, Source(file if path.is_dir() else self._path, lines, self._tier)
                    )
                    n_read += 1
                except NoSuchTier as refusal:
                    refusals.append(refusal)
                    others.append(file.name)
        if not n_read:
            advice = "holds no FieldWorks, Toolbox, ELAN, CLDF or USFM file. Name a file in it."
            raise refusals[0] if refusals else MorphForestError(f"{path} is a folder that {advice}")
        if others:
            why = "of another kind" + " or without that tier" * bool(refusals)
            warn(f"Passed over {len(others):,} files of {path} {why}: {', '.join(others[:5])}.")

    @contextmanager
    def _on_disk(self) -> Iterator[tuple[Path, str | None]]:
        if Path(self._path).is_file() or Path(self._path).is_dir():
            yield Path(self._path), self._encoding
            return
        with TemporaryDirectory() as folder:
            with (Path(folder) / "copy").open("w", encoding="utf8") as copy:
                copy.writelines(f"{text}\n" for _, text in limited(self._lines, self._path))
            yield Path(copy.name), "utf8"


def _read_whole(file: Path, encoding: str | None) -> Iterator[Line]:
    return limited(read_lines(file, encoding, running_text=True, verbatim=True), file)


def _kind(head: Sequence[Line]) -> Any:
    return next((kind for kind in _KINDS if kind.recognises(head)), None)


def _kind_of(file: Path, encoding: str | None) -> Any:
    """None for a recording too. A file in the wrong encoding is known by its markers."""
    for codec in (encoding, "latin-1"):
        with suppress(MorphForestError):
            return _kind(split_head(read_lines(file, codec, running_text=True))[0])
    return None
