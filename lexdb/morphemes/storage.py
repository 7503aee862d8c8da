"""A language's morphemes in a lexdb file: an ordinary lexicon of them, with the parser's sections added."""

import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import zstandard

from lexdb._ext.chart import Costs
from lexdb._ext.reader import Folding
from lexdb.entry import Entry, Source
from lexdb.errors import FormatError, MissingFileError, SourceError, UsageError
from lexdb.languages.profile import Profile
from lexdb.languages.profile_files import find_profile
from lexdb.lookup.stored import Stored
from lexdb.morphemes.grammar import ROOTS, Grammar, bounded
from lexdb.morphemes.inventory import Inventory, Sort, read_morphemes
from lexdb.store.file_writer import write_file
from lexdb.text.files import TextFile, read_lines
from lexdb.text.tables import Columns, Table

LANGUAGES = ("de", "en", "es")
"""Those that are built in."""
VERSION = 1
LIST, COSTS = "morphemes", "morpheme-costs"

_FOLDER = Path(__file__).parent.parent / "languages"
_COST_COLUMNS = Columns(("first", "second", "cost"))


class Language(NamedTuple):
    profile: Profile
    grammar: Grammar
    inventory: Inventory
    costs: bytes
    sources: tuple[Source, ...] = ()

    def sections(self) -> dict[str, bytes]:
        listing = {"version": VERSION, "grammar": self.grammar.lines, "inventory": vars(self.inventory)}
        # The best level would take seconds, to save a tenth.
        pack = zstandard.ZstdCompressor(9).compress
        return {LIST: pack(json.dumps(listing, separators=(",", ":")).encode()), COSTS: pack(self.costs)}


def sources_of(code: str) -> Path:
    return _FOLDER / code / "morphemes"


def file_of(code: str) -> Path:
    return _FOLDER / code / f"{code}.lexdb"


def built_in_code(name: str) -> str | None:
    """The built-in language that a code such as `de`, `DE-ch` or `deu` names."""
    try:
        code = None if name.lower().endswith(".toml") else find_profile(name).language
    except UsageError:
        return None
    return code if code in LANGUAGES else None


def open_built_in(code: str) -> Stored:
    if not file_of(code).exists():
        raise MissingFileError(f"the built-in morphemes of {code!r} are missing: install lexdb again")
    return Stored(str(file_of(code)), 0)


def has_morphemes(path: str | os.PathLike[str]) -> bool:
    """Whether a lexdb file has them, or a folder has their sources."""
    return Path(path, "grammar.txt").exists() or LIST in Stored(os.fspath(path), 0).sections


def read_file(stored: Stored) -> Language:
    sections, path = stored.sections, stored.info.path
    if LIST not in sections:
        raise UsageError(f"{path} has no morphemes: it is a lexicon of whole words")
    listing = sections.json(LIST)
    if not isinstance(listing, dict) or listing.get("version") != VERSION:
        raise FormatError(f"{path} has morphemes in a newer format: upgrade lexdb")
    try:
        inventory = Inventory(**listing["inventory"])
        inventory.sorts = [Sort(*sort) for sort in inventory.sorts]
        grammar = Grammar(listing["grammar"], path)
        return Language(stored.profile, grammar, inventory, sections.read(COSTS), stored.info.sources)
    except (LookupError, TypeError, AttributeError, SourceError) as error:
        raise sections.damage("its morphemes are malformed") from error


def read_grammar(folder: Path) -> Grammar:
    path = folder / "grammar.txt"
    return Grammar((line for _, line in read_lines(path)), str(path))


def read_folder(folder: Path) -> Language:
    """From grammar.txt and morphemes.tsv, with costs.tsv and profile.toml if they are there."""
    grammar, own_profile = read_grammar(folder), folder / "profile.toml"
    profile = find_profile(own_profile if own_profile.exists() else grammar.language)
    inventory = Inventory().add(read_morphemes(folder / "morphemes.tsv", grammar), Folding(*profile.folding))
    if not inventory.morphemes:
        raise SourceError("there are no morphemes", str(folder / "morphemes.tsv"))
    costs = Costs()
    if (path := folder / "costs.tsv").exists():
        _read_costs(path, costs)
    return Language(profile, grammar, inventory, costs.packed())


def _read_costs(path: Path, costs: Costs) -> None:
    numbers: dict[str, float] = {}
    with TextFile(path) as file:
        for lines, (firsts, seconds, texts) in Table(file, _COST_COLUMNS).blocks():
            for text in set(texts) - numbers.keys():
                try:
                    numbers[text] = bounded(text, "cost")
                except SourceError as error:
                    raise SourceError(error.reason, str(path), lines[texts.index(text)]) from None
            costs.add_all(firsts, seconds, [numbers[text] for text in texts])


def build_morphemes(
    folder: str | os.PathLike[str], path: str | os.PathLike[str], *, sources: Iterable[Source] = ()
) -> None:
    """Compile a language's folder into a lexdb file, which opens faster. As a lexicon, it lists the morphemes."""
    language = read_folder(Path(folder))
    write_with(_entries(language.inventory), language.profile, sources, language.sections(), path)


def write_with(
    entries: Iterable[Entry],
    profile: Profile,
    sources: Iterable[Source],
    sections: Mapping[str, bytes],
    path: str | os.PathLike[str],
) -> None:
    """Write a lexicon of these entries that has these sections too."""
    from lexdb.builder import build

    with tempfile.TemporaryDirectory() as scratch:
        plain = Stored(build(entries, Path(scratch, "plain.lexdb"), profile, sources=sources).path, 0).sections
        write_file(path, {**{name: plain.packed(name) for name in plain.file.sizes}, **sections})


def _entries(inventory: Inventory) -> Iterator[Entry]:
    for spelling, morpheme, kind in zip(inventory.spellings, inventory.morphemes, inventory.kinds(), strict=True):
        if spelling:
            root = inventory.roots.get(morpheme, morpheme) if kind in ROOTS else ""
            yield Entry(spelling, morpheme, "", f"Class={kind.title()}", root)


def build_built_in(code: str) -> None:
    build_morphemes(sources_of(code), file_of(code), sources=[Source("the lexdb morpheme lists", "CC BY-SA 4.0")])
