"""What a process gains over many look-ups, refusals and reloads."""

import ctypes
import gc
import random
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import lexdb
from bench.workers import mapped_bytes
from lexdb.context import tag

ROUND = 50_000
_MAPPED, _IN_USE = 4, 7


class _Mallinfo(ctypes.Structure):
    _fields_ = (("fields", ctypes.c_size_t * 10),)


class Growth(NamedTuple):
    objects: int
    """Blocks of Python's allocator."""
    heap_bytes: int
    """In use from the C library's allocator."""
    resident_bytes: int
    descriptors: int


def growth(path: str | Path | None, look_ups: int, cache_mb: float = 1, reloads: bool = True) -> Growth:
    """From the end of two rounds that warm the process up. The cache is small, so that it is always evicting."""
    with lexdb.open(path, cache_mb=cache_mb) as lexicon:
        forms = [entry.form for entry in lexicon.entries()]
        luck = random.Random(0)
        words = sorted(luck.choices(forms, k=ROUND))

        def play_round(number: int) -> None:
            # A tenth of the words have never been seen.
            fresh = [word + str(number) if at % 10 == 0 else "ו" + word for at, word in enumerate(words)]
            lexicon.stem_many(fresh)
            _other_calls(lexicon, fresh[::500])
            if reloads:
                lexicon.reload()

        play_round(0)
        play_round(1)
        before = _sizes()
        for number in range(look_ups // ROUND):
            play_round(2 + number)
        return Growth(*(after - start for after, start in zip(_sizes(), before, strict=True)))


def _other_calls(lexicon: lexdb.Lexicon, words: list[str]) -> None:
    tag(lexicon, " ".join(words))
    for word in words:
        lexicon.weigh(word[:-1], guess=True)
        for analysis in lexicon.analyze(word.rstrip("0123456789"))[:1]:
            lexicon.expand(analysis.lemma, "Number=Plur", prefixes=False)
            lexicon.family(analysis.root)
        with suppress(lexdb.UsageError):
            lexicon.stem(word.encode())  # type: ignore[arg-type]


def _heap_bytes() -> int:
    mallinfo2 = ctypes.CDLL(None).mallinfo2
    mallinfo2.restype = _Mallinfo
    fields = mallinfo2().fields
    return int(fields[_MAPPED] + fields[_IN_USE])


def _sizes() -> tuple[int, int, int, int]:
    resident, descriptors = mapped_bytes("Anonymous"), len(list(Path("/proc/self/fd").iterdir()))
    gc.collect()
    return sys.getallocatedblocks(), _heap_bytes(), resident, descriptors
