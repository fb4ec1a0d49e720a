"""The export in a cluster of the test's own, set up by the statements that it prints."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from .cases import CASES, documents, queries

INSTALLED = next(iter(sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))), None)
pytestmark = pytest.mark.skipif(INSTALLED is None, reason="needs Debian's postgresql")


def private_copy(folder):
    """A server finds its dictionaries from where it stands, so it is copied, with its share."""
    version = INSTALLED.parent.parent
    share = Path("/usr/share/postgresql", version.name)
    own, own_share = (folder / path.relative_to("/") for path in (version, share))
    shutil.copytree(version / "bin", own / "bin")
    (own / "lib").symlink_to(version / "lib")
    shutil.copytree(share, own_share, ignore=shutil.ignore_patterns("man"))
    return own / "bin", own_share / "tsearch_data"


@pytest.fixture(scope="module")
def cluster():
    # pytest's folders are closed to other users, and their paths too long for a socket.
    with tempfile.TemporaryDirectory() as name:
        folder, user = Path(name), "nobody" if os.getuid() == 0 else None
        programs, dictionaries = private_copy(folder)
        if user:  # the server refuses to run as root
            shutil.chown(folder, user)

        def call(program, *arguments, stdin=None):
            options = {"cwd": folder, "user": user, "env": {"PGCLIENTENCODING": "UTF8"}}
            command = [programs / program, *arguments]
            done = subprocess.run(
                command, input=stdin, capture_output=True, encoding="utf8", **options
            )
            assert done.returncode == 0, done.stderr
            return done.stdout

        def sql(statements):
            options = ["-h", folder, "-d", "postgres", "-qtAX", "-v", "ON_ERROR_STOP=1"]
            return call("psql", *options, stdin=statements)

        call("initdb", "-D", "data", "--locale=C.UTF-8", "--no-sync")
        socket_only = f"-c listen_addresses='' -k {folder} -c fsync=off"
        call("pg_ctl", "start", "-D", "data", "-l", "log", "-w", "-o", socket_only)
        try:
            yield sql, dictionaries
        finally:
            call("pg_ctl", "stop", "-D", "data", "-m", "immediate")


@pytest.mark.parametrize("lang", CASES)
@pytest.mark.parametrize("key", ["stem", "terms"])
def test_an_inflected_query_finds_its_document(cluster, export, tmp_path, lang, key):
    (sql, dictionaries), name = cluster, f"{lang}_{key}"
    settings = export(lang, "postgresql", key, f"{name}.rules", [*documents(lang), *queries(lang)])
    shutil.copyfile(tmp_path / f"{name}.rules", dictionaries / f"{name}.rules")
    shutil.copyfile(tmp_path / "stopwords.txt", dictionaries / f"{name}.stop")
    sql(settings[settings.index("--") :])

    rows = ", ".join(f"({n}, $${text}$$)" for n, text in enumerate(documents(lang)))
    vector = f"{name}_vector(body)"
    statements = [
        f"CREATE TABLE {name} (id int, body text); INSERT INTO {name} VALUES {rows};",
        f"CREATE INDEX ON {name} USING gin ({vector});",
        *(
            f"SELECT coalesce(json_agg(id), '[]') FROM {name} "
            f"WHERE {vector} @@ {name}_query($${query}$$);"
            for query in queries(lang)
        ),
    ]
    found = map(json.loads, sql("\n".join(statements)).splitlines())
    assert dict(zip(queries(lang), found, strict=True)) == queries(lang)
