"""`morphforest suggest` and `teach`"""

import math
from collections import Counter
from collections.abc import Mapping
from enum import Enum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..analysis.suggestions import suggest_words
from ..api import analyzer_of
from ..errors import MorphForestError
from ..formats.lemmas import read_taught
from ..formats.lines import read_lines, split_head
from ..formats.outputs import holdings
from ..formats.table import tsv_row
from ..formats.text import read_text
from ..formats.wordlists import read_wordlist
from ..formats.wordlists.columns import has_counts
from ..lemmas.advice import foreign_warning, suggest_forms
from ..pipeline.saving import make_pipeline, save_pipeline
from ..text.tokens import count_words
from .batches import word_batches
from .options import Encoding, Force, ModelName, Output, Tier, emit, load, output_of
from .segment import IsText

_POOL = 30_000
_SHOWN = 8


class Task(str, Enum):
    segments = "segments"
    lemmas = "lemmas"


def suggest(
    model: ModelName,
    file: Annotated[str, Argument(help="Words to choose among. Default: the model's own.")] = "",
    n: Annotated[int, Option("-n", min=1, help="How many words to write.")] = 100,
    output: Output = None,
    encoding: Encoding = None,
    task: Annotated[Task, Option(help="What you will label.")] = Task.segments,
    tier: Tier = None,
    force: Force = False,
    text: IsText = False,
) -> None:
    """Write the words most worth labelling, with the model's guess, for you to correct.

    Segments are then given to train --annotations, and lemmas to teach.

    Example: morphforest suggest en -n 100 --output labels.tsv
    """
    forest = load(model)
    analyzer = analyzer_of(forest)
    counts = _counts_in(file, text, encoding, tier) if file else {}
    if len(set(counts.values())) <= 1:  # with no counts of their own, the model's serve
        words = [*counts] or forest.words(_POOL)
        log_counts = analyzer.grammar.lexicon.log_counts_of([*map(analyzer.normalize, words)])
        counts = dict(zip(words, map(math.exp, log_counts), strict=True))
    if task is Task.lemmas:
        words = suggest_forms(analyzer, counts, n)
        guesses = forest.lemma_many(words) if analyzer.has_lemmas else forest.stem_many(words)
    else:
        words = suggest_words(analyzer, [*counts][:_POOL], n)
        guesses = [" ".join(one.segments) for one in forest.analyze_many(words)]
    emit("\n".join(map(tsv_row, zip(words, guesses, strict=True))), output, force)


def _counts_in(
    file: str, text: bool, encoding: str | None, tier: str | None
) -> Mapping[str, float]:
    if text:
        return count_words(read_text(file, encoding, tier))
    if Path(file).is_file() and has_counts(
        split_head(read_lines(file, encoding, long_markup=True))[0]
    ):
        return read_wordlist(file, encoding=encoding)
    return Counter(word for batch in word_batches(file, encoding, tier) for word in batch)


def teach(
    model: ModelName,
    pairs: Annotated[
        list[Path], Argument(help="Files or folders of lemmas: tables, CoNLL-U or UniMorph.")
    ],
    *,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the pipeline.")],
    encoding: Encoding = None,
    columns: Annotated[str | None, Option(help="The table's columns, as in lemma,form.")] = None,
    force: Annotated[
        bool,
        Option(
            "--force",
            help="Replace the output whatever it holds, and take pairs that look foreign.",
        ),
    ] = False,
) -> None:
    """Teach a model lemmas from some examples, and save it as a pipeline that lemmatizes.

    Example: morphforest teach de pairs.tsv --output taught
    """
    source = load(model)
    folder = output_of(model, output, force, holdings("lemmas", pairs), pairs)
    taught = read_taught(pairs, encoding, columns)
    if not force and (doubt := foreign_warning(analyzer_of(source), taught)):
        raise MorphForestError(f"{doubt} To teach them all the same, add --force.")
    forest = source.with_lemmas(taught)
    save_pipeline(make_pipeline(forest.lang, {"lemmatize": True}), forest, folder)

    print(f"Took {len(taught):,} pairs. Saved to {output}. Some of its lemmas:")
    words = forest.words(5000)
    changed = [
        pair for pair in zip(words, forest.lemma_many(words), strict=True) if len({*pair}) > 1
    ]
    for word, lemma in changed[:: len(changed) // _SHOWN + 1]:
        print(f"  {word:<20} {lemma}")
