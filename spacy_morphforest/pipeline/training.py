"""What `spacy train` and `spacy evaluate` need: words and gold from Docs, and a log of rounds."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from os import PathLike
from pathlib import Path
from typing import IO, Any

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.util import minibatch
from spacy.vocab import Vocab
from thinc.util import to_numpy

from ..formats.gold import Gold, read_gold
from .attributes import stored

_VERSION = 1
_SLOT = "morph_forest_gold"
_WORDS_IN_DOC = 500
_ROW = "{:>5}  {:>8}  {:>7}  {:<10}  {:>6}  {}\n"
_SCORES = ("boundary_f", "root_acc", "family_f", "lemma_f")


def read_examples(nlp: Language, path: str | PathLike[str]) -> list[Example]:
    """Examples for `nlp.evaluate`, from a gold file or folder or a `.spacy` file."""
    if Path(path).suffix == ".spacy":
        docs = DocBin().from_disk(Path(path)).get_docs(nlp.vocab)
    else:
        docs = to_docs(read_gold(Path(path), nlp.lang or "xx"), nlp.vocab)
    return [Example(Doc(nlp.vocab, [token.text for token in doc]), doc) for doc in docs]


def to_docs(gold: Gold, vocab: Vocab) -> Iterator[Doc]:
    """Each labelled word is one token."""
    families: dict[str, list[str]] = {}
    for number, family in enumerate(gold.families):
        for word in family:
            families.setdefault(word, []).append(f"{number} {family[0]}")
    for words in minibatch(gold.words(), _WORDS_IN_DOC):
        doc = Doc(vocab, words)
        for token, word in zip(doc, words, strict=True):
            labels = gold.segments.get(word), gold.roots.get(word), families.get(word, [])
            if word in gold.lemmas:
                token.lemma_ = gold.lemmas[word][0]
            stored(doc)["._.", _SLOT, token.idx, None] = (
                _VERSION,
                *labels,
                gold.lemmas.get(word),
            )
        yield doc


def from_docs(docs: Iterable[Doc]) -> Gold:
    """The labels of `to_docs`, or else those assigned to `segments` and `root` (the family)."""
    gold = Gold()
    families: dict[str, list[str]] = {}
    for token in (token for doc in docs for token in doc):
        word, labels = token.text, stored(token.doc).get(("._.", _SLOT, token.idx, None))
        if labels:
            _, segments, roots, keys, *lemmas = labels  # older files have no lemma
            if any(lemmas):
                gold.lemmas[word] = tuple(lemmas[0])
        else:
            segments, roots = [token._.segments] if token._.segments else None, None
            keys = [key for key in [token._.root] if key and word not in families.get(key, ())]
        if segments:
            gold.segments[word] = [tuple(answer) for answer in segments]
        if roots:
            gold.roots[word] = list(roots)
        for key in keys:
            families.setdefault(key, []).append(word)
    gold.families = list(families.values())
    return gold


def count_examples(get_examples: Callable[[], Iterable[Example]] | None) -> Counter[str] | None:
    """The examples' words, without their labels."""
    examples = get_examples() if get_examples else ()
    counts = Counter(token.text for example in examples for token in example.predicted)
    # `nlp.initialize()` passes these three tokens when it is given no examples.
    return None if set(counts) <= {"x", "y", "z"} else counts


def vocab_vectors(vocab: Vocab) -> Iterator[tuple[str, Any]] | None:
    vectors = vocab.vectors
    if not getattr(vectors, "key2row", None):  # floret's vectors list no words
        return None
    table, strings = to_numpy(vectors.data), vocab.strings
    return ((strings[key], table[row]) for key, row in vectors.key2row.items() if key in strings)


def set_up_logger(
    nlp: Language, stdout: IO[str], stderr: IO[str]
) -> tuple[Callable[[dict[str, Any] | None], None], Callable[[], None]]:
    """The table that `spacy train` prints, with one row for each round."""
    stdout.write(_ROW.format("ROUND", "LOSS", "AFFIXES", "ILP", "GAP", ""))
    shown = set()

    def log_step(info: dict[str, Any] | None) -> None:
        scores = info["other_scores"] if info else {}
        if (last := scores.get("morph_round")) and last["number"] not in shown:
            shown.add(last["number"])
            cells = last["number"], f"{last['loss']:.4f}", last["n_affixes"], last["ilp_status"]
            gold = "  ".join(f"{name} {last[name]:.3f}" for name in _SCORES if name in last)
            stdout.write(_ROW.format(*cells, f"{last['ilp_gap']:.2%}", gold))
            stdout.flush()

    return log_step, lambda: None
