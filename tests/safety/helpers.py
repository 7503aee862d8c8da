"""Lexicons whose every answer tells which file gave it, and code run where a crash or a hang cannot end the suite."""

import os
import subprocess
import sys
import textwrap

import lexdb
from tests.support import ROOT

WORDS = [f"word{number}" for number in range(3000)]


def build_edition(path, edition):
    return lexdb.build((lexdb.Entry(word, lemma_of(word, edition), "NOUN") for word in WORDS), path)


def lemma_of(word, edition):
    return f"{word}-{edition}"


def python_command(code, *arguments):
    preamble = f"import os, sys; sys.path.append({os.fspath(ROOT)!r}); import lexdb\n"
    # The C locale could not carry other letters on a command line.
    program = f"exec({preamble + textwrap.dedent(code)!a})"
    return [sys.executable, "-X", "faulthandler", "-c", program, *map(str, arguments)]


def run_python(code, *arguments, **options):
    """Gives what the code prints. `os`, `sys` and `lexdb` are imported for it."""
    done = subprocess.run(python_command(code, *arguments), capture_output=True, timeout=300, **options)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout.decode().strip()
