"""python -m benchmarks.scoreboard DATA [--langs nah,hch] [--dictionary] [--against RUN]"""

import json
import time
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from spacy_morphforest.cli.train import parse_settings
from spacy_morphforest.formats.writing import write_file

from ..running import run_command, run_jobs
from .changes import changes
from .report import tables
from .systems import OURS, PEERS, run_system
from .tasks import languages


def main(
    folder: Annotated[Path, Argument(help="With data/LANG/ and search/LANG-NAME/ in it.")],
    langs: Annotated[str, Option(help="Only these, as in nah,hch.")] = "",
    quick: Annotated[bool, Option("--quick", help="Train on shorter lists.")] = False,
    dictionary: Annotated[
        bool, Option("--dictionary", help="Let simplemma guide training, as it does the bundles.")
    ] = False,
    settings: Annotated[
        list[str] | None,
        Option("--set", metavar="KEY=VALUE", help="A setting, or a tuned number."),
    ] = None,
    name: Annotated[str, Option(help="To keep this run under. Default: its time.")] = "",
    against: Annotated[str, Option(metavar="RUN", help="An earlier run's name or file.")] = "",
    peers: bool = True,
    only_peer: Annotated[list[str] | None, Option("--peer", help="Only these peers.")] = None,
    results: Path = Path("results"),
    workers: int = 2,
) -> None:
    """Train in each language, and print each score that its files allow."""
    found, runs = languages(folder), results / "scoreboard" / "runs"
    chosen = langs.replace(",", " ").split() or found
    if not found or set(chosen) - set(found):
        raise SystemExit(f"{folder} has data for: {', '.join(found) or 'no language'}.")
    before = Path(against) if Path(against).is_file() else runs / f"{against}.json"
    if against and not before.exists():
        known = ", ".join(sorted(path.stem for path in runs.glob("*.json")))
        raise SystemExit(f"There is no run {against!r}. There are: {known or 'none'}.")
    earlier = json.loads(before.read_bytes()) if against else None

    systems = [OURS, *(one for one in PEERS * peers if one in (only_peer or PEERS))]
    shared = {"folder": folder, "quick": quick, "results": results}
    shared["options"] = parse_settings(settings) | ({"dictionary": True} if dictionary else {})
    jobs = [shared | {"system": system, "lang": lang} for system in systems for lang in chosen]
    done = iter(run_jobs(run_system, jobs, workers))
    run = {system: {lang: next(done) for lang in chosen} for system in systems}
    name = name or time.strftime("%Y%m%d-%H%M%S")
    write_file(runs / f"{name}.json", json.dumps(run).encode())

    print(*tables(run), sep="\n")
    if earlier:
        print(*changes(run, earlier, folder, results), sep="\n")
    print(f"To compare a later run with this one: --against {name}")


if __name__ == "__main__":
    run_command(main)
