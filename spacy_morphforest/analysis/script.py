"""Notice when a model is given a script that it was not trained on."""

from collections.abc import Collection
from functools import cached_property

from ..errors import warn
from ..scoring.grammar import Grammar
from ..text.languages import script_of, scripts_in

_SAMPLE = 2000
_FEWEST, _MOST = 3, 5000  # words of input to judge by


class ScriptWatch:
    def __init__(self, grammar: Grammar) -> None:
        self._lang, self._words = grammar.spelling.lang, grammar.lexicon.words
        self._n_seen, self._n_foreign = 0, 0
        self._met: set[str] = set()  # first letters that are not foreign

    def watch(self, words: Collection[str]) -> None:
        """Warn once, if most of the words so far are foreign."""
        if self._n_seen >= _MOST:
            return
        foreign = [word for word in words if word[0] not in self._met and self._is_foreign(word[0])]
        self._n_seen += len(words)
        self._n_foreign += len(foreign)
        if foreign and self._n_foreign >= _FEWEST and self._n_foreign > self._n_seen / 2:
            self._n_seen = _MOST
            warn(
                f"Most of the input is in letters that the {self._lang!r} model has not learnt, "
                f"such as {foreign[0]!r} ({script_of(foreign[0][0])}), so it stays whole. "
                "Check the language, or train on words in that script."
            )

    def _is_foreign(self, letter: str) -> bool:
        if letter.isalpha() and script_of(letter) not in self._own:
            return True
        self._met.add(letter)
        return False

    @cached_property
    def _own(self) -> list[str]:
        sample = range(0, len(self._words), len(self._words) // _SAMPLE + 1)
        return scripts_in(self._words.take(sample))
