"""Notice a lesson that is in another language than its model."""

from collections.abc import Iterable, Mapping

from ..analysis.analyzer import Analyzer

_N_COMMON, _FEWEST_FORMS, _MOST_FORMS = 6000, 20, 2000


def foreign_warning(analyzer: Analyzer, pairs: Mapping[str, str]) -> str | None:
    """What to tell the user if the forms are spelled unlike the model's words, and else None.

    A long list knows many foreign words, so we ask whether they are among its common ones, or hold
    the same runs of letters. Half of the common words show what to expect of the language itself.
    """
    lexicon = analyzer.grammar.lexicon
    forms = [*filter(str.isalpha, map(analyzer.normalize, list(pairs)[:_MOST_FORMS]))]
    common = lexicon.commonest(_N_COMMON)
    if len(forms) < _FEWEST_FORMS or len(common) < _FEWEST_FORMS:
        return None
    usual = set(_runs(common[::2]))
    found, expected = (
        sum(run in usual for run in runs) / len(runs)
        for runs in (_runs(forms), _runs(common[1::2]))
    )
    if 3 * found >= 2 * expected:
        return None
    shown = ", ".join(map(repr, [form for form in pairs if form.isalpha()][:3]))
    return (
        f"Forms such as {shown} look like another language than this model's, "
        f"which is {analyzer.grammar.spelling.lang}."
    )


def _runs(words: Iterable[str]) -> list[str]:
    """Each four letters in a row, where a space stands before a word and after it."""
    return [f" {word} "[at : at + 4] for word in words for at in range(max(len(word) - 1, 1))]
