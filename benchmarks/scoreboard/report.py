"""Print a run as tables: a row for each language or collection, a column for each system."""

from collections.abc import Iterator, Mapping
from statistics import mean
from typing import NamedTuple

from ..running import table
from .systems import FIRST_LETTERS, OURS, Result

Run = Mapping[str, Mapping[str, Result]]
"""By system, then by language."""

FIRST = ("en", "de", "tr", "ar", "fi")
FIELD = ("zu", "hch", "nah", "usp", "ddo", "ntu", "ko")
LEMMAS = (*FIRST, "es", "ru", "fr", "pl", "hu", "hi", "el")
FURTHER = tuple("bg da fa he is lv nb nl sh sk sl uk ur".split())
COMMON = tuple("en de tr fi es ru fr he is fa da lv nb nl sh sk sl id".split())
DERIVED = ("ca", "de", "es", "fi", "fr", "hu", "pl", "sh")
TABLES = ("az", "ceb", "ps", "sw", "te")
RUNNING = tuple("en de tr fi es ru fr he is lv nl sl".split())
SMALL = ("cop", "ga", "hy", "kk", "se", "wo")
TITLES = {
    "boundary_f": "cuts",
    "root_acc": "roots",
    "family_f": "families",
    "common_family_p": "common families, precision",
    "common_family_f": "common families",
    "lemma_f": "lemma B-cubed",
    "lemma_crowded": "crowded",
    "lemma_largest": "largest",
    "common_f": "common words",
    "strangers": "common words with a stranger",
    "all_words_f": "all words",
    "token_acc": "lemmas of running text",
    "root_is_lemma": "roots that are lemmas",
    "derivation_f": "derivations",
    "joined": "derivations joined",
    "apart": "strangers apart",
    "sure_forms": "sure inflections that are right",
    "ndcg": "nDCG@10",
    "stem_ndcg": "nDCG@10 of the stem alone",
    "postings": "postings",
}


class Mean(NamedTuple):
    title: str
    measure: str
    langs: tuple[str, ...]
    rival: str | None = None


_SEARCHED = (*LEMMAS, "id")
MEANS = (
    Mean("cuts, five first languages", "boundary_f", FIRST, "Morfessor"),
    Mean("cuts, ru id hu", "boundary_f", ("ru", "id", "hu"), "Morfessor"),
    Mean("cuts, seven field lists", "boundary_f", FIELD, "Morfessor"),
    Mean("roots", "root_acc", FIRST),
    Mean("families", "family_f", FIRST),
    Mean("common families", "common_family_f", FIRST),
    Mean("lemma B-cubed, twelve languages", "lemma_f", LEMMAS, "Snowball"),
    Mean("lemma B-cubed, thirteen more", "lemma_f", FURTHER, "Snowball"),
    Mean("lemma B-cubed, six small corpora", "lemma_f", SMALL, FIRST_LETTERS),
    Mean("lemma B-cubed, five with tables", "lemma_f", TABLES, FIRST_LETTERS),
    Mean("common words, eighteen languages", "common_f", COMMON, "simplemma"),
    Mean("derivations, eight languages", "derivation_f", DERIVED),
    Mean("nDCG@10, but for Korean", "ndcg", _SEARCHED, "Snowball"),
)
_ASIDES = (
    Mean(TITLES["strangers"], "strangers", COMMON),
    Mean(TITLES["all_words_f"], "all_words_f", COMMON, "simplemma"),
    Mean(TITLES["token_acc"], "token_acc", RUNNING, "simplemma"),
    Mean(TITLES["apart"], "apart", DERIVED),
    Mean("nDCG@10 of the stem alone", "stem_ndcg", _SEARCHED),
    Mean("postings", "postings", _SEARCHED),
    *(
        Mean(TITLES[measure], measure, (*LEMMAS, *FURTHER, *SMALL))
        for measure in ("lemma_crowded", "lemma_largest", "sure_forms")
    ),
)
_LOWER_IS_BETTER = ("postings", "strangers", "lemma_crowded", "lemma_largest")


def cells(run: Run, system: str, measure: str) -> dict[str, float]:
    """By language or collection."""
    if system == "4-grams" and measure not in ("ndcg", "postings"):
        return {}
    if system == "simplemma" and measure in ("boundary_f", "root_acc"):
        return {}
    if system == FIRST_LETTERS and not measure.startswith("lemma"):
        return {}
    return {
        name.partition("/")[2] or lang: value
        for lang, result in run.get(system, {}).items()
        for name, value in result["scores"].items()
        if name.partition("/")[0] == measure
    }


def means(run: Run, system: str) -> dict[str, float]:
    """A peer has a mean only where it has a score in each of our rows."""
    found = {}
    for one in (*MEANS, *_ASIDES):
        rows, theirs = _rows(run, one), cells(run, system, one.measure)
        if rows and set(rows) <= set(theirs):
            found[one.title] = mean(theirs[row] for row in rows)
    if system == OURS and (main := [found[one.title] for one in MEANS if one.title in found]):
        found["mean of the means"] = mean(main)
    return found


def tables(run: Run) -> Iterator[str]:
    for measure, title in TITLES.items():
        columns = {system: found for system in run if (found := cells(run, system, measure))}
        rows = [[row, *(c.get(row) for c in columns.values())] for row in columns.get(OURS, ())]
        if rows:
            yield table([title, *columns], rows)
    by_system = {system: means(run, system) for system in run}
    tails = {one.title: [_worst(run, one), _deficit(run, one)] for one in (*MEANS, *_ASIDES)}
    yield table(
        ["mean", *run, "our worst", "largest deficit"],
        (
            [
                title,
                *(found.get(title) for found in by_system.values()),
                *tails.get(title, [None] * 2),
            ]
            for title in by_system[OURS]
        ),
    )


def _rows(run: Run, one: Mean) -> list[str]:
    return [row for row in cells(run, OURS, one.measure) if row.split("-")[0] in one.langs]


def _worst(run: Run, one: Mean) -> str | None:
    ours, pick = cells(run, OURS, one.measure), max if one.measure in _LOWER_IS_BETTER else min
    row = pick(_rows(run, one), key=ours.__getitem__, default=None)
    return row and f"{round(ours[row], 3):g} ({row})"


def _deficit(run: Run, one: Mean) -> str | None:
    ours, theirs = cells(run, OURS, one.measure), cells(run, one.rival or "", one.measure)
    gaps = [(theirs[row] - ours[row], row) for row in _rows(run, one) if row in theirs]
    if not gaps:
        return None
    gap, row = max(gaps)
    return f"{gap:.3f} to {one.rival} ({row})" if gap > 0 else f"none to {one.rival}"
