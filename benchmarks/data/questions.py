"""Make a retrieval collection from questions and answers in SQuAD's JSON."""

import json
import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .halves import sample

_N_QUERIES = 1500
_SENTENCE = re.compile(r"\S.*?(?:[.!?](?=\s+[A-ZÀ-Þ«\"])|$)", re.DOTALL)


def collection(paths: Sequence[Path], by_sentence: bool) -> tuple[list[str], list[str]]:
    """The lines of `docs.tsv` and `queries.tsv`. A question finds the text of its answer."""
    numbers: dict[str, int] = {}
    relevant: dict[str, set[int]] = defaultdict(set)
    for path in paths:
        for article in json.loads(path.read_bytes())["data"]:
            for paragraph in article["paragraphs"]:
                context = paragraph["context"]
                spans = _spans(paragraph) if by_sentence else [(0, len(context))]
                ids = [numbers.setdefault(_tidy(context[a:b]), len(numbers) + 1) for a, b in spans]
                for question in paragraph["qas"]:
                    for start in (answer["answer_start"] for answer in question["answers"]):
                        found = [n for n, (_, end) in zip(ids, spans, strict=True) if start < end]
                        relevant[_tidy(question["question"])].update(found[:1])
    asked = sample((question for question, ids in relevant.items() if ids), _N_QUERIES)
    docs = [f"{number}\t{text}" for text, number in numbers.items()]
    return docs, [f"{q}\t{' '.join(map(str, sorted(relevant[q])))}" for q in asked]


def _spans(paragraph: dict[str, Any]) -> list[tuple[int, int]]:
    """LAReQA's files say where sentences break."""
    guessed = (found.span() for found in _SENTENCE.finditer(paragraph["context"]))
    return [(start, end) for start, end in paragraph.get("sentence_breaks") or guessed]


def _tidy(text: str) -> str:
    return " ".join(text.split())
