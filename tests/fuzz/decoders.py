"""The compiled decoders with no Python around them, which lets a fuzzer try far more inputs."""

import json
from contextlib import suppress
from functools import cache

import lexdb
from lexdb._ext import reader
from lexdb._ext.spelling import Alphabet, Folding
from lexdb._ext.tagger import SentenceModel
from lexdb._ext.writer import pack_numbers
from lexdb.store.layout import BLOCKS
from tests.fuzz.parts import WORDS, all_parts

_NAMES = (
    "tagsets",
    "weights",
    "tagger-features",
    *(name + BLOCKS for name in ("forms", "lemmas", "paradigms", "form-weights")),
)


@cache
def _whole():
    plain = all_parts()[0][0].plain
    header = json.loads(plain["header"])
    alphabet, rows = Alphabet(header["alphabet"]), [(row[0], row[2]) for row in header["profile"]["prefixes"]]
    return plain, Folding({"\u05b8": ""}, {}, False, False), alphabet, reader.Prefixes(rows, "ו", alphabet)


def _one_block(content, has_lemmas=False):
    directory = pack_numbers([1, sum(content[:1]) + 1, 0, 0, 0])
    return reader.Table(directory, lambda *_: content[1:], reader.BlockCache(len(content) % 2 << 20), has_lemmas)


class _Reader(reader.Reader):
    def tag_rows(self):
        return [("X", {}, "")] * self.tag_count


def decoders(data):
    """The first byte picks a part of the indexes or of the weights, and the rest takes its place."""
    plain, folding, alphabet, prefixes = _whole()
    parts = plain | {_NAMES[sum(data[:1]) % len(_NAMES)]: data[1:]}
    tagsets, weights, features, forms, lemmas, paradigms, form_weights = map(parts.get, _NAMES)
    with suppress(lexdb.CorruptError):
        SentenceModel([], 1).load(features, 1)
        sets = reader.Tagsets(tagsets)
        stored = _Reader(
            folding,
            reader.FormIndex(_one_block(forms, True), prefixes, sets),
            reader.LemmaIndex(_one_block(lemmas), _one_block(paradigms), alphabet),
            reader.Weights(weights, _one_block(form_weights)),
            reader.BlockCache(1400 << len(data) % 3 * 8),
        )
        stored.tag_count, front = sets.tags, reader.Front()
        front._serve(stored)
        for word in WORDS:
            with suppress(lexdb.CorruptError):
                for _, _, lemma, *_ in stored.readings(word)[:3]:
                    prefixes.join(stored.form_masks(lemma, None), True, 1_000_000)
                    stored.stored_paradigm(lemma)
            with suppress(lexdb.CorruptError):
                front.analyze(word)
            front.weigh(word)
        front.stem_many(WORDS)


def decoder_seeds():
    return [bytes([at]) + _whole()[0][name] for at, name in enumerate(_NAMES)]


def table(data):
    """A byte of flags, a byte with the size of a directory, that directory, and its blocks."""
    flags, size = data[:2].ljust(2)
    directory, blocks = data[2 : 2 + size], data[2 + size :]
    with suppress(lexdb.CorruptError):
        rows = reader.Table(
            directory, lambda start, stop, _: blocks[start:stop], reader.BlockCache(flags << 7), flags & 1
        )
        for number in (0, len(rows) // 2, len(rows) - 1):
            key, _ = rows.row(number)
            for near in (key, key[:-1], key + b"\xff"):
                rows.get(near)
                assert 0 <= rows.position(near) <= len(rows)
        rows.verify()


def table_seeds():
    for file, name in all_parts():
        if name.endswith(BLOCKS):
            rows, block = file.plain[name][0] + 1, file.plain[name][1:]
            directory = pack_numbers([2, rows, len(block), 0, 0, rows, len(block), 0, 1]) + b"\x20"
            yield bytes([name == "forms" + BLOCKS, len(directory)]) + directory + block + block
