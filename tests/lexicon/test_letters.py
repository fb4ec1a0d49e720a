from itertools import islice, product

import pytest
import wordfreq
from hypothesis import given
from hypothesis import strategies as st

from spacy_morphforest.lexicon._forks import Forks
from spacy_morphforest.lexicon._strings import Strings
from spacy_morphforest.lexicon.words import Lexicon

strings = st.text("abç", min_size=1, max_size=7).map("ab".__add__)


@given(known=st.sets(strings, max_size=30), word=strings, n_more=st.integers(0, 243))
def test_forks_agree_with_counting_by_hand(known, word, n_more):
    known |= {"aba" + "".join(end) for end in islice(product("abç", repeat=5), n_more)}
    found = Forks(Strings(sorted(known))).of(word)
    assert not any(count for fork in found[:3] for count in fork.values())
    for cut in range(3, len(word)):
        going_on = [other[cut : cut + 1] for other in known - {word} if other[:cut] == word[:cut]]
        leaving = [letter for letter in going_on if letter != word[cut]]
        expected = [len(set(leaving)), len(leaving), len(going_on) - len(leaving)]
        assert [found[cut][name] for name in ("branches", "leaving", "staying")] == expected


def vowels_of(words):
    lexicon = Lexicon.of(dict.fromkeys(words, 1))
    return {
        letter for letter, v in zip(lexicon.alphabet, lexicon.vowels[2:], strict=False) if v > 0
    }


@pytest.mark.parametrize(
    ("lang", "vowels", "consonants"),
    [("fi", "aeiouyä", "nstkl"), ("sv", "aeiouå", "nstrl"), ("ru", "аеиоуы", "нтрлм")],
)
def test_vowels_are_found_from_the_words(lang, vowels, consonants):
    words = filter(str.isalpha, wordfreq.top_n_list(lang, 5000, "small"))
    found = vowels_of([*words, "αβ", "βα"])
    assert set(vowels) <= found
    assert not set(consonants) & found


def test_a_script_without_vowels_gets_none(bundled):
    assert not vowels_of(bundled["ar"].words())


def test_words_are_listed_from_the_commonest_down():
    assert Lexicon.of({"rare": 1, "the": 900, "walk": 30}).commonest(2) == ["the", "walk"]
