"""The one rule for what a command may replace.

Without `--force`, it replaces only what morphforest wrote at that path and nobody has changed
since, and only if no lesson or text that went into it would be lost. It never deletes a file.

A receipt says what was written. That of a pipeline lies in its folder, and that of a single file in
the user's data folder.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, NamedTuple

from ..errors import MorphForestError
from .locations import home
from .stored.container import FORMAT_VERSION
from .writing import clear_partials, is_partial, is_stream, write_file, write_files, writing

RECEIPT = "written.json"
_LITTER = {".DS_Store", "Thumbs.db", "desktop.ini", ".directory", ".gitkeep", ".keep", ".gitignore"}
_CHUNK = 1 << 20
Holdings = Mapping[str, str]
"""What a user added to a model, as in `the lemmas of pairs.tsv`, by a digest of the file's path."""


class Receipt(NamedTuple):
    path: str  # a digest, since a pipeline may be published
    checksums: dict[str, str]  # by the name of each file in the folder, or "." for a single file
    holds: dict[str, str]
    model_format: int = FORMAT_VERSION


def holdings(what: str, files: Iterable[str | Path] | None) -> dict[str, str]:
    return {_digest_of(Path(one)): f"the {what} of {Path(one).name}" for one in files or ()}


@dataclass(frozen=True)
class Output:
    """A file or a pipeline's folder that a command is to write.

    `holds` is what the new one will hold of the user's, and `inputs` are what the command reads.
    """

    path: Path
    force: bool = False
    holds: Holdings = field(default_factory=dict)
    inputs: Sequence[Path] = ()

    def check_file(self, data: bytes | None = None) -> None:
        """Refuse to lose work. A file that is empty, or holds `data` already, has none to lose."""
        path = self.path
        if path.is_dir():
            raise MorphForestError(f"{path} is a folder. Name a file for the output.")
        if self.force or is_stream(path) or not path.exists() or not path.stat().st_size:
            return
        if data is None or _checksum(path) != hashlib.sha256(data).hexdigest():
            self._check_receipt()

    def check_folder(self, names: Iterable[str] = ()) -> None:
        """`names` are those of the files to be written, once they are known."""
        folder, receipt = self.path.resolve(), self.receipt()
        if blocker := next((p for p in (folder, *folder.parents) if p.is_file()), None):
            raise MorphForestError(f"{blocker} is a file. Name a folder for --output.")
        ours = receipt.checksums if receipt else {}
        inputs = {one.resolve() for one in self.inputs}
        for name in names:
            file = folder / name
            is_foreign = file.exists() and ours.get(name) != _checksum(file)
            in_the_way = [one for one in file.parents if one.is_file()] + [file] * file.is_dir()
            if in_the_way := in_the_way + [file] * (is_foreign and file in inputs):
                raise MorphForestError(
                    f"The model would take the place of {in_the_way[0]}, which is yours. "
                    "Choose another --output."
                )
            if is_foreign and receipt and not self.force:
                raise self._refusal(f"exists, and its {name} was changed")
        if not self.force and any(map(_matters, folder.rglob("*"))):
            self._check_receipt()

    def write_folder(self, files: Mapping[str, bytes]) -> None:
        """The files take their places in this order. Any others in the folder stay."""
        self.check_folder(files)
        checksums = {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
        by_path = {self.path / name: data for name, data in files.items()}
        write_files(by_path | {self.path / RECEIPT: self._receipt_of(checksums)})
        clear_partials([self.path, *by_path, self.path / RECEIPT])

    @contextmanager
    def stream(self) -> Iterator[IO[bytes]]:
        """For a file that is written bit by bit."""
        self.check_file()
        with writing(self.path) as stream:
            yield stream
            self.check_file()
        self.keep_receipt()

    def keep_receipt(self) -> None:
        """Of a single file. If it cannot be kept, the next run only asks for `--force`."""
        if not is_stream(self.path):
            clear_partials([self.path])
            with suppress(OSError):
                write_file(self._receipt_file, self._receipt_of({".": _checksum(self.path)}))

    def receipt(self) -> Receipt | None:
        """None for an output that another program wrote, or that was copied or moved here."""
        with suppress(OSError, ValueError, TypeError, RecursionError):
            found = Receipt(**json.loads(self._receipt_file.read_bytes()))
            is_whole = isinstance(found.checksums, dict) and isinstance(found.holds, dict)
            if is_whole and found.model_format <= FORMAT_VERSION:
                return found if found.path == _digest_of(self.path) else None
        return None

    def _check_receipt(self) -> None:
        if not (receipt := self.receipt()):
            raise self._refusal("exists, and no command of this release wrote it there")
        for name, checksum in receipt.checksums.items():
            if (self.path / name).exists() and _checksum(self.path / name) != checksum:
                what = "it" if name == "." else f"its {name}"
                raise self._refusal(f"exists, and {what} was changed, as by pins or an editor")
        if lost := [what for key, what in receipt.holds.items() if key not in self.holds]:
            raise self._refusal(f"holds {' and '.join(lost)}, which this command was not given")

    def _refusal(self, reason: str) -> MorphForestError:
        return MorphForestError(
            f"{self.path} {reason}. So that no work of yours is lost, move it away or write "
            "elsewhere. Or add --force to replace it."
        )

    @property
    def _receipt_file(self) -> Path:
        if self.path.is_dir():
            return self.path / RECEIPT
        return home() / "written" / f"{_digest_of(self.path)}.json"

    def _receipt_of(self, checksums: dict[str, str]) -> bytes:
        receipt = Receipt(_digest_of(self.path), checksums, dict(self.holds))
        return json.dumps(receipt._asdict(), indent=1).encode()


def write_outputs(files: Mapping[Path, bytes], force: bool, holds: Holdings | None = None) -> None:
    """Write all the files, or none if one of them would replace somebody's work."""
    outputs = [Output(path, force, holds or {}) for path in files]
    for output in outputs:
        output.check_file(files[output.path])
    write_files(files)
    for output in outputs:
        output.keep_receipt()


def _matters(path: Path) -> bool:
    """Not so for what a file manager or a killed run leaves behind."""
    is_litter = path.name in _LITTER or path.name.startswith("._")
    return not (
        path.is_dir() or is_litter or is_partial(path) or any(map(is_partial, path.parents))
    )


def _digest_of(path: Path) -> str:
    return hashlib.sha256(bytes(path.resolve())).hexdigest()[:24]


def _checksum(path: Path) -> str:
    digest = hashlib.sha256()
    if path.is_file():
        with path.open("rb") as stream:
            while chunk := stream.read(_CHUNK):
                digest.update(chunk)
    return digest.hexdigest()
