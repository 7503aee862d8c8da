"""The fuzzers' targets without the fuzzer: what it has found, and a few seeded changes of its first inputs."""

import random
from pathlib import Path

import pytest

import lexdb
from tests.fuzz.parts import all_parts
from tests.fuzz.targets import SEEDS, TARGETS

FOUND = sorted(Path(__file__).with_name("found").glob("*"))
TRIALS = {
    "decoders": 2000,
    "table": 2000,
    "tokenizer": 1000,
    "sections": 200,
    "fields": 200,
    "morphemes": 200,
    "text": 30,
    "terms": 300,
    "build": 6,
}


@pytest.mark.parametrize("path", FOUND, ids=lambda path: path.name)
def test_what_fuzzing_found_does_no_harm(path):
    TARGETS[path.name.partition("-")[0]](path.read_bytes())


@pytest.mark.parametrize("name", TARGETS)
def test_changed_seeds_do_no_harm(name):
    seeds, luck = SEEDS[TARGETS[name]](), random.Random(0)
    for _ in range(TRIALS[name]):
        data = bytearray(luck.choice(seeds))
        for _ in range(luck.randint(1, 3)):
            at = luck.randint(1, len(data))
            data[at : at + luck.choice([0, 1, 1, 1, 2])] = luck.randbytes(luck.choice([0, 1, 1, 1, 2]))
        TARGETS[name](bytes(data))


def test_a_part_that_is_put_back_unchanged_leaves_a_whole_lexicon():
    for file, name in all_parts():
        with file.changed(name, file.plain[name]), lexdb.open(file.path) as lexicon:
            lexicon.verify()
            assert lexicon.stem("בוועדה") + lexicon.stem("hope") in (("ועדה",), ("hope",))
