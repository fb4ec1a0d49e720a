"""The command's entry point, and how it ends on each kind of failure."""

import copy
import gc
import io
import logging
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from confection import ConfigValidationError
from typer.core import TyperCommand, TyperOption

from .. import __version__
from ..errors import MorphForestError, MorphForestWarning
from . import download, evaluate, export, inspect, pin, segment, teach, train, vocabulary

app = typer.Typer(
    help="Learn the segments, stems, roots and families of words from a plain word list.",
    epilog="Example: echo unhappiness | morphforest segment en",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"spacy-morphforest {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    context.with_resource(_reporting_files())


@contextmanager
def _reporting_files() -> Iterator[None]:
    """Say on standard error which tiers of a linguist's file are read."""
    logger, handler = logging.getLogger("spacy_morphforest.files"), logging.StreamHandler()
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    logger.propagate = False
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.propagate = True


class _Command(TyperCommand):
    """Refuses two values for an option that takes one, where Typer would keep the last."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        probe: Any = copy.copy(self)
        probe.params = [*map(copy.copy, self.params)]
        single = [
            option
            for option in probe.params
            if isinstance(option, TyperOption) and not (option.multiple or option.is_flag)
        ]
        for option in single:
            option.multiple = True
        given = probe.make_parser(ctx).parse_args(list(args))[0]
        for option in single:
            if isinstance(values := given.get(option.name), list) and len(set(values)) > 1:
                raise MorphForestError(
                    f"{option.opts[0]} cannot be repeated, but has {' and '.join(values)}. "
                    "Give it once."
                )
        return super().parse_args(ctx, args)


for command in (
    download.languages,
    download.download,
    train.train,
    segment.segment,
    segment.stem,
    teach.teach,
    segment.lemma,
    vocabulary.vocabulary,
    pin.pin,
    teach.suggest,
    inspect.tree,
    inspect.explain,
    inspect.info,
    export.export,
    evaluate.evaluate,
    evaluate.convert,
):
    app.command(cls=_Command)(command)


def main() -> None:
    gc.freeze()  # or each collection, and the exit, would walk all of spaCy
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    warnings.showwarning = _show_warning
    warnings.simplefilter("always", MorphForestWarning)
    # Unwind as on Ctrl-C, so that a half-written folder is removed.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    try:
        try:
            app(prog_name="morphforest")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except KeyboardInterrupt:
        sys.exit(130)
    except (MorphForestError, ConfigValidationError, OSError) as error:
        sys.exit(f"Error: {str(error).strip()}")


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"Warning: {message}", file=sys.stderr)
