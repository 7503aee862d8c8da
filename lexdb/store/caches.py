"""Caches that share a budget of memory. Each lexicon has one budget, which is its `cache_mb`."""

import weakref
from collections.abc import Callable
from typing import Protocol, TypeVar

from lexdb._ext.reader import BlockCache

Key = TypeVar("Key")
Value = TypeVar("Value")

WORD_BYTES = 330
"""An entry of a cache, with one word as its key and a small tuple as its value."""
_LEAST_BYTES = 1 << 16
_TABLES_BYTES = 4 << 20
"""Left for the small tables that grammar bounds, such as parsed features, once a layer in Python is in use."""
_STEPS = 16


class Clearable(Protocol):
    def clear(self) -> None: ...


class Budget:
    """The caches in Python may take three quarters. The compiled reader has all that they have not yet asked for.

    Of its part, the reader gives half to decoded blocks, three eighths to answers, and leaves room for both to grow.
    """

    def __init__(self, limit: int) -> None:
        self.limit, self.blocks = limit, BlockCache(limit // 2)
        self._room = max(limit - _TABLES_BYTES, limit // 2)
        self._most = max(self._room * 3 // 4, _LEAST_BYTES)
        self._used = self._reserved = 0
        self._caches = weakref.WeakValueDictionary[int, Clearable]()

    def join(self, cache: Clearable) -> None:
        self._caches[id(cache)] = cache

    def take(self, size: int) -> bool:
        """Make room for an entry. False if it is too large to be worth keeping."""
        if size > self._most // 4:
            return False
        if self._used + size > self._most:
            # All go at once, since an entry of one cache may hold on to an entry of another.
            self._used = 0
            for reference in self._caches.valuerefs():
                if (cache := reference()) is not None:
                    cache.clear()
        self._used += size
        if self._used > self._reserved:
            self._reserved = min(self._most, self._used + self._most // _STEPS)
            self.blocks.resize(max(0, self._room - self._reserved) // 2)
        return True


class Cache(dict[Key, Value]):
    """A dict that its budget may empty at any time. Threads may share it.

    `size` estimates the bytes of an entry. With `make`, asking for a key that is missing makes and keeps its value.
    """

    def __init__(
        self, budget: Budget, size: Callable[[Key, Value], int], make: Callable[[Key], Value] | None = None
    ) -> None:
        self._budget, self._size, self._make = budget, size, make
        budget.join(self)

    def __missing__(self, key: Key) -> Value:
        if self._make is None:
            raise KeyError(key)
        return self.keep(key, self._make(key))

    def keep(self, key: Key, value: Value) -> Value:
        if self._budget.take(self._size(key, value)):
            self[key] = value
        return value


def word_size(word: str, _: object) -> int:
    return WORD_BYTES + 4 * len(word)


SHARED = Budget(64 << 20)
"""For what is remembered without a lexicon, such as the morphemes of words."""
