"""Other ways to a lemma. Each gives those of the `text`, sentence by sentence."""

import random

import spacy
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed, minibatch

from spacy_morphforest.formats.lemmas import lesson_of_sentences

from ..scoreboard.running_text import Sentences, has_gold

_EPOCHS, _BATCH = 15, 8


def by_look_up(lesson: Sentences, text: Sentences) -> list[list[str]]:
    """A taught form gets its commonest lemma, and any other stays as it is."""
    known = lesson_of_sentences(lesson)
    return [[known.get(one.form, one.form) for one in tokens] for tokens in text]


def by_edit_trees(lesson: Sentences, text: Sentences) -> list[list[str]]:
    """spaCy's `trainable_lemmatizer`, with every tree kept, since the lesson is short."""
    fix_random_seed(0)
    nlp = spacy.blank("xx")
    nlp.add_pipe("trainable_lemmatizer", config={"min_tree_freq": 1, "top_k": 10})
    examples = []
    for tokens in lesson:
        forms = [one.form for one in tokens]
        lemmas = [one.lemma if has_gold(one) else one.form for one in tokens]
        examples.append(Example(Doc(nlp.vocab, forms), Doc(nlp.vocab, forms, lemmas=lemmas)))
    optimizer = nlp.initialize(lambda: examples)
    for _ in range(_EPOCHS):
        random.shuffle(examples)
        for batch in minibatch(examples, _BATCH):
            nlp.update(batch, sgd=optimizer, drop=0.1)
    docs = nlp.pipe(Doc(nlp.vocab, [one.form for one in tokens]) for tokens in text)
    return [[token.lemma_ for token in doc] for doc in docs]
