"""A PostgreSQL cluster of our own in a temporary folder, which listens on no port."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

INITDB = next(iter(sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))), None)
_EXPORTED_AS = {".dict": ".dic", ".affix": ".aff", ".rules": ""}


class Cluster:
    def __init__(self, folder: Path, initdb: Path) -> None:
        """A server finds its dictionaries from where it stands, so it is copied, with its share."""
        version = initdb.parent.parent
        share = Path("/usr/share/postgresql", version.name)
        own, own_share = (folder / path.relative_to("/") for path in (version, share))
        shutil.copytree(version / "bin", own / "bin")
        (own / "lib").symlink_to(version / "lib")
        shutil.copytree(share, own_share, ignore=shutil.ignore_patterns("man"))
        self._folder, self._programs = folder, own / "bin"
        self.dictionaries = own_share / "tsearch_data"
        self._user = "nobody" if os.getuid() == 0 else None  # the server refuses to run as root
        if self._user:
            shutil.chown(folder, self._user)

    def call(self, program: str, *arguments: str, stdin: str | None = None) -> str:
        done = subprocess.run(
            [self._programs / program, *arguments],
            input=stdin,
            capture_output=True,
            encoding="utf8",
            cwd=self._folder,
            user=self._user,
            env={"PGCLIENTENCODING": "UTF8"},
        )
        if done.returncode:
            raise RuntimeError(done.stderr)
        return done.stdout

    def sql(self, statements: str) -> str:
        """Each call is a new connection."""
        options = ["-h", str(self._folder), "-d", "postgres", "-qtAX", "-v", "ON_ERROR_STOP=1"]
        return self.call("psql", *options, stdin=statements)

    def install(self, settings: str, output: Path) -> str:
        """Run what an export to `output` printed or wrote. Return what its functions are named."""
        script = Path(f"{output}.sql")
        statements = script.read_text("utf8") if script.exists() else settings
        for name, ending in re.findall(r"tsearch_data/(\w+)(\.\w+)", statements):
            with (self.dictionaries / f"{name}{ending}").open("xb") as target:
                target.write(Path(f"{output}{_EXPORTED_AS[ending]}").read_bytes())
        self.sql(statements)
        return name

    def search(
        self, vector: str, query: str, documents: Iterable[str], queries: Iterable[str]
    ) -> list[list[int]]:
        """For each query, its best ten documents. `vector` and `query` are SQL with a `{}`."""
        statements = [
            "CREATE TEMPORARY TABLE docs (id int, body text);",
            f"INSERT INTO docs VALUES {_values(documents)};",
            f"CREATE TEMPORARY TABLE vectors AS SELECT id, {vector.format('body')} v FROM docs;",
            "CREATE INDEX ON vectors USING gin (v);",
            *(
                "SELECT coalesce(json_agg(id), '[]') FROM (SELECT id FROM vectors, "
                f"(SELECT {query.format(_quoted(text))} q OFFSET 0) asked "
                "WHERE v @@ q ORDER BY ts_rank(v, q) DESC, id LIMIT 10) best;"
                for text in queries
            ),
        ]
        return [*map(json.loads, self.sql("\n".join(statements)).splitlines())]


@contextmanager
def running_cluster() -> Iterator[Cluster]:
    if INITDB is None:
        raise SystemExit("This needs Debian's postgresql.")
    # Its path must be short enough for a socket, and open to another user.
    with tempfile.TemporaryDirectory() as folder:
        cluster = Cluster(Path(folder), INITDB)
        cluster.call("initdb", "-D", "data", "--locale=C.UTF-8", "--no-sync")
        socket_only = f"-c listen_addresses='' -k {folder} -c fsync=off -c jit=off"
        cluster.call("pg_ctl", "start", "-D", "data", "-l", "log", "-w", "-o", socket_only)
        try:
            yield cluster
        finally:
            cluster.call("pg_ctl", "stop", "-D", "data", "-m", "immediate")


def _values(texts: Iterable[str]) -> str:
    return ", ".join(f"({number}, {_quoted(text)})" for number, text in enumerate(texts))


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
