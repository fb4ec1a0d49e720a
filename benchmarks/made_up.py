"""Languages that inflect the starts of their words, made up from real lists that do not.

The gold has only a few real ones, and no judge could be tested on one that it had learnt from.
"""

import random
from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

from spacy_morphforest.text.normalize import unaccented

Counts = Mapping[str, float]
Inflection = Callable[[str], str]


class Sample(NamedTuple):
    """Words with their counts, and the lemmas of some."""

    counts: Counts
    lemmas: Mapping[str, str]


def with_clitics(real: Sample, size: int, seed: int) -> Sample:
    """Any word may stand behind a clitic or two, as in Hebrew."""
    rng, letters = random.Random(seed), _commonest_letters(real.counts)

    def clitics(n: int) -> list[str]:
        return ["", *("".join(rng.sample(letters, rng.choice((1, 1, 2)))) for _ in range(n))]

    outer, inner = clitics(3), clitics(5)
    inflections = {
        (first + second).__add__: (0.12 if first else 1)
        * (0.3 if second else 1)
        * rng.uniform(0.4, 1)
        for first in outer
        for second in inner
    }
    return _inflected(real, real.counts, inflections, size, rng)


def with_few_vowels(real: Sample, size: int, seed: int) -> Sample:
    """With clitics, and written without `a` and `e`, as Hebrew is. So many words meet by chance."""
    table = str.maketrans("oy", "ui", "ae")
    counts, lemmas = Counter[str](), {}
    for word, count in Counter(real.counts).most_common():
        if len(short := unaccented(word).translate(table)) > 1:
            if short not in counts and word in real.lemmas:
                lemmas[short] = real.lemmas[word]
            counts[short] += count  # type: ignore[assignment]
    return with_clitics(Sample(counts, lemmas), size, seed)


def with_infixes(real: Sample, size: int, seed: int) -> Sample:
    """Half the lemmas are verbs, with infixes, doubled syllables and affixes, as in Tagalog."""
    rng, letters = random.Random(seed), _commonest_letters(real.counts)
    vowels = [letter for letter in letters if letter in "aeiou"]
    consonants = [letter for letter in letters if letter not in vowels]

    def syllable(shape: str) -> str:
        return "".join(rng.choice(vowels if sound == "v" else consonants) for sound in shape)

    def voice(prefix: str, infix: str, suffix: str, doubles: bool) -> Inflection:
        def inflect(word: str) -> str:
            onset = int(word[0] not in vowels)
            word = word[: onset + 1] * doubles + word
            return prefix + word[:onset] + infix + word[onset:] + suffix

        return inflect

    infixes, suffixes = [syllable("vc"), syllable("vc")], [syllable("vc"), syllable("vc")]
    voices = [("", "", ""), *(("", infix, "") for infix in infixes), ("", infixes[0], suffixes[0])]
    voices += [(syllable(shape), "", "") for shape in ("cvc", "cvc", "cv", "v")]
    voices += [("", "", suffix) for suffix in suffixes]
    inflections = {
        voice(*one, doubles): rng.uniform(0.1, 0.6) for one in voices for doubles in (False, True)
    }
    lemmas = sorted(set(real.lemmas.values()) & set(real.counts))
    verbs = {word: real.counts[word] for word in lemmas if rng.random() < 0.5}
    others = {
        word: count for word, count in real.counts.items() if real.lemmas.get(word, word) == word
    }
    return _inflected(Sample(others, real.lemmas), verbs, inflections, size, rng)


def backwards(real: Sample, size: int, seed: int) -> Sample:
    """Each word from its end. So Turkish stacks prefixes on its verbs, as Swahili does."""
    counts = {word[::-1]: count for word, count in Counter(real.counts).most_common(size)}
    return Sample(counts, {form[::-1]: lemma[::-1] for form, lemma in real.lemmas.items()})


def _inflected(
    real: Sample,
    hosts: Counts,
    inflections: Mapping[Inflection, float],
    size: int,
    rng: random.Random,
) -> Sample:
    """The `size` commonest of the real words and the hosts' new forms."""
    counts, lemmas = dict(real.counts), dict(real.lemmas)
    for word, count in hosts.items():
        for inflect, share in inflections.items():
            form, times = inflect(word), count * share * rng.lognormvariate(0, 1.5)
            if times > counts.get(form, 0):
                counts[form] = times
                if word in real.lemmas:
                    lemmas[form] = real.lemmas[word]
    kept = Counter(counts).most_common(size)
    # Whole numbers from 1, as in a corpus.
    return Sample({word: int(count / kept[-1][1]) for word, count in kept}, lemmas)


def _commonest_letters(counts: Counts) -> list[str]:
    return [letter for letter, _ in Counter("".join(counts)).most_common(14)]
