"""Real search servers, each run in a folder of its own while it is needed. None listens beyond 127.0.0.1."""

import json
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

IS_ROOT = os.geteuid() == 0
# The servers refuse to run as root, so root keeps them where another user can read them.
HOME = Path(os.environ.get("LEXDB_SERVERS") or ("/opt" if IS_ROOT else Path.home() / ".cache"), "lexdb-servers")
"""`make servers` installs OpenSearch and Solr here."""
INITDB = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)

_PATIENCE = 180
_JAVA = "-Xms1g -Xmx1g -XX:TieredStopAtLevel=1"
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Refused(Exception):
    """A server's own words for what is wrong with a request."""


def ask(url: str, body: Any = None, method: str | None = None) -> Any:
    """Send JSON, or lines of it as a string, and give the JSON that comes back."""
    data = None if body is None else (body if isinstance(body, str) else json.dumps(body)).encode()
    request = urllib.request.Request(url, data, {"Content-Type": "application/json"}, method=method)
    try:
        with _DIRECT.open(request, timeout=_PATIENCE) as response:
            return json.load(response)
    except urllib.error.HTTPError as error:
        raise Refused(error.read().decode()[:2000]) from None


@contextmanager
def postgres() -> Iterator[str]:
    """Gives the folder of its socket. It listens on no port."""
    user = "postgres" if IS_ROOT else None
    with tempfile.TemporaryDirectory() as folder:
        _hand_over(Path(folder), user)

        def call(program: str, *arguments: str) -> None:
            command = [INITDB.with_name(program), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        call("initdb", "--no-sync", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--locale=C.UTF-8")
        call("pg_ctl", "-l", f"{folder}/log", "-o", f"-k {folder} -c listen_addresses= -c fsync=off", "start")
        try:
            yield folder
        finally:
            call("pg_ctl", "-m", "immediate", "stop")


@contextmanager
def opensearch() -> Iterator[str]:
    """Gives its URL."""
    with tempfile.TemporaryDirectory() as name:
        folder, port = Path(name), _free_port()
        shutil.copytree(HOME / "libexec/opensearch/config", folder / "config")
        (folder / "config/jvm.options").write_text("")
        settings = {
            "network.host": "127.0.0.1",
            "http.port": port,
            "transport.port": _free_port(),
            "discovery.type": "single-node",
            "path.data": f"{folder}/data",
            "path.logs": f"{folder}/logs",
            "cluster.routing.allocation.disk.threshold_enabled": False,
        }
        (folder / "config/opensearch.yml").write_text(json.dumps(settings))
        variables = {
            "OPENSEARCH_PATH_CONF": f"{folder}/config",
            "OPENSEARCH_TMPDIR": name,
            "OPENSEARCH_JAVA_HOME": f"{HOME}/lib/jvm",
            "OPENSEARCH_JAVA_OPTS": f"{_JAVA} {_agent()}",
        }
        url = f"http://127.0.0.1:{port}"
        with _running([HOME / "libexec/opensearch/bin/opensearch"], folder, variables, f"{url}/_cluster/health"):
            yield url


def _agent() -> str:
    """OpenSearch's own options name this, beside logs in a folder that is not ours."""
    return f"-javaagent:{HOME}/libexec/opensearch/agent/opensearch-agent.jar"


@contextmanager
def solr(cores: Sequence[str]) -> Iterator[str]:
    """Gives the URL under which the cores are. Each has Solr's default configuration."""
    with tempfile.TemporaryDirectory() as name:
        folder, port = Path(name), _free_port()
        for core in cores:
            shutil.copytree(next(HOME.glob("libexec/*solr/server/solr/configsets/_default")), folder / "home" / core)
            (folder / "home" / core / "core.properties").touch()
        variables = {
            "SOLR_HOST_BIND": "127.0.0.1",
            "SOLR_HOST_ADVERTISE": "127.0.0.1",
            "SOLR_HOME": f"{folder}/home",
            "SOLR_LOGS_DIR": f"{folder}/logs",
            "SOLR_PID_DIR": name,
            "SOLR_JAVA_HOME": f"{HOME}/lib/jvm",
            "SOLR_JAVA_MEM": _JAVA,
            "STOP_PORT": str(_free_port()),
        }
        url = f"http://127.0.0.1:{port}/solr"
        command = [HOME / "bin/solr", "start", "-f", "--user-managed", "-p", str(port)]
        with _running(command, folder, variables, f"{url}/{cores[-1]}/admin/ping"):
            yield url


@contextmanager
def _running(command: list[Any], folder: Path, variables: dict[str, str], ready: str) -> Iterator[None]:
    user, log = "nobody" if IS_ROOT else None, folder / "output"
    _hand_over(folder, user)
    environment = {"PATH": f"{HOME}/bin:/usr/bin:/bin", "HOME": str(folder), "LANG": "C.UTF-8", **variables}
    with log.open("wb") as output:
        options = {"stdout": output, "stderr": output, "stdin": subprocess.DEVNULL, "start_new_session": True}
        server = subprocess.Popen(command, cwd=folder, env=environment, user=user, **options)
    try:
        deadline = time.monotonic() + _PATIENCE
        while not _answers(ready):
            if server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{command[0]} did not start:\n{log.read_text(errors='replace')[-3000:]}")
            time.sleep(0.3)
        yield
    finally:
        with suppress(ProcessLookupError):
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()


def _answers(url: str) -> bool:
    with suppress(OSError, Refused):
        return bool(ask(url))
    return False


def _hand_over(folder: Path, user: str | None) -> None:
    for path in [folder, *folder.rglob("*")] if user else ():
        shutil.chown(path, user)


def _free_port() -> int:
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


if __name__ == "__main__":
    print(HOME)
