"""Helpers that tests share."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def require(found, package, how="the Debian package"):
    """Skip a test whose program is absent, except in CI, which installs it."""
    if not found:
        reason = f"needs {how} {package}"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def run(*arguments, stdin="", **options):
    """Run `lexdb` as a user does."""
    command = [sys.executable, "-m", "lexdb", *map(str, arguments)]
    data = stdin if isinstance(stdin, bytes) else stdin.encode()
    done = subprocess.run(command, input=data, capture_output=True, timeout=120, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    return done


def run_json(*arguments, stdin=""):
    done = run(*arguments, "--json", stdin=stdin)
    assert (done.returncode, done.stderr) == (0, "")
    return [json.loads(line) for line in done.stdout.split("\n")[:-1]]


def assert_refused(done, *words):
    """Bad input gets one line that names the cause, and status 2."""
    assert done.returncode == 2
    assert done.stderr.count("\n") == 1
    for word in words:
        assert str(word) in done.stderr
