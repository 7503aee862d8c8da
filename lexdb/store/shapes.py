"""The shapes of the sections that are JSON, checked once so that their readers can trust them.

A shape is a type; `[shape]` for a list of any length; a tuple for a list with one shape for each place;
`{str: shape}` for an object with any keys; or a dict of the keys that an object must have. It may have more.
"""

from typing import Any

HEADER = {
    "counts": {str: int},
    "alphabet": str,
    "sources": [(str, str)],
    "profile": {
        "language": str,
        "characters": {str: str},
        "sequences": [(str, str)],
        "compose": bool,
        "ignore_case": bool,
        "attributes": [str],
        "prefixes": [(str, str, int)],
        "doubled": str,
        "mask_rules": [(str, str)],
    },
}
TAGS = [(str, str, str)]
USER_WORDS = {"entries": [(str, str, str, str, str, int, str)], "hidden": {str: [str]}}


def fits(value: Any, shape: Any) -> bool:
    return _all_fit([value], shape)


def _all_fit(values: list[Any], shape: Any) -> bool:
    """A column at a time, since opening a lexicon waits for this."""
    kind = shape if isinstance(shape, type) else dict if isinstance(shape, dict) else list
    if not set(map(type, values)) <= {kind}:
        return False
    if isinstance(shape, list):
        return _all_fit([item for value in values for item in value], shape[0])
    if isinstance(shape, tuple):
        columns = map(list, zip(*values, strict=False))
        return set(map(len, values)) <= {len(shape)} and all(map(_all_fit, columns, shape))
    if isinstance(shape, dict) and str in shape:
        return _all_fit([item for value in values for item in value.values()], shape[str])
    if isinstance(shape, dict):
        return all(_all_fit([value.get(key) for value in values], part) for key, part in shape.items())
    return True
