"""Training inputs that a pipeline already holds."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from spacy.training import Example
from spacy.vocab import Vocab
from thinc.util import to_numpy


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
