"""A tiny lexicon taken apart, so that it can be put together again with one part changed and every checksum valid."""

import os
import tempfile
import zlib
from functools import cache
from pathlib import Path
from unittest import mock

import zstandard

import lexdb
from lexdb import Entry
from lexdb._ext.reader import BlockCache, MappedSections, Table
from lexdb._ext.writer import pack_numbers
from lexdb.context import model
from lexdb.corpus.local import write_local
from lexdb.corpus.weights import Scores, write_weighted
from lexdb.languages.profile import Prefix, Profile
from lexdb.lookup.stored import Stored
from lexdb.morphemes import build_morphemes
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
_MORPHEME_FILES = {
    "grammar.txt": """language en
tags NOUN VERB
unknown tags=NOUN shortest=3 letter=0.5
rule >e i>y pp>p of=root before=ei
inside ue>o
step start prefix start
step start,stem root stem cost=1
step stem suffix,inflection stem after=NOUN,!VERB
stop stem
""",
    "morphemes.tsv": "morpheme\tclass\ttags\nhope\tfree\tNOUN\nhop\tfree\tVERB\nun\tprefix\t\ning\tinflection\t\n",
    "costs.tsv": "first\tsecond\tcost\na\tb\t1.5\n",
}
WORDS = ["ספר", "ובספרים", "בוועדה", "בשָלום", "בתע", "יספור", "גיגל"]
_ANY_FILE = os.open(__file__, os.O_RDONLY)


def _build(folder):
    """A weighted lexicon with a tagger, a local one that keeps a user's word, and a list of morphemes."""
    path, local, morphemes, user = (str(Path(folder, name)) for name in ("whole", "local", "morphemes", "user.tsv"))
    lexdb.build(_ENTRIES, path, _PROFILE, sources=[lexdb.Source("a test", "MIT")])
    scores = Scores({("ספר", 2, "VERB"): -4}, {("ב", "NOUN", "Number=Sing"): 3}, {"ו": 1}, {("ספר", "סיפר", "*"): 2})
    tagger = model.Model(1.0, {((-1, 4, 4), "NOUN", "VERB"): 9, ((2, 1, 4), "ספר", "NOUN"): -3})
    write_weighted(Stored(path, 0), scores, model.packed(tagger), path)
    Path(user).write_text("word\tlemma\taction\nגיגל\tגוגל\t\nבתע\tביתע\thide\n", encoding="utf-8")
    with lexdb.open(path, user=user) as lexicon:
        write_local(lexicon, dict.fromkeys(WORDS, 2), local, None)
    for name, text in _MORPHEME_FILES.items():
        Path(folder, name).write_text(text, encoding="utf-8")
    build_morphemes(folder, morphemes)
    return path, local, morphemes


class Parts:
    """Stands in for a mapped file. Each table has one block."""

    def __init__(self, path):
        file, sections = open_file(path), Stored(path, 0).sections
        self.path, self.trailer = __file__, file.trailer
        self._whole = {name: file.read(name) for name in file.sizes}
        self.plain = {}
        """Decompressed. A block begins with a byte for the number of its rows, less one."""
        for name in sorted(file.sizes):
            if name.endswith(BLOCKS):
                rows = len(Table(sections.read(name.removesuffix(BLOCKS) + DIRECTORY), None, BlockCache(0)))
                self.plain[name] = bytes([rows - 1]) + sections.read(name) if rows else b""
            elif not name.startswith("!"):
                self.plain[name] = sections.read(name)

    def changed(self, name, content):
        """A context in which any lexicon that is opened is this one, with one part changed."""
        self._packed = self._whole | _packed(name, content)
        self.sizes = {name: len(section) for name, section in self._packed.items()}
        views = {name: memoryview(section) for name, section in self._packed.items()}
        self.mapping = MappedSections(self.path, views, _ANY_FILE, 0)
        return mock.patch("lexdb.lookup.stored.open_file", lambda _: self)

    def read(self, name):
        return self._packed[name]

    def verify(self):
        pass


def _packed(name, content):
    if not name.endswith(BLOCKS):
        return {name: zstandard.compress(content, 1)}
    frame, rows = zstandard.compress(content[1:], 1), sum(content[:1]) + 1
    directory = pack_numbers([1, rows, len(frame), zlib.crc32(frame), 0])
    return {name: frame, name.removesuffix(BLOCKS) + DIRECTORY: zstandard.compress(directory, 1)}


@cache
def all_parts():
    """Each (file, name of a part)."""
    with tempfile.TemporaryDirectory() as folder:
        whole, *others = map(Parts, _build(folder))
    parts = [(whole, name) for name in whole.plain]
    parts += [(file, name) for file in others for name in file.plain if name not in whole.plain]
    return [
        (file, name) for file, name in parts if name.startswith("forms") or not name.endswith((DIRECTORY, DICTIONARY))
    ]
