"""Store a forest with its options, and open it again.

Change what is stored, or how a stored model is scored, only with a new format version and a
migration.
"""

import io
import lzma
import struct
import zipfile
from dataclasses import asdict, fields
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np

from ...analysis.analyzer import Analyzer, Options
from ...analysis.families import Families
from ...errors import MorphForestError
from ...lexicon._strings import Strings
from ...lexicon.inventory import Change, Inventory
from ...lexicon.words import Lexicon
from ...scoring.calibration import Calibration
from ...scoring.cosines import Cosines
from ...scoring.cut_model import CutModel
from ...scoring.evidence import EvidenceScorer, Tables
from ...scoring.forest import Forest
from ...scoring.model import FeatureGroups, build_edge_model
from ...scoring.paper import PaperScorer
from ...scoring.usage import Children, Usage
from ...text.spelling import Spelling
from . import lookup, paradigms
from ._packing import pack_strings, unpack_strings
from .checks import check, check_paradigms
from .container import Values, damaged, pack, unpack
from .migration import migrate

_AMPLE_LENGTH = 16  # letters to reserve for each string; those not used take no memory
_PLAIN_FIELDS = ("roles", "free", "threshold", "beta", "labelled", "about")
_DAMAGE = (
    *(
        lzma.LZMAError,
        zipfile.BadZipFile,
        struct.error,
        TokenError,
        SyntaxError,
        EOFError,
        MemoryError,
    ),
    *(ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RuntimeError),
)


def dumps(analyzer: Analyzer, *, with_lookup: bool = True, effort: int = 1) -> bytes:
    values = model_values(analyzer)
    if with_lookup:
        values |= lookup.to_values(analyzer.lookup, analyzer.forest.entries)
    return pack(values, effort)


def model_values(analyzer: Analyzer) -> Values:
    """All but the look-up, which follows from the rest."""
    forest = analyzer.forest
    lexicon, children = forest.lexicon, forest.usage.children
    values = {
        **{key: getattr(forest, key) for key in _PLAIN_FIELDS},
        "options": asdict(analyzer.options),
        "groups": asdict(forest.groups),
        "calibration": asdict(forest.calibration),
        "spelling": asdict(forest.spelling),
        "scorer": forest.scorer.name,
        "alphabet": lexicon.alphabet,
        "vowels": lexicon.vowels,
        "entries": pack_strings(forest.entries),
        "levels": lexicon.levels,
        "weights": forest.model.get_param("W") if forest.model.has_param("W") else None,
        "usage.sizes": np.diff(children.indptr).astype(np.uint16),
        "usage.affixes": children.indices.astype(np.uint16),
        "usage.counts": children.data.astype(np.float16),
        "usage.modifiers": forest.usage.modifiers.astype(np.float16),
    }
    if forest.trained is not None:
        values["trained"] = pack_strings(forest.trained)
    parts = {name: getattr(forest, name) for name in ("inventory", "cosines", "cut_model")}
    for name, part in (parts | vars(forest.scorer)).items():
        if part is not None:
            values |= {f"{name}.{f.name}": getattr(part, f.name) for f in fields(part)}
    return values | (paradigms.to_values(forest.paradigms) if forest.paradigms else {})


def read(path: Path) -> Analyzer:
    if not path.is_file():
        raise MorphForestError(f"{path} is missing. Copy the whole model again.")
    with path.open("rb") as stream:
        return _load(stream, str(path))


def loads(data: bytes, name: str) -> Analyzer:
    """`name` stands for the data in messages."""
    return _load(io.BytesIO(data), name)


def _load(stream: io.BufferedIOBase, name: str) -> Analyzer:
    try:
        values = migrate(*unpack(stream, name))
        check(values)
        return _build(values)
    except MorphForestError:
        raise
    except _DAMAGE as error:
        cause = f"{type(error).__name__}: {error}"
    # Raised out here, or its traceback would keep all that was unpacked.
    values = {}
    raise damaged(name, cause)


def _build(values: Values) -> Analyzer:
    def part(name: str, kind: Any) -> Any:
        names = {f.name: f"{name}.{f.name}" for f in fields(kind)}
        if not any(key in values for key in names.values()):
            return None
        return kind(**{field: _own(values[key]) for field, key in names.items()})

    nodes, levels = Strings(), _own(values["levels"])
    n_nodes = len(values["lookup.kinds" if "lookup.kinds" in values else "roles"])
    nodes.reserve(n_nodes, _AMPLE_LENGTH * n_nodes)
    entries = unpack_strings(values["entries"], nodes).first(len(nodes))
    words = entries.first(len(levels))
    values["inventory.changes"] = [Change(*change) for change in values["inventory.changes"]]
    inventory = part("inventory", Inventory)
    children = Children(
        values["usage.counts"].astype(np.float32),
        values["usage.affixes"].astype(np.int32),
        np.concatenate([[0], np.cumsum(values["usage.sizes"])]).astype(np.int32),
    )
    is_ours = values["scorer"] == EvidenceScorer.name
    forest = Forest(
        spelling=Spelling(**values["spelling"]),
        lexicon=Lexicon(words, levels, values["alphabet"], _own(values["vowels"])),
        inventory=inventory,
        entries=entries,
        usage=Usage(children, values["usage.modifiers"].astype(np.float32), inventory.n_affixes),
        scorer=EvidenceScorer(part("tables", Tables)) if is_ours else PaperScorer(),
        model=build_edge_model(FeatureGroups(**values["groups"])),
        calibration=Calibration(**values["calibration"]),
        trained=unpack_strings(values["trained"], Strings()) if "trained" in values else None,
        cosines=part("cosines", Cosines),
        cut_model=part("cut_model", CutModel),
        paradigms=paradigms.from_values(values) if "paradigms.heads" in values else None,
        **{key: _own(values[key]) for key in _PLAIN_FIELDS},
    )
    if forest.paradigms:
        check_paradigms(forest.paradigms, forest.lexicon)
    if values["weights"] is not None:
        if len(values["weights"]) != forest.features(forest.lattice(["a"])).matrix.width:
            raise ValueError("its weights do not fit its features")
        forest.model.set_param("W", _own(values["weights"]))
    analyzer = Analyzer(forest, Options(**values["options"]))
    if "lookup.kinds" in values:
        unpack_strings(values["lookup.others"], nodes)
        analyzer.lookup = lookup.from_values(values, nodes, forest)
    elif values.get("roots") is not None:  # of format 1, which has no look-up
        roots = unpack_strings(values["roots"], Strings())
        analyzer.families = Families(
            forest.lexicon, roots, roots.indices(roots), analyzer.normalize
        )
    return analyzer


def _own(value: Any) -> Any:
    """A copy of an array, so that the unpacked file can be freed."""
    return np.array(value, order="C") if isinstance(value, np.ndarray) else value
