"""Other ways to a lemma. Each takes the pairs to learn from, and answers for the forms."""

import random
from collections import Counter, defaultdict
from os.path import commonprefix

import spacy
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed, minibatch

from .data import Pairs

_EPOCHS, _BATCH = 20, 32


def by_longest_ending(lang: str, pairs: Pairs, forms: list[str]) -> list[str]:
    """Change a form's end as most taught forms with the longest same ending did."""
    rules: dict[str, Counter[tuple[int, str]]] = defaultdict(Counter)
    for form, lemma in pairs:
        kept = len(commonprefix([form, lemma]))
        for start in range(kept + 1):
            rules[form[start:]][len(form) - kept, lemma[kept:]] += 1

    def lemmatize(form: str) -> str:
        endings = (form[start:] for start in range(len(form) + 1) if form[start:] in rules)
        dropped, added = next((rules[one].most_common(1)[0][0] for one in endings), (0, ""))
        return form[: len(form) - dropped] + added

    return [*map(lemmatize, forms)]


def by_edit_trees(lang: str, pairs: Pairs, forms: list[str]) -> list[str]:
    """spaCy's `trainable_lemmatizer`, with each word as a Doc, and every tree kept."""
    fix_random_seed(0)
    nlp = spacy.blank("xx")
    pipe = nlp.add_pipe("trainable_lemmatizer", config={"min_tree_freq": 1, "top_k": 10})
    examples = [
        Example(Doc(nlp.vocab, [form]), Doc(nlp.vocab, [form], lemmas=[lemma]))
        for form, lemma in pairs
    ]
    optimizer = nlp.initialize(lambda: examples)
    for _ in range(_EPOCHS):
        random.shuffle(examples)
        for batch in minibatch(examples, _BATCH):
            nlp.update(batch, sgd=optimizer, drop=0.1)
    docs = pipe.pipe(Doc(nlp.vocab, [form]) for form in forms)  # type: ignore[attr-defined]
    return [doc[0].lemma_ for doc in docs]


def by_simplemma(lang: str, pairs: Pairs, forms: list[str]) -> list[str]:
    """Its whole dictionary takes the place of the pairs."""
    import simplemma

    return [simplemma.lemmatize(form, lang=lang) for form in forms]
