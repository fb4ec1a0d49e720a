"""The stored form of a forest: a signature, a format version, and an xz stream of numpy arrays.

One of the arrays is JSON. Nothing is pickled. Change what is stored, or how a stored model is
scored, only with a new `FORMAT_VERSION` and a migration in `loads`.
"""

import io
import json
import lzma
import zipfile
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import MorphForestError
from ._letters import N_BUCKETS
from ._strings import Strings
from .analyzer import Options
from .cosines import Cosines
from .cut_model import CutModel
from .edges import Change, Inventory
from .evidence import Tables
from .forest import Forest
from .lexicon import ALPHABET_SIZE, Lexicon
from .model import FeatureGroups, build_edge_model, set_weights
from .priors import Priors
from .usage import Children, Usage

FORMAT_VERSION = 1
MAX_SIZE = 1 << 30
"""Bytes of a model once unpacked: over ten times those of a model of a million words."""

_SIGNATURE = b"morphforest\n"
_PLAIN_FIELDS = ("lang", "roles", "free", "threshold", "beta", "labelled", "about")
_START = len(_SIGNATURE) + 4


class Stored(NamedTuple):
    forest: Forest
    options: Options
    roots: Strings | None  # of the lexicon's words under these options, if they were found


def dumps(stored: Stored) -> bytes:
    forest, options, roots = stored
    lexicon, children = forest.lexicon, forest.usage.children
    values = {
        **{key: getattr(forest, key) for key in _PLAIN_FIELDS},
        "options": asdict(options),
        "groups": asdict(forest.groups),
        "priors": asdict(forest.priors),
        "alphabet": lexicon.alphabet,
        "vowels": lexicon.vowels,
        "entries": _text(forest.entries),
        "levels": lexicon.levels,
        "roots": None if roots is None else _text(roots),
        "weights": forest.model.get_param("W") if forest.model.has_param("W") else None,
        "usage.sizes": np.diff(children.indptr).astype(np.uint16),
        "usage.affixes": children.indices.astype(np.uint16),
        "usage.counts": children.data.astype(np.float16),
        "usage.modifiers": forest.usage.modifiers.astype(np.float16),
    }
    for name in ("inventory", "tables", "cosines", "cut_model"):
        if (part := getattr(forest, name)) is not None:
            values |= {f"{name}.{f.name}": getattr(part, f.name) for f in fields(part)}
    arrays = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
    plain = json.dumps({name: value for name, value in values.items() if name not in arrays})
    packed = io.BytesIO()
    np.savez(packed, allow_pickle=False, json=np.frombuffer(plain.encode(), np.uint8), **arrays)
    if packed.tell() > MAX_SIZE:
        raise MorphForestError(f"The model is over {MAX_SIZE:,} bytes. Lower lexicon_size.")
    header = _SIGNATURE + FORMAT_VERSION.to_bytes(4, "big")
    return header + lzma.compress(packed.getvalue(), preset=2)


def is_forest(path: Path) -> bool:
    with path.open("rb") as stream:
        return _SIGNATURE.startswith(stream.read(len(_SIGNATURE)))


def read(path: Path) -> Stored:
    if not path.is_file():
        raise MorphForestError(f"{path} is missing. Copy the whole model again.")
    if path.stat().st_size > MAX_SIZE:
        raise MorphForestError(f"{path} is over {MAX_SIZE:,} bytes, the limit for a model.")
    return loads(path.read_bytes(), str(path))


def loads(data: bytes, name: str) -> Stored:
    """`name` stands for the data in messages."""
    damaged = f"{name} is truncated or damaged. Copy it again, or train it again."
    if not data.startswith(_SIGNATURE):
        raise MorphForestError(
            damaged if _SIGNATURE.startswith(data) else f"{name} is no morphforest model."
        )
    version = int.from_bytes(data[len(_SIGNATURE) : _START], "big")
    if version > FORMAT_VERSION:
        raise MorphForestError(
            f"{name} has format version {version}, which is newer than this release reads "
            f"({FORMAT_VERSION}). Upgrade spacy-morphforest."
        )
    try:
        unpacker = lzma.LZMADecompressor()
        packed = unpacker.decompress(data[_START:], MAX_SIZE + 1)
        if len(packed) > MAX_SIZE:
            raise MorphForestError(
                f"{name} unpacks to over {MAX_SIZE:,} bytes, which is the limit."
            )
        if not unpacker.eof:
            raise MorphForestError(damaged)
        values = dict(np.load(io.BytesIO(packed), allow_pickle=False))
        del packed
        values |= json.loads(values["json"].tobytes())
        return _build(values)
    except MorphForestError:
        raise
    except (lzma.LZMAError, zipfile.BadZipFile, ValueError, LookupError, TypeError) as error:
        raise MorphForestError(damaged) from error


def _build(values: dict[str, Any]) -> Stored:
    def part(name: str) -> dict[str, Any]:
        return {key.split(".")[1]: v for key, v in values.items() if key.startswith(f"{name}.")}

    entries, levels = _strings(values.pop("entries")), values["levels"]
    lexicon = Lexicon(entries.first(len(levels)), levels, values["alphabet"], values["vowels"])
    values["inventory.changes"] = [Change(*change) for change in values["inventory.changes"]]
    inventory = Inventory(**part("inventory"))
    usage = part("usage")
    starts = np.concatenate([[0], np.cumsum(usage["sizes"])]).astype(np.int32)
    children = Children(
        usage["counts"].astype(np.float32), usage["affixes"].astype(np.int32), starts
    )
    model = build_edge_model(FeatureGroups(**values["groups"]))
    if values["weights"] is not None:
        set_weights(model, values["weights"])
    forest = Forest(
        lexicon=lexicon,
        inventory=inventory,
        entries=entries,
        usage=Usage(children, usage["modifiers"].astype(np.float32), inventory.n_affixes),
        model=model,
        priors=Priors(**values["priors"]),
        tables=Tables(**part("tables")) if part("tables") else None,
        cosines=Cosines(**part("cosines")) if part("cosines") else None,
        cut_model=CutModel(**part("cut_model")) if part("cut_model") else None,
        **{key: values[key] for key in _PLAIN_FIELDS},
    )
    _check_shapes(forest)
    roots = None if values["roots"] is None else _strings(values["roots"])
    return Stored(forest, Options(**values["options"]), roots)


def _check_shapes(forest: Forest) -> None:
    """The compiled loops check no bounds."""
    counts, affixes, starts = forest.usage.children
    if (np.diff(starts) < 0).any() or (
        (affixes < 0) | (affixes >= forest.inventory.n_affixes)
    ).any():
        raise ValueError("The model counts children that it cannot have.")
    square = (forest.inventory.n_affixes,) * 2
    expected: list[tuple[np.ndarray, tuple[int, ...]]] = [(forest.roles, (len(forest.entries),))]
    expected += [(starts, (len(forest.entries) + 2,)), (forest.lexicon.vowels, (ALPHABET_SIZE,))]
    expected += [(counts, (starts[-1],)), (affixes, (starts[-1],))]
    if tables := forest.tables:
        expected += [(tables.order, square), (tables.paradigm, square)]
        expected += [(tables.spelling, (ALPHABET_SIZE,) * 3)]
    if cuts := forest.cut_model:
        expected += [(w, (N_BUCKETS,)) for w in (cuts.windows, cuts.label_windows) if w is not None]
    too_many_letters = len(forest.lexicon.alphabet) > ALPHABET_SIZE - 2
    if too_many_letters or any(array.shape != shape for array, shape in expected):
        raise ValueError("The parts of the model do not fit each other.")


def _strings(text: np.ndarray) -> Strings:
    return Strings.from_lines(text.tobytes().decode())


def _text(strings: Strings) -> np.ndarray:
    return np.frombuffer(strings.to_lines().encode(), np.uint8)
