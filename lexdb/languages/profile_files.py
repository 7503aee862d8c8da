"""Find and read profiles: LANGUAGE/profile.toml beside this file, or a user's own."""

import os
import re
import tomllib
from itertools import product
from pathlib import Path
from typing import Any

from lexdb._ext.reader import Folding
from lexdb.errors import Error, SourceError, UsageError
from lexdb.features import restriction
from lexdb.languages.profile import BARE, MAX_ATTRIBUTES, MAX_PREFIX, Prefix, Profile

_CODE = re.compile(r"([a-z]{2,3})([-_][a-z0-9]{2,8})*")
_OTHER_CODES = {"heb": "he", "iw": "he", "hbo": "he"}
_KEYS = {
    "": {"language", "folding", "prefixes", "masks"},
    "folding": {"compose", "ignore_case", "drop", "characters", "sequences"},
    "prefixes": {"doubled", "table"},
}


def find_profile(language: str | os.PathLike[str] | Profile) -> Profile:
    """The profile of a language code or a .toml file. A language without one has only the empty prefix."""
    if isinstance(language, Profile):
        return language
    name = os.fspath(language)
    if name.lower().endswith(".toml"):
        return read_profile(Path(name))
    code = _CODE.fullmatch(name.strip().lower())
    if not code:
        raise UsageError(f"{name!r} is neither a language code, such as he, nor the path of a .toml profile")
    path = Path(__file__).with_name(_OTHER_CODES.get(code[1], code[1])) / "profile.toml"
    return read_profile(path) if path.is_file() else Profile(code[0])


def read_profile(path: Path) -> Profile:
    try:
        return _parse(tomllib.loads(path.read_text(encoding="utf-8-sig")))
    except OSError as error:
        raise SourceError(error.strerror or "cannot be read", str(path)) from error
    except (Error, ValueError, TypeError, AttributeError) as error:
        raise SourceError(f"not a valid profile: {error}", str(path)) from error


def _parse(data: dict[str, Any]) -> Profile:
    for name, keys in _KEYS.items():
        if unknown := sorted(set(data.get(name, {}) if name else data) - keys):
            raise ValueError(f"unknown key {unknown[0]!r}; the keys here are {', '.join(sorted(keys))}")
    if not isinstance(data.get("language"), str):
        raise ValueError('it needs a line such as language = "he"')
    folding, prefixes = data.get("folding", {}), data.get("prefixes", {})
    characters = {character: "" for span in folding.get("drop", []) for character in _characters(span)}
    for group, replacement in folding.get("characters", {}).items():
        characters |= dict.fromkeys(group, replacement)
    table = {"": BARE, **prefixes.get("table", {})}
    profile = Profile(
        data["language"],
        characters,
        tuple(folding.get("sequences", {}).items()),
        bool(folding.get("compose")),
        bool(folding.get("ignore_case")),
        attributes=tuple(dict.fromkeys(" ".join(table.values()).split())),
        doubled=prefixes.get("doubled", ""),
        mask_rules=tuple(data.get("masks", {}).items()),
    )
    if len(profile.attributes) > MAX_ATTRIBUTES or len(profile.doubled) > 1:
        raise ValueError(f"it may have at most {MAX_ATTRIBUTES} attributes, and one doubled letter")
    for where, accepts in profile.mask_rules:
        restriction(where)
        profile.bits(accepts.split())
    return profile._replace(prefixes=_prefixes(table, profile))


def _characters(span: str) -> str:
    """`a-c` is a range; anything else is just its characters."""
    if len(span) == 3 and span[1] == "-":
        return "".join(map(chr, range(ord(span[0]), ord(span[2]) + 1)))
    return span


def _prefixes(table: dict[str, str], profile: Profile) -> tuple[Prefix, ...]:
    """Spell out patterns such as `ו? ש|כש`: a space parts the slots, `|` the choices, and `?` lets a slot be empty."""
    fold = Folding(*profile.folding)
    rows: dict[str, Prefix] = {}
    for pattern, accepts in table.items():
        slots = [[""] * slot.endswith("?") + slot.rstrip("?").split("|") for slot in pattern.split()]
        for choice in product(*slots):
            particles = fold(" ".join(choice).replace("+", " ")).split()
            spelling = "".join(particles)
            if len(spelling) > MAX_PREFIX:
                raise ValueError(f"the prefix {spelling} has over {MAX_PREFIX} letters")
            row = rows.get(spelling) or Prefix(spelling, " ".join(particles), 0)
            rows[spelling] = row._replace(mask=row.mask | profile.bits(accepts.split()))
    return tuple(sorted(rows.values(), key=lambda row: (len(row.spelling), row.spelling)))
