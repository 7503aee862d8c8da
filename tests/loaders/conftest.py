from pathlib import Path
from types import SimpleNamespace

import pytest

import lexdb
from lexdb.cli import main
from tests.support import assert_refused


class Desk:
    """A folder in which to save files and run `lexdb` on them. It runs in this process, which is far quicker."""

    def __init__(self, capsys):
        self._capsys, self.opened = capsys, []
        self.warnings = ""

    def save(self, name, content):
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def run(self, *arguments):
        self._capsys.readouterr()
        status = main(list(map(str, arguments)))
        stdout, stderr = self._capsys.readouterr()
        return SimpleNamespace(returncode=status, stdout=stdout, stderr=stderr)

    def build(self, *arguments):
        output = f"{len(self.opened)}.lexdb"
        done = self.run("build", "-o", output, *arguments)
        assert done.returncode == 0, done.stderr
        self.warnings = done.stderr
        self.opened.append(lexdb.open(output))
        return self.opened[-1]

    def load(self, content, *options):
        """Build from a file whose name tells nothing of its format."""
        return self.build(self.save("source", content), *options)

    def rows(self, content, *options):
        """The form, lemma, part of speech and features of each entry."""
        return {entry[:4] for entry in self.load(content, *options).entries()}

    def dump(self, lexicon, *options):
        done = self.run("dump", "--db", lexicon.info.path, *options)
        assert done.returncode == 0, done.stderr
        self.warnings = done.stderr
        return done.stdout

    def refuses(self, arguments, *words):
        assert_refused(self.run("build", "-o", "refused.lexdb", *arguments), *words)
        assert not Path("refused.lexdb").exists()

    def refuses_file(self, content, *words):
        self.refuses([self.save("source", content)], *words)


@pytest.fixture
def desk(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    desk = Desk(capsys)
    yield desk
    for lexicon in desk.opened:
        lexicon.close()
