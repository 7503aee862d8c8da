"""A tiny lexicon taken apart, so that it can be put together again with one part changed and every checksum valid."""

import tempfile
import zlib
from pathlib import Path
from unittest import mock

import zstandard

import lexdb
from lexdb import Entry
from lexdb._ext.reader import BlockCache, Table
from lexdb._ext.writer import pack_numbers
from lexdb.context import model
from lexdb.corpus.local import write_local
from lexdb.corpus.weights import Scores, write_weighted
from lexdb.languages.profile import Prefix, Profile
from lexdb.lookup.stored import Stored
from lexdb.store.layout import BLOCKS, DICTIONARY, DIRECTORY
from lexdb.store.mapped import open_file

_PROFILE = Profile(
    "he",
    characters={"\u05b8": "", "״": '"'},
    sequences=(("''", '"'),),
    attributes=("bare", "ב"),
    prefixes=(Prefix("", "", 1), Prefix("ב", "ב", 2), Prefix("וב", "ו ב", 2), Prefix("ו", "ו", 1)),
    doubled="ו",
    mask_rules=(("VERB", "bare"),),
)
_ENTRIES = [
    Entry("ספר", "ספר", "NOUN", "Number=Sing", "ספר", 1),
    Entry("ספרים", "ספר", "NOUN", "Number=Plur", "ספר", 1),
    Entry("ספר", "ספר", "VERB", "Tense=Past", "ספר", 2),
    Entry("יספור", "ספר", "VERB", "Tense=Fut", "ספר", 2),
    Entry("ספר", "סיפר", "VERB", "Tense=Past", "ספר"),
    Entry("ועדה", "ועדה", "NOUN", "Number=Sing", "ועד"),
    Entry("שלום", "שָלום𐤔", "NOUN", prefixes="ב"),
    *(Entry("בת" + letter, "בית" + letter) for letter in "אבגדהוזחטיכלמנסע"),
]
WORDS = ["ספר", "ובספרים", "בוועדה", "בשָלום", "בתע", "יספור", "גיגל"]


def _build(folder):
    """A weighted lexicon with a tagger, and a local one that keeps a user's word."""
    path, local, user = (str(Path(folder, name)) for name in ("whole", "local", "user.tsv"))
    lexdb.build(_ENTRIES, path, _PROFILE, sources=[lexdb.Source("a test", "MIT")])
    scores = Scores({("ספר", 2, "VERB"): -4}, {("ב", "NOUN", "Number=Sing"): 3}, {"ו": 1}, {("ספר", "סיפר", "*"): 2})
    tagger = model.Model(1.0, {((-1, 4, 4), "NOUN", "VERB"): 9, ((2, 1, 4), "ספר", "NOUN"): -3})
    write_weighted(Stored(path, 0), scores, model.packed(tagger), path)
    Path(user).write_text("word\tlemma\taction\nגיגל\tגוגל\t\nבתע\tביתע\thide\n", encoding="utf-8")
    with lexdb.open(path, user=user) as lexicon:
        write_local(lexicon, dict.fromkeys(WORDS, 2), local)
    return path, local


class Parts:
    """Stands in for a mapped file. Each table has one block."""

    def __init__(self, path):
        file, sections = open_file(path), Stored(path, 0).sections
        self.path, self.trailer = "fuzzed.lexdb", file.trailer
        self._whole = {name: file.read(name) for name in file.sizes}
        self.plain = {}
        """Decompressed. A block begins with a byte for the number of its rows, less one."""
        for name in sorted(file.sizes):
            if name.endswith(BLOCKS):
                rows = len(Table(sections.read(name.removesuffix(BLOCKS) + DIRECTORY), None, BlockCache(0)))
                self.plain[name] = bytes([rows - 1]) + sections.read(name)
            elif not name.startswith("!"):
                self.plain[name] = sections.read(name)

    def open_with(self, name, content):
        self._packed = self._whole | _packed(name, content)
        self.sizes = {name: len(section) for name, section in self._packed.items()}
        with mock.patch("lexdb.lookup.stored.open_file", lambda _: self):
            return lexdb.open(self.path, cache_mb=len(content) % 2)

    def read(self, name, start=0, stop=None):
        return self._packed[name][start:stop]

    def verify(self):
        pass


def _packed(name, content):
    if not name.endswith(BLOCKS):
        return {name: zstandard.compress(content, 1)}
    frame, rows = zstandard.compress(content[1:], 1), sum(content[:1]) + 1
    directory = pack_numbers([1, rows, len(frame), zlib.crc32(frame), 0])
    return {name: frame, name.removesuffix(BLOCKS) + DIRECTORY: zstandard.compress(directory, 1)}


def all_parts():
    """Each (file, name of a part)."""
    with tempfile.TemporaryDirectory() as folder:
        whole, local = map(Parts, _build(folder))
    names = [name for name in whole.plain if not name.endswith((DIRECTORY, DICTIONARY)) or name.startswith("forms")]
    own = [name for name in local.plain if name not in whole.plain and not name.endswith((DIRECTORY, DICTIONARY))]
    return [(whole, name) for name in names] + [(local, name) for name in own]
