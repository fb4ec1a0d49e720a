"""Store a forest with its options, and open it again.

Change what is stored, or how a stored model is scored, only with a new format version and a
migration.
"""

import hashlib
import io
import json
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...analysis.analyzer import Analyzer
from ...corrections.pins import Pins, check_no_cycle
from ...errors import MorphForestError
from ...forest.forest import Forest
from ...lexicon._strings import Strings
from ...lexicon.inventory import Change, Inventory
from ...lexicon.words import Lexicon
from ...scoring.calibration import Calibration
from ...scoring.grammar import Cosines, CutModel, Grammar
from ...scoring.model import FeatureGroups, build_edge_model
from ...scoring.scorers import EvidenceScorer, PaperScorer, Tables
from ...scoring.usage import Children, Usage
from ...text.spelling import Spelling
from . import lessons, listing, migrations, old_table, paradigms, table
from ._packing import pack_strings, unpack_strings
from .checks import check
from .container import Values, damaged, pack, unpack

_AMPLE_LENGTH = 16  # letters to reserve for each string; those not used take no memory
_PLAIN_FIELDS = ("roles", "free", "threshold", "beta", "labelled", "about")
REVISION = 4
"""Raised whenever a release would answer otherwise from the same stored model."""
LEMMA_REVISION = 2
"""The same for lemmas alone, so that a model which was taught none keeps its fingerprint."""


def dumps(analyzer: Analyzer, *, effort: int = 1) -> bytes:
    grammar, rows = analyzer.grammar, analyzer.forest.table
    values = model_values(analyzer) | table.to_values(rows, grammar.entries)
    if grammar.spellings:
        values["spellings"] = pack_strings(grammar.spellings)
    if grammar.paradigms:
        values |= paradigms.less_table(grammar.paradigms, rows, len(grammar.lexicon.words))
    return pack(values, effort)


def model_values(analyzer: Analyzer) -> Values:
    """All but the table, and the usual spellings, which change no answer."""
    grammar = analyzer.grammar
    lexicon, children = grammar.lexicon, grammar.usage.children
    values = {
        **{key: getattr(grammar, key) for key in _PLAIN_FIELDS},
        "options": {
            "threshold": analyzer.forest.threshold,
            "compound_family": "head" if analyzer.forest.under_head else "own",
            "pins": {word: list(cuts) for word, cuts in analyzer.pins.cuts.items()},
            "stems": dict(analyzer.pins.stems),
        },
        "groups": asdict(grammar.groups),
        "calibration": asdict(grammar.calibration),
        "spelling": asdict(grammar.spelling),
        "scorer": grammar.scorer.name,
        "alphabet": lexicon.alphabet,
        "vowels": lexicon.vowels,
        "entries": pack_strings(grammar.entries),
        "levels": lexicon.levels,
        "weights": grammar.weights,
        "usage.sizes": np.diff(children.indptr).astype(np.uint16),
        "usage.affixes": children.indices.astype(np.uint16),
        "usage.counts": children.data.astype(np.float16),
        "usage.modifiers": grammar.usage.modifiers.astype(np.float16),
    }
    if grammar.trained is not None:
        values["trained"] = pack_strings(grammar.trained)
    parts = {name: getattr(grammar, name) for name in ("inventory", "cosines", "cut_model")}
    for name, part in (parts | vars(grammar.scorer)).items():
        if part is not None:
            values |= {f"{name}.{f.name}": getattr(part, f.name) for f in fields(part)}
    if analyzer.lessons:
        values |= lessons.to_values(analyzer.lessons)
    if grammar.listing and grammar.paradigms:
        values |= listing.to_values(grammar.listing, grammar.paradigms.stems)
    return values | (paradigms.to_values(grammar.paradigms) if grammar.paradigms else {})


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
        values = migrations.upgraded(*unpack(stream, name))
        check(values)
        return _build(values)
    except MorphForestError:
        raise
    except Exception as error:  # damage may show in xz, in the zip, in numpy or in a check
        cause = f"{type(error).__name__}: {error}"
    # Raised out here, or its traceback would keep all that was unpacked.
    values = {}
    raise damaged(name, cause)


def _build(values: Values) -> Analyzer:
    nodes, options = Strings(), values["options"]
    n_nodes = len(values["table.kinds" if "table.kinds" in values else "roles"])
    nodes.reserve(n_nodes, _AMPLE_LENGTH * n_nodes)
    grammar = _grammar(values, unpack_strings(values["entries"], nodes).first(len(nodes)))
    under_head = options["compound_family"] == "head"
    rows = old_table.table_of(values, nodes, grammar, under_head)
    if "table.kinds" in values:
        rows = table.from_values(values, nodes, grammar)
    words = grammar.lexicon.words
    if rows and "paradigms.stem_offsets" in values:
        values |= paradigms.plus_table(values, rows, len(words))
    if "paradigms.stems" in values:
        found = paradigms.from_values(values, words, grammar.inventory.n_affixes)
        listed = listing.from_values(values, found.stems, len(words))
        grammar = replace(grammar, paradigms=found, listing=listed)
    forest = Forest(grammar, options["threshold"], under_head=under_head, table=rows)
    pins = Pins(options["pins"], options["stems"])
    try:
        check_no_cycle(pins.stems, pins.stems)
    except MorphForestError as error:
        raise ValueError("its pins make a cycle") from error
    return Analyzer(forest, pins, lessons.from_values(values, words))


def _grammar(values: Values, entries: Strings) -> Grammar:
    def part(name: str, kind: Any) -> Any:
        names = {f.name: f"{name}.{f.name}" for f in fields(kind)}
        if not any(key in values for key in names.values()):
            return None
        return kind(**{field: _own(values[key]) for field, key in names.items()})

    def strings(name: str) -> Strings | None:
        return unpack_strings(values[name], Strings()) if name in values else None

    levels = _own(values["levels"])
    words = entries.first(len(levels))
    values["inventory.changes"] = [Change(*change) for change in values["inventory.changes"]]
    inventory = part("inventory", Inventory)
    children = Children(
        values["usage.counts"].astype(np.float32),
        values["usage.affixes"].astype(np.int32),
        np.concatenate([[0], np.cumsum(values["usage.sizes"])]).astype(np.int32),
    )
    is_ours = values["scorer"] == EvidenceScorer.name
    grammar = Grammar(
        spelling=Spelling(**values["spelling"]),
        lexicon=Lexicon(words, levels, values["alphabet"], _own(values["vowels"])),
        inventory=inventory,
        entries=entries,
        usage=Usage(children, values["usage.modifiers"].astype(np.float32), inventory.n_affixes),
        scorer=EvidenceScorer(part("tables", Tables)) if is_ours else PaperScorer(),
        model=build_edge_model(FeatureGroups(**values["groups"])),
        calibration=Calibration(**values["calibration"]),
        trained=strings("trained"),
        spellings=strings("spellings"),
        cosines=part("cosines", Cosines),
        cut_model=part("cut_model", CutModel),
        **{key: _own(values[key]) for key in _PLAIN_FIELDS},
    )
    if values["weights"] is not None:
        if len(values["weights"]) != grammar.layout.width:
            raise ValueError("its weights do not fit its features")
        grammar.model.set_param("W", _own(values["weights"]))
    return grammar


def _own(value: Any) -> Any:
    """A copy of an array, so that the unpacked file can be freed."""
    return np.array(value, order="C") if isinstance(value, np.ndarray) else value


def fingerprint(analyzer: Analyzer) -> str:
    """A short name for all that a model's answers depend on."""
    values = model_values(analyzer)
    values["about"] = bool(values["about"]["n_labelled_words"])  # the rest changes no answer
    values |= {"lessons.revision": LEMMA_REVISION} if analyzer.has_lemmas else {}
    # What a later format added does not count while it is off, so a stored model keeps its name.
    values["calibration"] = dict(
        values["calibration"].items() - migrations.SWITCHES_OF_FORMAT_4.items()
    )
    if values.get("cut_model.clues") is None:
        values.pop("cut_model.clues", None)
    # A table that an earlier release made may differ a little from one that is made now.
    rows = analyzer.forest.table.array[: len(analyzer.grammar.lexicon.words)]
    values |= {f"table.{name}": rows[name] for name in rows.dtype.names or () if name != "parent"}
    digest = hashlib.sha256(b"%d" % REVISION)
    for name, value in sorted(values.items()):
        digest.update(name.encode())
        is_array = isinstance(value, np.ndarray)
        digest.update(value.tobytes() if is_array else json.dumps(value, sort_keys=True).encode())
    return digest.hexdigest()[:12]
