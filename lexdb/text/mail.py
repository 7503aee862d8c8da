"""The headers, the body and the attachments of an e-mail message."""

import codecs
import email
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from email.errors import HeaderParseError
from email.header import decode_header
from email.message import Message
from email.utils import parsedate_to_datetime
from typing import NamedTuple, cast

from lexdb.errors import SourceError
from lexdb.text import encodings
from lexdb.text.web_pages import charset_of, read_page

Decode = Callable[[bytes, str | None], str]
"""Gives the text of bytes that claim a charset."""

_ENCODED_WORDS = re.compile(r"(?:=\?[^?\s]+\?[bBqQ]\?[^?]*\?=(?:\s+(?==\?))?)+")
_PEOPLE = "from", "to", "cc"


class Attachment(NamedTuple):
    name: str
    data: bytes
    charset: str | None


class Mail(NamedTuple):
    subject: str
    text: str
    """The body, and then who wrote to whom."""
    fields: dict[str, str]
    attachments: list[Attachment]


def read_mail(data: bytes, name: str, decode: Decode) -> Mail:
    if (mark := encodings.marked(data)) and mark[0] != "utf-8":
        data = data[mark[1] :].decode(mark[0]).encode()
    message = email.message_from_bytes(data.removeprefix(codecs.BOM_UTF8).lstrip())
    if not message.keys():
        raise SourceError("this is not an e-mail message: it has no headers", name)
    fields = {key: value for key in _PEOPLE if (value := _header(message, key, decode))}
    with suppress(ValueError, OverflowError):
        fields["date"] = parsedate_to_datetime(_header(message, "date", decode)).isoformat()
    attachments: list[Attachment] = []
    texts = [*_texts(message, decode, attachments), *(fields.get(key, "") for key in _PEOPLE)]
    text = "".join(f"{each.strip()}\n" for each in texts if each.strip())
    return Mail(_header(message, "subject", decode), text, fields, attachments)


def _header(message: Message, name: str, decode: Decode) -> str:
    # The library's own decoding loses raw bytes, and the text of any charset whose label it does not know.
    raw = next((value for key, value in message.raw_items() if key.lower() == name), "")
    charset = next(filter(None, message.get_charsets()), None)
    return _with_words_decoded(decode(raw.encode("ascii", "surrogateescape"), charset), decode)


def _with_words_decoded(header: str, decode: Decode) -> str:
    def plain(found: re.Match[str]) -> str:
        try:
            return "".join(decode(data, charset).removesuffix("\n") for data, charset in decode_header(found[0]))
        except HeaderParseError:
            return found[0]

    return " ".join(_ENCODED_WORDS.sub(plain, " ".join(header.split())).split())


def _texts(part: Message, decode: Decode, attachments: list[Attachment]) -> Iterator[str]:
    kind = part.get_content_type()
    if part.is_multipart():
        children = cast(list[Message], part.get_payload())
        if kind == "multipart/alternative":
            # Each says the same. The later is the richer, and the first may only point to it.
            texts = ["\n".join(_texts(child, decode, attachments)) for child in children]
            shown = [text for text, child in zip(texts, children, strict=True) if _is_body(child) and text.strip()]
            yield from shown[-1:]
            return
        for child in children:
            if kind == "message/rfc822":
                yield from (_header(child, key, decode) for key in ("subject", *_PEOPLE))
            yield from _texts(child, decode, attachments)
        return
    data, charset = cast(bytes, part.get_payload(decode=True)), part.get_content_charset()
    file_name = _with_words_decoded(part.get_filename(""), decode)
    if file_name or not _is_body(part):
        attachments.append(Attachment(file_name, data, charset))
    elif kind == "text/html":
        yield read_page(decode(data, charset or charset_of(data)))[1]
    else:
        yield decode(data, charset)


def _is_body(part: Message) -> bool:
    return part.get_content_maintype() == "multipart" or part.get_content_type() in ("text/plain", "text/html")
