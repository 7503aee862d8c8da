"""Reading the inputs and options of a request, within the service's limits."""

import json
import math
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import unquote_to_bytes

MAX_QUERY_STRING = 32_000
MAX_BODY = 1 << 20
MAX_ANSWER = 32 << 20
MAX_OPTION = 1000

_TRUTHS = {"true": True, "1": True, "yes": True, "": True, "false": False, "0": False, "no": False}


class Refusal(Exception):
    def __init__(self, status: int, reason: str) -> None:
        super().__init__(reason)
        self.status = status


class Option(NamedTuple):
    kind: type
    """A `list` is given by repeating the option."""
    meaning: str
    most: float = math.inf
    items: type = str
    """Those of a list."""
    longest: int = MAX_OPTION
    """In characters."""


def parse_query_string(raw: bytes) -> dict[str, list[str]]:
    if len(raw) > MAX_QUERY_STRING:
        raise Refusal(414, f"the query string has {len(raw):,} bytes, and the limit is {MAX_QUERY_STRING:,}: use POST")
    found: dict[str, list[str]] = {}
    try:
        for pair in raw.split(b"&"):
            if pair:
                name, _, value = pair.partition(b"=")
                found.setdefault(_decoded(name), []).append(_decoded(value))
    except UnicodeDecodeError:
        raise Refusal(400, "the query string is not UTF-8") from None
    return found


def _decoded(text: bytes) -> str:
    return unquote_to_bytes(text.replace(b"+", b" ")).decode()


def parse_body(body: bytes) -> Any:
    try:
        return json.loads(body)
    except (ValueError, RecursionError) as error:
        raise Refusal(400, f"the body is not JSON: {getattr(error, 'msg', 'it cannot be decoded')}") from None


def from_texts(options: Mapping[str, Option], given: Mapping[str, list[str]]) -> dict[str, Any]:
    """The options of a query string."""
    values: dict[str, Any] = {}
    for name, texts in given.items():
        option = _option(options, name)
        kind = option.kind
        if kind is not list and len(texts) > 1:
            raise Refusal(400, f"{name} is given twice")
        try:
            if kind is list:
                values[name] = list(map(option.items, texts))
            else:
                values[name] = _TRUTHS[texts[0].lower()] if kind is bool else kind(texts[0])
        except (KeyError, ValueError):
            values[name] = texts[0]
    return from_json(options, values)


def from_json(options: Mapping[str, Option], given: Mapping[str, Any]) -> dict[str, Any]:
    """The options of a body. A null is an option that is not given."""
    return {name: _checked(name, _option(options, name), value) for name, value in given.items() if value is not None}


def _option(options: Mapping[str, Option], name: str) -> Option:
    if name not in options:
        raise Refusal(400, f"there is no option {name[:40]!r} here; there are: {', '.join(options) or 'none'}")
    return options[name]


def _checked(name: str, option: Option, value: Any) -> Any:
    if option.kind in (int, float):
        if type(value) not in (int, option.kind) or not 0 <= value <= option.most:
            raise Refusal(400, f"{name} must be a {'whole ' * (option.kind is int)}number up to {option.most:,}")
    elif option.kind is bool:
        if not isinstance(value, bool):
            raise Refusal(400, f"{name} must be true or false")
    elif option.items is float:
        if not isinstance(value, list) or not all(type(each) in (int, float) for each in value):
            raise Refusal(400, f"{name} must be a list of numbers")
    else:
        texts = value if option.kind is list and isinstance(value, list) else [value]
        if not all(isinstance(text, str) for text in texts):
            raise Refusal(400, f"{name} must be a string{' or a list of them' * (option.kind is list)}")
        if sum(map(len, texts)) + len(texts) > option.longest:
            raise Refusal(413, f"{name} is longer than {option.longest:,} characters, which is the limit")
    return value
