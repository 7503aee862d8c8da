"""Streaming the documents of a corpus: text files, folders of them, and JSON Lines."""

import json
import math
import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from lexdb.arguments import Location, Progress, expect
from lexdb.corpus.document import Document as Document
from lexdb.errors import SourceError, UsageError
from lexdb.languages.registry import language_of
from lexdb.text import encodings
from lexdb.text.files import TextFile
from lexdb.text.tokens import cut_at_spaces

PART = 1 << 20
"""A text file comes in parts of about this many characters, so that no file has to fit in memory."""

_MAX_LINE = 1 << 27
_MOST_NAMED = 3
_JSON_NAME = re.compile(r"\.(jsonl|ndjson|json)(\.(gz|xz|bz2))?$", re.IGNORECASE)
_JSON_START = re.compile(r'\s*\{\s*"[^"]*"\s*:')
_NOT_DOCUMENTS = re.compile(r"\..*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini|.*\.lexdb", re.IGNORECASE | re.DOTALL)
_DESCRIPTOR = re.compile(r"-|/dev/stdin|/(dev|proc/\w+)/fd/\d+")
_ID_KEYS = "_id", "id", "doc_id", "docid", "doc-id", "doc id", "document_id", "documentid", "docno"
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")


Corpus = Location | Document | Iterable[Location | Document]


def read_documents(
    corpus: Corpus,
    encoding: str | None = None,
    *,
    language: str | None = None,
    lines: bool = False,
    progress: Progress | None = None,
    skip: Location | None = None,
    _name_stream: Callable[[str], str] = str,
    _is_wanted: Any = None,
    _on_file: Any = None,
    _on_skip: Any = None,
) -> Iterator[Document]:
    """Yield the documents of the files and folders of `corpus`, in order.

    A `Document` among them is passed on as it is. A text file is one document, whose id is its path; with `lines`, each
    line is one, with the id `path:line`. A line of JSON Lines has `_id` (or `id`, `doc_id`, `docid`), `text` and
    optionally `title`. `encoding` is detected unless it is named, and the code of a `language` breaks a tie.
    `progress(stage, done, total)` counts bytes. `skip` is the file that the caller writes, which is not read.

    Raises `SourceError`, with the file and the line, for every fault. But a folder's files that are not text are passed
    over with a warning.
    """
    for source, done, total in _sources(corpus, skip):
        if isinstance(source, Document):
            yield _checked(source)
            continue
        if not is_stream(source) and (_is_wanted or _on_file) and not (_is_wanted or _on_file)(source):
            continue
        with TextFile(source, encoding, code_pages=language_of(language).code_pages, max_line=_MAX_LINE) as file:
            # An index gives each pipe a name of its own.
            name = _name_stream(id_of(file.name)) if is_stream(source) else id_of(file.name)
            for document in (_records if _is_json(file) else _lines if lines else _parts)(file, name):
                if not is_stream(source) if not document.start and document.id == name else True:
                    document.file = source * (source != "-")
                yield document
                if progress:
                    progress("reading", done + file.position, total)


def is_stream(source: str) -> bool:
    """Whether a name stands for other text each time that it is read, as standard input and pipes do."""
    return bool(_DESCRIPTOR.fullmatch(source)) or not Path(source).is_file()


def list_sources(corpus: Corpus, skip: Location | None = None) -> list[str | Document]:
    """The files and documents of a corpus, with its folders opened."""
    return [source for source, _, _ in _sources(corpus, skip)]


def _sources(corpus: Corpus, skip: Location | None) -> Iterator[tuple[str | Document, int, int]]:
    """Each file or document, with the bytes before it and the bytes in all, where those can be known."""
    items = [corpus] if isinstance(corpus, str | os.PathLike | Document) else corpus
    expect(items, Iterable, "a corpus of paths or documents")
    unwanted = {os.path.realpath(skip) + suffix for suffix in ("", "-journal")} if skip else set()
    found: Iterable[tuple[str | Document, int]] = (each for item in items for each in _files(item, unwanted))
    done = total = 0
    if isinstance(items, list | tuple):
        # A misspelt name is reported before the long work on the files before it.
        found = list(found)
        total = sum(size for _, size in found)
        if items and not found:
            raise UsageError(f"{items[0]} is the file to write, so it cannot be the corpus")
    for source, size in found:
        yield source, done, total
        done += size


def _files(item: Location | Document, unwanted: set[str]) -> list[tuple[str | Document, int]]:
    if isinstance(item, Document) or item == "-":
        return [(item if isinstance(item, Document) else "-", 0)]
    expect(item, str | os.PathLike, "a corpus of paths or documents")
    if item == "":
        raise UsageError("the name of a corpus is empty")
    try:
        is_folder = Path(item).is_dir()
        files = list(_walk(Path(item), ())) if is_folder else [Path(item)]
        files = [file for file in files if not unwanted or os.path.realpath(file) not in unwanted]
        files = _texts(item, files) if is_folder else files
        return [(os.fspath(file), file.stat().st_size) for file in files]
    except FileNotFoundError as error:
        raise SourceError("there is no such file or folder", error.filename) from error
    except (OSError, ValueError) as error:
        name = getattr(error, "filename", None) or os.fspath(item)
        raise SourceError(f"cannot read it: {getattr(error, 'strerror', error)}", name) from error


def _walk(folder: Path, above: tuple[Path, ...]) -> Iterator[Path]:
    real = folder.resolve()
    if real in above:
        return
    for path in sorted(folder.iterdir()):
        if _NOT_DOCUMENTS.fullmatch(path.name):
            continue
        if path.is_dir():
            yield from _walk(path, (*above, real))
        elif path.is_file() or not path.exists():
            yield path


def _texts(folder: Location, files: list[Path]) -> list[Path]:
    texts: list[Path] = []
    others: list[Path] = []
    for file in files:
        (texts if _is_text(file) else others).append(file)
    if not texts:
        raise SourceError("the folder has no text files", os.fspath(folder))
    if others:
        more = f" and {len(others) - _MOST_NAMED:,} more" * (len(others) > _MOST_NAMED)
        warnings.warn(f"passed over, as not text: {', '.join(map(str, others[:_MOST_NAMED]))}{more}", stacklevel=1)
    return texts


def _is_text(path: Path) -> bool:
    """Pictures, archives and databases have a zero among their first bytes, and among texts only UTF-16 and -32 do."""
    with TextFile(path) as file:
        start = file.start[:1024]
    if b"\0" in start:
        return bool(encodings.marked(start) or encodings.unmarked_utf16(start))
    return not start.startswith(b"%PDF-")


def _is_json(file: TextFile) -> bool:
    first = next(filter(str.strip, file.peek(8)), "")
    return bool(_JSON_NAME.search(file.name) or _JSON_START.match(first))


def id_of(file_name: str) -> str:
    """The id of a file. That of a line adds a colon and its number."""
    return file_name.encode(errors="backslashreplace").decode()


def _parts(file: TextFile, name: str) -> Iterator[Document]:
    held: list[str] = []
    start = size = 0
    for _, text in file.chunks():
        for piece in cut_at_spaces(text, PART):
            held.append(piece)
            size += len(piece)
            if size >= PART:
                yield Document(name, "".join(held), "", start)
                held, start, size = [], start + size, 0
    if held or not start:
        yield Document(name, "".join(held), "", start)


def _lines(file: TextFile, name: str) -> Iterator[Document]:
    return (Document(f"{name}:{number}", line) for number, line in file.lines() if line.strip())


def _records(file: TextFile, name: str) -> Iterator[Document]:
    for number, line in file.lines():
        if not line or line.isspace():
            continue
        if line.lstrip().startswith("["):
            raise SourceError("this is an array, but each line must be one JSON object", file.name, number)
        try:
            # Files that were joined by `cat` keep their byte-order marks.
            yield _record(json.loads(line.lstrip("\ufeff"), strict=False), f"{name}:{number}")
        except json.JSONDecodeError as error:
            reason = f"this is not JSON ({error.msg.removesuffix(' at')} at column {error.colno})"
            raise SourceError(f"{reason}; each line must be one whole object", file.name, number) from None
        except (ValueError, RecursionError):
            raise SourceError("the JSON is nested too deeply, or has too long a number", file.name, number) from None
        except SourceError as error:
            raise SourceError(error.reason, file.name, number) from None


def _record(record: Any, place: str) -> Document:
    if not isinstance(record, dict):
        raise SourceError('each line must be one JSON object, like {"_id": "1", "text": "..."}')
    record = {key.strip().lower(): value for key, value in record.items()} | record
    if "text" not in record:
        raise SourceError(f'the object has no "text"; it has: {", ".join(map(repr, list(record)[:8])) or "nothing"}')
    name = next((record[key] for key in _ID_KEYS if key in record), place)
    return _checked(Document(_as_string(name), record["text"], _as_string(record.get("title"))))


def _as_string(value: Any) -> Any:
    """Exporters write an id or a title such as 1984 as a number, and an empty cell as null or NaN."""
    if value is None or (type(value) is float and math.isnan(value)):
        return ""
    return str(value) if type(value) in (int, float) else value


def _checked(document: Document) -> Document:
    for field, value in zip(("_id", "text", "title"), document, strict=False):
        if not isinstance(value, str):
            raise SourceError(f'"{field}" must be a string, but is {repr(value)[:40]}')
    if not document.id.strip():
        raise SourceError('"_id" is empty')
    name, text, title = map(_storable, document[:3])
    return Document(name, text, title, document.start, **vars(document))


def _storable(text: str) -> str:
    """JSON can spell a zero and half a surrogate pair, which engines cannot store. Offsets stay as they were."""
    try:
        text.encode("utf-16-le")
    except UnicodeEncodeError:
        return _NOT_TEXT.sub("\ufffd", text)
    return text.replace("\0", "\ufffd")
