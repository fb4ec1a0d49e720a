"""Key a dictionary as the model keys words, and choose which of its forms become known words."""

from collections import Counter, defaultdict
from collections.abc import Container, Mapping
from functools import cache
from heapq import nlargest
from itertools import islice

from ...errors import ForeignDictionaryError
from ...formats.dictionaries import Dictionary
from ...lemmas.advice import look_foreign
from ...text._alignment import shared_start
from ...text.languages import script_of, scripts_in
from ...text.normalize import Normalizer
from ...text.pieces import MAX_WORD_LENGTH, WORD, split_pieces

_N_COMMON, _N_SAMPLED = 6000, 2000
_LEAST_COVERED = 0.4  # of the commonest words, by a dictionary that is surely of their language
_LONGEST_SHORTENED, _MOST_SHORTENED, _LONGEST_ACRONYM = 8, 3000, 5
_OWN_SHARE = 0.5  # of the known words, that the user's own forms may take from the list


class Entries:
    """The spelled lemma of each key: in `small` for `macht`, and in `capital` for `Macht`.

    Only forms and lemmas that are single words are here.
    """

    def __init__(
        self,
        dictionary: Dictionary,
        normalize: Normalizer,
        counts: Mapping[str, float],
        usual: Mapping[str, str],
        size: int,
    ) -> None:
        """`counts` are the word list's, commonest first, and `usual` its spellings by key.

        `size` is the most words to know.
        """
        self._counts, self._usual = counts, usual
        self.dictionary, self._normalize = dictionary, normalize
        self.key_of = cache(self._key)  # of a lemma
        self.small: dict[str, str] = {}
        self.capital: dict[str, str] = {}
        self.shortened: dict[str, str] = {}
        self.acronyms: dict[str, str] = {}
        self.spellings: dict[str, str] = {}  # what case folding hides: `straße` for `strasse`
        self._forms: dict[tuple[str, bool], str] = {}  # those chosen, that are unlike their keys
        self.n_forms = Counter[str]()  # by spelled lemma
        self._read(dictionary.packaged, counts if len(counts) >= size else None)
        self.own = self._read_own(dictionary.own)
        if not (self.small or self.capital):
            raise ForeignDictionaryError(
                "The dictionary gives none of the words a lemma. Check the files and --lang."
            )
        self._check_language([*islice(counts, _N_COMMON)])

    def known_words(
        self, counts: Mapping[str, float], size: int
    ) -> tuple[dict[str, float], list[str]]:
        """At most `size` words: the list's with their counts, and those that are added.

        The lemma of a known word is known too, and so are the user's own forms. They displace the
        list's rarest words. Any room that is left goes to the forms that a text most likely has.
        """
        chosen: dict[str, None] = {}
        for word in [*islice(self.own, int(_OWN_SHARE * size)), *counts]:
            new = [one for one in self._with_lemmas(word) if one not in chosen]
            if len(chosen) + len(new) <= size:
                chosen |= dict.fromkeys(new)
        kept = {word: count for word, count in counts.items() if word in chosen}
        for word in self._likeliest_forms(kept, chosen, size - len(chosen)):
            new = [one for one in self._with_lemmas(word) if one not in chosen]
            if len(chosen) + len(new) <= size:
                chosen |= dict.fromkeys(new)
        return kept, [word for word in chosen if word not in kept]

    def _with_lemmas(self, word: str) -> set[str]:
        lemmas = self.small.get(word), self.capital.get(word)
        return {word, *(self.key_of(lemma) for lemma in lemmas if lemma)}

    def _likeliest_forms(
        self, counts: Mapping[str, float], known: Container[str], n: int
    ) -> list[str]:
        """A form is as likely as its lemma is common, and as the list shows its ending to be."""
        if n <= 0:
            return []
        scripts, forms = scripts_in([*islice(counts, _N_COMMON)]), []
        by_lemma, by_ending = defaultdict[str, float](float), defaultdict[str, int](int)
        for form, lemma in (self.capital | self.small).items():
            key = self.key_of(lemma)
            ending = form[max(shared_start(form, key), 1) :]
            if form in counts:
                by_lemma[key] += counts[form]
                by_ending[ending] += 1
            elif form not in known and script_of(form[0]) in scripts:
                forms.append((form, key, ending))
        unlisted = min(counts.values()) / 2 or 1

        def likelihood(one: tuple[str, str, str]) -> float:
            return (by_lemma.get(one[1], 0) + unlisted) * (by_ending.get(one[2], 0) + 0.5)

        return [form for form, _, _ in nlargest(n, forms, likelihood)]

    def _read(self, pairs: Mapping[str, str], wanted: Container[str] | None) -> None:
        normalize, lemmas = self._normalize, []
        for form, lemma in pairs.items():
            lemmas.append(lemma)
            key = normalize(form)
            if not key.isalpha() and _is_shortened(key) and len(self.shortened) < _MOST_SHORTENED:
                self.shortened[key] = lemma if form.islower() else self.shortened.get(key, lemma)
            if (wanted is None or key in wanted) and self._is_word(key) and self.key_of(lemma):
                self._add(key, form, lemma)
        self.n_forms.update(lemmas)

    def _add(self, key: str, form: str, lemma: str) -> None:
        is_capital = form[0].isupper()
        found = self.capital if is_capital else self.small
        if is_capital and _is_acronym(form) and key in self._counts:
            self.acronyms[form] = lemma
        is_doubtful = False
        if key in found:
            rivals = (self._forms.pop((key, is_capital), key), found[key]), (form, lemma)
            form, lemma = max(rivals, key=lambda pair: self._merit(key, *pair))
            is_doubtful = all(self.key_of(one) == key for _, one in rivals)  # `daß` and `dass`
            self.spellings.pop(key, None)
        found[key] = lemma
        if form[1:] != key[1:]:
            self._forms[key, is_capital] = form
            if form.lower() != key == form.casefold() and _is_folded(lemma) and not is_doubtful:
                self.spellings[key] = form.lower()

    def _merit(self, key: str, form: str, lemma: str) -> tuple[float, ...]:
        """Of two forms with one key, the one that the list spells so holds.

        Where case folding hides that, as for `Straße` and `Strasse`, the commoner lemma does.
        """
        is_as_usual = form.casefold() == self._usual.get(key, key).casefold()
        count = self._counts.get(self.key_of(lemma), 0)
        return is_as_usual, not _is_acronym(form), count, _is_folded(lemma), form[1:] == key[1:]

    def _read_own(self, pairs: Mapping[str, str]) -> dict[str, None]:
        """The keys of these forms, which take the place of any that were read before."""
        keys = dict.fromkeys(filter(self._is_word, map(self._normalize, pairs)))
        for key in keys:
            self.small.pop(key, None)
            self.capital.pop(key, None)
            self._forms.pop((key, False), None)
            self._forms.pop((key, True), None)
        self._read(pairs, None)
        return keys

    def _key(self, lemma: str) -> str:
        key = self._normalize(lemma)
        return key if self._is_word(key) else ""

    def _is_word(self, key: str) -> bool:
        if key.isalpha():
            return len(key) <= MAX_WORD_LENGTH
        return [role for _, role in split_pieces(key, self._normalize.spelling)] == [WORD]

    def _check_language(self, common: list[str]) -> None:
        n_covered = sum(word in self.small or word in self.capital for word in common)
        for pairs in self.dictionary.own, self.dictionary.packaged:
            if pairs is not self.dictionary.own and n_covered > _LEAST_COVERED * len(common):
                continue
            forms = [*islice(pairs, 0, None, len(pairs) // _N_SAMPLED + 1)]
            if look_foreign([*map(self._normalize, forms)], common):
                shown = ", ".join(map(repr, forms[:: len(forms) // 3][:3]))
                raise ForeignDictionaryError(
                    f"The dictionary's forms, such as {shown}, look like another language than "
                    "the word list's. Check the files and --lang."
                )


def _is_acronym(form: str) -> bool:
    return 1 < len(form) <= _LONGEST_ACRONYM and form.isupper()


def _is_folded(word: str) -> bool:
    """Whether case folding changes more than its capitals, as it does `Straße`."""
    return word.lower() != word.casefold()


def _is_shortened(key: str) -> bool:
    """As `qu'`, `n't` and `ca.` are. Turkish `abd'de` is not."""
    ends_so = key.endswith(("'", "."))
    return len(key) <= _LONGEST_SHORTENED and (ends_so or ("'" in key[:2] and len(key) <= 3))
