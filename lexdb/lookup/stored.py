"""One open lexicon file: what the compiled reader finds there, turned from numbers into words."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from lexdb._ext import reader
from lexdb._ext.spelling import Alphabet, Folding
from lexdb.entry import Entry
from lexdb.errors import FormatError
from lexdb.features import Restriction, parse_features
from lexdb.languages.profile import Profile
from lexdb.languages.registry import language_of
from lexdb.lookup.lazy import lazy
from lexdb.store import shapes
from lexdb.store.caches import Budget, Cache
from lexdb.store.info import describe
from lexdb.store.layout import BLOCKS
from lexdb.store.mapped import open_file
from lexdb.store.sections import Sections


class Tag(NamedTuple):
    pos: str
    features: Mapping[str, str]
    attributes: str


class Stored(reader.Reader):
    def __init__(self, path: str, cache: int | Budget = 0) -> None:
        """`cache` is a number of bytes, or a budget to share."""
        file, self.budget = open_file(path), cache if isinstance(cache, Budget) else Budget(cache)
        self.sections = sections = Sections(file, self.budget.blocks)
        if "thesaurus" in sections:
            raise FormatError(f"{path} is a thesaurus, and not a lexicon: name it with --thesaurus")
        header = sections.json("header", shapes.HEADER)
        try:
            self.info = describe(path, file.trailer, file.sizes, header)
            self.profile = profile = Profile.from_json(header["profile"])
            self.language = language_of(profile.language)
            self.fold = Folding(*profile.folding)
            self.alphabet = Alphabet(header["alphabet"])
            rows = [(prefix.spelling, prefix.mask) for prefix in profile.prefixes]
            self.prefixes = reader.Prefixes(rows, profile.doubled, self.alphabet)
        except (LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
            raise sections.damage(f"its header is malformed: {error!r}") from error
        self.form_table = sections.table("forms", has_lemmas=True)
        self.tagsets = reader.Tagsets(sections.read("tagsets"))
        self.lemma_table = sections.table("lemmas")
        self.lemma_index = reader.LemmaIndex(self.lemma_table, sections.table("paradigms"), self.alphabet)
        weights = (
            reader.Weights(sections.read("weights"), sections.table("form-weights")) if "weights" in sections else None
        )
        self.is_weighted = weights is not None
        self._wanted_tags = Cache[Restriction, bytes](self.budget, lambda _, flags: 1000 + len(flags))
        self.default_mask = lru_cache(maxsize=256)(lambda pos, features: profile.mask(pos, str(features)))
        forms = reader.FormIndex(self.form_table, self.prefixes, self.tagsets)
        super().__init__(self.fold, forms, self.lemma_index, weights, sections.cache)

    @lazy
    def tags(self) -> list[Tag]:
        tags = [
            Tag(pos, parse_features(features), own) for pos, features, own in self.sections.json("tags", shapes.TAGS)
        ]
        if len(tags) != self.tagsets.tags:
            raise self.sections.damage("its tags and their masks differ in number")
        return tags

    @lazy
    def _tag_texts(self) -> list[tuple[str, str, str]]:
        return [(tag.pos, str(tag.features), tag.attributes) for tag in self.tags]

    @lazy
    def _roots(self) -> reader.Table:
        return self.sections.table("roots")

    @lazy
    def aliases(self) -> reader.Table:
        return self.sections.table("aliases")

    def tag_rows(self) -> list[tuple[str, Mapping[str, str], str]]:
        return [(tag.pos, tag.features, text) for tag, (_, text, _) in zip(self.tags, self._tag_texts, strict=True)]

    def lemma_numbers(self, lemma: str) -> list[int]:
        """The lemma that is spelt so, or else those that are the same once normalised."""
        number = self.lemma_index.number(lemma)
        if number is not None:
            return [number]
        folded = self.fold(lemma)
        number = self.lemma_index.number(folded)
        return ([] if number is None else [number]) + self._listed(self.aliases, folded)

    def stored_family(self, root: str) -> list[str]:
        return [self.lemma_index.spelling(number) for number in self._listed(self._roots, self.fold(root))]

    def _listed(self, table: reader.Table, key: str) -> list[int]:
        return list(accumulate(reader.unpack_numbers(table.get(self.alphabet.encode(key)) or b"")))

    def wanted_tags(self, where: Restriction) -> bytes | None:
        """A flag for each tag, or None if all are wanted."""
        if not where.conditions:
            return None
        flags = self._wanted_tags.get(where)
        return flags or self._wanted_tags.keep(where, bytes(where.allows(tag.pos, tag.features) for tag in self.tags))

    def lemma_entries(self, number: int) -> Iterator[Entry]:
        """The entries of a lemma, as their source spelt them."""
        tags = self._tag_texts
        for lemma, homograph, root, paradigm in self.lemma_index.lexemes(number):
            for form, tag in self.lemma_index.cells(lemma, paradigm, len(tags)):
                pos, features, attributes = tags[tag]
                yield Entry(form, lemma, pos, features, root, homograph, attributes)

    def entries(self) -> Iterator[Entry]:
        for number in range(len(self.lemma_index)):
            yield from self.lemma_entries(number)

    def verify(self) -> None:
        """Check every byte against its checksum, decode every block, and count the entries of both indexes."""
        sections = self.sections
        sections.file.verify()
        for name in sections.file.sizes:
            if name.endswith(BLOCKS):
                sections.table(name.removesuffix(BLOCKS), has_lemmas=name == "forms" + BLOCKS).verify()
            elif not name.startswith("!"):
                sections.read(name)
        counts = sum(1 for _ in self.entries()), len(self.form_table), len(self.lemma_index)
        if counts != (self.info.entries, self.info.forms, self.info.lemmas):
            raise sections.damage("its header's counts are wrong")
