"""The words of a wordnet in WN-LMF: each lemma, with the forms that are listed for it."""

from collections.abc import Iterator
from xml.parsers import expat

from lexdb.entry import Entry
from lexdb.errors import SourceError
from lexdb.loaders.reading import Batch, Reading, batched
from lexdb.loaders.tags import TagTable


def matches(lines: list[str]) -> bool:
    """Any XML, since no other kind is a dictionary here and `read` can say what this one is."""
    return lines[0].lstrip().startswith(("<?xml", "<!DOCTYPE", "<LexicalResource", "<tmx"))


def read(reading: Reading) -> Iterator[Batch]:
    parser = expat.ParserCreate("utf-8")
    table = TagTable("wordnet")
    found: list[tuple[int, Entry]] = []
    lemma: Entry | None = None

    def check_root(name: str, _: dict[str, str]) -> None:
        if name != "LexicalResource":
            kind = "a translation memory, which holds sentences" if name == "tmx" else f"XML with the root <{name}>"
            raise SourceError(f"this is {kind}, and not a dictionary in WN-LMF", reading.name, parser.CurrentLineNumber)
        parser.StartElementHandler = start

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal lemma
        written = attributes.get("writtenForm", "")
        if name == "Lexicon":
            reading.licence = reading.licence or attributes.get("license", "")
        elif name.endswith("LexicalEntry"):
            lemma = None
        elif name == "Lemma":
            lemma = Entry(written, written, *table.to_universal([attributes.get("partOfSpeech", "")]))
            found.append((parser.CurrentLineNumber, lemma))
        elif name == "Form" and lemma:
            found.append((parser.CurrentLineNumber, lemma._replace(form=written)))
        elif name == "Form":
            reading.bad_line("the form's entry has no lemma in this file", parser.CurrentLineNumber)

    def refuse_entities(*_: object) -> None:
        raise SourceError("entity declarations are not read", reading.name, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EntityDeclHandler = check_root, refuse_entities
    try:
        for _, text in reading.text.chunks():
            parser.Parse(text)
            yield from batched(found)
            found.clear()
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise SourceError(f"this is not XML: {expat.ErrorString(error.code)}", reading.name, error.lineno) from error
    yield from batched(found)
