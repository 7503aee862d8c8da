from collections.abc import Callable, Sequence
from typing import final

from lexdb.analysis import Analysis
from lexdb.context.tagger import TaggedToken
from lexdb.text.tokens import Token

@final
class Word:
    def __new__(
        cls, candidates: list[tuple[int, float, Sequence[int | None]]], choices: list[tuple[str, tuple[Analysis, ...]]]
    ) -> Word: ...

@final
class Chain:
    @property
    def trust(self) -> float: ...
    def __new__(cls, templates: list[tuple[int, int, int]], trust: float) -> Chain: ...
    def load(self, packed: bytes, step: float) -> None: ...
    def features(self) -> list[tuple[int, int, int, float]]: ...
    def learn(self, sentence: list[Word], right: list[int], edge: Word, rate: float, decay: float) -> None: ...

def choose(chain: Chain, sentence: list[Word], edge: Word) -> bytes: ...
def tag(
    chain: Chain,
    tokens: list[Token],
    known: dict[str, Word],
    make_word: Callable[[str], Word],
    edge: Word,
    tagged: type[TaggedToken],
) -> list[TaggedToken]: ...
