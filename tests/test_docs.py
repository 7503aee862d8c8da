"""The manual's examples run, in order, in an empty folder for each page.

A `python` block is doctests. A `console` block has `$ command` lines, each followed by its output, in which `...`
matches anything. A block whose fence names a file, as in `tsv words.tsv`, is written to that file. A `pycon` block
needs the server that its fence names, and is run by that server's tests.
"""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", ROOT / "ARCHITECTURE.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def run_python(code, names, page, line):
    test = doctest.DocTestParser().get_doctest(code, {}, page.name, str(page), line)
    assert test.examples, f"{page.name}:{line}: a python block without >>> would not run"
    test.globs = names
    report = []
    results = doctest.DocTestRunner(optionflags=FLAGS, verbose=False).run(test, out=report.append, clear_globs=False)
    assert not results.failed, "".join(report)


def run_console(text, page, line):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    assert text.startswith("$ "), f"{page.name}:{line}: a console block starts with a command"
    for command, expected in COMMAND.findall(text):
        done = subprocess.run(
            ["bash", "-c", command],
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=300,
        )
        same = doctest.OutputChecker().check_output(expected, done.stdout, FLAGS)
        assert same, f"{page.name}:{line}: $ {command}\nexpected:\n{expected}\ngot:\n{done.stdout}"
        assert done.returncode == 0 or expected.startswith("lexdb"), f"$ {command} failed:\n{done.stdout}"


@each_page
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    names = {"__name__": "__main__"}
    for block in BLOCK.finditer(text):
        kind, file, body = block.groups()
        line = text.count("\n", 0, block.start()) + 1
        if file and kind != "pycon":
            Path(file).parent.mkdir(parents=True, exist_ok=True)
            Path(file).write_text(body, encoding="utf-8")
        elif kind == "python":
            run_python(body, names, page, line)
        elif kind == "console":
            run_console(body, page, line)


@each_page
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
