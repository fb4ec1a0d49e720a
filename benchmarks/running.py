"""Run training jobs side by side, keep their results, and print them as tables."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import typer

from spacy_morphforest.cli.project import unquote_arguments
from spacy_morphforest.formats.writing import write_file
from spacy_morphforest.jobs import track

Job = dict[str, Any]
CONFIGS = Path(__file__).parent.parent / "configs"


def run_command(main: Callable[..., None]) -> None:
    unquote_arguments()
    typer.run(main)


def run_jobs(
    work: Callable[..., Any], jobs: Sequence[Job], workers: int, store: Path | None = None
) -> list[Any]:
    """`work(**job)` for each job. A job whose result is in `store` is not run again."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        results = pool.map(partial(_run, work, store), jobs)
        try:
            return list(track(results, "Running", "jobs", len(jobs)))
        finally:
            pool.shutdown(cancel_futures=True)


def _run(work: Callable[..., Any], store: Path | None, job: Job) -> Any:
    if store is None:
        return work(**job)
    name = hashlib.sha256(json.dumps(job, sort_keys=True, default=str).encode()).hexdigest()
    path = store / f"{work.__name__}-{name[:16]}.json"
    if not path.exists():
        write_file(path, json.dumps(work(**job)).encode())
    return json.loads(path.read_bytes())


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Markdown, with scores to three decimals."""

    def line(cells: Sequence[object]) -> str:
        texts = ("" if c is None else f"{c:.3f}" if isinstance(c, float) else str(c) for c in cells)
        return "| " + " | ".join(texts) + " |"

    return "\n".join([line(header), "|" + "---|" * len(header), *map(line, rows)]) + "\n"


def languages_folder(data: Path) -> Path:
    """They stand in `data/`, beside `search/`, or else at the top."""
    return data / "data" if (data / "data").is_dir() else data


def languages(data: Path, wanted: Sequence[str], needs: str) -> list[str]:
    found = [lang for lang in wanted if (data / lang / needs).exists()]
    if not found:
        raise SystemExit(f"{data} has no LANG/{needs}. docs/formats.md describes the folder.")
    return found
