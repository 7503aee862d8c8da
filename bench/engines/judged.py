"""The large retrieval collections, each with its queries in two halves."""

import math
import zlib
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from lexdb.corpus import read_documents
from tools.data import shared

NAMES = ("heq-wide", "heq-sentences", "wiki-sections", "laws-headings")


class Question(NamedTuple):
    text: str
    relevant: set[int]


class Collection(NamedTuple):
    texts: list[str]
    for_tuning: list[Question]
    held_out: list[Question]


def read(name: str) -> Collection:
    """Queries on one passage fall in the same half, also across the two collections that share their questions."""
    folder = f"data/retrieval/{name}"
    documents = list(read_documents(shared(f"{folder}/corpus.jsonl.xz")))
    numbers, relevant = {each.id: at for at, each in enumerate(documents)}, defaultdict(list)
    for query, document, grade in map(str.split, shared(f"{folder}/qrels.tsv").read_text().splitlines()[1:]):
        relevant[query] += [document] * (int(grade) > 0)
    halves: tuple[list[Question], list[Question]] = [], []
    for query in read_documents(shared(f"{folder}/queries.jsonl")):
        own = relevant[query.id]
        half = zlib.crc32(min(own).partition("s")[0].encode()) % 2
        halves[half].append(Question(query.text, {numbers[each] for each in own}))
    return Collection([each.text for each in documents], *halves)


def ndcg(questions: Sequence[Question], rankings: Sequence[Sequence[int]]) -> float:
    def gain(places: Sequence[int]) -> float:
        return sum(1 / math.log2(place + 2) for place in places if place < 10)

    return fmean(
        gain([place for place, text in enumerate(ranking) if text in each.relevant]) / gain(range(len(each.relevant)))
        for each, ranking in zip(questions, rankings, strict=True)
    )
