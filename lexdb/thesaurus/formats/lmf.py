"""Wordnets in WN-LMF. Synsets of several files are joined by the Interlingual Index."""

import re
from pathlib import Path

from lexdb.errors import SourceError
from lexdb.text.files import TextFile
from lexdb.text.markup import Markup
from lexdb.thesaurus.collection import WORDNET_POS, Collection, synset_id
from lexdb.thesaurus.concepts import NAME

# Other wordnets also put eight digits in their ids, but count as WordNet 3.1 does.
_WORDNET_30 = re.compile(r"(?:omw|pwn-?30|wn-?30|eng-30)(?:-.*)?-(\d{8})-([nvasr])")
_RELATIONS = {
    "hyponyms": "hyponym instance_hyponym",
    "hypernyms": "hypernym instance_hypernym",
    "parts": "meronym mero_|_meronym",
    "wholes": "holonym holo_|_holonym",
    "antonyms": "antonym anto_",
    "derived": "derivation",
    "bases": "pertainym participle",
    "related": "similar also attribute entail cause eq_synonym",
}
_STARTS = {name: re.compile(kinds.replace(" ", "|").replace("|_", "|.*_")) for name, kinds in _RELATIONS.items()}


def matches(lines: list[str]) -> bool:
    return lines[0].lstrip().startswith(("<?xml", "<!", "<LexicalResource", "<tmx"))


def read(collection: Collection, file: TextFile) -> None:
    _Reader(collection, file).read()


class _Reader:
    """Entries come before their synsets, so all is kept by the file's own ids until the end."""

    def __init__(self, collection: Collection, file: TextFile) -> None:
        self._collection, self._name = collection, file.name
        self._markup = Markup(file, "LexicalResource", "a wordnet in WN-LMF")
        self._language = self._lemma = self._pos = self._owner = ""
        self._rank = 0
        self._text: list[str] = []
        self._ids: dict[str, str] = {}
        self._synset_of: dict[str, str] = {}
        self._senses: list[tuple[str, str, str, str, int, int]] = []
        self._links: list[tuple[str, str, str]] = []

    def read(self) -> None:
        collection = self._collection
        try:
            self._markup.read(self._start, self._end, self._text.append)
            for synset, pos, language, lemma, rank, collection.source in self._senses:
                collection.add(collection.concept(self._id(synset), pos), language, lemma, rank)
            for owner, relation, target in self._links:
                collection.link(self._id(owner), relation, self._id(target))
        except KeyError as error:
            raise self._markup.error(f"an element lacks its attribute {error}") from None
        except SourceError as error:
            raise error if error.path else self._markup.error(error.reason) from None

    def _id(self, own: str) -> str:
        synset = self._synset_of.get(own, own)
        numbered = _WORDNET_30.fullmatch(synset)
        return self._ids.get(synset) or (synset_id(*numbered.groups()) if numbered else synset)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        collection = self._collection
        self._text.clear()
        if name in ("Lexicon", "LexiconExtension"):
            collection.begin(attributes.get("label") or Path(self._name).name, attributes.get("license", ""))
            self._language = collection.language(attributes.get("language", ""))
        elif name.endswith("LexicalEntry"):
            self._lemma, self._rank = "", 0
        elif name == "Lemma":
            self._lemma, self._pos = attributes["writtenForm"], WORDNET_POS.get(attributes.get("partOfSpeech", ""), "")
        elif name == "Sense":
            self._owner, self._rank = attributes["synset"], self._rank + 1
            self._synset_of[attributes.get("id", "")] = self._owner
            self._senses.append((self._owner, self._pos, self._language, self._lemma, self._rank, collection.source))
        elif name in ("Synset", "ExternalSynset", "ExternalSense"):
            self._owner = own = attributes["id"]
            if re.fullmatch(r"i\d+", ili := attributes.get("ili", "")):
                self._ids[own] = collection.by_ili.setdefault(ili, self._id(own))
        elif name in ("SynsetRelation", "SenseRelation"):
            self._relate(attributes["relType"], attributes["target"])

    def _relate(self, kind: str, target: str) -> None:
        if kind == "instance_hypernym":
            self._collection.concept(self._id(self._owner), NAME)
        if relation := next((name for name, start in _STARTS.items() if start.match(kind)), None):
            self._links.append((self._owner, relation, target))

    def _end(self, name: str) -> None:
        if name == "Definition":
            glosses = self._collection.concept(self._id(self._owner)).glosses
            glosses.setdefault(self._language, " ".join("".join(self._text).split()))
