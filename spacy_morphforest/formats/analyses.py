"""Write analysed sentences as TSV, JSON Lines, CoNLL-U, Morfessor's segments or parts."""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from .table import tsv_row


class Token(NamedTuple):
    text: str
    segments: Sequence[str]
    labels: Sequence[str]
    root: str
    derivation: Sequence[Any]
    stem: str | None  # None where the model knows no stems
    search_terms: Sequence[str]
    parts: Sequence[str]
    space_after: bool = True


def _tsv(tokens: Sequence[Token]) -> Iterator[str]:
    return (tsv_row([token.text, " ".join(token.segments), token.root]) for token in tokens)


def _parts(tokens: Sequence[Token]) -> Iterator[str]:
    return (tsv_row([token.text, " ".join(token.parts)]) for token in tokens)


def _jsonl(tokens: Sequence[Token]) -> Iterator[str]:
    keys = ("word", "segments", "labels", "root", "derivation", "stem", "search_terms")
    return (
        json.dumps(dict(zip(keys, token, strict=False)), ensure_ascii=False) for token in tokens
    )


def _morfessor(tokens: Sequence[Token]) -> Iterator[str]:
    return (f"1 {' + '.join(token.segments)}" for token in tokens)


def _conllu(tokens: Sequence[Token]) -> Iterator[str]:
    yield "# text = " + "".join(token.text + " " * token.space_after for token in tokens).strip()
    for number, token in enumerate(tokens, 1):
        misc = [
            f"Segments={'+'.join(map(_escape, token.segments))}",
            f"SegmentLabels={'+'.join(token.labels)}",
            f"Root={_escape(token.root)}",
            *([f"Stem={_escape(token.stem)}"] if token.stem else []),
            *["SpaceAfter=No"] * (not token.space_after),
        ]
        yield "\t".join([str(number), token.text, *"_______", "|".join(misc)])
    yield ""


def _escape(text: str) -> str:
    """Percent-encode the signs that give MISC its structure."""
    return "".join(f"%{ord(sign):02X}" if sign in "%|+= " else sign for sign in text)


WRITERS: dict[str, Callable[[Sequence[Token]], Iterator[str]]] = {
    "tsv": _tsv,
    "jsonl": _jsonl,
    "conllu": _conllu,
    "morfessor": _morfessor,
    "parts": _parts,
}
