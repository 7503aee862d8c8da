"""Map a format's tags to Universal Dependencies, and back, by the tables beside this file.

A table has sections. `[all]` holds everywhere; `[VERB]`, `["NOUN,ADJ"]`, `[sr]` and `["sr VERB"]` hold for a part of
speech, a language or both, and a later section beats an earlier one. `[patterns]` maps regular expressions. Each value
is a part of speech, features, or both: `VERB|VerbForm=Part`. A tag that is in no section is kept as a value of the
feature that `kept_as` names.
"""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path

from lexdb.features import Features


class TagTable:
    def __init__(self, name: str, language: str = "") -> None:
        sections = tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))
        self.kept_as: str = sections.pop("kept_as")
        self._patterns = [(re.compile(tag), value) for tag, value in sections.pop("patterns", {}).items()]
        self._sections: dict[str, dict[str, str]] = sections
        self._language = re.split("[-_]", language)[0]
        self._by_pos: dict[str, dict[str, str]] = {}

    def meaning(self, tag: str, pos: str = "") -> str | None:
        known = self._table(pos).get(tag)
        if known is None:
            return next((m.expand(value) for pattern, value in self._patterns if (m := pattern.fullmatch(tag))), None)
        return known

    def to_universal(self, tags: Iterable[str], kept: Iterable[str] = ()) -> tuple[str, str]:
        """The part of speech and the features of a reading. The tags in `kept` are not looked up."""
        tags, unknown = list(filter(None, tags)), list(filter(None, kept))
        parts = [(self.meaning(tag) or "").partition("|")[0] for tag in tags]
        pos = next((part for part in parts if part and "=" not in part), "")
        features = []
        for tag in tags:
            meaning = self.meaning(tag, pos)
            items = (meaning or "").split("|")
            if "=" not in items[0] and (own_pos := items.pop(0)):
                pos = own_pos if own_pos in _NARROWER.get(pos, ()) else pos
                meaning = meaning if own_pos == pos or pos in _NARROWER.get(own_pos, ()) else None
            if meaning is None:
                unknown.append(tag)
            features += items
        features += [f"{self.kept_as}={tag.replace('|', '/')}" for tag in unknown]
        return pos, str(Features("|".join(sorted(features))))

    def from_universal(self, pos: str, features: str) -> tuple[list[str], list[str]]:
        """The tags that say as much of a reading as the format can, and what they leave unsaid.

        The part of speech comes first. Kept tags come back as they were.
        """
        parsed = dict(Features(features))
        kept = parsed.pop(self.kept_as, "")
        unsaid = {f"{name}={value}" for name, values in parsed.items() for value in values.split(",")} | {pos} - {""}
        meanings = {tag: set(meaning.split("|")) for tag, meaning in self._table(pos).items() if meaning}
        chosen = []
        for tag in sorted(meanings, key=lambda tag: (pos not in meanings[tag], -len(meanings[tag]))):
            if meanings[tag] <= unsaid:
                chosen.append(tag)
                unsaid -= meanings[tag]
        return chosen + list(filter(None, kept.split(","))), sorted(unsaid)

    def _table(self, pos: str) -> dict[str, str]:
        if pos not in self._by_pos:
            table = self._by_pos[pos] = {}
            for scope, section in self._sections.items():
                if all({"all", pos, self._language} & set(choices.split(",")) for choices in scope.split()):
                    table |= section
        return self._by_pos[pos]


# A later tag may narrow the part of speech: a noun that is marked as proper.
_NARROWER = {"NOUN": ("PROPN",), "VERB": ("AUX",)}
