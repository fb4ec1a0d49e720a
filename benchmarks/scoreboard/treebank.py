"""A language's treebank, and how well stems group the commonest words of its running text."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property
from itertools import islice
from pathlib import Path
from statistics import fmean, harmonic_mean

from spacy_morphforest.formats import conllu
from spacy_morphforest.formats.lines import read_lines

_N_COMMON = 1500
_NOT_SCORED = {"PROPN", "X", "NUM"}
_NO_PLAIN_WORD = re.compile(r"[\s\d'’.-]")

Lemmas = dict[str, Counter[str]]
"""By form: how often it has each lemma."""


class Treebank:
    """`treebanks/LANG/` has a part to teach from and a part to score. Both count here."""

    def __init__(self, folder: Path, lang: str) -> None:
        self.files = sorted(folder.glob(f"treebanks/{lang}/*.conllu*"), reverse=True)

    @cached_property
    def tokens(self) -> list[conllu.Token]:
        parts = (conllu.read_sentences(read_lines(path), path) for path in self.files)
        return [token for part in parts for sentence in part for token in sentence]

    @cached_property
    def words(self) -> Lemmas:
        """Those of every part of speech but names, commonest first, each with all its lemmas."""
        lemmas: Lemmas = defaultdict(Counter)
        for form, lemma, tag, _, holds_several, _ in self.tokens:
            is_word = any(map(str.isalpha, form)) and not _NO_PLAIN_WORD.search(form)
            if is_word and lemma != "_" and tag not in _NOT_SCORED and not holds_several:
                lemmas[form[:1].replace("İ", "i").lower() + form[1:]][lemma.lower()] += 1
        return dict(sorted(lemmas.items(), key=lambda item: (-item[1].total(), item[0])))

    @cached_property
    def common_words(self) -> Lemmas:
        return dict(islice(self.words.items(), _N_COMMON))

    def scores(self, stems: Mapping[str, str]) -> dict[str, float]:
        """Those of the common words."""
        return dict(
            zip(("common_f", "strangers"), grouping_scores(self.common_words, stems), strict=True)
        )

    def scores_of_all(self, stems: Mapping[str, str]) -> dict[str, float]:
        return {"all_words_f": grouping_scores(self.words, stems)[0]}


def grouping_scores(lemmas: Lemmas, stems: Mapping[str, str]) -> tuple[float, float]:
    """B-cubed F, and the share of words whose stem holds a word with none of their lemmas."""
    by_stem, by_lemma = defaultdict(set), defaultdict(set)
    for word, counts in lemmas.items():
        by_stem[stems[word]].add(word)
        by_lemma[counts.most_common(1)[0][0]].add(word)
    precisions, recalls = [], []
    for word, counts in lemmas.items():
        ours, gold = by_stem[stems[word]], by_lemma[counts.most_common(1)[0][0]]
        precisions.append(fmean(bool(lemmas[other].keys() & counts.keys()) for other in ours))
        recalls.append(len(ours & gold) / len(gold))
    score = harmonic_mean([fmean(precisions), fmean(recalls)])
    return score, fmean(precision < 1 for precision in precisions)
