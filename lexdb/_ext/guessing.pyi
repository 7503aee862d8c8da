from collections.abc import Callable, Iterable, Iterator
from typing import Any, final

@final
class Change:
    def __new__(cls, before: list[int], old: list[int], after: list[int], new: str) -> Change: ...

@final
class Respeller:
    def __new__(
        cls,
        unmended: list[Change],
        steps: list[tuple[float, bool, list[Change]]],
        classes: dict[str, int],
        others: int,
        final_of: dict[str, str],
        shortest: int,
        longest: int,
    ) -> Respeller: ...
    def respellings(self, word: str) -> Iterator[tuple[list[str], float]]: ...

@final
class Sieve:
    def __new__(cls, respeller: Respeller, known: Callable[[], Any], for_names: float, letters: str) -> Sieve: ...
    def is_plain(self, word: str) -> bool: ...
    def spellings(self, word: str) -> list[tuple[str, float]]: ...
    def direction(self, word: str) -> int: ...

@final
class Guesser:
    def __new__(
        cls,
        *,
        particles: dict[str, float],
        other_particle: float,
        endings: list[tuple[str, str, float]],
        is_form: Callable[[str], object],
        is_whole: Callable[[str], object],
        shortest_stem: int,
        final_of: dict[str, str],
        examples: Callable[[], Iterable[str]],
        letters: float,
    ) -> Guesser: ...
    def guesses(self, particles: str, form: str) -> list[tuple[int, str, float]]: ...
