"""Carry gold labels in Docs, for `nlp.evaluate` and `spacy evaluate`."""

from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.util import minibatch
from spacy.vocab import Vocab

from ..formats.gold import Gold, read_gold
from .attributes import stored

_VERSION = 1
_SLOT = "morph_forest_gold"
_WORDS_IN_DOC = 500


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
