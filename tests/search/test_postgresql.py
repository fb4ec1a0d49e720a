"""The export in a cluster of the test's own, set up by the statements that it prints."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from .cases import APART, APOSTROPHES, CASES, SNOWBALL_STOPS, SPELLINGS, documents, queries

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


@pytest.fixture
def search(cluster, export, tmp_path):
    sql, dictionaries = cluster

    def search(model, key, file, texts, asked, **options):
        settings = export(model, "postgresql", key, file, [*texts, *asked], **options)
        ((target, name),) = re.findall(r"tsearch_data/((\w+)\.\w+)", settings)
        assert not (dictionaries / target).exists()
        shutil.copyfile(tmp_path / file, dictionaries / target)
        sql(settings)
        rows = ", ".join(f"({n}, $${text}$$)" for n, text in enumerate(texts))
        table, vector = f"{name}_docs", f"{name}_vector(body)"
        statements = [
            f"CREATE TABLE {table} (id int, body text); INSERT INTO {table} VALUES {rows};",
            f"CREATE INDEX ON {table} USING gin ({vector});",
            *(
                f"SELECT coalesce(json_agg(id), '[]') FROM {table} "
                f"WHERE {vector} @@ {name}_query($${query}$$);"
                for query in asked
            ),
        ]
        found = map(json.loads, sql("\n".join(statements)).splitlines())
        return dict(zip(asked, found, strict=True))

    return search


@pytest.mark.parametrize("lang", CASES)
@pytest.mark.parametrize("key", ["stem", "terms"])
def test_an_inflected_query_finds_its_document(search, lang, key):
    assert search(lang, key, f"{lang}_{key}.rules", documents(lang), queries(lang)) == queries(lang)


@pytest.mark.parametrize("file", ["german.rules", "unaccent.rules", "Order.txt", "2 ü.rules"])
def test_any_name_works_and_leaves_the_servers_files_alone(search, file):
    found = search("de", "stem", file, ["aber Bücher"], ["Buch", "aber"], stop_words=SNOWBALL_STOPS)
    assert found == {"Buch": [0], "aber": []}


@pytest.mark.parametrize("lang", SPELLINGS)
def test_the_functions_follow_the_rules_of_spelling(search, small_model, lang):
    texts, asked = zip(*SPELLINGS[lang], strict=True)
    found = search(small_model(lang), "stem", f"spelling_{lang}", texts, asked, stop_words="x")
    assert found == {query: [n] for n, query in enumerate(asked)}


def test_words_with_an_apostrophe_stay_apart(search):
    assert search("en", "stem", "apostrophes.rules", APOSTROPHES, APART) == APART
