"""`morphforest train`"""

import json
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..errors import MorphForestError
from .options import Encoding, Tier

_SHOWN = 8


def train(
    wordlist: Annotated[
        str, Argument(help="Words, with or without counts. Default: wordfreq's list.")
    ] = "",
    *,
    lang: Annotated[
        str, Option(help="A language code, such as en. Any code suits your own words.")
    ],
    output: Annotated[Path, Option("--output", "-o", help="The folder for the pipeline.")],
    text: Annotated[
        str, Option(help="Running text to count. Beside a word list, it trains vectors.")
    ] = "",
    vectors: Annotated[str, Option(help="word2vec, GloVe or fastText vectors.")] = "",
    train_vectors: Annotated[
        bool, Option("--train-vectors", help="Also train vectors on --text.")
    ] = False,
    annotations: Annotated[str, Option(help="Segmented words to learn from.")] = "",
    extra_words: Annotated[str, Option(help="More words to train on, however rare.")] = "",
    lemmas: Annotated[str, Option(help="Forms with their lemmas, as for teach.")] = "",
    tier: Tier = None,
    config: Annotated[Path | None, Option(help="A config such as configs/paper.cfg.")] = None,
    settings: Annotated[
        list[str] | None, Option("--set", metavar="KEY=VALUE", help="Override one setting.")
    ] = None,
    encoding: Encoding = None,
    columns: Annotated[str | None, Option(help="The list's columns, as in _,word,count.")] = None,
    signs: Annotated[
        str | None, Option(help='The signs that are letters, as in "\'+". Default: learnt.')
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace a folder that is no model.")] = False,
) -> None:
    """Learn a forest, and save it as a spaCy pipeline.

    Example: morphforest train words.txt --lang sw --output swahili
    """
    from ..api import MorphForest
    from ..formats.config import read_config
    from ..learning.settings import split_options
    from ..pipeline.saving import check_output, make_pipeline, save_pipeline

    check_output(output, force)
    options = dict(map(parse_setting, settings or []))
    stored = read_config(config)
    groups, _ = split_options(stored.options | options)
    component = {"lemmatize": bool(lemmas or stored.inputs.get("lemmas"))} | stored.component
    nlp = make_pipeline(lang, component | {"model": vars(groups)})
    with _log_to_stdout():
        forest = MorphForest.train(
            wordlist or None,
            lang=lang,
            text=text or None,
            vectors=vectors or None,
            train_vectors=train_vectors,
            annotations=annotations or None,
            extra_words=extra_words or None,
            encoding=encoding,
            columns=columns,
            signs=signs,
            lemmas=lemmas or None,
            tier=tier,
            config=config,
            **options,
        )
    save_pipeline(nlp, forest, output)

    print(f"Saved to {output}. Some of its analyses:")
    words = forest.words(5000)
    cut = [(w, a) for w, a in zip(words, forest.analyze_many(words), strict=True) if a.derivation]
    for word, analysis in cut[:: len(cut) // _SHOWN + 1]:
        print(f"  {word:<20} {' '.join(analysis.segments):<24} {analysis.root}")


def parse_setting(setting: str) -> tuple[str, Any]:
    key, _, value = setting.partition("=")
    try:
        return key.strip(), json.loads(value.lower())
    except ValueError:
        advice = "Write a number, true, false or null, as in --set alpha=0.001."
        raise MorphForestError(f"--set {setting} is not understood. {advice}") from None


class _Printer(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if sys.stderr.isatty():
            print("\r\033[K", end="", file=sys.stderr)  # clear the progress bar's line
        print(record.getMessage(), flush=True)


@contextmanager
def _log_to_stdout() -> Iterator[None]:
    logger, printer = logging.getLogger("spacy_morphforest"), _Printer()
    logger.setLevel(logging.INFO)
    logger.addHandler(printer)
    try:
        yield
    finally:
        logger.removeHandler(printer)
