"""An OpenSearch node of our own in a temporary folder, which listens on loopback alone."""

import json
import os
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

_PROGRAM = shutil.which("opensearch")
PREFIX = Path(_PROGRAM).parent.parent if _PROGRAM else None
"""The conda environment that holds OpenSearch and its Java."""
_HOST, _START_SECONDS = "127.0.0.1", 300
_SETTINGS = {
    "discovery.type": "single-node",
    "network.host": _HOST,
    "cluster.routing.allocation.disk.threshold_enabled": "false",
}


class Node:
    def __init__(self, config: Path, port: int) -> None:
        self._config, self._port = config, port

    def call(self, method: str, path: str, body: Any = None) -> Any:
        """`body` is JSON, or a list of its lines, or bytes to send as they are."""
        if isinstance(body, list):
            body = "".join(f"{json.dumps(line)}\n" for line in body).encode()
        elif isinstance(body, dict):
            body = json.dumps(body).encode()
        connection = HTTPConnection(_HOST, self._port, timeout=_START_SECONDS)
        try:
            connection.request(method, path, body, {"Content-Type": "application/json"})
            response = connection.getresponse()
            answer = json.loads(response.read())
        finally:
            connection.close()
        if response.status >= 400 or (isinstance(answer, dict) and answer.get("errors")):
            raise RuntimeError(str(answer)[:2000])
        return answer

    def install(self, advice: str, folder: Path) -> None:
        """Copy the files of an export in `folder` as the `advice` that it printed says."""
        for line in advice.splitlines():
            if line.startswith("  copy "):
                names, _, target = line.removeprefix("  copy ").rpartition(" to config/")
                (self._config / target).mkdir(parents=True, exist_ok=True)
                for name in names.split(" and "):
                    shutil.copyfile(folder / name, self._config / target / name)

    def create(self, index: str, body: Any) -> float:
        """The seconds until a new index of that name is ready."""
        self.call("DELETE", f"/{index}?ignore_unavailable=true")
        start = time.perf_counter()
        self.call("PUT", f"/{index}", body)
        return time.perf_counter() - start

    def add(self, index: str, texts: Iterable[Any]) -> float:
        """The seconds that it takes to index the texts, whose ids are their numbers."""
        lines = [
            line
            for number, text in enumerate(texts)
            for line in ({"index": {"_id": number}}, {"text": text})
        ]
        start = time.perf_counter()
        self.call("POST", f"/{index}/_bulk?refresh=true&filter_path=errors,items.*.error", lines)
        return time.perf_counter() - start

    def search(self, index: str, queries: Sequence[Any]) -> list[list[int]]:
        """For each query, the numbers of its best ten documents."""
        lines = [line for query in queries for line in ({}, {"query": query, "_source": False})]
        answers = self.call("POST", f"/{index}/_msearch", lines)["responses"]
        if failed := [one["error"] for one in answers if "error" in one]:
            raise RuntimeError(failed[0])
        return [[int(hit["_id"]) for hit in one["hits"]["hits"]] for one in answers]


@contextmanager
def running_node() -> Iterator[Node]:
    if PREFIX is None:
        raise SystemExit("This needs conda-forge's opensearch on the PATH.")
    user = "nobody" if os.getuid() == 0 else None  # the server refuses to run as root
    with tempfile.TemporaryDirectory() as folder:
        home, log = Path(folder, "opensearch"), Path(folder, "log")
        shutil.copytree(PREFIX / "libexec" / "opensearch", home)
        (home / "plugins").mkdir(exist_ok=True)
        for path in [Path(folder), *Path(folder).rglob("*")] if user else ():
            shutil.chown(path, str(user))
        port = _free_port()
        settings = _SETTINGS | {"http.port": port, "transport.port": _free_port()}
        with log.open("wb") as output:
            server = subprocess.Popen(
                [home / "bin" / "opensearch", *(f"-E{k}={v}" for k, v in settings.items())],
                env={"PATH": os.defpath, "LC_ALL": "C.UTF-8", "JAVA_HOME": f"{PREFIX}/lib/jvm"},
                stdout=output,
                stderr=output,
                cwd=home,
                user=user,
            )
        try:
            node = Node(home / "config", port)
            _wait_for(node, server, log)
            yield node
        finally:
            server.kill()
            server.wait()


def _wait_for(node: Node, server: "subprocess.Popen[bytes]", log: Path) -> None:
    deadline = time.monotonic() + _START_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        try:
            node.call("GET", "/_cluster/health?wait_for_status=yellow")
            return
        except (OSError, RuntimeError):
            time.sleep(0.5)
    raise RuntimeError(f"OpenSearch did not start:\n{log.read_text()[-3000:]}")


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind((_HOST, 0))
        return int(probe.getsockname()[1])
