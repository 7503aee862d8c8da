"""A language's profile: how its characters fold, its prefix table, and which prefixes each reading accepts.

A build copies the profile into the lexicon, so a file answers the same wherever it is opened.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from lexdb.errors import SourceError
from lexdb.features import Features, restriction

UNDETERMINED = "und"
BARE = "bare"
MAX_ATTRIBUTES = 64
MAX_PREFIX = 24


class Prefix(NamedTuple):
    spelling: str
    particles: str
    """The spelling with a space between particles."""
    mask: int
    """Bit i is set if the prefix goes before readings that have attribute i."""


class Profile(NamedTuple):
    language: str = UNDETERMINED
    characters: Mapping[str, str] = {}
    sequences: tuple[tuple[str, str], ...] = ()
    compose: bool = False
    ignore_case: bool = False
    attributes: tuple[str, ...] = (BARE,)
    prefixes: tuple[Prefix, ...] = (Prefix("", "", 1),)
    doubled: str = ""
    """A letter that is written twice when a form begins with it and follows a prefix."""
    mask_rules: tuple[tuple[str, str], ...] = ()
    """Pairs of a restriction and attributes. The first that fits applies; with none, every prefix is accepted."""

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Profile":
        profile = cls(**{name: stored[name] for name in cls._fields if name in stored})
        return profile._replace(
            sequences=tuple((old, new) for old, new in profile.sequences),
            attributes=tuple(profile.attributes),
            prefixes=tuple(map(Prefix._make, profile.prefixes)),
            mask_rules=tuple((where, accepts) for where, accepts in profile.mask_rules),
        )

    @property
    def folding(self) -> tuple[dict[str, str], dict[str, str], bool, bool]:
        """The arguments of a `Folding`."""
        return dict(self.characters), dict(self.sequences), self.compose, self.ignore_case

    def mask(self, pos: str, features: str, attributes: str = "") -> int:
        """The mask of a reading: its own attributes if it names any, or else those of the rules."""
        if attributes.strip():
            return self.bits(attributes.split())
        parsed = Features(features) if self.mask_rules else {}
        for where, accepts in self.mask_rules:
            if restriction(where).allows(pos, parsed):
                return self.bits(accepts.split())
        return (1 << len(self.attributes)) - 1

    def bits(self, attributes: Iterable[str]) -> int:
        mask = 0
        for attribute in attributes:
            if attribute not in self.attributes:
                raise SourceError(
                    f"the prefix table of language {self.language!r} has no attribute {attribute!r}; "
                    f"it has: {' '.join(self.attributes)}"
                )
            mask |= 1 << self.attributes.index(attribute)
        return mask
