"""An attribute that is worked out when it is first read."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

_Value = TypeVar("_Value")


class lazy(Generic[_Value]):
    """`functools.cached_property` without the lock that it has in Python 3.11, which a fork can inherit held.

    Threads that race may each work the value out, but all get the same one.
    """

    def __init__(self, work: Callable[[Any], _Value]) -> None:
        self._work = work

    def __get__(self, instance: object, owner: type | None = None) -> _Value:
        if instance is None:
            return self  # type: ignore[return-value]
        value: _Value = vars(instance).setdefault(self._work.__name__, self._work(instance))
        return value
