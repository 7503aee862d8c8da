"""The languages that lexdb knows, what each offers, and their codes. The rest of lexdb asks here, and names none."""

import importlib
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexdb.errors import UsageError
from lexdb.languages.rules import LanguageRules


class Language(NamedTuple):
    code: str
    name: str = ""
    code_pages: tuple[str, ...] = ()
    """The code pages of its older files: the usual one, and then any of DOS or for its Latin alphabet."""
    script: str = ""
    """The first and the last character of a script that tells this language from others."""
    rules_class: str = ""
    """Its subclass of `LanguageRules`, by its path below this package. It is loaded when it is first needed."""
    profile_of: str = ""
    grammar_of: str = ""
    """The languages whose profile and whose phrase rules it shares."""
    has_points: bool = False
    has_clauses: bool = False
    """Whether it has a grammar of the clause, a conceptual dictionary and a phonemic script."""
    has_phrases: bool = False
    has_morphemes: bool = False
    latin_is_foreign: bool = False
    """Whether a word in Latin letters is never guessed at, but stands for itself in search."""
    commas_part_thousands: bool = False
    headings: tuple[tuple[str, str], ...] = ()
    """What its tables call the `id`, `title` and `text` of a document, and a `query`: each role with a heading."""

    @property
    def folder(self) -> Path:
        return Path(__file__).with_name(self.profile_of or self.code)

    @property
    def file(self) -> Path:
        """Its built-in lexicon or morphemes, if it has any."""
        return self.folder / f"{self.code}.lexdb"

    @property
    def rules(self) -> LanguageRules:
        return _load(self.rules_class)

    def is_written_with(self, character: str) -> bool:
        return self.script[:1] <= character <= self.script[1:]

    def has_letters_in(self, text: str) -> bool:
        return any(map(self.is_written_with, filter(str.isalpha, text)))


DEFAULT = HEBREW = Language(
    "he",
    "Hebrew",
    ("cp1255", "cp862"),
    "\u0591״",
    "he.rules.HebrewRules",
    has_points=True,
    has_clauses=True,
    has_phrases=True,
    latin_is_foreign=True,
    commas_part_thousands=True,
    headings=(
        *(("text", name) for name in ("טקסט", "תוכן", "מלל", "גוף ההודעה", "גוף המסמך", "גוף")),
        *(("query", name) for name in ("שאילתה", "שאילתא", "שאלה")),
        ("title", "כותרת"),
        ("id", "מזהה"),
    ),
)
"""`DEFAULT` is the language of the built-in lexicon. The other names are for formats that have one language."""
ENGLISH = Language("en", "English", has_morphemes=True)
SERBIAN = Language("sr", "Serbian", ("cp1251", "cp1250"), rules_class="sr.rules.SerbianRules", has_phrases=True)
LANGUAGES = {
    each.code: each
    for each in (
        HEBREW,
        Language("hbo", "Ancient Hebrew", profile_of="he"),
        Language("ar", "Arabic", ("cp1256",)),
        Language("ru", "Russian", ("cp1251",)),
        SERBIAN,
        Language("bs", "Bosnian", rules_class=SERBIAN.rules_class, grammar_of="sr"),
        Language("hr", "Croatian", grammar_of="sr"),
        Language("cnr", "Montenegrin", grammar_of="sr"),
        Language("de", "German", has_morphemes=True),
        ENGLISH,
        Language("es", "Spanish", has_morphemes=True),
    )
}

_CODE = re.compile(r"([a-z]{2,3})([-_][a-z0-9]{1,8})*")
_PAIRS = """
    als:sq ara:ar arb:ar bos:bs bul:bg cat:ca ces:cs cmn:zh dan:da deu:de ell:el eng:en est:et eus:eu fas:fa fin:fi
    fra:fr ger:de glg:gl hbs:sr heb:he hin:hi hrv:hr hun:hu ind:id isl:is ita:it iw:he jpn:ja kor:ko lat:la lav:lv
    lit:lt mkd:mk nld:nl nno:nn nob:nb pol:pl por:pt ron:ro rus:ru scc:sr sh:sr slk:sk slv:sl spa:es srp:sr swe:sv
    tha:th tur:tr ukr:uk yid:yi zho:zh zsm:ms
"""
_SHORTER = dict(pair.split(":") for pair in _PAIRS.split())


def language_of(code: str | None) -> Language:
    """The language of a lexicon's code. One that is not listed offers nothing."""
    return LANGUAGES.get(code or "") or Language(code or "")


def grammar_of(code: str) -> Language:
    """The language whose phrase rules serve a lexicon's code."""
    own = language_of(language_code(code) if is_code(code) else code)
    return language_of(own.grammar_of or own.code)


def is_code(text: str) -> bool:
    return bool(_CODE.fullmatch(text.strip().lower()))


def language_code(text: str) -> str:
    """The language alone, in two letters where it has such a code: `sr-Latn` and `srp` are `sr`."""
    code = _CODE.fullmatch(text.strip().lower()) if isinstance(text, str) else None
    if not code:
        raise UsageError(f"{text!r} is not a language code, such as he or en")
    return _SHORTER.get(code[1], code[1])


def check_clauses(code: str, offer: str) -> None:
    """`offer` ends the sentence "only Hebrew ...", for a lexicon whose language has no clauses."""
    if not language_of(code).has_clauses:
        raise UsageError(f"only {DEFAULT.name} {offer}, and this is a lexicon of the language {code!r}")


@cache
def _load(path: str) -> LanguageRules:
    module, _, name = path.rpartition(".")
    rules: LanguageRules = (
        getattr(importlib.import_module(f"{__package__}.{module}"), name)() if path else LanguageRules()
    )
    return rules
