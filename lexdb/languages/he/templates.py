"""The small pieces of the class language: templates, lemma patterns and features.

Everything here works on words without final letters, so that an ending can be added to any stem. Bad syntax raises
`ValueError`; the caller knows the file and the line.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lexdb.languages.he.letters import medial

NAME = r"[a-z0-9][a-z0-9_.-]*"
FEATURE = re.compile(r"[A-Z][A-Za-z]*(\[[a-z]+\])?=[A-Za-z0-9,]+")

_REFERENCE = re.compile(rf"\{{({NAME})((?::{NAME})*)\}}")
_PIECE = re.compile(r"\{([a-z][a-z0-9_]*)(?::((?:[^{}]|\{[0-9,]+\})+))?\}")
_LETTERS = re.compile("""[א-ת"']*""")


class Reference(NamedTuple):
    """`{name:rewrite}` in a template, and the letters that follow it."""

    name: str
    rewrites: tuple[str, ...]
    tail: str


class Template(NamedTuple):
    """A recipe for a stem or a form: letters, then references to other stems."""

    head: str
    references: tuple[Reference, ...]
    is_variant: bool


def parse_templates(texts: Iterable[str]) -> tuple[Template, ...]:
    """`-` stands for no template, and `0` for one with no letters."""
    return tuple(_parse_template(text) for text in texts if text != "-")


def _parse_template(text: str) -> Template:
    body = text.removeprefix("~")
    head, *rest = _REFERENCE.split("" if body == "0" else medial(body))
    if not body or not all(_LETTERS.fullmatch(letters) for letters in (head, *rest[2::3])):
        raise ValueError(f"{text!r} is not a template: it takes Hebrew letters and {{name}}")
    references = zip(rest[::3], rest[1::3], rest[2::3], strict=True)
    return Template(
        head,
        tuple(Reference(name, tuple(rewrites.split(":")[1:]), tail) for name, rewrites, tail in references),
        is_variant=body != text,
    )


def parse_pattern(text: str) -> re.Pattern[str]:
    """A regular expression in which `{name}` or `{name:expression}` captures a piece."""
    expression = _PIECE.sub(lambda piece: f"(?P<{piece[1]}>{piece[2] or '.+'})", medial(text))
    try:
        return re.compile(expression)
    except re.error as error:
        raise ValueError(f"{text!r} is not a pattern: {error.msg}") from error


def parse_features(text: str) -> dict[str, str]:
    """`_` stands for no features."""
    pairs = [] if text in ("", "_") else text.split("|")
    for pair in pairs:
        if not FEATURE.fullmatch(pair):
            raise ValueError(f"{pair!r} is not a feature such as Number=Plur")
    return dict(pair.split("=") for pair in pairs)


def format_features(features: dict[str, str]) -> str:
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower))
