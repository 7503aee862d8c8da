"""Language codes, as wordnets, CLDR and translation memories write them."""

import re

from lexdb.errors import UsageError

_CODE = re.compile(r"([a-z]{2,3})([-_][a-z0-9]{1,8})*")
_PAIRS = """
    als:sq ara:ar arb:ar bos:bs bul:bg cat:ca ces:cs cmn:zh dan:da deu:de ell:el eng:en est:et eus:eu fas:fa fin:fi
    fra:fr ger:de glg:gl hbs:sr heb:he hin:hi hrv:hr hun:hu ind:id isl:is ita:it iw:he jpn:ja kor:ko lat:la lav:lv
    lit:lt mkd:mk nld:nl nno:nn nob:nb pol:pl por:pt ron:ro rus:ru scc:sr sh:sr slk:sk slv:sl spa:es srp:sr swe:sv
    tha:th tur:tr ukr:uk yid:yi zho:zh zsm:ms
"""
_SHORTER = dict(pair.split(":") for pair in _PAIRS.split())


def is_code(text: str) -> bool:
    return bool(_CODE.fullmatch(text.strip().lower()))


def language_code(text: str) -> str:
    """The language alone, in two letters where it has such a code: `sr-Latn` and `srp` are `sr`."""
    code = _CODE.fullmatch(text.strip().lower()) if isinstance(text, str) else None
    if not code:
        raise UsageError(f"{text!r} is not a language code, such as he or en")
    return _SHORTER.get(code[1], code[1])
